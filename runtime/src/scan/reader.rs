//! Scanning from an [`io::Read`].

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use std::io;

use super::cursor::Cursor;
use super::layout::LayoutState;
use super::modes::Modes;
use super::slots::Slots;
use super::source::sealed::Sealed;
use super::tiles::Tiles;
use super::{Lexer, Scanner, Source};
use crate::Span;

const READ_SIZE: usize = 16 * 1024;

/// An iterator over the tokens of anything that can be read, for tokens that own their payloads.
///
/// It gives the tokens that [`Lexer::lexer`] would give for the whole input, however the reads cut
/// it, unless a callback reads on with [`Scanner::remainder`] or [`Scanner::bump`]. It does its own
/// buffering, keeps only the longest scan (a token and its lookahead) and one read in memory, and
/// reads only when the next token depends on it.
///
/// ```
/// use derivant::{Lexer, ReadScanner};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Number(u32),
/// }
///
/// let file = "12 345".as_bytes();
/// let tokens: Result<Vec<Token>, _> = ReadScanner::new(file).collect();
/// assert_eq!(tokens?, [Token::Number(12), Token::Number(345)]);
/// # Ok::<(), derivant::ReadError>(())
/// ```
pub struct ReadScanner<T: OwnedLexer, R> {
    reader: R,
    buffer: <T::Input as Buffered>::Buffer,
    /// What one read fills. It begins with `undecoded` bytes of a character that the last one cut.
    chunk: Vec<u8>,
    undecoded: usize,
    /// Whether the buffer ends where the input stops being UTF-8.
    is_malformed: bool,
    /// Gone only after a callback has panicked.
    parked: Option<Parked<T>>,
}

/// A scanner's state, without its borrow of the input.
pub struct Parked<T: OwnedLexer> {
    extras: T::OwnedExtras,
    cursor: Cursor,
    modes: Modes<T::Stack>,
    dead_ends: T::DeadEnds,
    layout: T::Layout,
}

/// What a [`ReadScanner`] gives in place of a token.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError<E = super::LexError> {
    /// Reading failed, and the next call tries again. Or a `str` lexer met bytes that are not
    /// UTF-8: that is [`io::ErrorKind::InvalidData`], and the last item.
    Io(io::Error),
    /// The lexer's own error. Scanning goes on after it.
    Lex(E),
}

impl<E: fmt::Display> fmt::Display for ReadError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Lex(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Display + fmt::Debug> core::error::Error for ReadError<E> {}

impl<T: OwnedLexer, R: io::Read> ReadScanner<T, R> {
    /// Scans what `reader` gives.
    pub fn new(reader: R) -> Self
    where
        T::OwnedExtras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// Scans what `reader` gives, starting with these extras.
    pub fn with_extras(reader: R, extras: T::OwnedExtras) -> Self {
        let mut cursor = Cursor::new(&[], T::SKIPS_BOM);
        cursor.is_partial = true;
        Self {
            reader,
            buffer: Default::default(),
            chunk: alloc::vec![0; READ_SIZE],
            undecoded: 0,
            is_malformed: false,
            parked: Some(Parked {
                extras,
                cursor,
                modes: Modes::new(),
                dead_ends: Slots::EMPTY,
                layout: LayoutState::AT_LINE_START,
            }),
        }
    }

    /// Where the latest token or error stands, counted from the first byte that was read.
    pub fn span(&self) -> Span {
        let Cursor { base, start, end, .. } = self.parked().cursor;
        Span::new(base + start, base + end)
    }

    /// The text of the latest token or error.
    pub fn slice(&self) -> &T::Input {
        let Cursor { start, end, .. } = self.parked().cursor;
        self.buffer.as_ref().slice(Span::new(start, end))
    }

    /// The user's own state.
    pub fn extras(&self) -> &T::OwnedExtras {
        &self.parked().extras
    }

    /// The user's own state, to change it.
    pub fn extras_mut(&mut self) -> &mut T::OwnedExtras {
        &mut self.parked.as_mut().expect(PANICKED).extras
    }

    fn parked(&self) -> &Parked<T> {
        self.parked.as_ref().expect(PANICKED)
    }

    /// Replaces what has been scanned with one more read.
    fn refill(&mut self) -> io::Result<()> {
        let count = loop {
            match self.reader.read(&mut self.chunk[self.undecoded..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        let cursor = &mut self.parked.as_mut().expect(PANICKED).cursor;
        if count == 0 {
            self.is_malformed = self.undecoded > 0;
            cursor.is_partial = self.is_malformed;
            return Ok(());
        }
        let rest = cursor.consume(self.buffer.as_ref().as_bytes(), T::Input::IS_TEXT);
        let filled = self.undecoded + count;
        let (taken, is_malformed) =
            T::Input::shift(&mut self.buffer, cursor.end, &self.chunk[..filled]);
        self.chunk.copy_within(taken..filled, 0);
        self.undecoded = filled - taken;
        self.is_malformed = is_malformed;
        *cursor = rest.enter(self.buffer.as_ref().as_bytes(), T::SKIPS_BOM);
        Ok(())
    }

    /// Reports the bytes that are not UTF-8, and then nothing more.
    fn malformed(&mut self) -> Option<io::Error> {
        let offset = self.parked().cursor.base + self.buffer.as_ref().as_bytes().len();
        let message = alloc::format!("the input is not UTF-8 at byte {offset}");
        let is_news = core::mem::take(&mut self.undecoded) > 0;
        is_news.then(|| io::Error::new(io::ErrorKind::InvalidData, message))
    }
}

const PANICKED: &str = "a callback of this scanner has panicked";

impl<T: OwnedLexer, R: io::Read> Iterator for ReadScanner<T, R> {
    type Item = Result<T, ReadError<T::OwnedError>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (item, parked) = T::next_in(self.buffer.as_ref(), self.parked.take()?);
            let is_partial = self.parked.insert(parked).cursor.is_partial;
            if item.is_some() || !is_partial {
                return item.map(|item| item.map_err(ReadError::Lex));
            }
            if self.is_malformed {
                return self.malformed().map(|error| Err(ReadError::Io(error)));
            }
            if let Err(error) = self.refill() {
                return Some(Err(ReadError::Io(error)));
            }
        }
    }
}

impl<T: OwnedLexer, R: io::Read> fmt::Debug for ReadScanner<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReadScanner").field("span", &self.span()).finish_non_exhaustive()
    }
}

