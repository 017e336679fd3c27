//! Follows the grammar a token at a time from a fork, for strong LL(k).
//!
//! FOLLOW sets of strings would be enormous at k = 4. Instead, only the tokens that rival branches
//! have in common are followed. A [`DottedRule`] that runs off the end of the fork's own production goes
//! on at every use of its nonterminal, which is what makes the analysis "strong".

use std::cell::OnceCell;

use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::numbering::Numbering;
use crate::parser::plan::KeywordsId;
use crate::parser::{Atom, Directive, FlatGrammar, Grammar, Restriction};
use crate::sort::sorted_set;

/// A position in a production, and the dotted rule to return to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DottedRule(u32);

/// In order, each once.
pub type DottedRules = Vec<DottedRule>;

const NO_CALLER: DottedRule = DottedRule(u32::MAX);

/// A position in a production. The next position is the next `Dot`.
struct Dot<'a> {
    left: Nonterminal,
    rest: &'a [Symbol],
    /// Those that the next symbol takes, if it is a name.
    keywords: Option<KeywordsId>,
    is_nullable: bool,
    first: OnceCell<TerminalSet>,
}

/// Whether soft keywords are taken as names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keywords {
    Hard,
    Soft,
}

/// A token that has soft keywords.
struct Name {
    token: Terminal,
    keywords: TerminalSet,
    /// Those that are never left out of it.
    everywhere: TerminalSet,
    /// The others, in sets that are always left out together.
    bands: Vec<TerminalSet>,
}

fn names(grammar: &Grammar) -> Vec<Name> {
    let name = |token| {
        let keywords = grammar.keywords(Atom::Token(token));
        let (mut everywhere, mut bands) = (keywords.clone(), Vec::new());
        for Restriction { not_first, .. } in &grammar.restrictions {
            let parts =
                |band: &TerminalSet| [band.intersection(not_first), band.difference(not_first)];
            bands =
                bands.iter().flat_map(parts).chain([everywhere.intersection(not_first)]).collect();
            bands.retain(|band| !band.is_empty());
            everywhere = everywhere.difference(not_first);
        }
        Name { token, keywords, everywhere, bands }
    };
    sorted_set(grammar.soft.iter().map(|soft| soft.name).collect()).into_iter().map(name).collect()
}

pub struct Explorer<'a> {
    flat: &'a FlatGrammar,
    /// Empty if keywords are hard.
    names: Vec<Name>,
    dots: Vec<Dot<'a>>,
    /// For each production, its first dot.
    starts: Vec<u32>,
    /// For each nonterminal, the dot after each use, and whether it is an operand there.
    uses: Vec<Vec<(u32, bool)>>,
    /// Of each dotted rule, its dot and its caller.
    dotted_rules: Numbering,
    /// For each dotted rule, the last step that came to it, before and past the end of an operand.
    visits: Vec<[u32; 2]>,
    steps: u32,
    /// How many more dotted rules may be visited. A step that runs out gives only some of its result.
    pub allowance: usize,
    pub visited: usize,
}

impl<'a> Explorer<'a> {
    pub fn new(grammar: &Grammar, flat: &'a FlatGrammar, keywords: Keywords) -> Self {
        let FlatGrammar { bnf, sets, .. } = flat;
        let (mut dots, mut starts) = (Vec::new(), Vec::new());
        let mut uses = vec![Vec::new(); bnf.nonterminals().len()];
        for (index, production) in bnf.productions().iter().enumerate() {
            starts.push(dots.len() as u32);
            let dot = |passed: usize, keywords| {
                let rest = &production.right[passed..];
                Dot {
                    left: production.left,
                    rest,
                    keywords,
                    is_nullable: sets.all_nullable(rest),
                    first: OnceCell::new(),
                }
            };
            let mut passed = 0;
            for directive in flat.directives(ProductionId::new(index)) {
                let Some(symbol) = directive.symbol() else { continue };
                let keywords =
                    if let Directive::Match(token, _) = directive { token.keywords } else { None };
                dots.push(dot(passed, keywords));
                passed += 1;
                if let Symbol::Nonterminal(used) = symbol {
                    let is_operand = matches!(directive, Directive::Call(_, Some(_), _));
                    uses[used.index()].push((dots.len() as u32, is_operand));
                }
            }
            dots.push(dot(passed, None));
        }
        Self {
            flat,
            names: if keywords == Keywords::Soft { names(grammar) } else { Vec::new() },
            dots,
            starts,
            uses,
            dotted_rules: Numbering::new(),
            visits: Vec::new(),
            steps: 0,
            allowance: 0,
            visited: 0,
        }
    }

    pub fn end(&self) -> Terminal {
        self.flat.bnf.end()
    }

    /// The name that `token` can be taken as, or else `token` itself.
    fn as_name(&self, token: Terminal) -> Terminal {
        self.names
            .iter()
            .find(|name| name.keywords.contains(token))
            .map_or(token, |name| name.token)
    }

    /// Adds the soft keywords of each name in `tokens`, though a `-` may leave some out.
    pub fn add_soft_keywords(&self, tokens: &mut TerminalSet) {
        for name in &self.names {
            if tokens.contains(name.token) {
                tokens.insert_all(&name.keywords);
            }
        }
    }

