//! Looks for an input with two trees by writing out the short derivations. Unlike the parser's own
//! search, it takes any grammar, but it knows no precedence and does not get far in a large one.

use std::collections::{HashMap, VecDeque};

use super::{Augmented, Step};
use crate::grammar::{Symbol, Terminal};

/// How many symbols and steps may be copied in all.
const EFFORT: usize = 5_000_000;

pub fn two_derivations(grammar: &Augmented) -> Option<[Vec<Step>; 2]> {
    let bnf = &grammar.bnf;
    let mut waiting =
        VecDeque::from([(bnf.production(Augmented::ACCEPT).right.clone(), Vec::new())]);
    let (mut known, mut effort) = (HashMap::<Vec<Terminal>, Vec<Step>>::new(), 0);
    while let Some((mut form, mut steps)) = waiting.pop_front() {
        while let Some(Symbol::Terminal(token)) =
            form.pop_if(|it| matches!(it, Symbol::Terminal(_)))
        {
            steps.push(Step::Shift(token));
        }
        if let Some(Symbol::Nonterminal(rightmost)) = form.pop() {
            for &id in bnf.productions_of(rightmost).iter().filter(|_| effort < EFFORT) {
                let right = &bnf.production(id).right;
                waiting.push_back((
                    [&form[..], right].concat(),
                    [&steps[..], &[Step::Reduce(id)]].concat(),
                ));
            }
            effort += (form.len() + steps.len()) * bnf.productions_of(rightmost).len();
            continue;
        }
        steps.reverse();
        let token = |step: &Step| if let Step::Shift(token) = *step { Some(token) } else { None };
        if let Some(other) = known.insert(steps.iter().filter_map(token).collect(), steps.clone()) {
            return Some([other, steps]);
        }
    }
    None
}