/// A [`Lexer`] whose tokens, extras and errors borrow nothing from the input, as [`ReadScanner`]
/// needs. Every such lexer has it.
pub trait OwnedLexer: Sized {
    /// [`Lexer::Source`].
    type Input: Buffered + ?Sized;
    /// [`Lexer::Extras`].
    type OwnedExtras;
    /// [`Lexer::Error`].
    type OwnedError;

    #[doc(hidden)]
    type Stack: Slots<u8>;
    #[doc(hidden)]
    type DeadEnds: Slots<u16>;
    #[doc(hidden)]
    type Layout: LayoutState;
    #[doc(hidden)]
    const SKIPS_BOM: bool;
    #[doc(hidden)]
    fn next_in(source: &Self::Input, parked: Parked<Self>) -> (Option<Item<Self>>, Parked<Self>);
}

type Item<T> = Result<T, <T as OwnedLexer>::OwnedError>;

impl<T, S, X, E, Stack, DeadEnds, Layout> OwnedLexer for T
where
    T: for<'s> Lexer<
            's,
            Source = S,
            Extras = X,
            Error = E,
            __Stack = Stack,
            __DeadEnds = DeadEnds,
            __Layout = Layout,
        >,
    S: Buffered + ?Sized,
    Stack: Slots<u8>,
    DeadEnds: Slots<u16>,
    Layout: LayoutState,
{
    type Input = S;
    type OwnedExtras = X;
    type OwnedError = E;
    type Stack = Stack;
    type DeadEnds = DeadEnds;
    type Layout = Layout;

    const SKIPS_BOM: bool = <T as Lexer<'static>>::__SKIPS_BOM;

    #[inline]
    fn next_in(source: &S, parked: Parked<T>) -> (Option<Item<T>>, Parked<T>) {
        let Parked { extras, cursor, modes, dead_ends, layout } = parked;
        let window = cursor.window(source.as_bytes());
        let tiles = Tiles::UNUSED;
        let mut scanner =
            Scanner::<T> { extras, source, window, cursor, modes, dead_ends, layout, tiles };
        let item = scanner.next();
        let Scanner { extras, cursor, modes, dead_ends, layout, .. } = scanner;
        (item, Parked { extras, cursor, modes, dead_ends, layout })
    }
}

/// A kind of input that can be gathered from bytes.
pub trait Buffered: Source {
    type Buffer: AsRef<Self> + Default;

    /// Drops `scanned` bytes from the front, and appends the whole symbols that begin `bytes`.
    /// Gives their length, and whether the rest can begin no symbol.
    fn shift(buffer: &mut Self::Buffer, scanned: usize, bytes: &[u8]) -> (usize, bool);
}

impl Buffered for [u8] {
    type Buffer = Vec<u8>;

    fn shift(buffer: &mut Vec<u8>, scanned: usize, bytes: &[u8]) -> (usize, bool) {
        buffer.drain(..scanned);
        buffer.extend_from_slice(bytes);
        (bytes.len(), false)
    }
}

impl Buffered for str {
    type Buffer = String;

    fn shift(buffer: &mut String, scanned: usize, bytes: &[u8]) -> (usize, bool) {
        let (text, is_malformed) = match str::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => {
                let valid = str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default();
                (valid, error.error_len().is_some())
            }
        };
        buffer.drain(..scanned);
        buffer.push_str(text);
        (text.len(), is_malformed)
    }
}
