//! Words the core's findings in the user's own names, at the user's own attributes.

mod conflict;
mod cure;
mod defect;
mod names;
mod trees;
mod warnings;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, Conflict, Grammar, Hint, RuleTypeId};

pub use names::Names;

use super::Model;
use crate::{Diagnostic, Place};

impl Model {
    /// The analysis of a grammar that has a parser, or all that is wrong with it.
    pub fn check(&self) -> Result<Analysis, Vec<Diagnostic>> {
        self.check_without(Vec::new)
    }

    /// As [`Self::check`], for when every start symbol is checked. A conflict that a start symbol
    /// inside this grammar has too is left for that one to report, so there may be no error here.
    pub fn check_in_turn(&self) -> Result<Analysis, Vec<Diagnostic>> {
        self.check_without(|| self.conflicts_of_inner_starts())
    }

    fn conflicts_of_inner_starts(&self) -> Vec<Conflict> {
        let name = |rule: RuleTypeId| self.types[rule.index()].name.to_string();
        let starts =
            (1..self.types.len()).filter(|&index| self.types[index].options.tokens.is_some());
        let conflicts = |start| {
            let grammar = Grammar { start, ..self.grammar.clone() };
            let analysis = Analysis::new(&grammar).ok()?;
            // Two that hold each other must not each leave it to the other.
            let goes_first =
                !analysis.reaches(self.grammar.start) || name(start) < name(self.grammar.start);
            goes_first.then(|| analysis.conflicts(&grammar))
        };
        starts.map(RuleTypeId::new).filter_map(conflicts).flatten().collect()
    }

    fn check_without(
        &self,
        reported: impl FnOnce() -> Vec<Conflict>,
    ) -> Result<Analysis, Vec<Diagnostic>> {
        let analysis = self.analyse()?;
        if !analysis.is_deterministic() {
            let (mut conflicts, reported) = (analysis.conflicts(&self.grammar), reported());
            conflicts.retain(|conflict| !reported.iter().any(|other| other.is_same_as(conflict)));
            return Err(conflicts
                .iter()
                .map(|conflict| self.wording().word_conflict(conflict))
                .collect());
        }
        let idle = self.idle_hints(&analysis);
        let errors: Vec<_> = idle.into_iter().map(|hint| self.word_idle_hint(hint)).collect();
        if errors.is_empty() { Ok(analysis) } else { Err(errors) }
    }

    /// The analysis, conflicts and all, of a grammar without defects.
    pub fn analyse(&self) -> Result<Analysis, Vec<Diagnostic>> {
        Analysis::new(&self.grammar).map_err(|defects| {
            defects.iter().map(|defect| self.wording().word_defect(defect)).collect()
        })
    }

    fn word_idle_hint(&self, hint: Hint) -> Diagnostic {
        let (id, diagnostic) = match hint {
            Hint::Greedy(id, token) => {
                let message = format!(
                    "`greedy = {}` settles nothing in `{}`",
                    self.token_in_rule(token),
                    self.alternative_name(id)
                );
                let note = format!(
                    "nowhere can this rule both stop before {} and go on with it",
                    self.token_name(token)
                );
                (id, Diagnostic::new(self.greedy_place(id, token), message).note(note))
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

    /// How a rule would name a token.
    fn token_in_rule(&self, token: Terminal) -> String {
        let info = &self.vocabulary.tokens[token.index()];
        info.texts.first().map_or_else(|| info.variant.clone(), |text| format!("{text:?}"))
    }

    fn wording(&self) -> &dyn Names<Place = Place> {
        self
    }
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => {
            format!("{} {conjunction} {last}", most.join(", "))
        }
        _ => items.concat(),
    }
}
