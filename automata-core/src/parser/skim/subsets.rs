//! The subset construction, breadth first and up to a size, until one rival is left.

use derivant_base::recogniser::{Branch, Kind, Skim, SkimStep};

use super::Skimmer;
use super::nfa::{Edge, Nfa, Node};

/// Longer ways through the rivals are rare in real input.
const MOST_STATES: usize = 64;
/// Steps in the automaton for one attempt. A derive runs unoptimised.
const MOST_EFFORT: usize = 60_000;

/// A step for each kind.
pub type Row = Vec<SkimStep>;

/// Where each rival begins, in one context.
pub type Start = Vec<Node>;

/// The first rows are those of `starts`. `rivals` has, for each kind, those that it leaves at first.
pub fn rows(
    skimmer: &Skimmer,
    nfa: &mut Nfa,
    starts: &[Start],
    rivals: &[Vec<Branch>],
) -> Vec<Row> {
    let mut most_states = MOST_STATES;
    loop {
        (nfa.is_stale, nfa.effort) = (false, 0);
        let (mut states, mut rows) = (starts.to_vec(), Vec::new());
        while rows.len() < states.len().min(most_states) && nfa.effort < MOST_EFFORT {
            let mut targets = targets(skimmer, nfa, &states[rows.len()]);
            if rows.len() < starts.len() {
                for (nodes, rivals) in targets.iter_mut().zip(rivals) {
                    nodes.retain(|&node| rivals.contains(&nfa.rival(node)));
                }
            }
            rows.push(row(nfa, targets, &mut states, starts.len()));
        }
        if !nfa.is_stale {
            return rows;
        }
        // So that it ends: fewer states find no new callers.
        most_states = most_states.min(rows.len()) * 7 / 8;
    }
}

/// For each kind, the nodes that it leads to.
fn targets(skimmer: &Skimmer, nfa: &mut Nfa, state: &[Node]) -> Vec<Vec<Node>> {
    let lasting: Vec<Node> = state.iter().copied().filter(|&it| nfa.takes_anything(it)).collect();
    let mut targets = vec![lasting; skimmer.kind_count()];
    for edge in nfa.edges(state) {
        let (kinds, node) = match &edge {
            Edge::Token(kind, node) => (std::slice::from_ref(kind), *node),
            Edge::Keywords(keywords, node) => (skimmer.keywords(*keywords), *node),
            Edge::Follow(entry, node) => (skimmer.follow(*entry), *node),
        };
        nfa.effort += kinds.len();
        kinds.iter().for_each(|kind| targets[usize::from(kind.0)].push(node));
    }
    targets
}

fn row(nfa: &Nfa, targets: Vec<Vec<Node>>, states: &mut Vec<Vec<Node>>, starts: usize) -> Row {
    let mut row = vec![SkimStep::GiveUp; targets.len()];
    for (kind, nodes) in targets.iter().enumerate() {
        let Some(&first) = nodes.first() else { continue };
        row[kind] = if nodes.iter().all(|&node| nfa.rival(node) == nfa.rival(first)) {
            SkimStep::Take(nfa.rival(first))
        } else if Kind(kind as u16).variant().is_none() {
            SkimStep::GiveUp
        } else if Kind(kind as u16 - 1).variant().is_some() && targets[kind - 1] == *nodes {
            row[kind - 1]
        } else {
            state(nfa, nodes.clone(), states, starts)
        };
    }
    row
}

/// The step to the state of `nodes`, which are of several rivals.
fn state(nfa: &Nfa, mut nodes: Vec<Node>, states: &mut Vec<Vec<Node>>, starts: usize) -> SkimStep {
    if let Some(&lasting) = nodes.iter().find(|&&node| nfa.takes_anything(node)) {
        nodes.retain(|&node| nfa.rival(node) != nfa.rival(lasting));
        if nodes.iter().any(|&node| nfa.takes_anything(node)) {
            return SkimStep::GiveUp;
        }
        nodes.push(lasting);
    }
    nodes.sort_unstable();
    nodes.dedup();
    let known = states[starts..].iter().position(|known| *known == nodes);
    let index = known.map_or(states.len(), |index| starts + index);
    if index >= Skim::MOST_STATES {
        return SkimStep::GiveUp;
    }
    if known.is_none() {
        states.push(nodes);
    }
    SkimStep::State(index as u8)
}
