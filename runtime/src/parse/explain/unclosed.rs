//! Finds the bracket or block that an error shows to be unclosed.
//!
//! With an `end` missing, each later one closes the wrong block, and the error may come at the end of
//! the file. Indentation then tells which block it was: one that holds a line which looks to be
//! outside it, and with whose closer put back the most others line up with their openers.

use alloc::vec;
use alloc::vec::Vec;

use derivant_base::recogniser::{Budget, Event, Kind, ReadAhead, follow};

use super::Mistake;
use super::nesting::{Nesting, Shape};
use crate::parse::lines::{indentation, line_begun};
use crate::parse::tables::Bracket;

/// Tokens are given by their indices.
#[derive(Clone, Copy)]
pub struct Unclosed {
    pub opener: usize,
    pub closer: Kind,
    /// The token that the closer belongs before, if indentation shows one.
    pub missing_before: Option<usize>,
}

#[derive(Clone, Copy)]
struct Looks {
    /// Of the opener's line.
    indentation: usize,
    /// The first token inside that is indented as if it were outside.
    stray: Option<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    shape: Shape,
    opener: usize,
    closer: usize,
    closer_kind: Kind,
    is_final: bool,
    looks: Looks,
    /// The closer's indentation, if it begins a line.
    closer_indentation: Option<usize>,
}

impl Block {
    /// One if its closer is out of line with an opener of this `indentation`.
    fn misfit(&self, indentation: usize) -> isize {
        self.closer_indentation.is_some_and(|own| own != indentation).into()
    }
}

impl Mistake<'_> {
    /// `finish` is the shortest way from the error to the end.
    pub(super) fn unclosed(&self, finish: &[Kind]) -> Option<Unclosed> {
        let found = (self.token)(self.error).0;
        let may_close = |&kind: &Kind| {
            let token = self.tables.token(kind);
            token.bracket().is_some() || token.is_word() || token.text == Some(">")
        };
        if !finish.iter().take(if found == Kind::END { usize::MAX } else { 1 }).any(may_close) {
            return None;
        }
        let blocks = self.blocks(finish);
        let made_up = blocks.partition_point(|block| block.closer < self.error);
        let is_meant = |block: &Block| {
            block.opener < self.error
                && (block.is_final
                    || block.looks.stray.is_some()
                    || self.is_on_an_earlier_line(block))
        };
        let last = made_up + blocks[made_up..].iter().position(is_meant)?;
        let open = &blocks[last];
        if found != Kind::END && open.closer != self.error {
            return None;
        }
        let culprit = likeliest(&blocks[..=last]);
        let is_unclosed = found == Kind::END
            || match open.shape {
                Shape::Bracket => self.lacks_a_closer(finish),
                Shape::Angle => true,
                Shape::Word => {
                    culprit.looks.stray.is_some() || open.is_final && finish.contains(&found)
                }
            };
        is_unclosed.then_some(Unclosed {
            opener: culprit.opener,
            closer: open.closer_kind,
            missing_before: culprit.looks.stray,
        })
    }

    fn is_on_an_earlier_line(&self, block: &Block) -> bool {
        let (from, to) = ((self.token)(block.opener).1.end, (self.token)(self.error - 1).1.start);
        self.source.get(from..to).is_some_and(|between| between.contains(&b'\n'))
    }

    /// Whether the text from the error on has too few closers like the first of `finish`. It goes by
    /// bytes, as the tokens after an error may never be scanned.
    fn lacks_a_closer(&self, finish: &[Kind]) -> bool {
        let bracket = |kind| self.tables.token(kind).bracket();
        let (found, span) = (self.token)(self.error);
        let Some(wanted @ Bracket::Close(pair)) = bracket(finish[0]) else { return false };
        if matches!(bracket(found), Some(Bracket::Close(_))) && finish.contains(&found) {
            return true;
        }
        let mut open = finish.iter().filter(|&&kind| bracket(kind) == Some(wanted)).count();
        !self.source[span.start..].iter().any(|&byte| {
            match Bracket::of(byte) {
                Some(Bracket::Open(other)) if other == pair => open += 1,
                Some(closer) if closer == wanted => open -= 1,
                _ => {}
            }
            open == 0
        })
    }

    /// Every block of the tokens before the error and then `finish`, in the order they close.
    fn blocks(&self, finish: &[Kind]) -> Vec<Block> {
        let kind = |index: usize| match index.checked_sub(self.error) {
            None => (self.token)(index).0,
            Some(past) => finish.get(past).copied().unwrap_or(Kind::END),
        };
        let (mut nesting, mut blocks) = (Nesting::<Looks>::new(), Vec::new());
        let (mut index, mut previous_end, mut line_indentation) = (0, None, 0);
        let mut begins_an_element = false;
        let mut read_ahead = ReadAhead::new(Budget::new(self.source.len(), usize::MAX));
        // As far as it gets is good enough.
        _ = follow(self.tables.program, &mut read_ahead, &kind, &mut |event| {
            let Event::Token(role, _) = event else {
                begins_an_element |= matches!(event, Event::Begin(..));
                return nesting.observe(event);
            };
            let mut own_indentation = None;
            if index <= self.error {
                let (kind, span) = (self.token)(index);
                if kind != Kind::END && !span.is_empty() && !self.tables.token(kind).is_layout {
                    let line = line_begun(self.source, previous_end.replace(span.end), span.start);
                    own_indentation = line.map(|line| indentation(self.source, line).len());
                }
            }
            if let Some(width) = own_indentation {
                line_indentation = width;
                note_stray(&mut nesting, index, width, begins_an_element || index == self.error);
            }
            let looks = Looks { indentation: line_indentation, stray: None };
            if let Some(closing) = nesting.pass(index, self.tables.token(kind(index)), role, looks)
            {
                blocks.push(Block {
                    shape: closing.shape,
                    opener: closing.opener,
                    closer: index,
                    closer_kind: kind(index),
                    is_final: closing.is_final,
                    looks: closing.data,
                    closer_indentation: own_indentation.filter(|_| index < self.error),
                });
            }
            begins_an_element = false;
            index += 1;
        });
        blocks
    }
}

