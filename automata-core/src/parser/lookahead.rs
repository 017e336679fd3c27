//! Follows the grammar a token at a time from a fork, for strong LL(k).
//!
//! FOLLOW sets of strings would be enormous at k = 4. Instead, only the tokens that rival branches
//! have in common are followed. A [`DottedRule`] that runs off the end of the fork's own production goes
//! on at every use of its nonterminal, which is what makes the analysis "strong".

use std::collections::{HashMap, HashSet};

use super::{Directive, FlatGrammar, RuleTypeId};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::sort::sorted_set;

/// A position in a production, and the positions to return to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DottedRule {
    production: ProductionId,
    dot: usize,
    /// An index into [`Explorer::callers`].
    caller: Option<usize>,
}

/// In order, each once.
pub type DottedRules = Vec<DottedRule>;

impl DottedRule {
    pub fn start(production: ProductionId) -> Self {
        Self { production, dot: 0, caller: None }
    }
}

pub struct Explorer<'a> {
    flat: &'a FlatGrammar,
    /// For each nonterminal, the dotted rule after each use, and whether it is an operand there.
    uses: Vec<Vec<(DottedRule, bool)>>,
    first: Vec<TerminalSet>,
    nullable: Vec<bool>,
    callers: Vec<DottedRule>,
    caller_numbers: HashMap<DottedRule, usize>,
    /// How many dotted rules have been visited, so that a hopeless search can be given up.
    pub effort: usize,
}

impl<'a> Explorer<'a> {
    pub fn new(flat: &'a FlatGrammar) -> Self {
        let FlatGrammar { bnf, sets, .. } = flat;
        let mut uses = vec![Vec::new(); bnf.nonterminals().len()];
        for production in (0..bnf.productions().len()).map(ProductionId::new) {
            let symbols =
                flat.directives(production).iter().filter(|directive| directive.symbol().is_some());
            for (dot, directive) in symbols.enumerate() {
                if let Some(Symbol::Nonterminal(used)) = directive.symbol() {
                    let after = DottedRule { production, dot: dot + 1, caller: None };
                    uses[used.index()]
                        .push((after, matches!(directive, Directive::Call(_, Some(_)))));
                }
            }
        }
        Self {
            flat,
            uses,
            first: bnf
                .productions()
                .iter()
                .map(|production| sets.first_of(&production.right))
                .collect(),
            nullable: bnf
                .productions()
                .iter()
                .map(|production| sets.all_nullable(&production.right))
                .collect(),
            callers: Vec::new(),
            caller_numbers: HashMap::new(),
            effort: 0,
        }
    }

    pub fn first(&self, production: ProductionId) -> &TerminalSet {
        &self.first[production.index()]
    }

    pub fn is_nullable(&self, production: ProductionId) -> bool {
        self.nullable[production.index()]
    }

    fn rest(&self, dotted: DottedRule) -> &'a [Symbol] {
        &self.flat.bnf.production(dotted.production).right[dotted.dot..]
    }

    fn left(&self, dotted: DottedRule) -> Nonterminal {
        self.flat.bnf.production(dotted.production).left
    }

    /// The tokens that can come next at any of `dotted_rules`.
    pub fn next_tokens(&self, dotted_rules: &DottedRules) -> TerminalSet {
        let sets = &self.flat.sets;
        let mut tokens = TerminalSet::new();
        for mut dotted in dotted_rules.iter().copied() {
            loop {
                tokens.insert_all(&sets.first_of(self.rest(dotted)));
                match dotted.caller {
                    _ if !sets.all_nullable(self.rest(dotted)) => break,
                    Some(caller) => dotted = self.callers[caller],
                    None => {
                        tokens.insert_all(sets.follow(self.left(dotted)));
                        break;
                    }
                }
            }
        }
        tokens
    }

    /// Where `dotted_rules` can be after `token`.
    ///
    /// With `settled`, ways are left out that end an operand of that cycle only to take `token` as
    /// one of its ranked operators: precedence decides between those and taking it at once.
    pub fn step(
        &mut self,
        dotted_rules: &DottedRules,
        token: Terminal,
        settled: Option<RuleTypeId>,
    ) -> DottedRules {
        let flat = self.flat;
        let mut after = DottedRules::new();
        let mut seen = HashSet::new();
        let mut waiting: Vec<(DottedRule, bool)> =
            dotted_rules.iter().map(|&dotted| (dotted, false)).collect();
        while let Some((dotted, past_operand)) = waiting.pop() {
            if !seen.insert((dotted, past_operand)) {
                continue;
            }
            self.effort += 1;
            let next = DottedRule { dot: dotted.dot + 1, ..dotted };
            match (self.rest(dotted).first(), dotted.caller) {
                (Some(&Symbol::Terminal(terminal)), _) => {
                    after.extend((terminal == token).then(|| self.unwound(next)))
                }
                (Some(&Symbol::Nonterminal(inner)), _) => {
                    let caller = Some(self.caller_number(next));
                    let yields = past_operand && flat.cycle(inner) == settled;
                    for &production in flat.bnf.productions_of(inner) {
                        let fits =
                            self.first(production).contains(token) || self.is_nullable(production);
                        if fits && !(yields && flat.branch(production).rank.is_some()) {
                            waiting.push((DottedRule { production, dot: 0, caller }, past_operand));
                        }
                    }
                }
                (None, Some(caller)) => waiting.push((self.callers[caller], past_operand)),
                (None, None) if flat.sets.follow(self.left(dotted)).contains(token) => {
                    let is_settled = settled.is_some() && flat.cycle(self.left(dotted)) == settled;
                    let uses = self.uses[self.left(dotted).index()].iter();
                    waiting.extend(uses.map(|&(after, is_operand)| {
                        (after, past_operand || is_operand && is_settled)
                    }));
                }
                (None, None) => {}
            }
        }
        sorted_set(after)
    }

    /// Returns from finished productions, so that dotted rules which will behave alike are equal.
    fn unwound(&self, mut dotted: DottedRule) -> DottedRule {
        while let (true, Some(caller)) = (self.rest(dotted).is_empty(), dotted.caller) {
            dotted = self.callers[caller];
        }
        dotted
    }

    fn caller_number(&mut self, caller: DottedRule) -> usize {
        let caller = self.unwound(caller);
        *self.caller_numbers.entry(caller).or_insert_with(|| {
            self.callers.push(caller);
            self.callers.len() - 1
        })
    }
}
