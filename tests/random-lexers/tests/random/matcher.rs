//! Matches a regex by trying every way through its syntax tree. It shares no code with derivant.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

pub struct Regex {
    hir: Hir,
}

struct Attempt<'a> {
    input: &'a [u8],
    heeds_anchors: bool,
    /// The furthest offset that any way through the regex has got to.
    furthest: usize,
}

impl Regex {
    pub fn new(pattern: &str, bytes: bool, ignore_case: bool) -> Self {
        let mut parser = regex_syntax::ParserBuilder::new();
        parser.unicode(!bytes).utf8(!bytes).multi_line(true).case_insensitive(ignore_case);
        Self { hir: parser.build().parse(pattern).expect("the pattern is valid") }
    }

    /// The end of each match from `at`, in a backtracking matcher's order.
    pub fn ends(&self, input: &[u8], at: usize) -> Vec<usize> {
        Attempt { input, heeds_anchors: true, furthest: at }.ends(&self.hir, at)
    }

    /// The same, as if every anchor held.
    pub fn loose_ends(&self, input: &[u8]) -> Vec<usize> {
        Attempt { input, heeds_anchors: false, furthest: 0 }.ends(&self.hir, 0)
    }

    /// The end of the longest text from `at` that could begin a match.
    pub fn reach(&self, input: &[u8], at: usize) -> usize {
        let mut attempt = Attempt { input, heeds_anchors: true, furthest: at };
        attempt.ends(&self.hir, at);
        attempt.furthest
    }

    pub fn has_anchor(&self) -> bool {
        !self.hir.properties().look_set().is_empty()
    }

    pub fn is_lazy(&self) -> bool {
        fn is_lazy(hir: &Hir) -> bool {
            matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy)
                || hir.kind().subs().iter().any(is_lazy)
        }
        is_lazy(&self.hir)
    }
}

impl Attempt<'_> {
    fn ends(&mut self, hir: &Hir, at: usize) -> Vec<usize> {
        let rest = &self.input[at..];
        match hir.kind() {
            HirKind::Empty => vec![at],
            HirKind::Literal(text) => {
                let common = rest.iter().zip(&text.0).take_while(|(a, b)| a == b).count();
                self.furthest = self.furthest.max(at + common);
                Vec::from_iter((common == text.0.len()).then_some(at + common))
            }
            HirKind::Class(class) => {
                let end = member_length(class, rest).map(|length| at + length);
                self.furthest = self.furthest.max(end.unwrap_or(at));
                Vec::from_iter(end)
            }
            HirKind::Look(look) => {
                Vec::from_iter((!self.heeds_anchors || holds(*look, self.input, at)).then_some(at))
            }
            HirKind::Capture(group) => self.ends(&group.sub, at),
            HirKind::Alternation(parts) => distinct(parts.iter().flat_map(|p| self.ends(p, at))),
            HirKind::Concat(parts) => parts.iter().fold(vec![at], |starts, part| {
                distinct(starts.into_iter().flat_map(|start| self.ends(part, start)))
            }),
            HirKind::Repetition(repeat) => {
                let mut ends = Vec::new();
                self.repeat(repeat, 0, at, &mut Vec::new(), &mut ends);
                distinct(ends.into_iter())
            }
        }
    }

    fn repeat(
        &mut self,
        repeat: &regex_syntax::hir::Repetition,
        count: u32,
        at: usize,
        tried: &mut Vec<(u32, usize)>,
        ends: &mut Vec<usize>,
    ) {
        let count = if repeat.max.is_none() { count.min(repeat.min) } else { count };
        if tried.contains(&(count, at)) {
            return;
        }
        tried.push((count, at));
        ends.extend((count >= repeat.min && !repeat.greedy).then_some(at));
        if repeat.max != Some(count) {
            for next in self.ends(&repeat.sub, at) {
                self.repeat(repeat, count + 1, next, tried, ends);
            }
        }
        ends.extend((count >= repeat.min).then_some(at));
    }
}

fn distinct(offsets: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = Vec::new();
    offsets.for_each(|offset| seen.extend((!seen.contains(&offset)).then_some(offset)));
    seen
}

fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

fn member_length(class: &Class, rest: &[u8]) -> Option<usize> {
    match class {
        Class::Bytes(class) => {
            let byte = rest.first()?;
            class.iter().any(|range| (range.start()..=range.end()).contains(byte)).then_some(1)
        }
        Class::Unicode(class) => {
            let c = first_char(rest)?;
            let range = class.ranges().get(class.ranges().partition_point(|r| r.end() < c))?;
            (range.start() <= c).then_some(c.len_utf8())
        }
    }
}

fn holds(look: Look, input: &[u8], at: usize) -> bool {
    let (before, after) = input.split_at(at);
    let ascii = |byte: Option<&u8>| byte.is_some_and(|&byte| regex_syntax::is_word_byte(byte));
    let unicode = |c: Option<char>| c.is_some_and(regex_syntax::is_word_character);
    let previous = || String::from_utf8_lossy(before).chars().last();
    match look {
        Look::Start => before.is_empty(),
        Look::End => after.is_empty(),
        Look::StartLF => before.is_empty() || before.ends_with(b"\n"),
        Look::EndLF if after.starts_with(b"\n") => !before.ends_with(b"\r"),
        Look::EndLF => after.is_empty() || after.starts_with(b"\r\n"),
        Look::WordAscii => ascii(before.last()) != ascii(after.first()),
        Look::WordAsciiNegate => ascii(before.last()) == ascii(after.first()),
        Look::WordUnicode => unicode(previous()) != unicode(first_char(after)),
        Look::WordUnicodeNegate => unicode(previous()) == unicode(first_char(after)),
        other => panic!("{other:?} is never generated"),
    }
}
