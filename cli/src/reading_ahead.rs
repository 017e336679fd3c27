//! The decisions that a parser makes by reading ahead at run time, in the user's names.

use derivant_automata_core::grammar::{Nonterminal, Terminal, TerminalSet};
use derivant_automata_core::parser::{AltId, Analysis, Atom, Origin, RuleTypeId};
use derivant_frontend::grammar::{Model, Names, listed};
use serde_json::{Value, json};

use crate::console::counted;

/// A line lists no more tokens than this.
const MOST_TOKENS: usize = 8;

/// The copies of a restricted type have the same decisions, and those count as one.
pub struct OpenDecision {
    pub rule: RuleTypeId,
    /// Each of the rivals, which is several alternatives where those are factored.
    rivals: Vec<Vec<AltId>>,
    /// Whether another rival is to stop, and leave the token to what follows.
    may_stop: bool,
    /// The next tokens on which it may have to read ahead.
    pub tokens: TerminalSet,
}

pub fn find(analysis: &Analysis) -> Vec<OpenDecision> {
    let Analysis { flat, decisions, .. } = analysis;
    let mut found: Vec<OpenDecision> = Vec::new();
    for fork in flat.bnf.nonterminals().filter(|&fork| decisions.reads_ahead(fork)) {
        let Some(decision) = decisions.get(fork) else { continue };
        for (tokens, outcome) in &decisions.switch(decision.switch).cases {
            let mut branches = decisions.read_ahead(outcome).concat();
            branches.sort_unstable();
            branches.dedup();
            let Some(new) = OpenDecision::new(analysis, fork, &branches, tokens) else { continue };
            match found.iter_mut().find(|known| known.is_like(&new)) {
                Some(known) => _ = known.tokens.insert_all(tokens),
                None => found.push(new),
            }
        }
    }
    found.sort_by_key(|decision| decision.rule);
    found
}

/// `LL(1)`, and how many decisions go beyond that.
pub fn class(analysis: &Analysis, open: &[OpenDecision]) -> String {
    let k = analysis.decisions.depth();
    match open.len() {
        0 => format!("LL({k})"),
        count => format!("LL({k}) but for reading ahead in {}", counted(count, "decision")),
    }
}

impl OpenDecision {
    fn new(
        analysis: &Analysis,
        fork: Nonterminal,
        branches: &[usize],
        tokens: &TerminalSet,
    ) -> Option<Self> {
        let flat = &analysis.flat;
        let rule = match flat.origin(fork) {
            Origin::Root => return None,
            Origin::Rule(rule) | Origin::Part(rule) | Origin::After { built: rule, .. } => rule,
        };
        let (mut rivals, mut may_stop) = (Vec::new(), false);
        for &index in branches {
            let branch = flat.branch(flat.bnf.productions_of(fork)[index]);
            if branch.stops {
                may_stop = true;
            } else if !branch.alternatives.is_empty() && !rivals.contains(&branch.alternatives) {
                rivals.push(branch.alternatives.clone());
            }
        }
        (!branches.is_empty()).then(|| Self { rule, rivals, may_stop, tokens: tokens.clone() })
    }

    fn is_like(&self, other: &Self) -> bool {
        (self.rule, &self.rivals, self.may_stop) == (other.rule, &other.rivals, other.may_stop)
    }

    fn rival_names(&self, model: &Model) -> Vec<Vec<String>> {
        let names = |rival: &Vec<AltId>| {
            let mut names: Vec<_> = rival.iter().map(|&id| model.alternative_name(id)).collect();
            names.dedup();
            names
        };
        self.rivals.iter().map(names).collect()
    }

    /// "between `A::B` and `A::C`", or "within `A::B`".
    pub fn choice(&self, model: &Model) -> String {
        let side = |names: Vec<String>| format!("`{}`", names.join("`/`"));
        let mut sides: Vec<_> = self.rival_names(model).into_iter().map(side).collect();
        sides.dedup();
        if self.may_stop {
            sides.push("stopping".to_owned());
        }
        match &sides[..] {
            [] => "among its parts".to_owned(),
            [only] => format!("within {only}"),
            _ => format!("between {}", listed(&sides, "and")),
        }
    }

    /// Its tokens, without the soft keywords of a name that is among them.
    pub fn shown_tokens(&self, model: &Model) -> TerminalSet {
        let implied = self.tokens.iter().map(|token| model.grammar.keywords(Atom::Token(token)));
        implied.fold(self.tokens.clone(), |shown, keywords| shown.difference(&keywords))
    }

    pub fn describe(&self, model: &Model) -> String {
        let mut tokens: Vec<_> =
            self.shown_tokens(model).iter().map(|token| model.token_name(token)).collect();
        if tokens.len() > MOST_TOKENS {
            let more = tokens.split_off(MOST_TOKENS - 1).len();
            tokens.push(format!("{more} more"));
        }
        let (rule, tokens) = (model.type_name(self.rule), listed(&tokens, "or"));
        format!("`{rule}` reads ahead on {tokens}, to choose {}", self.choice(model))
    }

    pub fn to_json(&self, model: &Model) -> Value {
        let variant = |token: Terminal| {
            model.vocabulary.tokens.get(token.index()).map_or("$", |info| &info.variant)
        };
        json!({
            "start": model.type_name(model.grammar.start),
            "type": model.type_name(self.rule),
            "rivals": self.rival_names(model),
            "may_stop": self.may_stop,
            "tokens": self.tokens.iter().map(variant).collect::<Vec<_>>(),
            "message": self.describe(model),
        })
    }
}
