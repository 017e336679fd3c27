//! Rewrites an alternative so that it does not begin with certain tokens.
//!
//! A first part that can be empty is split in two: it matches something, and is held to the
//! restriction, or it matches nothing, and the part after it is.

use super::limits::{Length, Limits};
use crate::grammar::TerminalSet;
use crate::parser::operators::Placed;
use crate::parser::structure::Structure;
use crate::parser::{Atom, Grammar, Item, Slot};

/// An atom, and the limits that its view will have.
#[derive(Clone)]
pub struct Wanted {
    pub placed: Placed,
    pub limits: Limits,
}

type Part = Item<Wanted, Slot>;

pub struct Beginning<'a> {
    grammar: &'a Grammar,
    structure: &'a Structure,
    not_first: &'a TerminalSet,
    length: Length,
}

impl<'a> Beginning<'a> {
    pub fn new(grammar: &'a Grammar, structure: &'a Structure, limits: &'a Limits) -> Self {
        Self { grammar, structure, not_first: &limits.restriction.not_first, length: limits.length }
    }

    /// `None` if nothing is left of `parts`.
    pub fn apply(&self, parts: Vec<Part>) -> Option<Vec<Part>> {
        match self.length {
            Length::Any if self.not_first.is_empty() => Some(parts),
            Length::Empty => self.empty(&parts),
            length => self.guarded(&parts, length),
        }
    }

    fn guarded(&self, parts: &[Part], length: Length) -> Option<Vec<Part>> {
        if !self.may_offend(parts) && (length == Length::Any || !self.can_be_empty(parts)) {
            return Some(parts.to_vec());
        }
        let (first, rest) = parts.split_first()?;
        let taking = self.not_empty(first).map(|first| [&first[..], rest].concat());
        let passing = self.empty(std::slice::from_ref(first));
        let passing = passing.and_then(|first| Some([first, self.guarded(rest, length)?].concat()));
        either(taking.into_iter().chain(passing).collect())
    }

    fn not_empty(&self, part: &Part) -> Option<Vec<Part>> {
        match part {
            Item::Atom(wanted, slot) => {
                let (atom, mut wanted) = (wanted.placed.atom, wanted.clone());
                if atom.token().is_some_and(|token| self.not_first.contains(token)) {
                    return None;
                }
                if self.can_begin_wrongly(vec![atom]) {
                    wanted.limits.restriction.not_first.insert_all(self.not_first);
                }
                if self.is_nullable(atom) {
                    wanted.limits.length = Length::NotEmpty;
                }
                Some(vec![Item::Atom(wanted, *slot)])
            }
            Item::Mark(_) => None,
            Item::Choice(branches) => either(
                branches.iter().filter_map(|it| self.guarded(it, Length::NotEmpty)).collect(),
            ),
            Item::Repeat(repeat) => self.guarded(&repeat.unrolled(), Length::NotEmpty),
        }
    }

    fn empty(&self, parts: &[Part]) -> Option<Vec<Part>> {
        let mut emptied = Vec::new();
        for part in parts {
            match part {
                Item::Atom(wanted, slot) if self.is_nullable(wanted.placed.atom) => {
                    let mut wanted = wanted.clone();
                    wanted.limits.length = Length::Empty;
                    emptied.push(Item::Atom(wanted, *slot));
                }
                Item::Atom(..) => return None,
                Item::Mark(slot) => emptied.push(Item::Mark(*slot)),
                Item::Choice(branches) => emptied
                    .extend(either(branches.iter().filter_map(|it| self.empty(it)).collect())?),
                Item::Repeat(repeat) => emptied.extend(self.empty(&repeat.body)?),
            }
        }
        Some(emptied)
    }

    /// No token comes after the end of input, so here that counts as one.
    fn is_nullable(&self, atom: Atom) -> bool {
        atom != Atom::End && self.structure.is_nullable(atom)
    }

    fn can_be_empty(&self, parts: &[Part]) -> bool {
        Item::can_match(parts, &|wanted| self.is_nullable(wanted.placed.atom))
    }

    fn may_offend(&self, parts: &[Part]) -> bool {
        let mut first = Vec::new();
        Item::leading(parts, &|wanted| self.is_nullable(wanted.placed.atom), &mut first);
        self.can_begin_wrongly(first.iter().map(|wanted| wanted.placed.atom).collect())
    }

    /// Whether any of `atoms`, unrestricted, can begin with a token that must not come first.
    pub fn can_begin_wrongly(&self, mut atoms: Vec<Atom>) -> bool {
        let mut is_seen = vec![false; self.grammar.rules.len()];
        while let Some(atom) = atoms.pop() {
            let mut tokens = self.grammar.keywords(atom);
            tokens.insert_all(&atom.token().into_iter().collect());
            if !tokens.intersection(self.not_first).is_empty() {
                return true;
            }
            let Some(rule) = atom.rule().filter(|rule| !is_seen[rule.index()]) else { continue };
            is_seen[rule.index()] = true;
            let mut first = Vec::new();
            for alternative in &self.grammar.rule(rule).alternatives {
                Item::leading(&alternative.items, &|&it| self.is_nullable(it), &mut first);
            }
            atoms.extend(first);
        }
        false
    }
}

/// One sequence that matches what any of `branches` does.
pub fn either<A>(mut branches: Vec<Vec<Item<A>>>) -> Option<Vec<Item<A>>> {
    if branches.len() > 1 { Some(vec![Item::Choice(branches)]) } else { branches.pop() }
}
