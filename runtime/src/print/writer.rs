//! Joins tokens into text, with spaces, line breaks and indentation between them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use derivant_base::layout::Mark;
use derivant_base::recogniser::Side;

use super::Language;
use super::gaps::{Gap, Gaps};
use super::record::{Piece, Record};
use super::style::Style;
use super::tables::ListMark;
use crate::Span;

const INDENT: &str = "    ";

/// Stands for the token of a phrase, which has several.
const PHRASE: u16 = u16::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    Few,
    /// One for each element of a list without a separator.
    Many,
}

/// The entries of an outline that a text comes from. The first is always a node.
#[derive(Clone, Copy)]
pub enum Source {
    Rule(usize),
    Field(usize, usize),
    Phrase(usize),
}

pub struct Writer<'a> {
    language: &'a Language,
    lines: Lines,
    text: String,
    /// The gaps that have to differ from the usual ones.
    pub gaps: Option<&'a Gaps>,
    pub record: Option<Record>,
    /// The last token, its style, and whether a blank may follow it.
    last: Option<(u16, Style, bool)>,
    wish: Wish,
    /// The gaps that a field would take as its trivia, if they came before the next token.
    claimed: Claimed,
    /// What a space and a line break are scanned as, once a field has asked.
    blank_tokens: Option<[Option<u16>; 2]>,
    begins_anew: bool,
    indent: usize,
    lists: Vec<List>,
    /// The length of the text when the latest element of a list began.
    element_start: usize,
    open_brackets: usize,
    /// It waits for the next token, since it goes before any line break.
    trailing: Vec<(&'a str, u16, Source)>,
}

/// Why the next token should begin a line. A later reason is stronger.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Wish {
    None,
    List,
    Comment,
    Layout,
}

#[derive(Clone, Copy, Default)]
struct Claimed {
    space: bool,
    line: bool,
}

#[derive(Clone, Copy)]
struct List {
    has_elements: bool,
    indents: bool,
}

impl Claimed {
    /// The nearest gap that no field would take.
    fn instead_of(self, gap: Gap, wish: Wish) -> Gap {
        match (gap, wish) {
            (Gap::Space, _) | (Gap::Line, Wish::List) if self.space => Gap::None,
            (Gap::Line, Wish::List) if self.line => Gap::Space,
            (Gap::Line, Wish::Comment) if self.line => Gap::None,
            _ => gap,
        }
    }
}

impl<'a> Writer<'a> {
    pub fn new(language: &'a Language, lines: Lines, likely_length: usize) -> Self {
        Self {
            language,
            lines: if language.tables.has_layout { Lines::Few } else { lines },
            text: String::with_capacity(likely_length),
            gaps: None,
            record: None,
            last: None,
            wish: Wish::None,
            claimed: Claimed::default(),
            blank_tokens: None,
            begins_anew: false,
            indent: 0,
            lists: Vec::new(),
            element_start: 0,
            open_brackets: 0,
            trailing: Vec::new(),
        }
    }

    pub fn finish(mut self) -> (String, Option<Record>) {
        self.write_trailing();
        if self.wish == Wish::Layout {
            self.text.push('\n');
        }
        (self.text, self.record)
    }

    #[inline]
    pub fn token(&mut self, text: &str, token: u16, style: Style, source: Source) {
        if !self.trailing.is_empty() {
            self.write_trailing();
        }
        self.write(text, token, style, source);
        self.claimed = Claimed::default();
        self.count_brackets(style);
        if let Some(record) = &mut self.record {
            record.position += 1;
        }
    }

    /// The same for a draft, which has no trivia, changed gaps or record.
    #[inline(always)]
    pub fn draft_token(&mut self, text: &str, token: u16, style: Style) -> Span {
        let (gap, spaced_as) = self.usual_gap(text, token, style);
        self.count_brackets(style);
        self.append(gap, text, token, spaced_as)
    }

    #[inline]
    fn count_brackets(&mut self, style: Style) {
        let opens = matches!(style, Style::Open | Style::OpenApart | Style::OpenBlock);
        let closes = matches!(style, Style::Close | Style::CloseBlock);
        self.open_brackets =
            (self.open_brackets + usize::from(opens)).saturating_sub(usize::from(closes));
    }

    pub fn phrase(&mut self, text: &str, node: usize) {
        if !text.is_empty() {
            self.token(text, PHRASE, Style::Value, Source::Phrase(node));
        }
    }

    /// The same for a draft.
    pub fn draft_phrase(&mut self, text: &str) {
        if !text.is_empty() {
            self.draft_token(text, PHRASE, Style::Value);
        }
    }

    /// What comes next is no argument of what came before.
    #[inline]
    pub fn begin_operand(&mut self) {
        self.begins_anew |= matches!(self.last, Some((_, Style::Value | Style::Close, _)));
    }

    pub fn layout(&mut self, mark: Mark) {
        match mark {
            Mark::Newline => self.wish = Wish::Layout,
            Mark::Indent => self.indent += 1,
            Mark::Dedent => self.indent = self.indent.saturating_sub(1),
        }
    }

    #[inline]
    pub fn list(&mut self, mark: ListMark) {
        self.begins_anew |= matches!(mark, ListMark::Element(true));
        if self.lines == Lines::Many {
            self.lay_out_list(mark);
        }
    }

