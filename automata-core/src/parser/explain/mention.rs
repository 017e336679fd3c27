//! Finds which symbol of its alternative each child of a node was matched by.

use crate::grammar::Terminal;
use crate::parser::{Atom, Grammar, Item, RuleTypeId, Slot, Tree, TreeNodeId};

#[derive(Clone, Copy)]
enum Matched {
    Token(Terminal),
    Child(RuleTypeId),
}

/// A way through the items so far: how much it has matched, and the slots of the children in that.
type Way = (usize, Vec<Option<Slot>>);

/// The slot of each child of `node`. Empty if there is no telling.
pub fn slots(
    grammar: &Grammar,
    tree: &Tree,
    node: TreeNodeId,
    input: &[Terminal],
) -> Vec<Option<Slot>> {
    let node = tree.node(node);
    let (mut matched, mut position) = (Vec::new(), node.tokens.start);
    for child in node.children.iter().map(|&child| tree.node(child)) {
        matched.extend(input[position..child.tokens.start].iter().copied().map(Matched::Token));
        matched.push(Matched::Child(child.alternative.rule));
        position = child.tokens.end;
    }
    matched.extend(input[position..node.tokens.end].iter().copied().map(Matched::Token));
    let ways = pass(&grammar.alternative(node.alternative).items, vec![(0, Vec::new())], &matched);
    ways.into_iter().find(|way| way.0 == matched.len()).map_or_else(Vec::new, |way| way.1)
}

fn pass(items: &[Item], ways: Vec<Way>, matched: &[Matched]) -> Vec<Way> {
    items.iter().fold(ways, |ways, item| match item {
        Item::Mark(_) | Item::Atom(Atom::End, _) => ways,
        &Item::Atom(atom, slot) => {
            let step = |(count, mut slots): Way| {
                match *matched.get(count)? {
                    Matched::Token(token) if atom.token() == Some(token) => {}
                    Matched::Child(rule) if atom.rule() == Some(rule) => slots.push(slot),
                    _ => return None,
                }
                Some((count + 1, slots))
            };
            ways.into_iter().filter_map(step).collect()
        }
        Item::Choice(branches) => {
            let mut all = Vec::new();
            branches.iter().for_each(|it| _ = merge(&mut all, pass(it, ways.clone(), matched)));
            all
        }
        Item::Repeat(repeat) => {
            let (mut rounds, mut trailing, mut next) = (Vec::new(), Vec::new(), ways);
            while !next.is_empty() {
                let new = merge(&mut rounds, pass(&repeat.body, next, matched));
                next = pass(&repeat.separator, new, matched);
                if repeat.trailing {
                    trailing.extend(next.iter().cloned());
                }
            }
            merge(&mut rounds, trailing);
            rounds
        }
    })
}

/// Adds the ways that have matched another amount than all so far, and returns those.
fn merge(all: &mut Vec<Way>, more: Vec<Way>) -> Vec<Way> {
    let known = all.len();
    for way in more {
        if all.iter().all(|other| other.0 != way.0) {
            all.push(way);
        }
    }
    all[known..].to_vec()
}
