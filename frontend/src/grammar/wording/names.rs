//! What the wording needs to know of a grammar's notation, be it Rust types or a `.bnf` file.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Cure, Grammar, RuleTypeId, Slot};
use syn::ext::IdentExt;

use crate::grammar::Model;
use crate::{Place, TokenInfo};
use derivant_base::text::printable;

/// What the user calls the parts of a grammar, and where they are written.
pub trait Names {
    type Place;

    fn grammar(&self) -> &Grammar;

    fn type_name(&self, rule: RuleTypeId) -> String;

    /// `Stmt::If`, or a struct's name.
    fn alternative_name(&self, id: AltId) -> String;

    /// The alternative's name where its type is known.
    fn variant_name(&self, id: AltId) -> String;

    /// What a drawn tree calls the alternative's nodes.
    fn node_name(&self, id: AltId) -> String;

    /// Alternatives of which each holds the next.
    fn path(&self, path: &[AltId]) -> String;

    /// What messages call a token.
    fn token_name(&self, token: Terminal) -> String;

    /// A text that scans as the token.
    fn token_sample(&self, token: Terminal) -> String;

    /// What the user has to write for the cure, if the notation has a way to say it.
    fn cure(&self, cure: &Cure) -> Option<String>;

    /// What is left to do once the precedences of a cure are written.
    fn after_precedence(&self) -> &'static str {
        ""
    }

    fn place(&self, id: AltId) -> Self::Place;

    /// Where a rule names the field of this slot, and its name unless it is a tuple field.
    fn field(&self, _: Slot) -> Option<(Self::Place, Option<String>)> {
        None
    }

    fn type_place(&self, rule: RuleTypeId) -> Self::Place;

    fn precedence_place(&self, id: AltId) -> Self::Place {
        self.place(id)
    }

    fn input_sample(&self, tokens: &[Terminal]) -> String {
        if tokens.is_empty() {
            return "the empty input".to_owned();
        }
        let samples: Vec<_> = tokens.iter().map(|&token| self.token_sample(token)).collect();
        format!("`{}`", samples.join(" "))
    }
}

impl Model {
    pub fn type_name(&self, rule: RuleTypeId) -> String {
        self.instances[rule].name.clone()
    }

    pub fn alternative_name(&self, id: AltId) -> String {
        match &self.variant_of(id).name {
            Some(variant) => format!("{}::{}", self.type_name(id.rule), variant.unraw()),
            None => self.type_name(id.rule),
        }
    }
}

impl Names for Model {
    type Place = Place;

    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn type_name(&self, rule: RuleTypeId) -> String {
        Model::type_name(self, rule)
    }

    fn alternative_name(&self, id: AltId) -> String {
        Model::alternative_name(self, id)
    }

    fn variant_name(&self, id: AltId) -> String {
        let variant = self.variant_of(id);
        variant.name.as_ref().map_or_else(|| self.type_name(id.rule), |it| it.unraw().to_string())
    }

    fn node_name(&self, id: AltId) -> String {
        self.alternative_name(id)
    }

    fn path(&self, path: &[AltId]) -> String {
        path.iter().map(|&id| self.alternative_name(id)).collect::<Vec<_>>().join(" → ")
    }

    fn token_name(&self, token: Terminal) -> String {
        match self.vocabulary.tokens.get(token.index()) {
            Some(info) => TokenInfo { name: None, ..info.clone() }.label(),
            None => "the end of input".to_owned(),
        }
    }

    fn token_sample(&self, token: Terminal) -> String {
        let info = &self.vocabulary.tokens[token.index()];
        printable(info.sample.as_ref().unwrap_or(&info.variant))
    }

    fn cure(&self, cure: &Cure) -> Option<String> {
        Some(self.attributes_for(cure))
    }

    fn after_precedence(&self) -> &'static str {
        "\nthen choose the levels (higher binds tighter), and `left`, `right` or `nonassoc`"
    }

    fn field(&self, slot: Slot) -> Option<(Place, Option<String>)> {
        let binding = self.binding(slot)?;
        let field = self.field_of(binding);
        let name = match &field.member {
            syn::Member::Named(name) => Some(name.unraw().to_string()),
            syn::Member::Unnamed(_) => None,
        };
        Some((binding.span.into(), name))
    }

    fn place(&self, id: AltId) -> Place {
        self.syntax(id).1.place
    }

    fn type_place(&self, rule: RuleTypeId) -> Place {
        self.types[rule.index()].name.span().into()
    }

    fn precedence_place(&self, id: AltId) -> Place {
        self.syntax(id).1.precedence.map_or(self.place(id), |(_, place)| place)
    }
}
