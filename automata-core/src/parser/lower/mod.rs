//! Rules → [`Plan`]. A procedure or a corner is made when something first calls it.

mod corner;
mod factor;
mod share;
mod thread;

use std::collections::{HashMap, HashSet};

use super::plan::{
    Body, Branch, CornerId, ForkId, Plan, Procedure, ProcedureId, Target, Unit, UnitId, ValueId,
};
use super::structure::Structure;
use super::views::{View, ViewId, Views};
use super::{Defect, Grammar, Slot};
use factor::Context;
use thread::Thread;

/// How many threads may be unfolded for one rule.
const UNFOLDING_LIMIT: usize = 1_000;
/// How often loops are unrolled on the way to one fork. Loops that are out of step (`a*` beside
/// `(a a)*`) never come to agree. They are left to conflict, and if they branch, early on.
const UNROLLING_LIMITS: [usize; 3] = [8, 2, 0];

pub fn lower(grammar: &Grammar, structure: &Structure, views: &Views) -> Result<Plan, Defect> {
    let attempt = |limit| lower_within(grammar, structure, views, limit);
    let [most, fewer, none] = UNROLLING_LIMITS;
    attempt(most).or_else(|_| attempt(fewer)).or_else(|_| attempt(none))
}

fn lower_within(
    grammar: &Grammar,
    structure: &Structure,
    views: &Views,
    unrolling_limit: usize,
) -> Result<Plan, Defect> {
    let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    let mut lowering = Lowering {
        grammar,
        structure,
        views,
        landmarks: alternatives.flat_map(|it| it.landmarks.iter().copied()).collect(),
        plan: Plan { keywords: views.keywords.clone(), ..Plan::default() },
        procedures: Requests::default(),
        corners: Requests::default(),
        operand_corners: Vec::new(),
        values: 0,
        unfoldings: 0,
        unrolling_limit,
        shares_corners: true,
    };
    lowering.procedure(Views::of_rule(grammar.start));
    loop {
        lowering.unfoldings = 0;
        lowering.shares_corners = true;
        let view =
            if let Some(&view) = lowering.procedures.order.get(lowering.plan.procedures.len()) {
                let procedure = lowering.lower_procedure(view);
                lowering.plan.procedures.push(procedure);
                view
            } else if let Some((goals, _)) =
                lowering.corners.order.get(lowering.plan.corners.len()).cloned()
            {
                lowering.shares_corners = goals.len() == 1;
                let corner = lowering.lower_corner(&goals);
                lowering.plan.corners.push(corner);
                goals[0]
            } else {
                for corner in lowering.operand_corners {
                    lowering.plan.corners[corner.index()].is_operand = true;
                }
                return Ok(lowering.plan);
            };
        if lowering.unfoldings > UNFOLDING_LIMIT {
            return Err(Defect::TooManyBranches(views[view].rule));
        }
    }
}

/// A corner's goals. One with several decides by what its caller goes on with, so it belongs to
/// that caller, whom a value identifies.
type CornerKey = (Vec<ViewId>, Option<ValueId>);

struct Lowering<'a> {
    grammar: &'a Grammar,
    structure: &'a Structure,
    views: &'a Views,
    landmarks: HashSet<Slot>,
    plan: Plan,
    procedures: Requests<ViewId>,
    corners: Requests<CornerKey>,
    operand_corners: Vec<CornerId>,
    values: usize,
    unfoldings: usize,
    unrolling_limit: usize,
    /// Off inside a corner with several goals. Each use copies such a corner, so one within itself
    /// would never end.
    shares_corners: bool,
}

impl Lowering<'_> {
    fn procedure(&mut self, view: ViewId) -> ProcedureId {
        ProcedureId::new(self.procedures.number(view))
    }

    fn corner(&mut self, key: CornerKey, is_operand: bool) -> CornerId {
        let corner = CornerId::new(self.corners.number(key));
        if is_operand {
            self.operand_corners.push(corner);
        }
        corner
    }

    fn lower_procedure(&mut self, view: ViewId) -> Procedure {
        let body = if self.views.left.cycle(view).is_some() {
            Body::LeftRecursive(self.corner((vec![view], None), false))
        } else {
            Body::Descent(self.node(self.threads(view), &Context::whole()))
        };
        let View { rule, only, ref restriction, .. } = self.views[view];
        let unit = self.grammar.rule(rule).has_error_value.then(|| self.unit(Unit::Replaced));
        Procedure { rule, only, restriction: restriction.clone(), body, unit }
    }

    fn threads(&self, view: ViewId) -> Vec<Thread> {
        self.views[view].ways.iter().map(Thread::new).collect()
    }

    /// Whether what goes to `target` ends up in the tree.
    fn is_kept(&self, target: Option<Target>) -> bool {
        let keeps = |slot: &Slot| !self.landmarks.contains(slot);
        match target {
            None => false,
            Some(Target::Slot(slot)) => keeps(&slot),
            Some(Target::Cell(store, cell)) => {
                self.plan.stores[store.index()].cells[cell].iter().any(keeps)
            }
        }
    }

    fn value(&mut self) -> ValueId {
        self.values += 1;
        ValueId::new(self.values - 1)
    }

    fn fork(&mut self, branches: Vec<Branch>) -> ForkId {
        self.plan.forks.push(branches);
        ForkId::new(self.plan.forks.len() - 1)
    }

    fn unit(&mut self, unit: Unit) -> UnitId {
        self.plan.units.push(unit);
        UnitId::new(self.plan.units.len() - 1)
    }
}

/// Numbers things in the order they are first asked for.
struct Requests<K> {
    order: Vec<K>,
    numbers: HashMap<K, usize>,
}

impl<K> Default for Requests<K> {
    fn default() -> Self {
        Self { order: Vec::new(), numbers: HashMap::new() }
    }
}

impl<K: Clone + Eq + std::hash::Hash> Requests<K> {
    fn number(&mut self, key: K) -> usize {
        *self.numbers.entry(key).or_insert_with_key(|key| {
            self.order.push(key.clone());
            self.order.len() - 1
        })
    }
}
