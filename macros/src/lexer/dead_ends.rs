//! Decides whether a scanner can roll back without bound, and so must remember dead ends.

use derivant_automata_core::regular::{Dfa, RuleId, StateId};

/// Two slots for each failed scan that can be under way at once, or none if rollback is bounded.
pub fn slots(dfa: &Dfa) -> usize {
    let onward = |state| {
        let mut next = dfa.successors(state);
        next.retain(|&next| dfa.accepted(next).is_empty());
        next
    };
    let is_token = |&state: &StateId| !matches!(dfa.accepted(state), [] | [RuleId::PROBE]);
    // The states that a scan can fail in after it has passed a match, with the edges among them.
    let mut overshoot: Vec<Option<Vec<StateId>>> = vec![None; dfa.state_count()];
    let mut pending: Vec<StateId> = dfa.live_states().filter(is_token).flat_map(onward).collect();
    while let Some(state) = pending.pop() {
        if overshoot[state.index()].is_none() {
            pending.extend(overshoot[state.index()].insert(onward(state)).iter());
        }
    }
    if has_cycle(&overshoot) { 2 * (overshoot.iter().flatten().count() + 1) } else { 0 }
}

/// Kahn's algorithm: what cannot be peeled off from the sources is cyclic.
fn has_cycle(graph: &[Option<Vec<StateId>>]) -> bool {
    let mut incoming = vec![0_usize; graph.len()];
    graph.iter().flatten().flatten().for_each(|target| incoming[target.index()] += 1);
    let mut sources: Vec<usize> = (0..graph.len()).filter(|&node| incoming[node] == 0).collect();
    while let Some(source) = sources.pop() {
        for target in graph[source].iter().flatten() {
            incoming[target.index()] -= 1;
            if incoming[target.index()] == 0 {
                sources.push(target.index());
            }
        }
    }
    incoming.iter().any(|&count| count > 0)
}
