//! One way through an alternative, partly matched.

use crate::parser::plan::{Step, StoreId, Target, ValueId};
use crate::parser::views::{Symbol, Way};
use crate::parser::{AltId, Item, Precedence, Repeat, Slot};
use crate::sort::sorted_set;

pub type Part = Item<Symbol, Target>;

#[derive(Clone, Debug)]
pub struct Thread {
    /// More than one inside a part that several alternatives share.
    pub alternatives: Vec<AltId>,
    pub precedence: Option<Precedence>,
    /// What is still to be matched.
    pub rest: Vec<Part>,
    /// What was matched while other threads went the same way.
    pub waiting: Vec<Waiting>,
}

#[derive(Clone, Debug)]
pub enum Waiting {
    Bind(Option<ValueId>, Target),
    Drain(StoreId, Vec<Option<Target>>),
}

impl Thread {
    pub fn new(way: &Way) -> Self {
        let rest =
            retarget(&way.items, &mut |slot: Option<&Slot>| slot.map(|&slot| Target::Slot(slot)));
        Self {
            alternatives: vec![way.alternative],
            precedence: way.precedence,
            rest,
            waiting: Vec::new(),
        }
    }

    pub fn inside(alternatives: &[AltId], rest: Vec<Part>) -> Self {
        Self { alternatives: alternatives.to_vec(), precedence: None, rest, waiting: Vec::new() }
    }

    pub fn head(&self) -> Option<&Part> {
        self.rest.first()
    }

    /// Moves past the marks at its head, which match nothing.
    pub fn pass_marks(&mut self) {
        while let Some(&Item::Mark(target)) = self.head() {
            self.rest.remove(0);
            self.waiting.push(Waiting::Bind(None, target));
        }
    }

    /// Moves past the atom at its head, which matched `value`. Returns where the thread keeps it.
    pub fn pass_atom(&mut self, value: ValueId) -> Option<Target> {
        let Item::Atom(_, Some(target)) = self.rest.remove(0) else { return None };
        self.waiting.push(Waiting::Bind(Some(value), target));
        Some(target)
    }

    pub fn flush(&mut self, steps: &mut Vec<Step>) {
        steps.extend(self.waiting.drain(..).map(|waiting| match waiting {
            Waiting::Bind(value, target) => Step::Bind(value, target),
            Waiting::Drain(store, targets) => Step::Drain(store, targets),
        }));
    }

    /// The same ways, with the head opened: a thread for each branch, or one round of a loop.
    pub fn unfold(self) -> Vec<Self> {
        let openings = match self.head() {
            Some(Item::Choice(branches)) => branches.clone(),
            Some(Item::Repeat(repeat)) => vec![repeat.unrolled()],
            _ => return vec![self],
        };
        let continue_from = |mut rest: Vec<Part>| {
            rest.extend_from_slice(&self.rest[1..]);
            let mut thread = Self {
                rest,
                waiting: self.waiting.clone(),
                alternatives: self.alternatives.clone(),
                ..self
            };
            thread.pass_marks();
            thread
        };
        openings.into_iter().map(continue_from).collect()
    }
}

/// The alternatives of all `threads`, each once.
pub fn alternatives(threads: &[Thread]) -> Vec<AltId> {
    sorted_set(threads.iter().flat_map(|thread| thread.alternatives.iter().copied()).collect())
}

/// A copy of `items` in which each atom and mark, in written order, is kept where `new_target` says.
pub fn retarget<S>(
    items: &[Item<Symbol, S>],
    new_target: &mut impl FnMut(Option<&S>) -> Option<Target>,
) -> Vec<Part> {
    let copy = |item: &Item<Symbol, S>| match item {
        Item::Atom(symbol, old) => Some(Item::Atom(*symbol, new_target(old.as_ref()))),
        Item::Mark(old) => new_target(Some(old)).map(Item::Mark),
        Item::Choice(branches) => {
            Some(Item::Choice(branches.iter().map(|branch| retarget(branch, new_target)).collect()))
        }
        Item::Repeat(repeat) => Some(Item::Repeat(Repeat {
            body: retarget(&repeat.body, new_target),
            separator: retarget(&repeat.separator, new_target),
            trailing: repeat.trailing,
        })),
    };
    items.iter().filter_map(copy).collect()
}

/// Where each atom and mark of `items` is kept, in written order.
pub fn targets(items: &[Part]) -> Vec<Option<Target>> {
    let mut targets = Vec::new();
    Item::walk(items, &mut |item| match item {
        Item::Atom(_, target) => targets.push(*target),
        Item::Mark(target) => targets.push(Some(*target)),
        Item::Choice(_) | Item::Repeat(_) => {}
    });
    targets
}
