//! Finds a way through a node's rules that takes just the elements which its fields have.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::Language;
use super::outline::{Entry, Outline};
use super::tables::{Step, Taken, Variant, Way};

const NONE: u32 = u32::MAX;

/// So many cursors are reset without a call.
const FEW_FIELDS: usize = 16;

/// Steps for a node and for each of its elements, before the search remembers where it has been.
const QUICK_STEPS: usize = 64;
/// And before it gives up, for a node and for each element.
const MOST_STEPS: (usize, usize) = (1 << 20, 1 << 10);

/// A step of a route that writes something, or a split at which the other way was open too.
#[derive(Clone, Copy)]
pub struct Move {
    pub at: u32,
    /// What it takes. For a split, how many elements were left.
    pub entry: u32,
}

/// A split of a node's rules, with how many elements are left there.
pub type Turn = (u32, u32);

/// How well a text has to suit a token, where its field has others elsewhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Care {
    /// Only spellings are compared.
    Spelled,
    Scanned,
    /// A token of another mode cannot be scanned alone.
    None,
}

pub struct Router<'a> {
    language: &'a Language,
    outline: &'a Outline,
    /// The routes of the nodes that are open, one after another.
    pub moves: Vec<Move>,
    /// For each field, its next element.
    cursors: Vec<u32>,
    /// The ways that are left to try, each with the number of moves before it.
    untried: Vec<(u32, usize)>,
    /// A bit for each field that has an element left.
    pending: u32,
    left: u32,
    end: usize,
}

/// Where a slow search has been.
struct Memory<'t> {
    seen: BTreeSet<(u32, u64)>,
    /// The splits at which the second way is still to be tried first.
    turns: Vec<Turn>,
    wanted: &'t [Turn],
}

#[inline]
fn bit(field: u16) -> u32 {
    1_u32.checked_shl(field.into()).unwrap_or(0)
}

impl<'a> Router<'a> {
    pub fn new(language: &'a Language, outline: &'a Outline) -> Self {
        let (moves, cursors, untried) = (Vec::with_capacity(64), Vec::new(), Vec::new());
        Self { language, outline, moves, cursors, untried, pending: 0, left: 0, end: 0 }
    }

    /// Appends the moves, and gives the step that ends their rule.
    #[inline]
    pub fn route(
        &mut self,
        node: usize,
        variant: &Variant,
        care: Care,
        turns: &[Turn],
    ) -> Option<u32> {
        let quick = if turns.is_empty() { self.search(node, variant, care, None) } else { None };
        quick.or_else(|| self.route_slowly(node, variant, care, turns))
    }

    #[cold]
    fn route_slowly(
        &mut self,
        node: usize,
        variant: &Variant,
        care: Care,
        wanted: &[Turn],
    ) -> Option<u32> {
        [care, Care::None].into_iter().find_map(|care| {
            let mut memory = Memory { seen: BTreeSet::new(), turns: wanted.to_vec(), wanted };
            self.search(node, variant, care, Some(&mut memory))
        })
    }

