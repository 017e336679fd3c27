//! Printing.
//!
//! Generated code writes a [draft](draft), of which the scanner and the tracer can most often give a
//! [proof](proof). Where they cannot, it turns the tree into an [`Outline`], and the text is parsed again. If
//! the outline comes back, the text is right, whatever the fields hold. If not, [`repair`] looks for the
//! blanks, brackets and optional tokens that make it so. A tree without a draft is [spelled](spell) from
//! its outline.

#![allow(missing_docs, reason = "most items here are public only for generated code")]

mod brackets;
mod draft;
#[warn(missing_docs)]
mod error;
mod fields;
mod gaps;
mod outline;
mod prefetch;
mod proof;
mod record;
mod repair;
mod route;
mod spell;
mod style;
mod tables;
mod writer;

use alloc::string::String;

use draft::{Draft, Drafter};
pub use error::{PrintError, PrintErrorKind};
use outline::Outline;
use proof::Intent;
use spell::Speller;
use tables::Tables;
use writer::{Lines, Writer};

use crate::{Lexer, ParseError, Scanner, Span};

/// What generated printers use.
pub mod generated {
    pub use core::fmt::Result as Written;

    pub use derivant_base::layout::Mark;
    pub use derivant_base::recogniser::{Level, Side};

    pub use super::draft::Drafter;
    pub use super::fields::{Shown, bit_if, flag, optional, peekable};
    pub use super::outline::Outline;
    pub use super::prefetch::prefetch;
    pub use super::proof::proves;
    pub use super::style::{Edge, Style};
    pub use super::tables::*;
    pub use super::writer::Lines;
    pub use super::{Language, PrintError, print, scan};
}

/// Is given each token's variant, or `None` for an error. It says whether to go on.
type OnToken<'a> = &'a mut dyn FnMut(Option<u16>, Span) -> bool;

/// A grammar, as its printer knows it.
pub struct Language {
    pub tables: Tables,
    pub scan: fn(&str, OnToken),
    /// Adds the tree of a text to an outline.
    pub parse: fn(&str, &mut Outline) -> Result<(), ParseError>,
    /// Whether a text is sure to be read as intended. `None` if only a parser can tell.
    pub proves: Option<fn(&str, &Intent) -> bool>,
}

impl Language {
    fn read_back(&self, text: &str, like: &Outline) -> Result<Outline, ParseError> {
        let mut outline = Outline::with_room_for(like);
        (self.parse)(text, &mut outline).map(|()| outline)
    }

    /// The token that `text` begins with, and where that ends.
    fn first_token(&self, text: &str) -> Option<(u16, usize)> {
        let mut first = None;
        (self.scan)(text, &mut |token, span| {
            first = token.filter(|_| span.start == 0).map(|token| (token, span.end));
            false
        });
        first
    }
}

pub fn scan<'s, T: Lexer<'s>>(scanner: Scanner<'s, T>, on_token: OnToken) {
    scanner.spanned().all(|(item, span)| on_token(item.ok().map(|token| token.__kind()), span));
}

/// `write` drafts the tree, and `describe` adds it to an outline.
pub fn print(
    language: &Language,
    lines: Lines,
    write: &dyn Fn(&mut Drafter) -> Option<()>,
    describe: &dyn Fn(&mut Outline),
) -> Result<String, PrintError> {
    let draft = match Draft::new(language, lines, write) {
        Some(draft) if draft.is_proved(language) => return Ok(draft.text),
        other => other.map(|draft| draft.text),
    };
    let mut outline = Outline::new();
    describe(&mut outline);
    if let Some(fault) = outline.fault {
        return Err(PrintError::of_fault(&language.tables, fault));
    }
    let writer = || Writer::new(language, lines, outline.weight());
    let text = draft.map_or_else(|| Speller::new(language, &outline, writer()).spell(), Ok)?;
    if language.read_back(&text, &outline).is_ok_and(|read| read == outline) {
        return Ok(text);
    }
    repair::repair(language, lines, &outline)
}
