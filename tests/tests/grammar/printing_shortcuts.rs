//! Trees whose first draft looks right to a scanner and a tracer, or cannot be written in one pass.

use std::collections::BTreeSet;

use derivant::{Grammar, Lexer, PrintErrorKind};

use crate::tokens::Token;

macro_rules! assert_refused {
    ($($tree:expr),+) => { $(assert_eq!($tree.print().ok(), None);)+ };
}

#[test]
fn a_text_does_not_move_to_another_field() {
    #[derive(Grammar)]
    #[grammar(tokens = Token, print)]
    #[rule((_:Name | _:Text) ((_:Name ".")? _:Name ":")? ";")]
    #[grammar(lookahead = 2)]
    struct Fields<'s>(Option<&'s str>, Option<&'s str>, Option<&'s str>, Option<&'s str>);

    assert_eq!(Fields(None, Some("\"a\""), None, Some("b")).print().unwrap(), "\"a\" b:;");
    assert_refused!(
        Fields(Some("\"a\""), None, None, None),
        Fields(None, Some("a"), None, None),
        Fields(Some("a"), None, Some("b"), None)
    );
}

#[test]
fn a_node_does_not_move_to_another_parent() {
    #[derive(Grammar)]
    #[grammar(tokens = Token, print)]
    #[rule(_? _, greedy = "!")]
    struct Outer(Option<Mark>, Inner);

    #[derive(Grammar)]
    #[rule(_? ";")]
    struct Inner(Option<Mark>);

    #[derive(Grammar)]
    #[rule("!")]
    struct Mark;

    assert!(Outer(Some(Mark), Inner(None)).print().is_ok());
    assert_refused!(Outer(None, Inner(Some(Mark))));
}

#[test]
fn a_name_does_not_become_a_keyword() {
    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Word<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
        #[token("all", soft = Name)]
        All,
    }

    #[derive(Grammar)]
    #[grammar(tokens = Word, print)]
    #[rule(_:"all"? _:Name*)]
    struct Names<'s>(bool, Vec<&'s str>);

    assert_eq!(Names(true, vec!["all"]).print().unwrap(), "all all");
    assert_refused!(Names(false, vec!["all"]));
}

#[test]
fn what_changes_a_value_on_its_way_into_the_tree_is_run() {
    #[derive(Lexer)]
    enum Folded {
        #[regex("[a-zA-Z]+", |scanner| scanner.slice().to_lowercase())]
        Name(String),
    }

    #[derive(Grammar)]
    #[grammar(tokens = Folded, print)]
    #[rule(_:Name)]
    struct ByCallback(String);

    #[derive(Grammar)]
    #[grammar(tokens = Token, print)]
    enum ByField {
        #[rule("let" _:Name)]
        With(#[grammar(with = |name: &str| Ok::<_, String>(name.to_lowercase()))] String),
        #[rule("if" _:Name)]
        Into(Lower),
        #[rule("in" _*)]
        Set(BTreeSet<Member>),
    }

    struct Lower(String);

    impl From<&str> for Lower {
        fn from(name: &str) -> Self {
            Self(name.to_lowercase())
        }
    }

    impl std::fmt::Display for Lower {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str(&self.0)
        }
    }

    #[derive(Grammar, PartialEq, Eq, PartialOrd, Ord)]
    #[rule(_:Int)]
    struct Member(i64, #[grammar(default)] u8);

    let trees = |name: &str, second| {
        let set = BTreeSet::from([Member(1, 0), Member(second, 1)]);
        let fields =
            [ByField::With(name.into()), ByField::Into(Lower(name.into())), ByField::Set(set)];
        (ByCallback(name.into()).print().is_ok(), fields.map(|tree| tree.print().is_ok()))
    };
    assert_eq!(trees("a", 2), (true, [true; 3]));
    assert_eq!(trees("A", 1), (false, [false; 3]));
}

#[test]
fn a_rule_that_must_be_searched_is_printed() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token, print, lookahead = 2)]
    enum Searched<'s> {
        #[rule("let" (_:Name? ";")*)]
        MayGoRoundEmpty(Vec<&'s str>),
        #[rule("if" (items:Name ",")* items:Name)]
        EndsWithItsElement { items: Vec<&'s str> },
        #[rule("in" (signs:"+" "!" | signs:"-" "?")*)]
        TellsBySpelling { signs: Vec<&'s str> },
        #[rule("is" (sign:"+" "!" | sign:"-" "?"))]
        TellsOneBySpelling { sign: &'s str },
    }

    for text in ["let a; b;", "if a, b, c", "in - ? + !", "is - ?", "is + !"] {
        let printed = Searched::parse(text).unwrap().print().unwrap();
        assert_eq!(printed.replace(' ', ""), text.replace(' ', ""));
    }
}

#[test]
fn false_is_not_written_as_the_token_for_true() {
    #[derive(Grammar)]
    #[grammar(tokens = Token, print)]
    #[rule(answer:"!" | answer:Bool)]
    struct Answer {
        answer: bool,
    }

    assert_eq!(Answer { answer: false }.print().unwrap(), "false");
}

#[test]
fn a_field_may_also_be_filled_from_another_rule_type() {
    #[derive(Grammar)]
    #[grammar(tokens = Token, print)]
    struct Top(Either<Own>);

    #[derive(Grammar)]
    #[rule(item | "!" item:Other)]
    struct Either<T> {
        item: T,
    }

    #[derive(Grammar)]
    #[rule("let")]
    struct Own;

    #[derive(Grammar)]
    #[rule("if")]
    struct Other;

    impl From<Other> for Own {
        fn from(Other: Other) -> Self {
            Self
        }
    }

    assert_eq!(Top::parse("! if").unwrap().print().unwrap(), "let");
}

#[test]
fn a_tree_that_would_take_a_parser_s_stack_is_refused() {
    #[derive(Grammar)]
    #[grammar(tokens = Token, print)]
    #[rule("(" _? ")")]
    struct Heavy(
        Option<Box<Heavy>>,
        #[allow(dead_code)]
        #[grammar(default)]
        Option<[u8; 10_000]>,
    );

    let (mut tree, mut refusals) = (Box::new(Heavy(None, None)), 0);
    for _ in 0..150 {
        tree = Box::new(Heavy(Some(tree), None));
        match tree.print() {
            Ok(text) => assert!(Heavy::parse(&text).is_ok(), "{text}"),
            Err(error) => refusals += usize::from(error.kind() == PrintErrorKind::TooDeep),
        }
    }
    assert!(refusals > 0);
}
