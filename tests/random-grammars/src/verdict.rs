//! What the oracles together say of one input.

use std::collections::BTreeSet;
use std::rc::Rc;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::Grammar;
use fastrand::Rng;

use crate::derivation::Sentence;
use crate::forest::{self, Node};
use crate::lawful::is_lawful;
use crate::open::Family;
use crate::order::{Reason, compare};

const LONGEST: usize = 9;

/// Short sentences of the rules, whatever their options say, and a spoiled copy of each.
pub fn inputs(family: Family, grammar: &Grammar, seed: u64, most: usize) -> Vec<Vec<Terminal>> {
    let (mut rng, mut inputs) = (Rng::with_seed(seed), BTreeSet::new());
    for _ in 0..3 * most {
        if inputs.len() < most
            && let Some(sentence) = Sentence::random(grammar, &mut rng)
            && sentence.tokens.len() <= LONGEST
            && inputs.insert(sentence.tokens.clone())
        {
            let fold = |token: Terminal| Terminal::new(token.index() % family.alphabet());
            inputs.insert(sentence.spoiled(&mut rng).into_iter().map(fold).collect());
        }
    }
    inputs.into_iter().collect()
}

/// The trees that count. `None` if there are too many to list.
pub fn lawful_trees(grammar: &Grammar, input: &[Terminal]) -> Option<Vec<Rc<Node>>> {
    let mut trees = forest::trees(grammar, input)?;
    trees.retain(|tree| is_lawful(grammar, input, tree));
    Some(trees)
}

/// Those that are not known to lose to another.
pub fn unbeaten<'a>(grammar: &Grammar, trees: &'a [Rc<Node>]) -> Vec<&'a Node> {
    let is_beaten = |tree: &Node| {
        let beats = |other: &Node| compare(grammar, other, tree).is_some_and(|it| it.0.is_lt());
        trees.iter().any(|other| beats(other))
    };
    trees.iter().map(Rc::as_ref).filter(|tree| !is_beaten(tree)).collect()
}

/// Why `winner` wins against each other tree, where that is known.
pub fn reasons(grammar: &Grammar, winner: &Node, trees: &[Rc<Node>]) -> Vec<Option<Reason>> {
    let others = trees.iter().filter(|other| ***other != *winner);
    others.map(|other| compare(grammar, winner, other).map(|(_, reason)| reason)).collect()
}
