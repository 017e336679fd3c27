//! Words the core's findings in the user's own names, at the user's own attributes.

mod conflict;
mod cure;
mod defect;
mod names;
mod trees;
mod warnings;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    Analysis, Conflict, Cure, Grammar, Hint, Patience, RuleTypeId,
};

pub use names::Names;

use super::Model;
use super::amend::spell_atom;
use crate::{Diagnostic, Place};

/// Lists in a message are cut off after this many.
const SHOWN: usize = 4;
const NO_CURE: &str = "no option that was tried settles this and leaves every alternative reachable: \
    remove one of the rivals, or change their rules until they match no input in common";

/// Why a start symbol that is checked [in turn](Model::check_in_turn) has no parser.
pub struct Refusal {
    pub errors: Vec<Diagnostic>,
    /// The conflicts that a start symbol inside its grammar has too.
    pub left_to_others: Vec<Diagnostic>,
}

impl Model {
    /// The analysis of a grammar that has a parser, or all that is wrong with it.
    pub fn check(&self) -> Result<Analysis, Vec<Diagnostic>> {
        self.check_in_turn(&[], Patience::Short).map_err(|refusal| refusal.errors)
    }

    /// The other start symbols that this grammar holds.
    pub fn inner_starts(&self) -> impl Iterator<Item = RuleTypeId> {
        let is_start = |&index: &usize| self.types[index].options.tokens.is_some();
        (1..self.types.len()).filter(is_start).map(RuleTypeId::new)
    }

    /// As [`Self::check`], but a conflict that one of `others` has too is left for that one to
    /// report. They are inner start symbols over the same lexer.
    pub fn check_in_turn(
        &self,
        others: &[RuleTypeId],
        patience: Patience,
    ) -> Result<Analysis, Refusal> {
        let refusal = |errors| Refusal { errors, left_to_others: Vec::new() };
        let mut analysis = self.analyse().map_err(refusal)?;
        analysis.patience = patience;
        if analysis.is_deterministic() {
            return self.check_options(analysis).map_err(refusal);
        }
        let theirs: Vec<_> =
            others.iter().flat_map(|&start| self.conflicts_left_to(start)).collect();
        let mut refusal = refusal(Vec::new());
        let conflicts =
            analysis.conflicts_with(&self.grammar, &|cure| self.amendments(cure).is_some());
        let mut conflicts = self.instances.distinct_conflicts(conflicts);
        let for_all = self.agree_on_lookahead(&mut conflicts);
        for (index, conflict) in conflicts.iter().enumerate() {
            let for_all =
                for_all.as_ref().filter(|(first, _)| *first == index).map(|(_, cure)| cure);
            let mut error = self.wording().word_conflict(conflict, for_all);
            if error.cures.is_empty() {
                error = error.help(NO_CURE);
            }
            if theirs.iter().any(|other| other.is_same_as(conflict)) {
                refusal.left_to_others.push(error);
            } else {
                refusal.errors.push(error);
            }
        }
        Err(refusal)
    }

    fn conflicts_left_to(&self, start: RuleTypeId) -> Vec<Conflict> {
        let name = |rule: RuleTypeId| self.types[rule.index()].name.to_string();
        let grammar = Grammar { start, ..self.grammar.clone() };
        let Ok(analysis) = Analysis::new(&grammar) else { return Vec::new() };
        // Two that hold each other must not each leave it to the other.
        if analysis.reaches(self.grammar.start) && name(self.grammar.start) <= name(start) {
            return Vec::new();
        }
        analysis.conflicts_with(&grammar, &|cure| matches!(cure, Cure::Precedence(_)))
    }

    fn check_options(&self, analysis: Analysis) -> Result<Analysis, Vec<Diagnostic>> {
        let idle = self.idle_hints(&analysis);
        let mut errors: Vec<_> = idle.into_iter().map(|hint| self.word_idle_hint(hint)).collect();
        errors.extend(self.print_errors(&analysis).into_iter().chain(self.lossless_error()));
        if errors.is_empty() { Ok(analysis) } else { Err(errors) }
    }

    /// The analysis, conflicts and all, of a grammar without defects.
    pub fn analyse(&self) -> Result<Analysis, Vec<Diagnostic>> {
        Analysis::new(&self.grammar).map_err(|defects| {
            let defects = self.instances.distinct_defects(defects);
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
            Hint::Prefer(id) => {
                let message =
                    format!("`prefer` settles nothing in `{}`", self.alternative_name(id));
                let note = "it counts where this rule parts from another of its type, and the next tokens always decide that";
                let place =
                    self.syntax(id).1.prefer.as_ref().map_or(self.place(id), |it| it.span().into());
                (id, Diagnostic::new(place, message).note(note))
            }
        };
        let start = self.type_name(self.grammar.start);
        let owner = self.type_name(id.rule);
        let help = format!(
            "remove it; or, if another start symbol over `{owner}` needs it, add #[grammar(fragment)] to `{start}`"
        );
        diagnostic.cure(help, Cure::Remove(hint))
    }

    /// How a rule would name a token.
    fn token_in_rule(&self, token: Terminal) -> String {
        spell_atom(&self.atom_for(token))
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

fn shortened(mut items: Vec<String>) -> Vec<String> {
    if items.len() > SHOWN + 1 {
        let others = items.split_off(SHOWN).len();
        items.push(format!("{others} more"));
    }
    items
}

fn ordinal(number: usize) -> String {
    match (number, number % 10) {
        (1..=3, _) => ["first", "second", "third"][number - 1].to_owned(),
        (_, last @ 1..=3) if number % 100 / 10 != 1 => {
            format!("{number}{}", ["st", "nd", "rd"][last - 1])
        }
        _ => format!("{number}th"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn ordinals_have_their_endings() {
        assert_eq!(
            [2, 4, 12, 21, 23, 111].map(super::ordinal),
            ["second", "4th", "12th", "21st", "23rd", "111th"]
        );
    }
}
