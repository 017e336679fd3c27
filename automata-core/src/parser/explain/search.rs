//! Looks for one input that two branches of a fork can both finish.
//!
//! Two walkers part at the fork and are fed the same tokens, shortest finish first, until they meet
//! again. What lies around the fork's rule is chosen only when one of them comes to its end, so every
//! context is open to the search. Ambiguity is undecidable: the search is bounded, and finding
//! nothing proves nothing.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

use derivant_base::recogniser::{Address, Branch, Kind, Need, Program, Walker};

use super::routes::{Length, Routes, TOKEN};
use super::stacks::{Held, StackId, Stacks};
use crate::grammar::{ProductionId, Symbol, Terminal, TerminalSet};
use crate::numbering::Seen;
use crate::parser::assemble::Site;
use crate::parser::flat::Favour;
use crate::parser::{Action, Ambiguity, Analysis, Tree};

/// What it counts for to check two derivations that turn out to be forbidden.
const EFFORT_OF_A_CHECK: usize = 400;
/// How many tokens longer than its branches need an input may be.
const DETOUR_LIMIT: Length = 48;
/// A longer input would explain nothing.
const LONGEST: Length = 300;

pub struct Search<'a> {
    analysis: &'a Analysis,
    program: Program<'a>,
    routes: Routes<'a>,
    /// The tokens that can be taken from an address on, before its rule ends.
    firsts: RefCell<HashMap<Address, Rc<TerminalSet>>>,
    /// The effort of all searches so far.
    pub spent: Cell<usize>,
}

/// One of the two walkers.
#[derive(Clone, Copy)]
struct Side {
    walker: Walker,
    stack: StackId,
    /// Its last choice since the fork, as an index into [`Attempt::choices`].
    last_choice: Option<usize>,
    /// The branch that it has yet to take at the fork.
    parting: Option<Branch>,
}

/// A walker, and the fingerprint of its stack.
type Whereabouts = (Walker, u64);

#[derive(Clone)]
struct Pair {
    sides: [Side; 2],
    /// The fork, and then the calls that have been chosen around it, innermost first.
    context: Rc<[Address]>,
    /// The tokens of the context so far, and those since the fork.
    length: Length,
    /// The token that must come next, as the context was chosen for it.
    next: Option<Terminal>,
}

/// A walker has come to the end of the outermost rule so far.
struct NeedsContext;

struct Attempt<'a> {
    search: &'a Search<'a>,
    branches: [ProductionId; 2],
    stacks: Stacks<'a>,
    choices: Vec<(Option<usize>, Branch)>,
    pairs: Vec<Pair>,
    /// The length of the shortest whole input, the tokens still to come, and the pair's index.
    queue: BinaryHeap<Reverse<(Length, Length, usize)>>,
    seen: Seen,
    effort: usize,
    allowance: usize,
}

impl<'a> Search<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let program = analysis.assembly().program();
        Self {
            analysis,
            program,
            routes: Routes::new(program),
            firsts: RefCell::default(),
            spent: Cell::new(0),
        }
    }

    /// What the search for one conflict may take. A small grammar has short witnesses.
    pub fn allowance(&self) -> usize {
        (200 * self.analysis.structure.alternative_count).clamp(3_000, 12_000)
    }

    /// Two trees of one input that take one of `branches` each, with one of `tokens` next.
    /// The walkers pass no more forks and tokens than `allowance`.
    pub fn two_trees(
        &self,
        branches: [ProductionId; 2],
        tokens: &[Terminal],
        allowance: usize,
    ) -> Option<Ambiguity> {
        let bnf = &self.analysis.flat.bnf;
        let left = bnf.production(branches[0]).left;
        let fork = self.analysis.assembly().address(left);
        let side = |production: ProductionId| Side {
            walker: Walker::new(fork),
            stack: StackId::EMPTY,
            last_choice: None,
            parting: Some(Branch(
                bnf.productions_of(left).partition_point(|&id| id < production) as u16
            )),
        };
        let mut attempt = Attempt {
            search: self,
            branches,
            stacks: Stacks::new(&self.routes),
            choices: Vec::new(),
            pairs: Vec::new(),
            queue: BinaryHeap::new(),
            seen: Seen::new(),
            effort: 0,
            allowance,
        };
        let length = self.routes.before(fork);
        for &token in tokens {
            attempt.offer(Pair {
                sides: branches.map(side),
                context: Rc::new([fork]),
                length,
                next: Some(token),
            });
        }
        let found = attempt.run();
        self.spent.set(self.spent.get() + attempt.effort);
        found
    }

    /// For each call after which `token` can come in its own rule, a shortest chain of calls from
    /// the rule at `entry` out to it.
    fn contexts(&self, entry: Address, token: Terminal) -> Vec<Vec<Address>> {
        let (flat, mut chains) = (&self.analysis.flat, Vec::new());
        let mut queue = BinaryHeap::from([Reverse((0, entry, Vec::new()))]);
        let mut passed = Vec::new();
        while let Some(Reverse((length, entry, chain))) = queue.pop() {
            if passed.contains(&entry) {
                continue;
            }
            passed.push(entry);
            for site in self.analysis.assembly().sites_of(entry) {
                let Site { address, production, passed } = *site;
                let production = flat.bnf.production(production);
                let rest = &production.right[passed..];
                let is_last = flat.sets.all_nullable(rest);
                let may_follow = flat.sets.first_of(rest).contains(token)
                    || is_last && flat.sets.follow(production.left).contains(token);
                if !may_follow {
                    continue;
                }
                let longer = [&chain[..], &[address]].concat();
                if self.routes.can_end(address.next()) {
                    let length = self.routes.before(address).saturating_add(length);
                    queue.push(Reverse((length, self.routes.entry(address), longer.clone())));
                }
                if self.first(address.next()).contains(token) {
                    chains.push(longer);
                }
            }
        }
        chains
    }

    fn first(&self, at: Address) -> Rc<TerminalSet> {
        let end = self.analysis.flat.bnf.end();
        let terminal = |kind: Kind| kind.variant().map_or(end, Terminal::new);
        let find = || Rc::new(self.routes.first_kinds(at).into_iter().map(terminal).collect());
        self.firsts.borrow_mut().entry(at).or_insert_with(find).clone()
    }

    /// What can follow the rule at `entry`.
    fn follow(&self, entry: Address) -> Option<&TerminalSet> {
        let flat = &self.analysis.flat;
        let site = self.analysis.assembly().sites_of(entry).next()?;
        match flat.bnf.production(site.production).right[site.passed - 1] {
            Symbol::Nonterminal(rule) => Some(flat.sets.follow(rule)),
            Symbol::Terminal(_) => None,
        }
    }
}