/// The token at `index` begins a line. At its opener's own indentation only a statement is astray,
/// since an `else` or an `end` belongs there.
fn note_stray(nesting: &mut Nesting<Looks>, index: usize, width: usize, is_a_statement: bool) {
    for looks in nesting.open.iter_mut().rev().map(|open| &mut open.data) {
        if width > looks.indentation {
            return;
        }
        if width < looks.indentation || is_a_statement {
            looks.stray.get_or_insert(index);
        }
    }
}

/// The block that lacks its closer, given that the last of `blocks` is left without one.
fn likeliest(blocks: &[Block]) -> &Block {
    let (open, earlier) = blocks.split_last().expect("it has the open one");
    let rank = |block: &Block, gain: isize| {
        Some((gain, core::cmp::Reverse(block.looks.stray?), block.opener)).filter(|_| gain >= 0)
    };
    let (mut best, mut best_rank) = (open, rank(open, 0));
    // The blocks around the current one, each with the gain if the closer is its own. `None` inside
    // a block of another kind, which has closed as it should.
    let mut around = vec![(open, Some(0))];
    for block in earlier.iter().rev().take_while(|block| block.closer > open.opener) {
        if block.opener <= open.opener || !block.is_final && block.closer_kind != open.closer_kind {
            continue;
        }
        while around.pop_if(|(outer, _)| outer.opener > block.closer).is_some() {}
        let (outer, gain) = around[around.len() - 1];
        let shift = block.misfit(block.looks.indentation) - block.misfit(outer.looks.indentation);
        let gain = gain.filter(|_| block.closer_kind == open.closer_kind).map(|gain| gain + shift);
        let own_rank = gain.and_then(|gain| rank(block, gain));
        if own_rank > best_rank {
            (best, best_rank) = (block, own_rank);
        }
        around.push((block, gain));
    }
    best
}
