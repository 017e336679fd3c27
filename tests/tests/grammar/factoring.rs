//! Alternatives that begin alike.

use derivant::{Grammar, Spanned};

use crate::tokens::Token;

#[derive(Grammar, Debug, PartialEq)]
#[rule("!" _:Int)]
struct Attribute(i64);

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
enum Item<'s> {
    #[rule(_* "mut"? "let" _:Name "=" Int)]
    Number(Vec<Attribute>, &'s str),
    #[rule(_* _:"mut"? "let" _:Name+ % "," "in" Name)]
    Pattern(Vec<Spanned<Attribute>>, bool, Vec<String>),
    #[rule(_+ ("(" _:Int* ")")? ";")]
    Bare(Vec<Box<Attribute>>, Option<Vec<i64>>),
    #[rule("{" (keys:Name ":" values:Int)* "}" ";")]
    Table { keys: Vec<&'s str>, values: Vec<i64> },
    #[rule("{" (Name ":" _:Int)* "}" ".")]
    Values(Vec<i128>),
}

#[test]
fn each_alternative_gets_what_was_matched_before_they_parted() {
    assert_eq!(
        Item::parse("!1 !2 mut let a = 0"),
        Ok(Item::Number(vec![Attribute(1), Attribute(2)], "a"))
    );
    let attributes = vec![Spanned::new(Attribute(1), (0..2).into())];
    assert_eq!(
        Item::parse("!1 mut let a, b in c"),
        Ok(Item::Pattern(attributes, true, vec!["a".into(), "b".into()]))
    );
    assert_eq!(Item::parse("let a in c"), Ok(Item::Pattern(vec![], false, vec!["a".into()])));
    assert_eq!(Item::parse("!1 ();"), Ok(Item::Bare(vec![Box::new(Attribute(1))], Some(vec![]))));
    assert_eq!(
        Item::parse("{a: 1 b: 2};"),
        Ok(Item::Table { keys: vec!["a", "b"], values: vec![1, 2] })
    );
    assert_eq!(Item::parse("{a: 1 b: 2}."), Ok(Item::Values(vec![1, 2])));
    assert!(Item::parse(";").is_err());
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
enum Nested {
    #[rule("if" _)]
    If(Box<Nested>),
    #[rule("if" _ "else" _, greedy = "else")]
    IfElse(Box<Nested>, Box<Nested>),
    #[rule(";")]
    Done,
}

#[test]
fn greedy_applies_to_a_factored_decision() {
    let inner = Nested::IfElse(Box::new(Nested::Done), Box::new(Nested::Done));
    assert_eq!(Nested::parse("if if ; else ;"), Ok(Nested::If(Box::new(inner))));
}

/// Each start symbol is analysed alone, and only `Pair` needs these two `greedy`s.
mod shared_hints {
    use super::{Grammar, Token};

    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(_+ _ "."?)]
    struct Pair(Vec<Term>, Path);

    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    enum Term {
        #[rule(Int ("(" _ ")")?, greedy = "(")]
        Call(Option<Box<Term>>),
        #[rule("(" ")")]
        Unit,
    }

    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token, fragment)]
    #[rule(_:Name+ % ".", greedy = ".")]
    struct Path(Vec<String>);

    #[test]
    fn a_hint_may_serve_another_start_symbol() {
        let (call, path) =
            (|| Term::Call(Some(Box::new(Term::Unit))), || Path(vec!["a".into(), "b".into()]));
        assert_eq!(Pair::parse("1(()) a.b"), Ok(Pair(vec![call()], path())));
        assert_eq!((Term::parse("1(())"), Path::parse("a.b")), (Ok(call()), Ok(path())));
    }
}
