//! Whether a tree obeys precedence, `@` and `-`, in a grammar whose operators are of one type.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    Alternative, Associativity, Atom, Grammar, Item, Precedence, Restriction,
};

use crate::forest::{Node, Part};

pub fn is_lawful(grammar: &Grammar, input: &[Terminal], tree: &Node) -> bool {
    Judge { grammar, input }.allows(tree, &[])
}

struct Judge<'a> {
    grammar: &'a Grammar,
    input: &'a [Terminal],
}

fn first_operand(node: &Node) -> Option<&Node> {
    node.parts.first()?.child()
}

fn last_operand(node: &Node) -> Option<&Node> {
    node.parts.last()?.child()
}

/// Whether `inner` may stand at the start of the last operand of `outer`.
fn binds_tighter(inner: Precedence, outer: Precedence) -> bool {
    inner.level > outer.level
        || inner.level == outer.level && outer.associativity == Some(Associativity::Right)
}

fn non_associative(precedence: Precedence) -> Precedence {
    Precedence { associativity: Some(Associativity::Neither), ..precedence }
}

impl<'a> Judge<'a> {
    fn precedence(&self, node: &Node) -> Option<Precedence> {
        self.grammar.alternative(node.id).precedence
    }

    fn restriction(&self, part: &Part) -> Option<&'a Restriction> {
        let Part::Child { atom, .. } = *part else { return None };
        self.grammar.restriction(atom)
    }

    fn leaves_out(&self, restriction: &Restriction, node: &Node) -> bool {
        restriction.without.contains(&node.id)
            || self.precedence(node).is_some_and(|own| Some(own.level) < restriction.floor)
    }

    fn allows(&self, node: &Node, reaching: &[&Restriction]) -> bool {
        let allows_part = |(index, part): (usize, &Part)| {
            let Some(child) = part.child() else { return true };
            let is_at_an_edge = index == 0 || index + 1 == node.parts.len();
            let mut all = if is_at_an_edge { reaching.to_vec() } else { Vec::new() };
            let own = self.restriction(part);
            all.extend(own);
            let floor = self.precedence(node).filter(|_| index == 0 && self.is_strict(node));
            let level = Restriction { floor: floor.map(|it| it.level), ..Restriction::default() };
            all.push(&level);
            let first = self.input[child.tokens.clone()].first();
            !own.zip(first).is_some_and(|(own, &first)| own.not_first.contains(first))
                && self.allows(child, &all)
        };
        !reaching.iter().any(|restriction| self.leaves_out(restriction, node))
            && self.precedence(node).is_none_or(|own| self.groups_rightly(node, own))
            && node.parts.iter().enumerate().all(allows_part)
    }

    /// Whether its left operand is held to its level, as if by `@`. That is so if the operand is
    /// restricted in any way, or that of a non-associative operator of the same level is.
    fn is_strict(&self, node: &Node) -> bool {
        let own = self.grammar.alternative(node.id);
        let is_restricted = |alternative: &Alternative| {
            matches!(alternative.items.first(), Some(Item::Atom(Atom::RestrictedRule(..), _)))
        };
        let barring = own.precedence.map(non_associative);
        let mut all = self.grammar.rule(node.id.rule).alternatives.iter();
        is_restricted(own) || all.any(|other| other.precedence == barring && is_restricted(other))
    }

    fn groups_rightly(&self, node: &Node, own: Precedence) -> bool {
        let mut at_the_start =
            std::iter::successors(last_operand(node), |inner| first_operand(inner))
                .filter(|inner| first_operand(inner).is_some())
                .filter_map(|inner| self.precedence(inner));
        let may_not_chain = |inner: Precedence| {
            inner == non_associative(own)
                || self.is_strict(node) && inner.level == own.level && binds_tighter(own, inner)
        };
        at_the_start.all(|inner| binds_tighter(inner, own))
            && first_operand(node).is_none_or(|left| {
                !self.precedence(left).is_some_and(may_not_chain)
                    && !self.belongs_inside(node, own, left)
            })
    }

    /// Whether an operand at the end of `left` should have taken the operator of `node`.
    fn belongs_inside(&self, node: &Node, own: Precedence, left: &Node) -> bool {
        let mut inner = left;
        while let Some(last @ Part::Child { node: operand, .. }) = inner.parts.last() {
            if self.restriction(last).is_some_and(|it| self.leaves_out(it, node)) {
                return false;
            }
            if self.precedence(inner).is_some_and(|outer| binds_tighter(own, outer)) {
                return true;
            }
            inner = operand;
        }
        false
    }
}
