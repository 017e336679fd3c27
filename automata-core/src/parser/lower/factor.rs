//! Left factoring: threads run together for as long as they agree, and fork where they part.

use super::Lowering;
use super::share::floors;
use super::thread::{Part, Thread, Waiting, alternatives, retarget, targets};
use crate::parser::plan::{
    Branch, End, Exit, Loop, Node, Role, Step, Store, StoreId, Taken, Target, Unit, ValueId,
};
use crate::parser::views::{Symbol, ViewId};
use crate::parser::{AltId, Item, Repeat, RuleTypeId, Slot};
use crate::sort::sorted_set;

/// Where a node stands.
#[derive(Clone, Copy)]
pub struct Context {
    /// Whether its threads are whole alternatives, and so end by building a value.
    builds: bool,
    /// Whether the tokens that it drops are punctuation and what it keeps are elements, as directly
    /// in a loop that keeps one symbol a round.
    in_list: bool,
    unrolled: usize,
}

impl Context {
    pub fn whole() -> Self {
        Self { builds: true, in_list: false, unrolled: 0 }
    }

    fn inner(in_list: bool) -> Self {
        Self { builds: false, in_list, unrolled: 0 }
    }
}

impl Lowering<'_> {
    pub(super) fn node(&mut self, mut threads: Vec<Thread>, context: &Context) -> Node {
        let mut context = *context;
        threads.iter_mut().for_each(Thread::pass_marks);
        let groups = self.group(threads, &mut context.unrolled);
        self.fork_node(groups, context)
    }

    fn fork_node(&mut self, mut groups: Vec<Vec<Thread>>, context: Context) -> Node {
        if groups.len() == 1 {
            return self.group_node(groups.remove(0), context);
        }
        let branches = groups
            .iter()
            .map(|group| Branch { alternatives: alternatives(group), ..Branch::default() });
        let fork = self.fork(branches.collect());
        let nodes = groups.into_iter().map(|group| self.group_node(group, context)).collect();
        Node { steps: Vec::new(), end: End::Fork(fork, nodes) }
    }

    /// Runs one of the groups that [`Self::group`] made.
    pub(super) fn group_node(&mut self, mut threads: Vec<Thread>, mut context: Context) -> Node {
        let mut steps = Vec::new();
        let rest = loop {
            if threads.len() == 1 {
                break self.lone_node(threads.remove(0), context);
            }
            let goals = head_rules(&threads);
            if goals.len() > 1 {
                break self.shared_corner(threads, goals, &context);
            }
            self.shared_step(&mut threads, context, &mut steps);
            threads.iter_mut().for_each(Thread::pass_marks);
            let mut groups = self.group(threads, &mut context.unrolled);
            if groups.len() > 1 {
                break self.fork_node(groups, context);
            }
            threads = groups.remove(0);
        };
        steps.extend(rest.steps);
        Node { steps, end: rest.end }
    }

    /// Runs `threads` that begin with different rules of one cycle.
    fn shared_corner(
        &mut self,
        threads: Vec<Thread>,
        goals: Vec<ViewId>,
        context: &Context,
    ) -> Node {
        let floor = floors(&threads).pop();
        let exit = |&goal: &ViewId| {
            let (value, threads) = self.past_head(goal, &threads);
            Exit { value, alternatives: alternatives(&threads), node: self.node(threads, context) }
        };
        let exits: Vec<Exit> = goals.iter().map(exit).collect();
        let corner = self.corner((goals, Some(exits[0].value)), floor.is_some());
        Node { steps: Vec::new(), end: End::Corner { corner, floor, exits } }
    }

    /// Those of `threads` that begin with `rule`, once it is matched.
    pub(super) fn past_head(&mut self, rule: ViewId, threads: &[Thread]) -> (ValueId, Vec<Thread>) {
        let value = self.value();
        let mut threads: Vec<Thread> =
            threads.iter().filter(|thread| head_rule(thread) == Some(rule)).cloned().collect();
        for thread in &mut threads {
            thread.pass_atom(value);
            thread.pass_marks();
        }
        (value, threads)
    }

    fn shared_step(&mut self, threads: &mut [Thread], context: Context, steps: &mut Vec<Step>) {
        if let Item::Atom(mut symbol, _) = threads[0].rest[0] {
            if let Symbol::Call(call) = &mut symbol {
                call.floor = floors(threads).pop();
            }
            let value = self.value();
            let kept: Vec<Target> =
                threads.iter_mut().filter_map(|thread| thread.pass_atom(value)).collect();
            let slots = kept.into_iter().flat_map(|target| self.slots(target)).collect();
            steps.push(Step::Take { taken: self.taken(symbol, Role::Essential), value, slots });
        } else {
            let head = self.store_head(threads, steps);
            steps.push(self.composite(head, &alternatives(threads), context.in_list));
        }
    }

    /// Takes the head off `threads`, and returns it with all that any of them keeps going to a store.
    fn store_head(&mut self, threads: &mut [Thread], steps: &mut Vec<Step>) -> Part {
        let heads: Vec<[Part; 1]> =
            threads.iter_mut().map(|thread| [thread.rest.remove(0)]).collect();
        let kept: Vec<Vec<Option<Target>>> = heads.iter().map(|head| targets(head)).collect();
        let positions: Vec<usize> = (0..kept[0].len())
            .filter(|&position| kept.iter().any(|all| all[position].is_some()))
            .collect();
        let store = StoreId::new(self.plan.stores.len());
        if !positions.is_empty() {
            let cell = |&position: &usize| {
                kept.iter()
                    .filter_map(|all| all[position])
                    .flat_map(|target| self.slots(target))
                    .collect()
            };
            let cells = positions.iter().map(cell).collect();
            let mut repeats = false;
            Item::walk(&heads[0], &mut |item| repeats |= matches!(item, Item::Repeat(_)));
            self.plan.stores.push(Store { cells, repeats });
            steps.push(Step::Declare(store));
            for (thread, all) in threads.iter_mut().zip(&kept) {
                thread.waiting.push(Waiting::Drain(
                    store,
                    positions.iter().map(|&position| all[position]).collect(),
                ));
            }
        }
        let mut next_position = 0..;
        let mut to_cell = |_: Option<&Target>| {
            let position = next_position.next()?;
            Some(Target::Cell(store, positions.iter().position(|&kept| kept == position)?))
        };
        retarget(&heads[0], &mut to_cell).remove(0)
    }

    /// Runs a thread that has no company left.
    fn lone_node(&mut self, mut thread: Thread, context: Context) -> Node {
        let alternative = thread.alternatives[0];
        let mut steps = Vec::new();
        if context.builds {
            steps.push(Step::Open(alternative));
        }
        loop {
            thread.pass_marks();
            thread.flush(&mut steps);
            match thread.head() {
                None => {
                    return Node {
                        steps,
                        end: if context.builds { End::Build(alternative) } else { End::Resume },
                    };
                }
                Some(&Item::Atom(symbol, target)) => {
                    self.lone_atom(&mut thread, symbol, target, context, &mut steps)
                }
                Some(part) => {
                    let is_closer =
                        self.closes(&thread, context) && self.is_one_dropped_token(part);
                    let part = thread.rest.remove(0);
                    let has_punctuation = context.in_list || is_closer;
                    steps.push(self.composite(part, &thread.alternatives, has_punctuation));
                }
            }
        }
    }

    /// Whether the thread's head ends an alternative that has more than that.
    fn closes(&self, thread: &Thread, context: Context) -> bool {
        let is_last = context.builds && thread.rest.len() == 1;
        is_last && self.grammar.alternative(thread.alternatives[0]).items.len() > 1
    }

    /// Whether `part` is a choice of tokens, such as a text that several variants have.
    fn is_one_dropped_token(&self, part: &Part) -> bool {
        let Item::Choice(branches) = part else { return false };
        branches.iter().all(|branch| {
            matches!(branch[..], [Item::Atom(Symbol::Token(_), target)] if !self.is_kept(target))
        })
    }

    fn lone_atom(
        &mut self,
        thread: &mut Thread,
        symbol: Symbol,
        target: Option<Target>,
        context: Context,
        steps: &mut Vec<Step>,
    ) {
        let is_closer = self.closes(thread, context);
        let is_kept = self.is_kept(target);
        let role = if !is_kept && (context.in_list || is_closer) {
            Role::Punctuation
        } else {
            Role::Essential
        };
        let value = self.value();
        let slots = thread.pass_atom(value).map_or_else(Vec::new, |target| self.slots(target));
        let mut own = vec![Step::Take { taken: self.taken(symbol, role), value, slots }];
        thread.flush(&mut own);
        match self.element(symbol).filter(|_| context.in_list && is_kept) {
            Some(unit) => steps.push(Step::Unit(self.unit(unit), own)),
            None => steps.extend(own),
        }
    }

    /// How recovery treats `symbol` as a list's element. A rule with an error value sees to itself.
    fn element(&self, symbol: Symbol) -> Option<Unit> {
        let Symbol::Call(call) = symbol else { return Some(Unit::Element) };
        let has_error_value = |rule: RuleTypeId| self.grammar.rule(rule).has_error_value;
        let rule = self.views[call.view].rule;
        if has_error_value(rule) {
            return None;
        }
        let alternatives = &self.grammar.rule(rule).alternatives;
        let mut parts = alternatives.iter().flat_map(|alternative| alternative.rules());
        Some(if parts.any(has_error_value) { Unit::Entry } else { Unit::Element })
    }

    fn composite(&mut self, part: Part, alternatives: &[AltId], in_list: bool) -> Step {
        let thread = |items| Thread::inside(alternatives, items);
        match part {
            Item::Repeat(repeat) => Step::Loop(Box::new(self.repeat(repeat, alternatives))),
            Item::Choice(branches) => Step::Group(
                self.node(branches.into_iter().map(thread).collect(), &Context::inner(in_list)),
            ),
            other => Step::Group(self.node(vec![thread(vec![other])], &Context::inner(in_list))),
        }
    }

    fn repeat(&mut self, repeat: Repeat<Symbol, Target>, alternatives: &[AltId]) -> Loop {
        let kept =
            |items: &[Part]| targets(items).into_iter().filter(|&it| self.is_kept(it)).count();
        let context = Context::inner(kept(&repeat.body) == 1 && kept(&repeat.separator) == 0);
        let branch = Branch { alternatives: alternatives.to_vec(), ..Branch::default() };
        Loop {
            body: self.node(vec![Thread::inside(alternatives, repeat.body)], &context),
            after_body: self.fork(vec![branch.clone(); 2]),
            separator: self.node(vec![Thread::inside(alternatives, repeat.separator)], &context),
            after_separator: repeat.trailing.then(|| self.fork(vec![branch; 2])),
        }
    }

    fn taken(&mut self, symbol: Symbol, role: Role) -> Taken {
        match symbol {
            Symbol::Token(token) => Taken::Token(token, role),
            Symbol::Call(call) => {
                if call.floor.is_some() {
                    self.corner((vec![call.view], None), true);
                }
                Taken::Call(self.procedure(call.view), call.floor)
            }
        }
    }

    fn slots(&self, target: Target) -> Vec<Slot> {
        match target {
            Target::Slot(slot) => vec![slot],
            Target::Cell(store, cell) => self.plan.stores[store.index()].cells[cell].clone(),
        }
    }
}

pub fn head_rule(thread: &Thread) -> Option<ViewId> {
    match thread.head()? {
        Item::Atom(Symbol::Call(call), _) => Some(call.view),
        _ => None,
    }
}

fn head_rules(threads: &[Thread]) -> Vec<ViewId> {
    sorted_set(threads.iter().filter_map(head_rule).collect())
}
