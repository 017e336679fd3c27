//! Whether `prefer` would leave the alternative that loses without any input.
//!
//! That cannot be decided in general. So inputs are sampled from the loser, and one that still
//! parses to it is the proof that it is not shadowed.

use crate::grammar::{Symbol, Terminal};
use crate::parser::{Action, AltId, Analysis};

const SAMPLES: u64 = 48;
/// How many branches of a sample are left to chance. The rest are the shortest.
const FREE_CHOICES: u64 = 6;

/// `start` is a derivation in `before`, up to and with the step that takes the branch of `loser`.
pub fn survives(before: &Analysis, start: &[Action], loser: AltId, after: &Analysis) -> bool {
    (0..SAMPLES).filter_map(|seed| sample(before, start, seed)).any(|input| {
        let tree = after.machine().parse(&input);
        tree.is_ok_and(|tree| tree.nodes().iter().any(|node| node.alternative == loser))
    })
}

fn sample(analysis: &Analysis, start: &[Action], seed: u64) -> Option<Vec<Terminal>> {
    const LONGEST: usize = 4_000;
    let flat = &analysis.flat;
    let (mut actions, mut waiting) = (Vec::new(), vec![Symbol::from(flat.bnf.start())]);
    let (mut chance, mut free_choices) = (seed, seed % (FREE_CHOICES + 1));
    while let Some(symbol) = waiting.pop() {
        let action = match (start.get(actions.len()), symbol) {
            _ if actions.len() > LONGEST => return None,
            (Some(&action), _) => action,
            (None, Symbol::Terminal(token)) => Action::Match(token),
            (None, Symbol::Nonterminal(left)) => {
                let productions = flat.bnf.productions_of(left);
                let mut branch = flat.shortest_branch(left);
                if productions.len() > 1 && free_choices > 0 {
                    free_choices -= 1;
                    chance = (chance + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 16;
                    branch = (chance >> 16) as usize % productions.len();
                }
                Action::Expand(productions[branch])
            }
        };
        if let Action::Expand(production) = action {
            waiting.extend(flat.bnf.production(production).right.iter().rev());
        }
        actions.push(action);
    }
    flat.input(&actions)
}
