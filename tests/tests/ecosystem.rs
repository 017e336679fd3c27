//! derivant beside other crates, and under parsers that it did not write.

use std::error::Error;
use std::iter::Peekable;

use derivant::{Grammar, LexError, Lexer, ParseError, Scanner, Spanned};
use winnow::Parser;
use winnow::combinator::separated_foldl1;
use winnow::error::EmptyError;
use winnow::stream::TokenSlice;
use winnow::token::any;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " +")]
enum Token {
    #[regex("[0-9]+")]
    Number(i64),
    #[token("-")]
    Minus,
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
#[rule(_:Number+ % "-")]
struct Terms(Vec<Spanned<i64>>);

#[test]
fn errors_work_with_the_question_mark() {
    fn is_portable<E: Error + Send + Sync + 'static>() {}
    is_portable::<LexError>();
    is_portable::<ParseError>();
    let with_anyhow = |text| -> anyhow::Result<usize> { Ok(Terms::parse(text)?.0.len()) };
    let with_box = |text| -> Result<Token, Box<dyn Error + Send + Sync>> {
        Ok(Token::lexer(text).next().ok_or("empty")??)
    };
    assert_eq!(
        with_anyhow("1 -").unwrap_err().to_string(),
        "expected Number, found end of input (line 1, column 4)"
    );
    assert!(with_box("x").unwrap_err().is::<LexError>());
}

#[test]
fn a_scanner_feeds_a_parser_written_by_hand() {
    fn difference(tokens: &mut Peekable<Scanner<Token>>) -> Option<i64> {
        let number = |tokens: &mut Peekable<Scanner<Token>>| {
            if let Ok(Token::Number(value)) = tokens.next()? { Some(value) } else { None }
        };
        let mut total = number(tokens)?;
        while tokens.next_if_eq(&Ok(Token::Minus)).is_some() {
            total -= number(tokens)?;
        }
        Some(total)
    }
    assert_eq!(difference(&mut Token::lexer("10 - 3 - 2").peekable()), Some(5));
    assert_eq!(difference(&mut Token::lexer("10 - x").peekable()), None);
}

#[test]
fn a_scanner_feeds_winnow() {
    let tokens: Vec<Token> = Token::lexer("10 - 3 - 2").collect::<Result<_, _>>().unwrap();
    let number = any::<_, EmptyError>.verify_map(|token: &Token| {
        if let Token::Number(value) = token { Some(*value) } else { None }
    });
    let minus = any.verify(|token: &Token| *token == Token::Minus);
    let mut difference = separated_foldl1(number, minus, |left, _, right| left - right);
    assert_eq!(difference.parse(TokenSlice::new(&tokens)).ok(), Some(5));
}

#[cfg(feature = "miette")]
#[test]
fn errors_are_miette_diagnostics() {
    let report =
        miette::Report::new(Terms::parse("1 - - 2").unwrap_err()).with_source_code("1 - - 2");
    let labels: Vec<_> =
        report.labels().unwrap().map(|label| (label.offset(), label.len())).collect();
    assert_eq!(labels, [(4, 1)]);
    let report = miette::Report::new(Token::lexer(" x").next().unwrap().unwrap_err());
    assert_eq!(report.labels().unwrap().next().unwrap().offset(), 1);
}

#[cfg(feature = "miette")]
#[test]
fn miette_is_given_a_place_that_it_draws_for_the_end_of_input() {
    use miette::Diagnostic;

    for (text, offsets) in [("1 -", &[3, 2][..]), ("", &[0])] {
        let error = Terms::parse(text).unwrap_err();
        let labels: Vec<_> = error.labels().unwrap().map(|label| label.offset()).collect();
        assert_eq!(labels, offsets);
    }
}

#[cfg(feature = "miette")]
#[test]
fn miette_is_not_told_that_the_input_ends_at_a_layout_s_token() {
    use miette::Diagnostic;

    #[derive(Lexer)]
    #[lexer(skip = " +", layout(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Line {
        Newline,
        Indent,
        Dedent,
        #[regex("[a-z]+")]
        Name,
    }

    #[derive(Grammar, Debug)]
    #[grammar(tokens = Line)]
    #[rule(Name Newline Indent Name Newline Name Newline Dedent Name Newline)]
    struct Lines;

    let error = Lines::parse("a\n b\nc\n").unwrap_err();
    let labels: Vec<_> = error.labels().unwrap().collect();
    assert_eq!(labels.iter().filter_map(|it| it.label()).collect::<Vec<_>>(), ["right after this"]);
}

#[cfg(feature = "serde")]
#[test]
fn spans_go_through_serde() {
    let terms = Terms::parse(" 42").unwrap().0;
    let json = serde_json::to_string(&terms).unwrap();
    assert_eq!(json, r#"[{"value":42,"span":{"start":1,"end":3}}]"#);
    assert_eq!(serde_json::from_str::<Vec<Spanned<i64>>>(&json).unwrap(), terms);
}
