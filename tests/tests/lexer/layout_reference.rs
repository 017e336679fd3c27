//! `layout(..)` on random lines: against a plain reference, and wherever the input is cut.

use std::io::Read;
use std::ops::Range;

use derivant::{LexErrorKind, Lexer, ReadError, ReadScanner, Scanner};
use fastrand::Rng;

lexer! {
    #[lexer(skip = r"[ \t]+|\\\r?\n", trivia(Comment))]
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, brackets("(" ")")))]
    enum Token {
        Newline,
        Indent,
        Dedent,
        #[regex("#.*$")] Comment,
        #[regex("[a-zé]+")] Name,
        #[regex("'[^']*'")] Text,
        #[token("(")] Open,
        #[token(")")] Close,
    }
}

type Item = (Result<Token, LexErrorKind>, Range<usize>);

const WORDS: [(&str, Result<Token, LexErrorKind>); 7] = [
    ("a", Ok(Token::Name)),
    ("été", Ok(Token::Name)),
    ("'\n  '", Ok(Token::Text)),
    ("(", Ok(Token::Open)),
    (")", Ok(Token::Close)),
    (")", Ok(Token::Close)),
    ("?", Err(LexErrorKind::NoMatch)),
];

/// Writes a text, and beside it the items that the manual promises.
#[derive(Default)]
struct Reference {
    text: String,
    items: Vec<Item>,
    indents: Vec<String>,
    brackets: usize,
    has_token: bool,
    /// How many items there are up to the first error of indentation.
    promised: Option<usize>,
}

impl Reference {
    fn random(rng: &mut Rng) -> Self {
        let mut reference = Self::default();
        reference.text += if rng.u8(..8) == 0 { "\u{feff}" } else { "" };
        for remaining in (0..rng.usize(..12)).rev() {
            reference.line(rng);
            if remaining > 0 || rng.bool() {
                reference.end_line(if rng.bool() { "\n" } else { "\r\n" });
            }
        }
        reference.end_line("");
        if reference.brackets == 0 {
            reference.indent_to("");
        }
        reference
    }

    fn line(&mut self, rng: &mut Rng) {
        let mut indentation = match rng.usize(..self.indents.len() + 3) {
            0 => String::new(),
            level => self.indents.iter().take(level).next_back().cloned().unwrap_or_default(),
        };
        match rng.u8(..20) {
            0 => drop(indentation.pop()),
            1..8 => indentation += rng.choice([" ", "  ", "\t", &" ".repeat(63)]).unwrap(),
            _ => {}
        }
        self.text += &indentation;
        for _ in 0..rng.usize(..4) {
            if !std::mem::replace(&mut self.has_token, true) {
                self.indent_to(&indentation);
            }
            let (word, item) = rng.choice(WORDS).unwrap();
            self.brackets += usize::from(word == "(");
            self.brackets -= usize::from(word == ")" && self.brackets > 0);
            self.add(word, item);
            self.text += rng.choice([" ", " ", "\t", "\\\n  "]).unwrap();
        }
        if rng.u8(..4) == 0 {
            self.add("# (", Ok(Token::Comment));
        }
    }

    fn indent_to(&mut self, indentation: &str) {
        let current = self.indents.last().cloned().unwrap_or_default();
        if indentation.is_empty() || self.indents.iter().any(|open| open == indentation) {
            while self.indents.pop_if(|open| open != indentation).is_some() {
                self.add("", Ok(Token::Dedent));
            }
        } else if indentation.starts_with(&current) {
            self.indents.push(indentation.to_owned());
            self.add("", Ok(Token::Indent));
        } else {
            let kind = match current.starts_with(indentation) {
                true => LexErrorKind::UnalignedIndentation,
                false => LexErrorKind::MixedIndentation,
            };
            self.add("", Err(kind));
            self.promised.get_or_insert(self.items.len());
        }
    }

    fn end_line(&mut self, line_break: &str) {
        if self.brackets == 0 && std::mem::take(&mut self.has_token) {
            self.add(line_break, Ok(Token::Newline));
        } else {
            self.text += line_break;
        }
    }

    fn add(&mut self, text: &str, item: Result<Token, LexErrorKind>) {
        self.items.push((item, self.text.len()..self.text.len() + text.len()));
        self.text += text;
    }
}

fn drain(scanner: &mut Scanner<Token>, most: usize) -> Vec<Item> {
    let next = || Some((scanner.next()?.map_err(|error| error.kind()), scanner.span().range()));
    std::iter::from_fn(next).take(most).collect()
}

fn whole(text: &str) -> Vec<Item> {
    drain(&mut Token::lexer(text), usize::MAX)
}

fn read(reader: impl Read) -> Vec<Item> {
    let mut scanner = ReadScanner::<Token, _>::new(reader);
    let kind = |error: ReadError| match error {
        ReadError::Lex(error) => error.kind(),
        other => panic!("{other}"),
    };
    std::iter::from_fn(|| Some((scanner.next()?.map_err(kind), scanner.span().range()))).collect()
}

#[test]
fn random_lines_scan_as_the_reference_says() {
    let (rng, mut faulty) = (&mut Rng::with_seed(12), 0);
    for _ in 0..5_000 {
        let Reference { text, items: expected, promised, brackets, .. } = Reference::random(rng);
        let items = whole(&text);
        match promised {
            Some(count) => assert_eq!(items[..count], expected[..count], "{text:?}"),
            None => assert_eq!(items, expected, "{text:?}"),
        }
        faulty += usize::from(promised.is_some());
        let has_text = |item: &&Item| !item.1.is_empty();
        assert!(items.iter().filter(has_text).eq(expected.iter().filter(has_text)), "{text:?}");
        let count = |token: Token| items.iter().filter(|it| it.0.as_ref() == Ok(&token)).count();
        assert!(brackets > 0 || count(Token::Indent) == count(Token::Dedent), "{text:?}");
    }
    assert!((250..2_500).contains(&faulty), "{faulty}");
}

#[test]
fn a_reader_may_be_cut_anywhere() {
    struct Bytewise<'a>(&'a [u8]);
    impl Read for Bytewise<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }
    let rng = &mut Rng::with_seed(13);
    for _ in 0..150 {
        let text = Reference::random(rng).text;
        let expected = whole(&text);
        assert_eq!(read(Bytewise(text.as_bytes())), expected, "{text:?}");
        for cut in 0..text.len() {
            let (first, second) = text.as_bytes().split_at(cut);
            assert_eq!(read(first.chain(second)), expected, "{text:?} cut at {cut}");
        }
    }
}

#[test]
fn a_scanner_may_be_resumed_after_any_item() {
    let rng = &mut Rng::with_seed(14);
    for _ in 0..2_000 {
        let text = Reference::random(rng).text;
        let (mut scanner, mut items, mut end) = (Scanner::<Token>::partial(""), Vec::new(), 0);
        while end < text.len() {
            let start = end - scanner.remainder().len();
            end = text.ceil_char_boundary(end + rng.usize(..8));
            scanner = scanner.pause().resume(&text[start..end]);
            items.extend(drain(&mut scanner, rng.usize(..6)));
        }
        scanner.finish();
        items.extend(drain(&mut scanner, usize::MAX));
        assert_eq!(items, whole(&text), "{text:?}");
    }
}