    /// Splits `tokens` into sets that lead the same way: each by itself, but for soft keywords that are
    /// not `spelled_out` and so can only be their name. They go with it, unless it is kept `apart`.
    pub fn group_alike(
        &self,
        tokens: &TerminalSet,
        spelled_out: &TerminalSet,
        apart: &TerminalSet,
    ) -> Vec<TerminalSet> {
        let mut groups = Vec::new();
        let mut rest = tokens.clone();
        for name in self.names.iter().filter(|name| tokens.contains(name.token)) {
            let mut group = name.everywhere.difference(spelled_out);
            if !apart.contains(name.token) {
                group.insert(name.token);
            }
            for group in name.bands.iter().map(|band| band.difference(spelled_out)).chain([group]) {
                rest = rest.difference(&group);
                groups.push(group);
            }
        }
        groups.extend(rest.iter().map(|token| TerminalSet::from_iter([token])));
        groups
    }

    pub fn can_begin(&self, production: ProductionId, token: Terminal) -> bool {
        self.first(production).contains(token)
            || self.first(production).contains(self.as_name(token))
    }

    pub fn start(&mut self, production: ProductionId) -> DottedRule {
        self.dotted(self.starts[production.index()], NO_CALLER)
    }

    pub fn first(&self, production: ProductionId) -> &TerminalSet {
        self.first_at(&self.dots[self.starts[production.index()] as usize])
    }

    pub fn is_nullable(&self, production: ProductionId) -> bool {
        self.dots[self.starts[production.index()] as usize].is_nullable
    }

    fn first_at<'d>(&self, dot: &'d Dot) -> &'d TerminalSet {
        dot.first.get_or_init(|| self.flat.sets.first_of(dot.rest))
    }

    fn dotted(&mut self, dot: u32, caller: DottedRule) -> DottedRule {
        let number = self.dotted_rules.number(dot, caller.0);
        if self.visits.len() < self.dotted_rules.len() {
            self.visits.push([0; 2]);
        }
        DottedRule(number)
    }

    /// After a finished production comes its caller, so that dotted rules which will behave alike
    /// are equal.
    fn after(&mut self, dot: u32, caller: DottedRule) -> DottedRule {
        if caller != NO_CALLER && self.dots[dot as usize + 1].rest.is_empty() {
            return caller;
        }
        self.dotted(dot + 1, caller)
    }

    /// The tokens that can come next at any of `dotted_rules`.
    pub fn next_tokens(&self, dotted_rules: &DottedRules) -> TerminalSet {
        let mut tokens = TerminalSet::new();
        for mut dotted in dotted_rules.iter().copied() {
            loop {
                let (dot, caller) = self.dotted_rules.pair(dotted.0);
                let dot = &self.dots[dot as usize];
                tokens.insert_all(self.first_at(dot));
                dotted = DottedRule(caller);
                if !dot.is_nullable {
                    break;
                }
                if dotted == NO_CALLER {
                    tokens.insert_all(self.flat.sets.follow(dot.left));
                    break;
                }
            }
        }
        tokens
    }

    /// Where `dotted_rules` can be after `token`.
    ///
    /// With a `settled` fork, ways are left out that end an operand of its cycle only to take `token`
    /// as one of its ranked operators: precedence decides between those and taking it at once.
    pub fn step(
        &mut self,
        dotted_rules: &DottedRules,
        token: Terminal,
        settled: Option<Nonterminal>,
    ) -> DottedRules {
        let flat = self.flat;
        let (name, cycle) = (self.as_name(token), settled.and_then(|fork| flat.cycle(fork)));
        let has_it =
            |tokens: &TerminalSet| tokens.contains(token) || name != token && tokens.contains(name);
        self.steps += 1;
        let mut arrived = DottedRules::new();
        let mut waiting: Vec<(DottedRule, bool)> =
            dotted_rules.iter().map(|&dotted| (dotted, false)).collect();
        while let Some((dotted, past_operand)) = waiting.pop()
            && self.allowance > 0
        {
            let visit = &mut self.visits[dotted.0 as usize][usize::from(past_operand)];
            if *visit == self.steps {
                continue;
            }
            *visit = self.steps;
            self.allowance -= 1;
            self.visited += 1;
            let (dot, caller) = self.dotted_rules.pair(dotted.0);
            let caller = DottedRule(caller);
            let Dot { left, rest, keywords, .. } = self.dots[dot as usize];
            match *rest {
                [Symbol::Terminal(terminal), ..] => {
                    let is_taken_as_name = || {
                        terminal == name
                            && keywords.is_some_and(|id| flat.keywords[id.index()].contains(token))
                    };
                    if terminal == token || is_taken_as_name() {
                        arrived.push(self.after(dot, caller));
                    }
                }
                [Symbol::Nonterminal(inner), ..] => {
                    if !flat.sets.nullable(inner) && !has_it(flat.sets.first(inner)) {
                        continue;
                    }
                    let caller = self.after(dot, caller);
                    let yields = past_operand && flat.cycle(inner) == cycle;
                    for &production in flat.bnf.productions_of(inner) {
                        let fits = self.is_nullable(production) || has_it(self.first(production));
                        let is_settled = yields
                            && flat.branch(production).rank.is_some()
                            && settled.is_some_and(|fork| !flat.lacks(fork, production));
                        if fits && !is_settled {
                            let start = self.dotted(self.starts[production.index()], caller);
                            waiting.push((start, past_operand));
                        }
                    }
                }
                [] if caller != NO_CALLER => waiting.push((caller, past_operand)),
                [] if has_it(flat.sets.follow(left)) => {
                    let is_settled = cycle.is_some() && flat.cycle(left) == cycle;
                    for index in 0..self.uses[left.index()].len() {
                        let (after, is_operand) = self.uses[left.index()][index];
                        let after = self.dotted(after, NO_CALLER);
                        waiting.push((after, past_operand || is_operand && is_settled));
                    }
                }
                [] => {}
            }
        }
        sorted_set(arrived)
    }
}
