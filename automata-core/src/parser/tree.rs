//! The tree that the user declared, from a derivation in the flattened grammar.

use std::ops::Range;

use super::{Action, AltId, Directive, FlatGrammar};
use crate::index::index_type;

index_type!(TreeNodeId);

/// Nodes are kept side by side, children before parents, so no depth can overflow the stack.
#[derive(Clone, Debug)]
pub struct Tree {
    nodes: Vec<TreeNode>,
}

#[derive(Clone, Debug)]
pub struct TreeNode {
    pub alternative: AltId,
    /// The indices of the tokens under it. Those under no child are its own.
    pub tokens: Range<usize>,
    pub children: Vec<TreeNodeId>,
    /// The step of the derivation that started it, or its leftmost part in a left-corner parse.
    pub(super) started: usize,
    /// The step with which it was finished.
    pub(super) finished: usize,
}

impl TreeNode {
    /// Whether `other`, of another tree of the same input, is the same but for what is under it.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.alternative == other.alternative && self.tokens == other.tokens
    }
}

impl Tree {
    /// `actions` derive a whole input, from the root's production on.
    pub fn new(flat: &FlatGrammar, actions: &[Action]) -> Self {
        let mut nodes: Vec<TreeNode> = Vec::new();
        let mut finished: Vec<TreeNodeId> = Vec::new();
        // For each open node: its first child in `finished`, its first token, and its step.
        let mut open: Vec<(usize, usize, usize)> = Vec::new();
        let mut waiting: Vec<Directive> = Vec::new();
        let mut position = 0;
        for (step, &action) in actions.iter().enumerate() {
            if let Some(Directive::Call(..)) = waiting.pop() {
                open.push((finished.len(), position, step));
            }
            match action {
                Action::Expand(production) => {
                    waiting.extend(flat.directives(production).iter().rev())
                }
                Action::Match(token) => position += usize::from(token != flat.bnf.end()),
            }
            while let Some(directive) = waiting.pop_if(|directive| directive.symbol().is_none()) {
                if let (Directive::Reopen, Some(last)) = (directive, nodes.last()) {
                    open.push((finished.len() - 1, last.tokens.start, last.started));
                } else if let Directive::Build(alternative) = directive
                    && let Some((first_child, start, started)) = open.pop()
                {
                    let children = finished.split_off(first_child);
                    finished.push(TreeNodeId::new(nodes.len()));
                    nodes.push(TreeNode {
                        alternative,
                        tokens: start..position,
                        children,
                        started,
                        finished: step,
                    });
                }
            }
        }
        Self { nodes }
    }

    /// Of nodes that no derivation in the flat grammar has made. Children come before parents.
    #[cfg(feature = "tooling")]
    pub(crate) fn of_nodes(nodes: Vec<(AltId, Range<usize>, Vec<TreeNodeId>)>) -> Self {
        let node = |(alternative, tokens, children)| TreeNode {
            alternative,
            tokens,
            children,
            started: 0,
            finished: 0,
        };
        Self { nodes: nodes.into_iter().map(node).collect() }
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.nodes.len() == other.nodes.len()
            && self.nodes.iter().zip(&other.nodes).all(|(a, b)| a.is_like(b))
    }

    pub fn root(&self) -> TreeNodeId {
        TreeNodeId::new(self.nodes.len() - 1)
    }

    pub fn node(&self, id: TreeNodeId) -> &TreeNode {
        &self.nodes[id.index()]
    }

    /// Every node, children before parents.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// The nodes from the root down to the one that owns token `position`.
    pub fn path_to(&self, position: usize) -> Vec<TreeNodeId> {
        let holds = |id: &TreeNodeId| self.node(*id).tokens.contains(&position);
        let below = |id: &TreeNodeId| self.node(*id).children.iter().copied().find(holds);
        std::iter::successors(Some(self.root()).filter(holds), below).collect()
    }
}
