//! The direct-coded scanner against the table-driven one, on lexers that between them use
//! keywords, vector loops, Unicode, context, modes, long rollbacks and bytes.

#![no_main]

use derivant::{LexError, Lexer, Span};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    // An allocation of the exact size, so that a sanitizer sees a read past its end.
    let text: Box<str> = String::from_utf8_lossy(bytes).into();
    c_like(&text);
    context(&text);
    modes(&text);
    rollback(&text);
    binary(bytes);
});

/// Defines a function that scans its input with both back ends.
macro_rules! compare {
    ($name:ident($source:ty): $(#[$option:meta])* { $($variants:tt)* }) => {
        fn $name(source: &$source) {
            #[derive(Lexer)]
            $(#[$option])*
            enum Direct { $($variants)* }

            #[derive(Lexer)]
            #[lexer(table)]
            $(#[$option])*
            enum Table { $($variants)* }

            let direct = items(Direct::lexer(source).spanned(), |token| token as usize);
            assert_eq!(direct, items(Table::lexer(source).spanned(), |token| token as usize));
            assert!(direct.iter().flat_map(|(_, span)| [span.start, span.end]).is_sorted());
            assert!(direct.iter().all(|(_, span)| source.get(span.range()).is_some()));
        }
    };
}

fn items<T>(
    scanner: impl Iterator<Item = (Result<T, LexError>, Span)>,
    index: fn(T) -> usize,
) -> Vec<(Result<usize, LexError>, Span)> {
    scanner.map(|(token, span)| (token.map(index), span)).collect()
}

compare!(c_like(str): #[lexer(skip = r"[ \t\r\n]+", skip = "//.*", skip = r"(?s)/\*.*?\*/")] {
    #[token("i")] I,
    #[token("if")] If,
    #[token("in")] In,
    #[token("int")] Int,
    #[token("inline")] Inline,
    #[token("continue")] Continue,
    #[token("_Static_assert")] StaticAssert,
    #[token("a_keyword_longer_than_a_block")] Long,
    #[token("größe")] Size,
    #[token("mask", ignore_case)] Mask,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[regex(r"[0-9]+|0x[0-9a-fA-F]+")] Integer,
    #[regex(r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?")] Float,
    #[regex(r#""([^"\\\x00-\x1F]|\\.)*""#)] Text,
    #[regex(r"'[^']'")] Character,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("/")] Slash,
    #[token("<")] Less,
    #[token("<<=")] ShiftAssign,
});

compare!(context(str): #[lexer(skip = r"\s")] {
    #[regex(r"\A#!.*")] Shebang,
    #[regex(r"^#+")] Heading,
    #[regex(r"\\$")] Continuation,
    #[regex(r"!+\z")] Last,
    #[regex(r"\b_+\b")] Rule,
    #[regex("[a-zé]+", followed_by = r" *\(")] Callee,
    #[regex("[a-zé]+", except = "no.*")] Word,
    #[regex("[0-9]+")] Integer,
    #[regex(r"[0-9]+\.", not_followed_by = "[.0-9]")] Float,
    #[token("..")] Range,
});

compare!(modes(str): #[lexer(modes(Text, Comment), skip = " +")]
    #[lexer(skip(r"/\*", mode = Initial, mode = Comment, push = Comment))]
    #[lexer(skip(r"\*/", mode = Comment, pop), skip(r"[^*/]+|[*/]", mode = Comment))] {
    #[token("\"", push = Text)] OpenQuote,
    #[token("\"", mode = Text, pop)] CloseQuote,
    #[regex(r#"[^"$]+"#, mode = Text)] Chunk,
    #[token("${", mode = Text, push = Initial)] OpenHole,
    #[token("}", pop)] CloseHole,
    #[token("`", switch = Text)] Switch,
    #[token("if")] If,
    #[regex("[a-z]+")] Name,
});

compare!(rollback(str): {
    #[token("a")] A,
    #[regex("a*b")] Run,
    #[regex("(aé|c)+d")] Cycle,
    #[token("<")] Less,
    #[regex("<[^>]*>")] Tag,
});

compare!(binary([u8]): #[lexer(bytes, skip = r"\x00+")] {
    #[token(b"\xFF\xFE")] Mark,
    #[regex(r"[\x80-\xBF]+")] High,
    #[regex(r"(?u:[α-ω€𝄞])+")] Greek,
    #[regex(r"\x02[^\x03]*\x03")] Frame,
    #[regex(r"[\x7E-\x81][\x01-\x7F]*", priority = 1)] Straddling,
    #[token("get", ignore_case)] Get,
    #[regex(r"\w+")] Word,
});
