//! Nests states as loops and labelled blocks, since Rust has no `goto`.
//!
//! Each state's code stands inside its immediate dominator's (Ramsey, "Beyond Relooper", 2022). A
//! jump back to a dominator is a `continue`, a jump to a state with several ways in is a `break` out
//! of a block that ends just before it, and any other state is written where it is jumped to.
//!
//! A loop with two entrances cannot be nested. A state that would need one, or would lie too deep,
//! becomes a hub: an arm of one outer `match` on a state variable. So does each start.

use derivant_automata_core::regular::StateId;

use super::graph::Graph;

/// Deeper nesting risks the stack of the compiler, or of an editor.
const MOST_DEPTH: usize = 48;

/// The outer `match`, which leads to every hub. It takes the dead state's number.
const ROOT: usize = 0;

const UNREACHED: usize = usize::MAX;

pub enum Jump {
    /// To a loop that encloses the jump.
    Back,
    /// Out of a block.
    Forward,
    /// Through the state variable.
    Hub,
    /// The target's code goes here.
    Inline,
}

pub struct Layout {
    successors: Vec<Vec<usize>>,
    /// The reachable states in reverse postorder, and each one's place there.
    order: Vec<usize>,
    rank: Vec<usize>,
    dominator: Vec<usize>,
    /// For each state, the jumps to it from earlier and from later in that order.
    forward_sources: Vec<Vec<usize>>,
    backward_sources: Vec<Vec<usize>>,
}

impl Layout {
    pub fn new(graph: &Graph<'_>) -> Self {
        let placed = |states: &[StateId]| -> Vec<usize> {
            states.iter().filter(|&&s| !graph.node(s).is_copied()).map(|s| s.index()).collect()
        };
        let jumps = |index| placed(&graph.node(StateId::new(index)).jumps());
        let mut successors: Vec<_> = (0..graph.len()).map(jumps).collect();
        let mut new_hubs = placed(graph.dfa.starts());
        loop {
            successors[ROOT].extend(new_hubs);
            successors[ROOT].sort_unstable();
            successors[ROOT].dedup();
            let layout = Self::analyse(successors);
            new_hubs = layout.misfits();
            if new_hubs.is_empty() {
                return layout;
            }
            successors = layout.successors;
        }
    }

    pub fn hubs(&self) -> Vec<StateId> {
        self.successors[ROOT].iter().copied().map(StateId::new).collect()
    }

    pub fn is_loop(&self, state: StateId) -> bool {
        let state = state.index();
        self.backward_sources[state].iter().any(|&source| self.dominates(state, source))
    }

    /// The states whose code follows this one's, each after a block. The outermost comes last.
    pub fn followers(&self, state: StateId) -> Vec<StateId> {
        let follows = |&&s: &&usize| self.dominator[s] == state.index() && self.is_merge(s);
        self.order.iter().filter(follows).copied().map(StateId::new).collect()
    }

    pub fn jump(&self, from: StateId, to: StateId) -> Jump {
        match to.index() {
            to if self.dominates(to, from.index()) => Jump::Back,
            to if self.dominator[to] == ROOT => Jump::Hub,
            to if self.is_merge(to) => Jump::Forward,
            _ => Jump::Inline,
        }
    }

    fn is_merge(&self, state: usize) -> bool {
        self.forward_sources[state].len() > 1
    }

    fn dominates(&self, ancestor: usize, mut state: usize) -> bool {
        while self.rank[state] > self.rank[ancestor] {
            state = self.dominator[state];
        }
        state == ancestor
    }

    /// The states that must become hubs and are not yet.
    fn misfits(&self) -> Vec<usize> {
        let mut misfits = Vec::new();
        let mut depth = vec![0; self.rank.len()];
        // How many blocks enclose a state's own code, and then its next follower's.
        let mut blocks = vec![0; self.rank.len()];
        self.order
            .iter()
            .filter(|&&s| self.is_merge(s))
            .for_each(|&s| blocks[self.dominator[s]] += 1);
        let mut blocks_left = blocks.clone();
        for &state in
            self.order.iter().filter(|state| !self.successors[ROOT].contains(state)).skip(1)
        {
            let parent = self.dominator[state];
            blocks_left[parent] -= usize::from(self.is_merge(state));
            let enclosing = if self.is_merge(state) { blocks_left[parent] } else { blocks[parent] };
            depth[state] = depth[parent] + enclosing.min(MOST_DEPTH / 2) + 1;
            let sources = &self.backward_sources[state];
            if parent == ROOT
                || depth[state] > MOST_DEPTH
                || (self.is_merge(state) && enclosing > MOST_DEPTH)
                || sources.iter().any(|&source| !self.dominates(state, source))
            {
                misfits.push(state);
                depth[state] = 0;
            }
        }
        misfits
    }

    fn analyse(successors: Vec<Vec<usize>>) -> Self {
        let order = reverse_postorder(&successors);
        let mut rank = vec![UNREACHED; successors.len()];
        order.iter().enumerate().for_each(|(place, &state)| rank[state] = place);
        let mut forward_sources = vec![Vec::new(); successors.len()];
        let mut backward_sources = forward_sources.clone();
        for &source in &order {
            for &target in &successors[source] {
                let is_forward = rank[source] < rank[target];
                let sources = if is_forward { &mut forward_sources } else { &mut backward_sources };
                sources[target].push(source);
            }
        }
        let dominator = vec![UNREACHED; successors.len()];
        let mut layout =
            Self { successors, order, rank, dominator, forward_sources, backward_sources };
        layout.find_dominators();
        layout
    }

    /// Cooper, Harvey and Kennedy's iteration.
    fn find_dominators(&mut self) {
        self.dominator[ROOT] = ROOT;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &state in &self.order[1..] {
                let sources =
                    self.forward_sources[state].iter().chain(&self.backward_sources[state]);
                let known = sources.copied().filter(|&source| self.dominator[source] != UNREACHED);
                let common = known.reduce(|a, b| self.common_dominator(a, b)).unwrap_or(ROOT);
                changed |= std::mem::replace(&mut self.dominator[state], common) != common;
            }
        }
    }

    fn common_dominator(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            let later = if self.rank[a] > self.rank[b] { &mut a } else { &mut b };
            *later = self.dominator[*later];
        }
        a
    }
}

fn reverse_postorder(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; successors.len()];
    let mut path = vec![(ROOT, successors[ROOT].iter())];
    let mut order = Vec::new();
    while let Some((state, unvisited)) = path.last_mut() {
        match unvisited.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
            Some(&next) => path.push((next, successors[next].iter())),
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
