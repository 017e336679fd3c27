//! Walks over a relation between rules: strongly connected components (Kosaraju, without
//! recursion), and least fixed points.

use crate::index::{Index, index_type};
use crate::sort::sort;

index_type!(
    /// A largest set of rules that all lead to each other.
    Component
);

#[derive(Debug)]
pub struct Components<N> {
    of: Vec<Component>,
    members: Vec<Vec<N>>,
    cyclic: Vec<bool>,
}

impl<N: Index> Components<N> {
    /// `edges[r]` lists the rules that rule `r` leads to.
    pub fn new(edges: &[Vec<N>]) -> Self {
        let mut reversed = vec![Vec::new(); edges.len()];
        for (from, targets) in edges.iter().enumerate() {
            for target in targets {
                reversed[target.to_index()].push(N::from_index(from));
            }
        }
        let mut seen = vec![false; edges.len()];
        let finished: Vec<_> =
            (0..edges.len()).flat_map(|r| postorder(edges, N::from_index(r), &mut seen)).collect();

        let mut components = Self {
            of: vec![Component::new(0); edges.len()],
            members: Vec::new(),
            cyclic: Vec::new(),
        };
        seen.fill(false);
        for &root in finished.iter().rev() {
            let mut members = postorder(&reversed, root, &mut seen);
            sort(&mut members);
            for member in &members {
                components.of[member.to_index()] = Component::new(components.members.len());
            }
            components.cyclic.push(members.len() > 1 || edges[root.to_index()].contains(&root));
            components.members.push(members);
        }
        components
    }

    /// The component of `rule`, if `rule` leads back to itself.
    pub fn cycle(&self, rule: N) -> Option<Component> {
        let component = self.of[rule.to_index()];
        self.cyclic[component.index()].then_some(component)
    }

    pub fn on_one_cycle(&self, a: N, b: N) -> bool {
        self.cycle(a).is_some() && self.cycle(a) == self.cycle(b)
    }

    pub fn component(&self, rule: N) -> Component {
        self.of[rule.to_index()]
    }

    pub fn members(&self, component: Component) -> &[N] {
        &self.members[component.index()]
    }
}

/// The rules not yet `seen` that `root` leads to, each after those that it leads to.
pub fn postorder<N: Index>(edges: &[Vec<N>], root: N, seen: &mut [bool]) -> Vec<N> {
    let mut order = Vec::new();
    let mut path = Vec::new();
    let mut next = Some(root);
    loop {
        if let Some(rule) = next.filter(|rule| !std::mem::replace(&mut seen[rule.to_index()], true))
        {
            path.push((rule, edges[rule.to_index()].iter()));
        }
        let Some((rule, targets)) = path.last_mut() else { return order };
        next = targets.next().copied();
        if next.is_none() {
            order.push(*rule);
            path.pop();
        }
    }
}

/// Which of `count` rules have a property that `holds` infers from the rules known to have it.
/// It is quickest if `order` has callees first.
pub fn least_fixed_point(
    count: usize,
    order: impl Iterator<Item = usize> + Clone,
    holds: impl Fn(usize, &[bool]) -> bool,
) -> Vec<bool> {
    let mut known = vec![false; count];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for rule in order.clone() {
            if !known[rule] && holds(rule, &known) {
                known[rule] = true;
                grew = true;
            }
        }
    }
    known
}
