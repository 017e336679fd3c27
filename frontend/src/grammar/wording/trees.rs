//! Shows where the two trees of an ambiguous input differ.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Ambiguity, Tree, TreeNode, TreeNodeId};

use super::Names;

impl<P> dyn Names<Place = P> + '_ {
    pub(super) fn word_ambiguity(&self, ambiguity: &Ambiguity) -> String {
        let input = self.input_sample(&ambiguity.input);
        let [a, b] = &ambiguity.trees;
        let Some((in_a, in_b)) = parting(a, a.root(), b, b.root()) else {
            return format!("the grammar is ambiguous: one rule can match {input} in two ways");
        };
        let (a, b) =
            (self.draw(a, in_a, b, &ambiguity.input), self.draw(b, in_b, a, &ambiguity.input));
        format!("the grammar is ambiguous: {input} has two trees\n{a}\n{b}")
    }

    /// `Type::Variant( tokens and children )`. What `other` has just the same is left as plain text.
    fn draw(&self, tree: &Tree, id: TreeNodeId, other: &Tree, input: &[Terminal]) -> String {
        let node = tree.node(id);
        let mut pieces = Vec::new();
        let mut position = node.tokens.start;
        let text =
            |from: usize, to: usize| input[from..to].iter().map(|&token| self.token_sample(token));
        for &child in &node.children {
            let is_shared = (0..other.nodes().len())
                .any(|theirs| parting(tree, child, other, TreeNodeId::new(theirs)).is_none());
            if !is_shared {
                pieces.extend(text(position, tree.node(child).tokens.start));
                pieces.push(self.draw(tree, child, other, input));
                position = tree.node(child).tokens.end;
            }
        }
        pieces.extend(text(position, node.tokens.end));
        format!("{}[{}]", self.node_name(node.alternative), pieces.join(" "))
    }
}

/// The first nodes, from the top, that differ in their alternative or in their children's extents.
fn parting(
    a: &Tree,
    in_a: TreeNodeId,
    b: &Tree,
    in_b: TreeNodeId,
) -> Option<(TreeNodeId, TreeNodeId)> {
    let extents = |tree: &Tree, node: &TreeNode| {
        node.children.iter().map(|&child| tree.node(child).tokens.clone()).collect::<Vec<_>>()
    };
    let (mine, theirs) = (a.node(in_a), b.node(in_b));
    if (mine.alternative, &mine.tokens) != (theirs.alternative, &theirs.tokens)
        || extents(a, mine) != extents(b, theirs)
    {
        return Some((in_a, in_b));
    }
    mine.children
        .iter()
        .zip(&theirs.children)
        .find_map(|(&mine, &theirs)| parting(a, mine, b, theirs))
}
