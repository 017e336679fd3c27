//! Guesses at cures, the likeliest first. None is offered before it has been tried.

use std::ops::Range;

use super::cause::Cause;
use super::cure::lone_token;
use super::{Ambiguity, Cure, Cut, mention};
use crate::grammar::Terminal;
use crate::parser::graph::Component;
use crate::parser::operators::Fixity;
use crate::parser::{
    AltId, Analysis, Associativity, Grammar, Item, Level, Precedence, Slot, SoftKeyword, Tree,
    TreeNode, TreeNodeId,
};
use crate::sort::sort_by_key;

/// A precedence for each operator of `cycle` that lacks one: above all that have one, and as most
/// languages have them, with prefix operators tighter than infix and postfix ones tighter still.
pub fn precedence(grammar: &Grammar, analysis: &Analysis, cycle: Component) -> Option<Cure> {
    let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    let highest = alternatives.filter_map(|it| Some(it.precedence?.level.0)).max().unwrap_or(0);
    let unranked = analysis.operators.unranked(grammar, &analysis.structure, cycle);
    let mut ranks = Vec::new();
    for &(id, fixity) in &unranked {
        let is_looser =
            |other: &Fixity| *other < fixity && unranked.iter().any(|it| it.1 == *other);
        let looser = [Fixity::Infix, Fixity::Prefix].into_iter().filter(is_looser).count();
        let level = Some(Level(highest + 1 + looser as u16)).filter(|&it| it <= Level::MAX)?;
        let associativity = (fixity == Fixity::Infix).then_some(Associativity::Left);
        ranks.push((id, Precedence { level, associativity }));
    }
    (!ranks.is_empty()).then_some(Cure::Precedence(ranks))
}

/// For each group in the two trees that lists a keyword of their input beside a name.
pub fn soft(grammar: &Grammar, ambiguity: &Ambiguity) -> Vec<Cure> {
    let mut cures = Vec::new();
    for node in ambiguity.trees.iter().flat_map(Tree::nodes) {
        Item::walk(&grammar.alternative(node.alternative).items, &mut |item| {
            let Item::Choice(branches) = item else { return };
            let listed: Vec<Terminal> = branches.iter().filter_map(|it| lone_token(it)).collect();
            for &name in &listed {
                let could_be_soft = |&keyword: &Terminal| {
                    grammar.could_be_soft.contains(&SoftKeyword { keyword, name })
                };
                let keywords: Vec<_> = listed.iter().copied().filter(could_be_soft).collect();
                let is_at_stake =
                    keywords.iter().any(|it| ambiguity.input[node.tokens.clone()].contains(it));
                let cure = Cure::Soft { name, keywords };
                if is_at_stake && !cures.contains(&cure) {
                    cures.push(cure);
                }
            }
        });
    }
    cures
}

/// For the alternative that each tree takes where they part.
pub fn prefer(grammar: &Grammar, analysis: &Analysis, ambiguity: &Ambiguity) -> Vec<Cure> {
    let owners = [0, 1].map(|side| ambiguity.owner(&analysis.flat, side));
    let may_win = |side: usize| {
        let is_preferred = |id: AltId| grammar.alternative(id).is_preferred;
        let is_contested =
            owners[side] == owners[1 - side] || owners[1 - side].is_some_and(is_preferred);
        owners[side].filter(|&id| !is_contested && !is_preferred(id))
    };
    [0, 1].into_iter().filter_map(may_win).map(Cure::Prefer).collect()
}

/// For each branch of each group, where the trees part within one alternative.
pub fn prefer_branch(grammar: &Grammar, cause: &Cause) -> Vec<Cure> {
    let mut cures = Vec::new();
    let [alternative] = cause.0[0].parties()[..] else { return cures };
    for (item, group) in grammar.alternative(alternative).items.iter().enumerate() {
        if let Item::Choice(branches) = group {
            cures.extend((0..branches.len()).map(|branch| Cure::PreferBranch {
                alternative,
                item,
                branch,
            }));
        }
    }
    cures
}

