//! Lines and indentation: when `layout(..)` makes its tokens.
//!
//! A scanner tells a [`Layout`] of each token and line break, and asks what is due in between. It
//! keeps no reference to the input, so the input may come in pieces.

mod duty;
mod indentation;
mod levels;

pub use duty::Duty;
use indentation::Indentation;
use levels::Levels;

/// How many indents may be open.
pub const MAX_DEPTH: usize = 128;

/// How many spaces and tabs a line's indentation may have.
pub const MAX_WIDTH: usize = 1024;

/// A token that the layout makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Newline,
    Indent,
    Dedent,
}

/// What is wrong with a line's indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It lies between two open levels.
    Unaligned,
    /// It has a tab where the current one has a space, or the reverse.
    Mixed,
    /// It passes [`MAX_DEPTH`] or [`MAX_WIDTH`].
    TooFar,
}

/// What a scanned item means to the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Trivia,
    Token { bracket: Option<Bracket>, may_end_line: bool },
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Open,
    Close,
}

/// Where in its line the scanner stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// At its start, of which so many bytes have been measured.
    Measuring(usize),
    BeforeFirstToken,
    AfterFirstToken,
}

#[derive(Clone, Copy)]
pub struct Layout {
    stage: Stage,
    line: Indentation,
    levels: Levels,
    open_brackets: usize,
    is_newline_owed: bool,
    /// Whether the line is indented too far. A run of such lines becomes a block of one line that
    /// has only the error: their tokens, without indents between them, would mislead a parser.
    is_dropping: bool,
    fault: Option<Fault>,
    /// How many indents the tokens so far leave open.
    shown_depth: usize,
    /// How many of those are to be closed before any other is opened.
    dedents: usize,
}

impl Layout {
    pub const AT_LINE_START: Self = Self {
        stage: Stage::Measuring(0),
        line: Indentation::NONE,
        levels: Levels::NONE,
        open_brackets: 0,
        is_newline_owed: false,
        is_dropping: false,
        fault: None,
        shown_depth: 0,
        dedents: 0,
    };

    pub const WITHIN_A_LINE: Self = Self { stage: Stage::AfterFirstToken, ..Self::AT_LINE_START };

    /// Notes the indentation, if `rest` begins a line. If this says no, it needs a longer `rest`
    /// before anything is scanned. A layout without indents never calls it.
    #[inline]
    pub fn measure(&mut self, rest: &[u8], is_partial: bool) -> bool {
        let Stage::Measuring(measured) = self.stage else { return true };
        let unseen = rest.get(measured..).unwrap_or_default();
        if self.line.extend(unseen) == unseen.len() && is_partial {
            self.stage = Stage::Measuring(measured + unseen.len());
            return false;
        }
        self.stage = Stage::BeforeFirstToken;
        true
    }

    /// A token other than trivia, or text that no rule matches, is about to come. Says whether
    /// something is [due](Self::take_due) before it.
    #[inline]
    pub fn expect_token(&mut self) -> bool {
        self.stage != Stage::AfterFirstToken && self.begin_line()
    }

    fn begin_line(&mut self) -> bool {
        self.stage = Stage::AfterFirstToken;
        let step = self.levels.go_to(&self.line);
        let was_dropping = self.is_dropping;
        self.is_dropping = step.fault == Some(Fault::TooFar);
        if !(was_dropping && self.is_dropping) {
            self.dedents += step.closed + usize::from(was_dropping);
            self.fault = step.fault;
            self.is_newline_owed = self.is_dropping;
        }
        self.is_anything_due()
    }

    #[inline]
    fn is_anything_due(&self) -> bool {
        self.fault.is_some() || self.dedents > 0 || self.shown_depth < self.depth()
    }

    #[inline]
    fn depth(&self) -> usize {
        self.levels.depth() + usize::from(self.is_dropping)
    }

    /// The next thing that comes before the expected token. It has no text.
    #[inline]
    pub fn take_due(&mut self) -> Option<Result<Mark, Fault>> {
        if !self.is_anything_due() {
            return None;
        }
        let is_block_to_come = self.is_dropping && self.shown_depth < self.depth();
        if let Some(fault) = self.fault.take_if(|_| !is_block_to_come) {
            return Some(Err(fault));
        }
        if self.dedents == 0 {
            self.shown_depth += 1;
            return Some(Ok(Mark::Indent));
        }
        self.dedents -= 1;
        self.shown_depth -= 1;
        Some(Ok(Mark::Dedent))
    }

    /// Notes an item, and says whether the scanner is to yield it.
    #[inline]
    pub fn admit(&mut self, item: Item) -> bool {
        let may_end_line = match item {
            Item::Token { bracket, may_end_line } => {
                match bracket {
                    Some(Bracket::Open) => self.open_brackets += 1,
                    Some(Bracket::Close) => {
                        self.open_brackets = self.open_brackets.saturating_sub(1);
                    }
                    None => {}
                }
                self.stage = Stage::AfterFirstToken;
                may_end_line
            }
            _ if self.stage != Stage::AfterFirstToken => return true,
            Item::Trivia => self.is_newline_owed,
            Item::Error => true,
        };
        if !self.is_dropping {
            self.is_newline_owed = may_end_line;
        }
        !self.is_dropping
    }

    /// Notes a line break, and says whether it is a [`Mark::Newline`].
    #[inline]
    pub fn break_line(&mut self) -> bool {
        if self.open_brackets > 0 {
            return false;
        }
        self.stage = Stage::Measuring(0);
        self.line.clear();
        core::mem::take(&mut self.is_newline_owed)
    }

    /// The next token that the end of the input makes. An open bracket is the parser's to report.
    pub fn take_last(&mut self) -> Option<Mark> {
        if self.open_brackets > 0 {
            return None;
        }
        if self.break_line() {
            return Some(Mark::Newline);
        }
        self.begin_line();
        self.take_due()?.ok()
    }
}
