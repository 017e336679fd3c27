//! A quoted text that several variants have.

use derivant::{Grammar, Lexer};

#[derive(Lexer)]
#[lexer(modes(Field), skip(" ", mode = Initial, mode = Field))]
#[rustfmt::skip]
enum Token {
    #[token(":", mode = Field)] FormatColon,
    #[token(":")] Colon,
    #[token("a")] #[token("a", mode = Field)] A,
    #[token("{", push = Field)] Open,
    #[token("}", mode = Field, pop)] Close,
    #[token("1", mode = Field)] FieldOne(u8),
    #[token("1")] One(u8),
    #[token("2", mode = Field)] FieldTwo(u8),
    #[token("2")] Two(#[expect(dead_code, reason = "no field can hold it")] f32),
}

#[test]
fn it_means_every_variant() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule("{"? "a" ":" _:":"? _:":"? _:"1" "}"?, greedy = ":")]
    struct Line(bool, Option<String>, u8);

    for text in ["a:::1", "{a:::1}"] {
        assert_eq!(Line::parse(text), Ok(Line(true, Some(":".to_owned()), 1)));
    }
    for text in ["a::1", "{a::1}"] {
        assert_eq!(Line::parse(text), Ok(Line(true, None, 1)));
    }
}

#[test]
fn an_operator_has_its_precedence_in_every_mode() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rustfmt::skip]
    enum Expr {
        #[rule("a")] A,
        #[rule("{" _ "}")] Field(Box<Expr>),
        #[rule(_ ":" _, right = 1)] Pair(Box<Expr>, Box<Expr>),
    }

    let tree = format!("{:?}", Expr::parse("a:a:{a:a:a}").unwrap());
    assert_eq!(tree, "Pair(A, Pair(A, Field(Pair(A, Pair(A, A)))))");
}

#[test]
fn a_greedy_is_needed_if_one_variant_needs_it() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(_:Colon? _:Colon?, greedy = ":")]
    struct Two(bool, bool);

    assert_eq!(Two::parse(":"), Ok(Two(true, false)));
}

#[test]
fn recovery_still_supplies_a_missing_closer() {
    #[derive(Grammar, Debug, PartialEq)]
    #[rule("a" _:One+ ":")]
    struct Item(Vec<u8>);

    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    struct Items(Vec<Item>);

    let (items, errors) = Items::parse_recovering("a 1: a 1 a 1:");
    assert_eq!((items.unwrap().0.len(), errors.len()), (3, 1));
}

#[expect(deprecated, reason = "the warnings are pinned among the messages")]
mod where_it_cannot {
    use super::*;

    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rustfmt::skip]
    enum Line {
        #[rule("{"? "a" ":")] Any,
        #[rule("{"? ":")] First,
        #[rule("{"? Colon)] Second,
        #[rule("{"? _:"2")] Number(u8),
    }

    #[test]
    fn only_that_mention_means_the_first_variant() {
        assert_eq!(Line::parse("a:"), Ok(Line::Any));
        assert_eq!(Line::parse("{a:"), Ok(Line::Any));
        assert_eq!(Line::parse("{:"), Ok(Line::First));
        assert_eq!(Line::parse(":"), Ok(Line::Second));
        assert_eq!(Line::parse("{2"), Ok(Line::Number(2)));
        assert!(Line::parse("2").is_err());
    }
}