/// A child that only one of the two trees has in its place.
#[derive(Clone)]
struct Difference<'a> {
    tree: &'a Tree,
    parent: AltId,
    slot: Slot,
    child: &'a TreeNode,
    /// Whether precedence already says what may stand there.
    is_operand: bool,
}

/// The restrictions that would forbid one of the trees.
#[derive(Default)]
pub struct Cuts {
    pub by_level: Vec<Cure>,
    pub by_name: Vec<Cure>,
    /// Those that leave out a variant as plain as a name, which is seldom meant.
    pub drastic: Vec<Cure>,
}

pub fn cuts(grammar: &Grammar, ambiguity: &Ambiguity) -> Cuts {
    let mut differences: Vec<_> =
        [0, 1].into_iter().flat_map(|side| differences(grammar, ambiguity, side)).collect();
    sort_by_key(&mut differences, |it| {
        let Range { start, end } = it.child.tokens;
        (
            it.is_operand,
            !(start..end).contains(&ambiguity.position),
            start == ambiguity.position,
            end - start,
        )
    });
    let mut cuts = Cuts::default();
    for Difference { tree, parent, slot, child, .. } in differences {
        let add = |cures: &mut Vec<Cure>, cut| {
            let cure = Cure::Restrict(parent, slot, cut);
            if !cures.contains(&cure) {
                cures.push(cure);
            }
        };
        if let Some(level) = level(grammar, tree, child).filter(|&level| level < Level::MAX) {
            add(&mut cuts.by_level, Cut::Below(Level(level.0 + 1)));
        }
        if grammar.variant(child.alternative).len()
            < grammar.rule(child.alternative.rule).alternatives.len()
        {
            add(
                if child.tokens.len() > 1 { &mut cuts.by_name } else { &mut cuts.drastic },
                Cut::Variant(child.alternative),
            );
        }
        if child.tokens.start == ambiguity.position && !child.tokens.is_empty() {
            add(&mut cuts.by_name, Cut::Beginning(ambiguity.token));
        }
    }
    cuts
}

fn differences<'a>(
    grammar: &Grammar,
    ambiguity: &'a Ambiguity,
    side: usize,
) -> Vec<Difference<'a>> {
    let (tree, other) = (&ambiguity.trees[side], &ambiguity.trees[1 - side]);
    let mut differences = Vec::new();
    for (index, parent) in tree.nodes().iter().enumerate() {
        let slots = mention::slots(grammar, tree, TreeNodeId::new(index), &ambiguity.input);
        for (&child, slot) in parent.children.iter().zip(slots) {
            let child = tree.node(child);
            let has_it_too = |theirs: &TreeNode| {
                theirs.alternative == parent.alternative
                    && theirs.children.iter().any(|&it| other.node(it).is_like(child))
            };
            if let Some(slot) = slot.filter(|_| !other.nodes().iter().any(has_it_too)) {
                let is_at_an_edge = child.tokens.start == parent.tokens.start
                    || child.tokens.end == parent.tokens.end;
                let is_operand = is_at_an_edge && own_level(grammar, tree, parent).is_some();
                differences.push(Difference {
                    tree,
                    parent: parent.alternative,
                    slot,
                    child,
                    is_operand,
                });
            }
        }
    }
    differences
}

/// Of the operator that `node` is, or only wraps.
fn level<'a>(grammar: &Grammar, tree: &'a Tree, mut node: &'a TreeNode) -> Option<Level> {
    loop {
        match node.children[..] {
            [only] if tree.node(only).tokens == node.tokens => node = tree.node(only),
            _ => return own_level(grammar, tree, node),
        }
    }
}

/// It may be written on an operator enum, whose nodes have no children.
fn own_level(grammar: &Grammar, tree: &Tree, node: &TreeNode) -> Option<Level> {
    let children = node.children.iter().map(|&child| tree.node(child));
    let mut nodes = [node].into_iter().chain(children.filter(|child| child.children.is_empty()));
    nodes.find_map(|node| Some(grammar.alternative(node.alternative).precedence?.level))
}
