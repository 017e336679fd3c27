//! Changes what stands between tokens until the scanner finds each where it was written.

use alloc::collections::BTreeMap;
use alloc::string::String;

use super::Language;
use super::error::PrintError;
use super::outline::Outline;
use super::record::{Piece, Record};
use super::writer::Source;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    None,
    Space,
    Line,
}

/// What two tokens need once they are likely to need everywhere, and finding that out takes a pass
/// over the text. So a gap is changed for the pair if it can be, and else for the one place.
#[derive(Clone, Default)]
pub struct Gaps {
    by_pair: BTreeMap<(u16, u16), Gap>,
    /// By the index of the piece after it.
    by_place: BTreeMap<usize, Gap>,
}

type Spelled = (String, Record);

/// Where the scanner first finds something else than was written.
#[derive(Clone, Copy)]
struct Misreading {
    /// After the last, their number.
    piece: usize,
    /// Whether the gap before it is right.
    is_past_gap: bool,
    /// Where the token that was found there ends.
    end: usize,
}

impl Misreading {
    fn is_later_than(self, other: Self) -> bool {
        (self.piece, self.is_past_gap) > (other.piece, other.is_past_gap)
    }
}

/// A token that has run on into the pieces after it is cut at one of so many gaps.
const MOST_SWALLOWED: usize = 4;

impl Gaps {
    pub fn get(&self, piece: usize, pair: (u16, u16)) -> Option<Gap> {
        self.by_place.get(&piece).or(self.by_pair.get(&pair)).copied()
    }

    /// What `spell` gives with gaps that work. It keeps the pairs that it has learnt.
    pub fn settle(
        &mut self,
        language: &Language,
        outline: &Outline,
        spell: &dyn Fn(&Self) -> Result<Spelled, PrintError>,
    ) -> Result<Spelled, PrintError> {
        self.by_place.clear();
        let mut spelled = spell(self)?;
        let mut misread = first_misread(language, outline, &spelled);
        while let Some(first @ Misreading { piece, .. }) = misread {
            let better = self.changes_around(first, &spelled.1.pieces).find_map(|gaps| {
                let spelled = spell(&gaps).ok()?;
                let misread = first_misread(language, outline, &spelled);
                misread
                    .is_none_or(|later| later.is_later_than(first))
                    .then_some((gaps, spelled, misread))
            });
            let Some(better) = better else {
                return Err(blame(language, outline, &spelled, piece));
            };
            (*self, spelled, misread) = better;
        }
        Ok(spelled)
    }

    fn changes_around(&self, misread: Misreading, pieces: &[Piece]) -> impl Iterator<Item = Self> {
        let Misreading { piece, end, .. } = misread;
        let swallowed = (piece + 2..pieces.len())
            .take(MOST_SWALLOWED)
            .take_while(move |&it| pieces[it].span.start < end);
        let spaces =
            [piece + 1, piece].into_iter().chain(swallowed).map(|after| (after, Gap::Space));
        let others = [Gap::None, Gap::Line].map(|gap| [(piece + 1, gap), (piece, gap)]);
        let ways = spaces.chain(others.into_iter().flatten());
        let is_change = |&(after, gap): &(usize, Gap)| {
            after > 0 && pieces.get(after).is_some_and(|piece| piece.gap != gap)
        };
        ways.filter(is_change).flat_map(|(after, gap)| {
            let (mut for_pair, mut for_place) = (self.clone(), self.clone());
            for_pair.by_pair.insert((pieces[after - 1].token, pieces[after].token), gap);
            for_place.by_place.insert(after, gap);
            [for_pair, for_place]
        })
    }
}

fn first_misread(
    language: &Language,
    outline: &Outline,
    (text, record): &Spelled,
) -> Option<Misreading> {
    let (tables, pieces) = (&language.tables, &record.pieces);
    let is_phrase = |piece: &&Piece| matches!(piece.source, Source::Phrase(_));
    let (mut next, mut is_right, mut is_past_gap, mut end) = (0, true, true, 0);
    (language.scan)(text, &mut |token, span| {
        next += pieces[next..]
            .iter()
            .take_while(|it| is_phrase(it) && it.span.end <= span.start)
            .count();
        let piece = pieces.get(next).filter(|piece| piece.span.start < span.end);
        end = span.end;
        is_past_gap = piece.is_some_and(|piece| piece.span.start <= span.start);
        is_right = token.is_some_and(|token| match piece {
            None => tables.token(token).is_filler,
            Some(Piece { span: own, source: Source::Phrase(_), .. }) => own.join(span) == *own,
            Some(&Piece { span: own, source: Source::Field(node, entry), .. }) => {
                let variant = tables.variant(outline.entries[node].shape);
                own == span
                    && tables.is_among(token, variant.field(outline.entries[entry].field).tokens)
            }
            Some(piece) => piece.span == span,
        });
        next += usize::from(is_right && piece.is_some_and(|piece| !is_phrase(&piece)));
        is_right
    });
    next += pieces[next..].iter().take_while(|it| is_right && is_phrase(it)).count();
    (!is_right || next < pieces.len()).then_some(Misreading { piece: next, is_past_gap, end })
}

fn blame(
    language: &Language,
    outline: &Outline,
    (text, record): &Spelled,
    piece: usize,
) -> PrintError {
    let variant = |node: usize| language.tables.variant(outline.entries[node].shape);
    let Some(piece) = record.pieces.get(piece).or(record.pieces.last()) else {
        return PrintError::other_tree(variant(0), None);
    };
    let field = match piece.source {
        Source::Field(_, entry) => Some(outline.entries[entry].field),
        Source::Rule(_) | Source::Phrase(_) => None,
    };
    PrintError::text(variant(piece.source.node()), field, &text[piece.span])
}