impl Attempt<'_> {
    fn run(&mut self) -> Option<Ambiguity> {
        let longest = self.queue.peek()?.0.0.saturating_add(DETOUR_LIMIT).min(LONGEST);
        while let Some(Reverse((estimate, _, index))) = self.queue.pop()
            && estimate <= longest
            && self.effort < self.allowance
        {
            let pair = self.pairs[index].clone();
            let [a, b] = pair.sides.map(|side| self.whereabouts(side));
            if pair.next.is_none() && a == b {
                match self.finish(&pair) {
                    Some(found) => return Some(found),
                    None => self.effort += EFFORT_OF_A_CHECK,
                }
            }
            match pair.next {
                Some(token) => self.feed(&pair, token),
                None => {
                    let [a, b] = pair.sides.map(|side| self.next_tokens(&pair, side));
                    a.intersection(&b).iter().for_each(|token| self.feed(&pair, token));
                }
            }
        }
        None
    }

    /// No fewer than those that `side` can take.
    fn next_tokens(&self, pair: &Pair, side: Side) -> TerminalSet {
        let (routes, mut tokens) = (&self.search.routes, TerminalSet::new());
        for at in
            [side.walker.at].into_iter().chain(self.stacks.sites(side.stack).map(Address::next))
        {
            tokens.insert_all(&self.search.first(at));
            if !routes.can_end(at) {
                return tokens;
            }
        }
        if let Some(follow) = self.search.follow(routes.entry(pair.context[pair.context.len() - 1]))
        {
            tokens.insert_all(follow);
        }
        tokens
    }

    fn whereabouts(&self, side: Side) -> Whereabouts {
        (side.walker, self.stacks.fingerprint(side.stack))
    }

    fn offer(&mut self, pair: Pair) {
        if !self.seen.is_new((pair.sides.map(|side| self.whereabouts(side)), pair.next)) {
            return;
        }
        let Search { routes, program, .. } = self.search;
        let to_come = |side: &Side| {
            let at = side
                .parting
                .map_or(side.walker.at, |branch| program.goto(side.walker.at, branch).0);
            routes.to_end(at).saturating_add(self.stacks.to_end(side.stack))
        };
        let to_come = to_come(&pair.sides[0]).max(to_come(&pair.sides[1]));
        let around = routes.around(routes.entry(pair.context[pair.context.len() - 1]));
        let estimate = pair.length.saturating_add(to_come).saturating_add(around);
        self.queue.push(Reverse((estimate / TOKEN, to_come / TOKEN, self.pairs.len())));
        self.pairs.push(pair);
    }

    fn feed(&mut self, pair: &Pair, token: Terminal) {
        let (mut after_a, mut after_b) = (Vec::new(), Vec::new());
        let a = self.advance(pair.sides[0], token, &mut after_a);
        if a.is_ok() && after_a.is_empty() {
            return;
        }
        let b = self.advance(pair.sides[1], token, &mut after_b);
        if b.is_ok() && after_b.is_empty() {
            return;
        }
        for &a in &after_a {
            for &b in &after_b {
                self.effort += 1;
                let length = pair.length + TOKEN;
                self.offer(Pair {
                    sides: [a, b],
                    context: pair.context.clone(),
                    length,
                    next: None,
                });
            }
        }
        if a.and(b).is_err() {
            self.widen(pair, token);
        }
    }

    /// Offers `pair` again in each context that lets `token` follow.
    fn widen(&mut self, pair: &Pair, token: Terminal) {
        let routes = &self.search.routes;
        let entry = routes.entry(pair.context[pair.context.len() - 1]);
        self.effort += 16;
        for chain in self.search.contexts(entry, token) {
            self.effort += chain.len();
            let sides = pair
                .sides
                .map(|side| Side { stack: self.stacks.put_under(side.stack, &chain), ..side });
            let length = chain
                .iter()
                .map(|&site| routes.before(site))
                .fold(pair.length, Length::saturating_add);
            self.offer(Pair {
                sides,
                context: [&pair.context[..], &chain].concat().into(),
                length,
                next: Some(token),
            });
        }
    }

    /// Adds each way for `side` to take `token` to `after`.
    fn advance(
        &mut self,
        side: Side,
        token: Terminal,
        after: &mut Vec<Side>,
    ) -> Result<(), NeedsContext> {
        let (program, token) = (self.search.program, self.search.analysis.flat.kind(token));
        let (mut waiting, mut rivals, mut outcome) = (vec![side], Vec::new(), Ok(()));
        while let Some(mut side) = waiting.pop()
            && self.effort < self.allowance
        {
            self.effort += 1;
            let mut stack = Held { stacks: &mut self.stacks, id: side.stack };
            let need = side.walker.run(program, &mut stack, &mut |_| {});
            side.stack = stack.id;
            match need {
                Need::Token(kind, _) if kind == token => {
                    side.walker.pass_token();
                    // Many tokens lead to the same place, which shows only at the next choice.
                    side.walker.run(program, &mut stack, &mut |_| {});
                    after.push(Side { stack: stack.id, ..side });
                }
                Need::End if token == Kind::END => {
                    side.walker.pass_token();
                    waiting.push(side);
                }
                Need::Choice(fork) => {
                    side.walker.rivals(program, &stack, (fork, token), &mut rivals);
                    let parting = side.parting.take();
                    for &rival in rivals
                        .iter()
                        .filter(|rival| parting.is_none_or(|branch| branch == rival.branch))
                    {
                        let mut onward = Side { last_choice: Some(self.choices.len()), ..side };
                        self.choices.push((side.last_choice, rival.branch));
                        onward.walker.choose(rival);
                        waiting.push(onward);
                    }
                }
                Need::Caller => outcome = Err(NeedsContext),
                Need::Token(..) | Need::End | Need::Nothing => {}
            }
        }
        outcome
    }

    /// The two trees of a pair that has met, unless precedence or `greedy` forbids the shortest way
    /// to it or from it, or `prefer` chooses between them.
    fn finish(&self, pair: &Pair) -> Option<Ambiguity> {
        let Search { analysis, routes, .. } = self.search;
        let outward = |&site: &Address| routes.nearest_site(routes.entry(site));
        let outer: Vec<Address> =
            std::iter::successors(outward(pair.context.last()?), outward).collect();
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for &at in pair.context.iter().chain(&outer).rev() {
            routes.choices_before(at, &mut before);
        }
        routes.choices_to_end(pair.sides[0].walker.at, &mut after);
        for site in self.stacks.sites(pair.sides[0].stack).chain(outer) {
            routes.choices_to_end(site.next(), &mut after);
        }
        let derive = |side: &Side| {
            let earlier = |&index: &usize| self.choices[index].0;
            let mut own: Vec<Branch> = std::iter::successors(side.last_choice, earlier)
                .map(|index| self.choices[index].1)
                .collect();
            own.reverse();
            let choices = [&before[..], &own, &after].concat();
            let actions = analysis.flat.derivation(&choices, usize::MAX);
            let input = analysis.flat.input(&actions)?;
            analysis.machine().allows(&input, &choices).then_some((actions, input))
        };
        let ((first, input), (second, _)) = (derive(&pair.sides[0])?, derive(&pair.sides[1])?);
        let step = first.iter().zip(&second).position(|(a, b)| a != b)?;
        let position = first[..step].iter().filter(|it| matches!(it, Action::Match(_))).count();
        let token = input.get(position).copied().unwrap_or(analysis.flat.bnf.end());
        let derivations = [first, second];
        let trees = derivations.each_ref().map(|actions| Tree::new(&analysis.flat, actions));
        let ambiguity = Ambiguity { input, trees, token, position, derivations, step };
        (!self.is_settled_by_prefer(&ambiguity)).then_some(ambiguity)
    }

    /// A parser ranks whole branches. Where both have a preferred alternative beside another, it could
    /// not tell which of them wins.
    fn is_settled_by_prefer(&self, ambiguity: &Ambiguity) -> bool {
        let analysis = self.search.analysis;
        let favours = self.branches.map(|branch| analysis.flat.favour(branch));
        let is_preferred = |side: usize| {
            let owner = ambiguity.owner(&analysis.flat, side);
            favours[side] != Favour::None && owner.is_some_and(|id| analysis.flat.is_preferred(id))
        };
        favours[0] != favours[1] && is_preferred(0) != is_preferred(1)
    }
}
