//! Whether a node that asks for trivia can begin or end with another that asks for the same.

use super::graph::postorder;
use super::structure::{matchable, relation};
use super::{Alternative, Atom, Grammar, Item, RuleTypeId, Side};

impl Grammar {
    pub fn has_claims(&self) -> bool {
        self.rules.iter().flat_map(|rule| &rule.alternatives).any(|it| !it.claims.is_empty())
    }

    pub fn has_nested_claims(&self) -> bool {
        if !self.has_claims() {
            return false;
        }
        // What can match nothing but layout holds no first or last token.
        let is_layout = |atom: Atom| atom.token().is_none_or(|token| self.layout.contains(token));
        let weightless = matchable(self, 0..self.rules.len(), is_layout);
        let is_weightless =
            |&atom: &Atom| atom.rule().map_or(is_layout(atom), |rule| weightless[rule.index()]);
        [Side::Leading, Side::Trailing].into_iter().any(|side| {
            let at_edge = |alternative: &Alternative| {
                let mut rules = Vec::new();
                at_edge(&alternative.items, side, &is_weightless, &mut rules);
                rules
            };
            let edges = relation(self, at_edge);
            let alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
            alternatives.filter(|outer| outer.claims.iter().any(|claim| claim.0 == side)).any(
                |outer| {
                    let mut seen = vec![false; self.rules.len()];
                    let inside = at_edge(outer)
                        .into_iter()
                        .flat_map(|rule| postorder(&edges, rule, &mut seen));
                    let mut claims = inside
                        .flat_map(|rule| &self.rule(rule).alternatives)
                        .flat_map(|inner| &inner.claims);
                    claims.any(|claim| claim.0 == side && outer.claims.contains(claim))
                },
            )
        })
    }
}

/// Collects the rules that can hold the first or the last token of `items`.
fn at_edge(
    items: &[Item],
    side: Side,
    is_weightless: &impl Fn(&Atom) -> bool,
    found: &mut Vec<RuleTypeId>,
) {
    let mut items: Vec<&Item> = items.iter().collect();
    if side == Side::Trailing {
        items.reverse();
    }
    for item in items {
        if let Item::Atom(atom, _) = item {
            found.extend(atom.rule());
        }
        for part in item.parts() {
            at_edge(part, side, is_weightless, found);
        }
        if !Item::can_match(std::slice::from_ref(item), is_weightless) {
            return;
        }
    }
}