    #[inline]
    fn begin(&mut self, node: usize, variant: &Variant) {
        match self.cursors.first_chunk_mut::<FEW_FIELDS>() {
            Some(few) if variant.fields.len() <= FEW_FIELDS => *few = [NONE; _],
            _ => self.cursors = vec![NONE; variant.fields.len().max(FEW_FIELDS)],
        }
        self.untried.clear();
        (self.pending, self.left, self.end) = (0, 0, self.outline.end_of(node));
        for child in self.outline.children(node) {
            let field = self.outline.entries[child].field;
            if !variant.has_trivia || variant.field(field).trivia.is_none() {
                let cursor = &mut self.cursors[usize::from(field)];
                *cursor = (*cursor).min(child as u32);
                (self.pending, self.left) = (self.pending | bit(field), self.left + 1);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(
        &mut self,
        node: usize,
        variant: &Variant,
        care: Care,
        mut memory: Option<&mut Memory>,
    ) -> Option<u32> {
        let (mut at, first_move) = (variant.start?, self.moves.len());
        self.begin(node, variant);
        let (for_node, for_each) =
            if memory.is_some() { MOST_STEPS } else { (QUICK_STEPS, QUICK_STEPS) };
        for _ in 0..for_node + for_each * self.left as usize {
            let next = match *self.language.tables.step(at) {
                Step::Token(..) | Step::Layout(_) | Step::List(_) => {
                    self.moves.push(Move { at, entry: NONE });
                    Some(at + 1)
                }
                Step::Take(field, ref taken) => {
                    let suits = self.suits(self.cursors[usize::from(field)], taken, care);
                    suits.then(|| self.take(at, field))
                }
                Step::Opening(field) => self.open_list(at, node, field),
                Step::Split(first, second) => match memory.as_deref_mut() {
                    Some(memory) => self.split_slowly(at, [first, second], memory),
                    None => self.split(at, [first, second]),
                },
                Step::Jump(target) => Some(target),
                Step::Done(_) if self.left == 0 => return Some(at),
                Step::Done(_) => None,
            };
            let Some(next) = next.or_else(|| self.go_back()) else { break };
            at = next;
        }
        self.moves.truncate(first_move);
        None
    }

    #[inline]
    fn split(&mut self, at: u32, [first, second]: [Way; 2]) -> Option<u32> {
        match (first.needs.allow(self.pending), second.needs.allow(self.pending)) {
            (true, true) => {
                self.untried.push((second.at, self.moves.len()));
                self.moves.push(Move { at, entry: self.left });
                Some(first.at)
            }
            (true, false) => Some(first.at),
            (false, true) => Some(second.at),
            (false, false) => None,
        }
    }

    fn split_slowly(
        &mut self,
        at: u32,
        [first, second]: [Way; 2],
        memory: &mut Memory,
    ) -> Option<u32> {
        let turn = (at, self.left);
        if let Some(index) = memory.turns.iter().position(|&other| other == turn) {
            memory.turns.swap_remove(index);
            return self.split(at, [second, first]);
        }
        let mix = |hash: u64, &cursor: &u32| {
            (hash.rotate_left(29) ^ u64::from(cursor)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        // A turn may go round a loop once more, and so come past the same splits again.
        let turns_taken = (memory.wanted.len() - memory.turns.len()) as u64;
        let is_new = memory.seen.insert((at, self.cursors.iter().fold(turns_taken, mix)));
        if is_new { self.split(at, [first, second]) } else { None }
    }

    #[inline]
    fn suits(&self, entry: u32, taken: &Taken, care: Care) -> bool {
        let Some(element) = self.outline.entries.get(entry as usize) else { return false };
        match *taken {
            _ if element.shape == Entry::EMPTY_LIST => false,
            Taken::Node(_) => element.is_node(),
            Taken::Text(tokens, true) if care != Care::None => {
                self.is_one_of(self.outline.text_of(entry as usize), tokens, care)
            }
            Taken::Flag(..) | Taken::Text(..) | Taken::Layout(_) | Taken::Phrase => true,
        }
    }

    fn is_one_of(&self, text: &str, wanted: &[u16], care: Care) -> bool {
        let tables = &self.language.tables;
        let has_regex = wanted.iter().any(|&token| tables.token(token).has_regex);
        let is_scanned = |(token, end)| end == text.len() && tables.is_among(token, wanted);
        has_regex && care == Care::Spelled
            || tables.spells_one_of(text, wanted)
            || has_regex && self.language.first_token(text).is_some_and(is_scanned)
    }

    /// Gives the next step.
    #[inline(always)]
    fn take(&mut self, at: u32, field: u16) -> u32 {
        let cursor = &mut self.cursors[usize::from(field)];
        self.moves.push(Move { at, entry: *cursor });
        let next = self.outline.end_of(*cursor as usize);
        if next < self.end && self.outline.entries[next].field == field {
            *cursor = next as u32;
        } else {
            (*cursor, self.pending) = (NONE, self.pending & !bit(field));
        }
        self.left -= 1;
        at + 1
    }

    fn open_list(&mut self, at: u32, node: usize, field: u16) -> Option<u32> {
        let entries = &self.outline.entries;
        match entries.get(self.cursors[usize::from(field)] as usize) {
            Some(entry) if entry.shape == Entry::EMPTY_LIST => Some(self.take(at, field)),
            Some(_) => Some(at + 1),
            None => {
                self.outline.children(node).any(|it| entries[it].field == field).then_some(at + 1)
            }
        }
    }

    fn go_back(&mut self) -> Option<u32> {
        let (at, kept) = self.untried.pop()?;
        for Move { at, entry } in self.moves.drain(kept..).rev() {
            if let Step::Take(field, _) | Step::Opening(field) = *self.language.tables.step(at) {
                self.cursors[usize::from(field)] = entry;
                (self.pending, self.left) = (self.pending | bit(field), self.left + 1);
            }
        }
        Some(at)
    }
}
