//! Hopcroft's minimisation.
//!
//! The first partition has a block for each set of accepted rules, not one for all accepting
//! states: merging `if` with an identifier would change which token is returned. The three links of
//! a test state count as three more letters.

use super::partition::Partition;
use super::{Dfa, StateId};

/// The smallest DFA that accepts the same rules after the same inputs, over the fewest classes.
/// From every live state something can still be accepted.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let mut dfa = merge_equivalent_states(&trim(dfa));
    // Merging may leave a test with one outcome, and dropping that may let more states merge.
    while dfa.live_states().any(|state| skip_idle_tests(&dfa, state) != state) {
        dfa = merge_equivalent_states(&dfa.redirect(|state| skip_idle_tests(&dfa, state)));
    }
    dfa.merge_classes()
}

fn skip_idle_tests(dfa: &Dfa, mut state: StateId) -> StateId {
    while let Some(test) = dfa.test(state).filter(|test| test.holds == test.fails) {
        state = test.holds;
    }
    state
}

/// Replaces with the dead state each one from which nothing is accepted.
fn trim(dfa: &Dfa) -> Dfa {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for state in dfa.live_states() {
        dfa.successors(state).iter().for_each(|next| sources[next.index()].push(state));
    }
    let mut useful = vec![false; dfa.state_count()];
    let mut pending: Vec<_> = dfa.live_states().filter(|&s| !dfa.accepted(s).is_empty()).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut useful[state.index()], true) {
            pending.extend(&sources[state.index()]);
        }
    }
    dfa.redirect(|state| if useful[state.index()] { state } else { StateId::DEAD })
}

fn merge_equivalent_states(dfa: &Dfa) -> Dfa {
    let keys = dfa.states.iter().enumerate().map(|(index, state)| {
        (index == StateId::DEAD.index(), &state.accepted, state.test.map(|test| test.direction))
    });
    let mut partition = Partition::by_key(keys);
    let incoming = incoming_edges(dfa);
    let mut sources_by_letter = vec![Vec::new(); dfa.alphabet.class_count() + 3];
    // One block need not be a splitter, and leaving out the dead state's spares most edges. A split
    // numbers its smaller half last, so the blocks from `splitter` on are the work list.
    let mut splitter = 1;
    while splitter < partition.block_count() {
        for &target in partition.members(splitter) {
            for &(letter, source) in &incoming[target] {
                sources_by_letter[letter].push(source);
            }
        }
        for sources in sources_by_letter.iter_mut().filter(|sources| !sources.is_empty()) {
            partition.split(sources);
            sources.clear();
        }
        splitter += 1;
    }
    let first_member = |state| StateId::new(partition.members(partition.block_of(state))[0]);
    let stand_ins: Vec<_> = (0..dfa.state_count()).map(first_member).collect();
    dfa.redirect(|state| stand_ins[state.index()])
}

/// For each live state, the letter and the source of each edge into it.
fn incoming_edges(dfa: &Dfa) -> Vec<Vec<(usize, usize)>> {
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    for (source, state) in dfa.states.iter().enumerate() {
        let links = state.test.map_or(Vec::new(), |test| vec![test.probe, test.holds, test.fails]);
        for (letter, &target) in state.row.iter().chain(&links).enumerate() {
            if target != StateId::DEAD {
                incoming[target.index()].push((letter, source));
            }
        }
    }
    incoming
}
