//! Printing.
//!
//! Generated code only turns a tree into an [`Outline`]. That is [spelled](spell) by the rules, and the
//! text is parsed again. If the outline comes back, the text is right, whatever the fields hold. If not,
//! [`repair`] looks for the blanks, brackets and optional tokens that make it so.

#![allow(missing_docs, reason = "most items here are public only for generated code")]

mod brackets;
#[warn(missing_docs)]
mod error;
mod gaps;
mod outline;
mod record;
mod repair;
mod route;
mod spell;
mod style;
mod tables;
mod writer;

use alloc::string::String;

pub use error::{PrintError, PrintErrorKind};
use outline::Outline;
use spell::Speller;
use tables::Tables;
use writer::{Lines, Writer};

use crate::{Lexer, ParseError, Scanner, Span};

/// What generated printers use.
pub mod generated {
    pub use derivant_base::layout::Mark;
    pub use derivant_base::recogniser::{Level, Side};

    pub use super::outline::{Outline, Shown, flag, optional};
    pub use super::style::Style;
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

/// `describe` adds the tree to an outline.
pub fn print(
    language: &Language,
    lines: Lines,
    describe: &dyn Fn(&mut Outline),
) -> Result<String, PrintError> {
    let mut outline = Outline::new();
    describe(&mut outline);
    if let Some(fault) = outline.fault {
        return Err(PrintError::of_fault(&language.tables, fault));
    }
    let text = Speller::new(language, &outline, Writer::new(language, lines, &outline)).spell()?;
    if language.read_back(&text, &outline).is_ok_and(|read| read == outline) {
        return Ok(text);
    }
    repair::repair(language, lines, &outline)
}
