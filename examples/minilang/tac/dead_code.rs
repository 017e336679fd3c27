//! Removes what neither the variables at the end nor a run-time error depend on.
//!
//! It sweeps backward until the places that are live at each label stop changing.

use std::collections::{BTreeMap, BTreeSet};

use super::propagate::Analysed;
use super::{Atom, Instruction, Label, Place};

type Live<'s> = BTreeSet<Place<'s>>;

pub fn remove<'s>(code: &[Analysed<'s>]) -> Vec<Instruction<'s>> {
    let mut at_label = BTreeMap::new();
    loop {
        let before = at_label.clone();
        let needed = sweep(code, &mut at_label);
        if at_label == before {
            return without_idle_labels(needed);
        }
    }
}

fn sweep<'s>(
    code: &[Analysed<'s>],
    at_label: &mut BTreeMap<Label, Live<'s>>,
) -> Vec<Instruction<'s>> {
    let (mut live, mut needed) = (variables(code), Vec::new());
    for &Analysed { mut instruction, may_fail } in code.iter().rev() {
        let has_effect = match instruction {
            Instruction::Set(place, _) => live.remove(&place),
            Instruction::Expect(..) => false,
            Instruction::JumpIf(.., target) => {
                live.extend(at_label.get(&target).into_iter().flatten());
                !comes_next(target, &needed)
            }
            Instruction::Jump(target) => {
                live = at_label.get(&target).cloned().unwrap_or_default();
                !comes_next(target, &needed)
            }
            Instruction::Label(label) => {
                at_label.entry(label).or_default().extend(&live);
                true
            }
        };
        if has_effect || may_fail {
            live.extend(instruction.operands().filter_map(|operand| match operand.value {
                Atom::Place(place) => Some(place),
                Atom::Constant(_) => None,
            }));
            needed.push(instruction);
        }
    }
    needed.reverse();
    needed
}

/// They are all printed, so they are all live at the end.
fn variables<'s>(code: &[Analysed<'s>]) -> Live<'s> {
    let assigned = |analysed: &Analysed<'s>| match analysed.instruction {
        Instruction::Set(place @ Place::Variable(_), _) => Some(place),
        _ => None,
    };
    code.iter().filter_map(assigned).collect()
}

/// Whether only labels stand before `target` in `following`, which is in reverse.
fn comes_next(target: Label, following: &[Instruction]) -> bool {
    let mut labels = following.iter().rev().map_while(|instruction| match instruction {
        Instruction::Label(label) => Some(*label),
        _ => None,
    });
    labels.any(|label| label == target)
}

fn without_idle_labels(mut code: Vec<Instruction>) -> Vec<Instruction> {
    let target = |instruction: &Instruction| match instruction {
        Instruction::Jump(target) | Instruction::JumpIf(.., target) => Some(*target),
        _ => None,
    };
    let targets: BTreeSet<Label> = code.iter().filter_map(target).collect();
    code.retain(|instruction| match instruction {
        Instruction::Label(label) => targets.contains(label),
        _ => true,
    });
    code
}
