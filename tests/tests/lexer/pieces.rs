//! Input that arrives in pieces.

use std::io::{self, Read};

use derivant::{Lexer, ReadError, ReadScanner, Scanner, Span};

lexer! {
    #[lexer(modes(Text), skip = r"\s+", extras = usize)]
    enum Token {
        #[regex(r"\w+", |s| { s.extras += 1; s.slice().to_owned() })] Word(String),
        #[regex("^#")] Directive,
        #[token("#")] Hash,
        #[token(".")] Dot,
        #[token("...")] Dots,
        #[token(";")] Semi,
        #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
        #[regex("[^']+", mode = Text)] Chars,
    }
}

#[test]
fn it_stops_only_before_what_more_input_could_change() {
    for (text, count, remainder) in [(";a", 1, "a"), ("a;", 2, ""), (";..", 1, ".."), ("...?", 2, "")] {
        let mut scanner = Scanner::<Token>::partial(text);
        assert_eq!((scanner.by_ref().count(), scanner.remainder()), (count, remainder), "{text}");
    }
}

#[test]
fn modes_extras_offsets_and_line_starts_survive_any_two_cuts() {
    let text = "\u{FEFF}#é #\n# 'a #'..𝄞...b;#";
    let expected: Vec<_> = Token::lexer(text).spanned().collect();
    let cuts: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    for (index, &first) in cuts.iter().enumerate() {
        for &second in &cuts[index..] {
            let (mut paused, mut buffer) = (Scanner::<Token>::partial(""), String::new());
            let mut items = Vec::new();
            for piece in [&text[..first], &text[first..second], &text[second..], "EOF"] {
                buffer += piece.trim_end_matches("EOF");
                let mut scanner = paused.resume(&buffer);
                if piece == "EOF" {
                    scanner.finish();
                }
                while let Some(item) = scanner.next() {
                    items.push((item, scanner.span()));
                }
                let scanned = buffer.len() - scanner.remainder().len();
                paused = scanner.pause();
                buffer.drain(..scanned);
            }
            assert_eq!((&items, paused.extras), (&expected, 2), "cut at {first} and {second}");
        }
    }
}

#[test]
fn tokens_that_borrow_can_be_resumed_too() {
    lexer! { #[lexer(skip = " ")] enum Borrowed<'s> { #[regex("[a-z]+")] Word(&'s str) } }
    let mut scanner = Scanner::<Borrowed>::partial("ab c");
    assert_eq!(scanner.by_ref().flatten().collect::<Vec<_>>(), [Borrowed::Word("ab")]);
    let next = format!("{}d e", scanner.remainder());
    assert_eq!(scanner.resume(&next).flatten().collect::<Vec<_>>(), [Borrowed::Word("cd")]);
}

#[test]
fn resuming_with_other_text_than_the_remainder_does_not_panic() {
    for other in ["", "é", "aé", "€€", "\u{FEFF}a"] {
        let mut scanner = Scanner::<Token>::partial("ab");
        assert_eq!(scanner.next(), None);
        let mut scanner = scanner.resume(other);
        scanner.finish();
        scanner.by_ref().for_each(drop);
        assert_eq!(scanner.remainder(), "");
    }
}

/// Gives each result in turn, and then the end.
struct Script(Vec<io::Result<&'static [u8]>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() { Ok(0) } else { self.0.remove(0)?.read(buffer) }
    }
}

fn read(script: Vec<io::Result<&'static [u8]>>) -> Vec<String> {
    let show = |item: Result<Token, ReadError>| item.map_or_else(|e| e.to_string(), |t| format!("{t:?}"));
    ReadScanner::new(Script(script)).map(show).collect()
}

#[test]
fn a_failed_read_is_reported_and_tried_again() {
    let interrupted = Err(io::ErrorKind::Interrupted.into());
    let script = vec![Ok(&b";\xC3"[..]), interrupted, Err(io::Error::other("later")), Ok(b"\xA9")];
    assert_eq!(read(script), ["Semi", "later", "Word(\"é\")"]);
}

#[test]
fn bytes_that_are_not_utf8_end_the_tokens_with_their_offset() {
    assert_eq!(read(vec![Ok(b";"), Ok(b";\xFF;")]), ["Semi", "Semi", "the input is not UTF-8 at byte 2"]);
    assert_eq!(read(vec![Ok(b";\xE2\x82")]), ["Semi", "the input is not UTF-8 at byte 1"]);
}

#[test]
fn a_token_that_is_complete_needs_no_further_read() {
    let script = Script(vec![Ok(b"ab;"), Err(io::Error::other("this would block"))]);
    let mut scanner = ReadScanner::<Token, _>::new(script);
    assert!(scanner.by_ref().take(2).all(|item| item.is_ok()));
    assert_eq!((scanner.span(), scanner.slice(), *scanner.extras()), (Span::new(2, 3), ";", 1));
}
