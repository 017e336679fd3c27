//! One input with two trees.

use super::{Action, AltId, FlatGrammar, Tree};
use crate::grammar::Terminal;

#[derive(Clone, Debug)]
pub struct Ambiguity {
    pub input: Vec<Terminal>,
    pub trees: [Tree; 2],
    /// The token before which they part, and its index.
    pub token: Terminal,
    pub(super) position: usize,
    pub(super) derivations: [Vec<Action>; 2],
    /// The first in which the derivations differ.
    pub(super) step: usize,
}

impl Ambiguity {
    /// The alternative that one of the trees goes on with where they part, if it is one of its branch's.
    pub(super) fn owner(&self, flat: &FlatGrammar, side: usize) -> Option<AltId> {
        let Action::Expand(branch) = self.derivations[side][self.step] else { return None };
        // The plain end of a left-corner parse goes on with nothing.
        if flat.branch(branch).stops && flat.directives(branch).is_empty() {
            return None;
        }
        let mut nodes = self.trees[side].nodes().iter();
        let owner = nodes.find(|node| {
            (node.started..=node.finished).contains(&self.step)
                && flat.branch(branch).alternatives.contains(&node.alternative)
        });
        owner.map(|node| node.alternative)
    }
}
