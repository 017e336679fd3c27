//! Words the core's findings in the user's own names, at the user's own attributes.

mod conflict;
mod defect;
mod trees;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Analysis, Hint, RuleId};
use syn::ext::IdentExt;

use super::Model;
use crate::vocabulary::printable;
use crate::{Diagnostic, Place};

impl Model {
    /// The analysis of a grammar that has a parser, or all that is wrong with it.
    pub fn check(&self) -> Result<Analysis, Vec<Diagnostic>> {
        let analysis = self.analyse()?;
        let mut errors: Vec<_> = analysis
            .conflicts(&self.grammar)
            .iter()
            .map(|conflict| self.word_conflict(conflict))
            .collect();
        // A hint may look idle only because of the conflict that it was meant for.
        if errors.is_empty() && self.types[0].options.fragment.is_none() {
            errors.extend(
                analysis
                    .idle_hints(&self.grammar)
                    .into_iter()
                    .map(|hint| self.word_idle_hint(hint)),
            );
        }
        if errors.is_empty() { Ok(analysis) } else { Err(errors) }
    }

    /// The analysis, conflicts and all, of a grammar without defects.
    pub fn analyse(&self) -> Result<Analysis, Vec<Diagnostic>> {
        Analysis::new(&self.grammar)
            .map_err(|defects| defects.iter().map(|defect| self.word_defect(defect)).collect())
    }

    fn word_idle_hint(&self, hint: Hint) -> Diagnostic {
        let (id, diagnostic) = match hint {
            Hint::Greedy(id, token) => {
                let index =
                    self.grammar.alternative(id).greedy.iter().position(|&greedy| greedy == token);
                let message = format!(
                    "`greedy = {}` settles nothing in `{}`",
                    self.token_in_rule(token),
                    self.alternative_name(id)
                );
                let note = format!(
                    "nowhere can this rule both stop before {} and go on with it",
                    self.token_name(token)
                );
                (
                    id,
                    Diagnostic::new(self.syntax(id).1.greedy[index.unwrap_or(0)].1, message)
                        .note(note),
                )
            }
            Hint::Precedence(id) => {
                let message =
                    format!("the precedence of `{}` settles nothing", self.alternative_name(id));
                let note = "a precedence goes on a rule that begins or ends with its own kind of expression, or on an operator that such a rule names";
                (id, Diagnostic::new(self.precedence_place(id), message).note(note))
            }
        };
        let start = self.type_name(self.grammar.start);
        let owner = self.type_name(id.rule);
        diagnostic.help(format!("remove it; or, if another start symbol over `{owner}` needs it, add #[grammar(fragment)] to `{start}`"))
    }

    pub fn type_name(&self, rule: RuleId) -> String {
        self.types[rule.index()].name.unraw().to_string()
    }

    /// `Stmt::If`, or a struct's name.
    pub fn alternative_name(&self, id: AltId) -> String {
        match &self.types[id.rule.index()].variants[self.syntax(id).0].name {
            Some(variant) => format!("{}::{}", self.type_name(id.rule), variant.unraw()),
            None => self.type_name(id.rule),
        }
    }

    /// What messages call a token.
    pub fn token_name(&self, token: Terminal) -> String {
        match self.vocabulary.tokens.get(token.index()) {
            Some(info) => crate::TokenInfo { name: None, ..info.clone() }.label(),
            None => "the end of input".to_owned(),
        }
    }

    /// How a rule would name a token.
    fn token_in_rule(&self, token: Terminal) -> String {
        let info = &self.vocabulary.tokens[token.index()];
        info.texts.first().map_or_else(|| info.variant.clone(), |text| format!("{text:?}"))
    }

    /// A text that scans as the token.
    fn token_sample(&self, token: Terminal) -> String {
        let info = &self.vocabulary.tokens[token.index()];
        printable(info.sample.as_ref().unwrap_or(&info.variant))
    }

    fn input_sample(&self, tokens: &[Terminal]) -> String {
        if tokens.is_empty() {
            return "the empty input".to_owned();
        }
        format!(
            "`{}`",
            tokens.iter().map(|&token| self.token_sample(token)).collect::<Vec<_>>().join(" ")
        )
    }

    fn place(&self, id: AltId) -> Place {
        self.syntax(id).1.place
    }

    fn precedence_place(&self, id: AltId) -> Place {
        self.syntax(id).1.precedence.map_or(self.place(id), |(_, place)| place)
    }
}

/// `a`, `a and b`, `a, b and c`.
fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => {
            format!("{} {conjunction} {last}", most.join(", "))
        }
        _ => items.concat(),
    }
}