    fn lay_out_list(&mut self, mark: ListMark) {
        let is_inside = self.lists.iter().any(|list| list.has_elements) || self.open_brackets > 0;
        let indents = is_inside && self.element_start < self.text.len();
        match (mark, self.lists.last_mut()) {
            (ListMark::Open, _) => self.lists.push(List { has_elements: false, indents }),
            (ListMark::Element(_), Some(list)) => {
                self.indent +=
                    usize::from(!mem::replace(&mut list.has_elements, true) && list.indents);
                (self.wish, self.element_start) = (self.wish.max(Wish::List), self.text.len());
            }
            (ListMark::Sequel, Some(List { has_elements: true, .. })) => {
                (self.wish, self.element_start) = (self.wish.max(Wish::List), self.text.len());
            }
            (ListMark::Close, _) => {
                if let Some(List { has_elements: true, indents }) = self.lists.pop() {
                    self.indent -= usize::from(indents);
                    self.wish = self.wish.max(Wish::List);
                }
            }
            (ListMark::Element(_) | ListMark::Sequel, _) => {}
        }
    }

    /// A field takes any of `tokens` that comes before the next token.
    pub fn claim(&mut self, tokens: &[u16]) {
        let token_of = |blank| self.language.first_token(blank).map(|(token, _)| token);
        let blanks = self.blank_tokens.get_or_insert_with(|| [" ", "\n"].map(token_of));
        let [space, line] = blanks.map(|blank| blank.is_some_and(|it| tokens.contains(&it)));
        self.claimed =
            Claimed { space: self.claimed.space || space, line: self.claimed.line || line };
    }

    pub fn trivia(&mut self, side: Side, text: &'a str, token: u16, source: Source) {
        if side == Side::Trailing {
            return self.trailing.push((text, token, source));
        }
        self.write_trailing();
        // On the line of the token before, it could be taken for that one's.
        let tables = &self.language.tables;
        if tables.has_trailing && (!tables.has_layout || self.open_brackets > 0) {
            self.wish = self.wish.max(Wish::Comment);
        }
        let begins_element = self.element_start == self.text.len();
        self.write_comment(text, token, source);
        if begins_element {
            self.element_start = self.text.len();
        }
    }

    fn write_trailing(&mut self) {
        let (mut trailing, wish) =
            (mem::take(&mut self.trailing), mem::replace(&mut self.wish, Wish::None));
        let begins_element = self.element_start == self.text.len();
        for ends_line in [false, true] {
            let now = trailing.extract_if(.., |(text, ..)| self.ends_line(text) == ends_line);
            for (text, token, source) in now.collect::<Vec<_>>() {
                self.write_comment(text, token, source);
            }
        }
        self.wish = self.wish.max(wish);
        if begins_element {
            self.element_start = self.text.len();
        }
    }

    fn write_comment(&mut self, text: &str, token: u16, source: Source) {
        self.write(text, token, Style::Word, source);
        if self.ends_line(text) {
            self.wish = Wish::Comment;
        }
    }

    fn ends_line(&self, comment: &str) -> bool {
        let longer = format!("{comment} .");
        self.language.first_token(&longer).is_some_and(|(_, end)| end > comment.len())
    }

    fn write(&mut self, text: &str, token: u16, style: Style, source: Source) {
        let wish = self.wish;
        let (gap, style) = self.usual_gap(text, token, style);
        let mut gap = self.claimed.instead_of(gap, wish);
        if let (Some(gaps), Some(record), Some((last, ..))) = (self.gaps, &self.record, self.last)
            && wish != Wish::Layout
        {
            gap = gaps.get(record.pieces.len(), (last, token)).unwrap_or(gap);
        }
        let span = self.append(gap, text, token, style);
        if let Some(record) = &mut self.record {
            record.pieces.push(Piece { span, token, gap, source, position: record.position });
        }
    }

    /// What goes before a token, and the style that it has after the last one.
    #[inline(always)]
    fn usual_gap(&mut self, text: &str, token: u16, style: Style) -> (Gap, Style) {
        let may_follow_blank = self.blanks(token)[0];
        let (wish, begins_anew) =
            (mem::replace(&mut self.wish, Wish::None), mem::take(&mut self.begins_anew));
        let style = style.after(self.last.map_or(Style::Blank, |last| last.1), begins_anew);
        let gap = match self.last {
            None => Gap::None,
            Some(_) if wish >= Wish::Comment => Gap::Line,
            Some((_, _, may_have_blank)) if !(may_have_blank && may_follow_blank) => Gap::None,
            Some(_) if wish == Wish::List && style != Style::Separator => Gap::Line,
            Some((_, last, _)) if last.is_spaced_from(style, begins_anew) => Gap::Space,
            Some((last, Style::Prefix, _))
                if style == Style::Prefix && self.would_join(last, text) =>
            {
                Gap::Space
            }
            Some(_) => Gap::None,
        };
        (gap, style)
    }

    #[inline(always)]
    fn append(&mut self, gap: Gap, text: &str, token: u16, style: Style) -> Span {
        match gap {
            Gap::None if self.last.is_some() => {}
            Gap::Space => self.text.push(' '),
            Gap::None | Gap::Line => self.begin_line(gap),
        }
        let start = self.text.len();
        self.text.push_str(text);
        self.last = Some((token, style, self.blanks(token)[1]));
        Span { start, end: self.text.len() }
    }

    #[inline]
    fn blanks(&self, token: u16) -> [bool; 2] {
        self.language.tables.tokens.get(usize::from(token)).map_or([true; 2], |token| token.blanks)
    }

    /// Whether two signs would scan as one token, as in `- -1`. Repairs would find that too, but slowly.
    #[cold]
    fn would_join(&self, last: u16, text: &str) -> bool {
        self.language.tables.token(last).texts.first().is_some_and(|sign| {
            self.language
                .first_token(&[sign, text].concat())
                .is_none_or(|(_, end)| end != sign.len())
        })
    }

    fn begin_line(&mut self, gap: Gap) {
        if gap == Gap::Line && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
        (0..self.indent).for_each(|_| self.text.push_str(INDENT));
    }
}
