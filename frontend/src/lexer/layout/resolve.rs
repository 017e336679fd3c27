//! Finds the variants that `trivia(..)` and `layout(..)` name, and checks that each can play its part.

use derivant_automata_core::regular::RuleId;
use derivant_base::text::printable;
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields};

use super::read::{Member, Options, Written};
use super::{Indents, Layout};
use crate::lexer::rule::{Kind, WrittenRule};
use crate::lexer::{Produces, Variant, VariantId, error_at};
use crate::{Diagnostic, nearest};

/// Gives the trivia and the layout, and gives the layout's own variants their names in messages.
/// With a layout, the last of `rules` is its line break.
pub fn resolve(
    written: &Written,
    input: &DeriveInput,
    variants: &mut [Variant],
    rules: &[WrittenRule],
    errors: &mut Vec<Diagnostic>,
) -> (Vec<VariantId>, Option<Layout>) {
    let (trivia, made) = (Vec::new(), Vec::new());
    let mut resolver = Resolver { input, variants, rules, errors, trivia, made };
    written.trivia.iter().for_each(|name| resolver.add_trivia(name));
    let layout = written.layout.as_ref().and_then(|layout| resolver.layout(&layout.options));
    (resolver.trivia, layout)
}

struct Resolver<'a> {
    input: &'a DeriveInput,
    variants: &'a mut [Variant],
    rules: &'a [WrittenRule],
    errors: &'a mut Vec<Diagnostic>,
    trivia: Vec<VariantId>,
    /// The variants that the layout makes.
    made: Vec<VariantId>,
}

impl Resolver<'_> {
    fn add_trivia(&mut self, name: &Ident) {
        let Some(id) = self.variant(name) else { return };
        if self.trivia.contains(&id) {
            return self.errors.push(error_at(name, format!("`{name}` is given twice as trivia")));
        }
        if self.variants[id.0].soft.is_some() || self.variants.iter().any(|v| v.soft == Some(id)) {
            let message = format!("`{name}` is a soft keyword or has one, so it cannot be trivia");
            self.errors.push(error_at(name, message).note("a parser never takes trivia"));
        }
        self.trivia.push(id);
    }

    fn layout(&mut self, options: &Options) -> Option<Layout> {
        let [newline, indent, dedent] = [
            (&options.newline, "the end of the line"),
            (&options.indent, "an indent"),
            (&options.dedent, "a dedent"),
        ]
        .map(|(name, label)| self.add_made(name.as_ref()?, label));
        let (opening, closing) = self.brackets(options.brackets.as_deref().unwrap_or_default());
        let after = options.after.as_ref().map(|members| self.after(members));
        Some(Layout {
            line_break: RuleId::new(self.rules.len() - 1),
            newline: newline?,
            indents: indent.zip(dedent).map(|(indent, dedent)| Indents { indent, dedent }),
            opening,
            closing,
            after,
        })
    }

    fn add_made(&mut self, name: &Ident, label: &str) -> Option<VariantId> {
        let id = self.variant(name)?;
        let Data::Enum(data) = &self.input.data else { return None };
        let objection = if !matches!(data.variants[id.0].fields, Fields::Unit) {
            Some("can have no field")
        } else if self.trivia.contains(&id) {
            Some("cannot be trivia")
        } else {
            self.made.contains(&id).then_some("can be only one of `newline`, `indent` and `dedent`")
        };
        if let Some(objection) = objection {
            let message = format!("the layout makes `{name}`, so it {objection}");
            self.errors.push(error_at(name, message));
        }
        if !self.has_rule(id) {
            self.variants[id.0].name = Some(label.to_owned());
        }
        self.made.push(id);
        Some(id)
    }

    fn brackets(&mut self, pairs: &[[Member; 2]]) -> (Vec<VariantId>, Vec<VariantId>) {
        let opening: Vec<_> = pairs.iter().flat_map(|[open, _]| self.tokens(open)).collect();
        let mut closing = Vec::new();
        for [_, close] in pairs {
            let tokens = self.tokens(close);
            if let Some(both) = tokens.iter().find(|token| opening.contains(token)) {
                let name = &self.variants[both.0].ident;
                let message = format!("`{name}` would both open and close a bracket");
                let help = "give the opening and the closing token a variant each";
                self.errors.push(Diagnostic::new(close.place(), message).help(help));
            }
            closing.extend(tokens);
        }
        (opening, closing)
    }

    fn after(&mut self, members: &[Member]) -> Vec<VariantId> {
        let named: Vec<_> = members.iter().flat_map(|member| self.tokens(member)).collect();
        let is_covered = |id: &VariantId| {
            named.contains(id) || self.variants[id.0].soft.is_some_and(|name| named.contains(&name))
        };
        (0..self.variants.len()).map(VariantId).filter(is_covered).collect()
    }

    /// The variant that `member` names, or all that have its text.
    fn tokens(&mut self, member: &Member) -> Vec<VariantId> {
        let tokens: Vec<_> = match member {
            Member::Variant(name) => self.variant(name).into_iter().collect(),
            Member::Text(text) => {
                let has_text =
                    |r: &&WrittenRule| r.kind == Kind::Token && r.text.bytes == text.bytes;
                let variant = |rule: &WrittenRule| match rule.produces {
                    Produces::Token(variant) => Some(variant),
                    Produces::Skip => None,
                };
                let found: Vec<_> =
                    self.rules.iter().filter(has_text).filter_map(variant).collect();
                if found.is_empty() {
                    let (lexer, shown) = (&self.input.ident, printable(text.shown()));
                    let message = format!("`{lexer}` has no token \"{shown}\"");
                    let help = "a `#[regex]` token is written by its name";
                    self.errors.push(Diagnostic::new(text.place, message).help(help));
                }
                found
            }
        };
        let is_unseen = |&&id: &&VariantId| {
            self.trivia.contains(&id) || (self.made.contains(&id) && !self.has_rule(id))
        };
        if let Some(&id) = tokens.iter().find(is_unseen) {
            let reason = if self.trivia.contains(&id) { "is trivia" } else { "is its own token" };
            let name = &self.variants[id.0].ident;
            let message = format!("the layout takes no notice of `{name}`, which {reason}");
            self.errors.push(Diagnostic::new(member.place(), message));
        }
        tokens
    }

    fn has_rule(&self, id: VariantId) -> bool {
        self.rules.iter().any(|rule| rule.produces == Produces::Token(id))
    }

    fn variant(&mut self, name: &Ident) -> Option<VariantId> {
        let found = self.variants.iter().position(|it| it.ident.unraw() == name.unraw());
        if found.is_none() {
            let error = error_at(name, format!("`{}` has no variant `{name}`", self.input.ident));
            let known: Vec<_> = self.variants.iter().map(|it| it.ident.to_string()).collect();
            self.errors.push(match nearest(&name.to_string(), known.iter().map(String::as_str)) {
                Some(near) => error.help(format!("did you mean `{near}`?")),
                None => error.help("add it to the enum"),
            });
        }
        found.map(VariantId)
    }
}
