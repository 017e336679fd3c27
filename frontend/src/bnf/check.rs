//! The core's findings in a `.bnf` file's own symbols.

use std::ops::Range;

use derivant_automata_core::grammar::{Symbol, Terminal};
use derivant_automata_core::parser::{
    AltId, Analysis, Conflict, Cure, Defect, Grammar, Lookahead, RuleTypeId, Shaping,
};

use super::{BnfFile, BnfMessage};
use crate::grammar::Names;

impl BnfFile {
    /// The analysis of a grammar that has a parser as it is written, or all that is wrong with it.
    pub fn check(&self) -> Result<Analysis, Vec<BnfMessage>> {
        let wording: &dyn Names<Place = Range<usize>> = self;
        let (mut errors, conflicts) = match Analysis::new(&self.grammar) {
            Ok(analysis) if analysis.is_deterministic() => return Ok(analysis),
            Ok(analysis) => {
                (Vec::new(), analysis.conflicts_with(&self.grammar, &|it| self.cure(it).is_some()))
            }
            Err(defects) => {
                let mut errors: Vec<_> = defects.iter().map(|it| wording.word_defect(it)).collect();
                if !defects.iter().all(|defect| matches!(defect, Defect::LeftRecursion(_))) {
                    return Err(errors);
                }
                let note = "a top-down parser would expand it for ever, without reading a token";
                errors = errors.into_iter().map(|error| error.note(note)).collect();
                (errors, Vec::new())
            }
        };
        let deeper = self.ambiguities_behind(&conflicts);
        errors.extend(conflicts.iter().map(|conflict| wording.word_conflict(conflict, None)));
        errors.extend(deeper.iter().map(|conflict| {
            let note = "it stays when left recursion is removed and alternatives are factored";
            wording.word_conflict(conflict, None).note(note)
        }));
        Err(errors)
    }

    /// Left recursion and common beginnings hide the conflicts that matter most: those that no
    /// transformation removes.
    fn ambiguities_behind(&self, shown: &[Conflict]) -> Vec<Conflict> {
        let grammar = Grammar { shaping: Shaping::Automatic, ..self.grammar.clone() };
        let Ok(analysis) = Analysis::new(&grammar) else { return Vec::new() };
        let is_shown = |conflict: &Conflict| {
            let shares_a_token =
                |other: &Conflict| !other.tokens.intersection(&conflict.tokens).is_empty();
            shown.iter().any(|other| other.rule == conflict.rule && shares_a_token(other))
        };
        // Any other cure would be tried on the shaped grammar, which is not the user's.
        let mut conflicts =
            analysis.conflicts_with(&grammar, &|it| matches!(it, Cure::Precedence(_)));
        conflicts.retain(|conflict| conflict.ambiguity.is_some() && !is_shown(conflict));
        conflicts
    }
}

impl Names for BnfFile {
    type Place = Range<usize>;

    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn type_name(&self, rule: RuleTypeId) -> String {
        self.rules[rule.index()].name.clone()
    }

    fn alternative_name(&self, id: AltId) -> String {
        let name = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(token) => self.spelled(token),
            Symbol::Nonterminal(rule) => self.rules[rule.index()].name.clone(),
        };
        let right: Vec<_> =
            self.bnf.production(self.production(id)).right.iter().map(name).collect();
        let right = if right.is_empty() { "ε".to_owned() } else { right.join(" ") };
        format!("{} → {right}", self.type_name(id.rule))
    }

    fn variant_name(&self, id: AltId) -> String {
        self.alternative_name(id)
    }

    fn node_name(&self, id: AltId) -> String {
        self.type_name(id.rule)
    }

    fn path(&self, path: &[AltId]) -> String {
        path.iter().map(|&id| self.alternative_name(id)).collect::<Vec<_>>().join(", then ")
    }

    fn token_name(&self, token: Terminal) -> String {
        match self.tokens.get(token.index()) {
            Some(token) => format!("`{}`", token.name),
            None => "the end of input".to_owned(),
        }
    }

    fn token_sample(&self, token: Terminal) -> String {
        self.tokens[token.index()].name.clone()
    }

    fn cure(&self, cure: &Cure) -> Option<String> {
        Some(match cure {
            Cure::Lookahead(_, Lookahead::ANY) => return None,
            Cure::Lookahead(_, lookahead) => {
                format!("{0} tokens tell them apart: run with `-k {0}`", lookahead.tokens())
            }
            Cure::Greedy(hints) => {
                let flag = |&(_, token): &(AltId, Terminal)| {
                    format!("--greedy {}", self.token_sample(token))
                };
                let mut flags: Vec<_> = hints.iter().map(flag).collect();
                flags.sort();
                flags.dedup();
                format!("to always go on, run with `{}`", flags.join(" "))
            }
            Cure::Precedence(_) => "give each operator a precedence: write a rule for each level, \
                whose operands are of the next tighter level"
                .to_owned(),
            _ => return None,
        })
    }

    fn place(&self, id: AltId) -> Range<usize> {
        self.places[self.production(id).index()].clone()
    }

    fn type_place(&self, rule: RuleTypeId) -> Range<usize> {
        self.rules[rule.index()].place.clone()
    }
}
