//! Rule types from other modules, other crates and macros.

use derivant::Grammar;
use derivant_tests::upstream;

use crate::tokens::Token;

mod shapes {
    use derivant::Grammar;

    #[derive(Grammar, Debug)]
    #[rule("(" x:Int "," y ")")]
    pub(crate) struct Point {
        #[grammar(with = halve, from = i64)]
        x: i64,
        y: crate::scope::shapes::deep::Item,
    }

    fn halve(number: i64) -> Result<i64, &'static str> {
        if number % 2 == 0 { Ok(number / 2) } else { Err("odd") }
    }

    impl Point {
        pub fn sum(&self) -> i64 {
            self.x + self.y.0
        }
    }

    pub(super) mod deep {
        #[derive(derivant::Grammar, Debug)]
        #[rule(_:Int)]
        pub struct Item(pub i64);
    }
}

#[derive(Grammar, Debug, PartialEq)]
#[rule(_:Name)]
struct Item(String);

#[test]
fn private_fields_and_two_types_of_one_name() {
    use shapes::Point as Renamed;
    #[derive(Grammar, Debug)]
    #[grammar(tokens = crate::tokens::Token)]
    struct Line(Renamed, shapes::Point, Item, shapes::deep::Item);
    let line = Line::parse("(2, 3) (4, 5) a 6").unwrap();
    assert_eq!((line.0.sum(), line.1.sum(), line.2, line.3.0), (4, 7, Item("a".into()), 6));
}

#[test]
fn a_lexer_and_types_from_another_crate() {
    #[derive(Grammar, Debug)]
    #[grammar(tokens = upstream::Token)]
    #[rule(_+ % ",")]
    struct Versions(Vec<upstream::Version>);
    let versions = Versions::parse("1.2,3").unwrap().0;
    assert_eq!(
        versions.iter().map(upstream::Version::numbers).collect::<Vec<_>>(),
        [vec![1, 2], vec![3]]
    );
}

macro_rules! list {
    ($name:ident, $element:ty, $open:literal, $close:literal) => {
        #[derive(Grammar, Debug, PartialEq)]
        #[rule($open _* $close)]
        pub struct $name(Vec<$element>);
    };
}

macro_rules! twin {
    ($module:ident) => {
        mod $module {
            #[derive(derivant::Grammar, Debug, PartialEq)]
            #[rule(";")]
            pub struct Twin;
        }
    };
}

list!(Round, Square, "(", ")");
list!(Square, Box<Item>, "[", "]");
twin!(one);
twin!(other);

#[test]
fn types_made_by_macros() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    struct All(Round, one::Twin, other::Twin);
    let round = Round(vec![Square(vec![Box::new(Item("a".into()))])]);
    assert_eq!(All::parse("([a]);;"), Ok(All(round, one::Twin, other::Twin)));
}

#[test]
fn a_variant_that_is_configured_out_is_no_rival() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    enum Choice {
        #[cfg(test)]
        #[rule(";")]
        On,
        #[cfg(not(test))]
        #[rule(";" _)]
        Off(Missing),
        #[cfg_attr(test, rule(","))]
        Comma,
    }
    assert_eq!((Choice::parse(";"), Choice::parse(",")), (Ok(Choice::On), Ok(Choice::Comma)));
}

/// A binary tree of 127 types, which takes the relay through several stages.
macro_rules! tree {
    ([$($path:ident)*]) => {
        #[derive(derivant::Grammar)]
        #[rule(";")]
        pub struct Node;
    };
    ([$($path:ident)*] $level:tt $($levels:tt)*) => {
        pub mod left { tree!([$($path)* left] $($levels)*); }
        pub mod right { tree!([$($path)* right] $($levels)*); }
        #[derive(derivant::Grammar)]
        pub struct Node(pub crate::scope::$($path::)*left::Node, pub crate::scope::$($path::)*right::Node);
    };
}

tree!([] 1 2 3 4 5 6);

#[test]
fn more_types_than_macros_may_nest() {
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    struct Root(Node);
    assert!(Root::parse(&";".repeat(64)).is_ok() && Root::parse(&";".repeat(63)).is_err());
}

/// Its rule names types that only the start symbol's module has, and types that nothing else uses.
#[deny(unused_imports)]
mod keys {
    use super::marks::{self, Pause};

    /// Has the name of a token, and is no type.
    #[allow(dead_code)]
    trait Name {}

    #[derive(derivant::Grammar, Debug, PartialEq)]
    #[rule(_:Pause? _:marks::Semicolon? _:Name? _:Opener? _:brackets::Close?)]
    pub struct Keys(pub bool, pub bool, pub bool, pub bool, pub bool);
}

mod marks {
    #[derive(derivant::Grammar)]
    #[rule(",")]
    pub struct Pause;

    #[derive(derivant::Grammar)]
    #[rule(";")]
    pub struct Semicolon;
}

mod brackets {
    #[derive(derivant::Grammar)]
    #[rule("[")]
    pub struct Opener;

    #[derive(derivant::Grammar)]
    #[rule("]")]
    pub struct Close;
}

#[test]
fn a_type_after_a_colon_need_not_be_in_scope_there() {
    use brackets::Opener;
    use marks::Pause;
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    struct Start(keys::Keys);
    assert_eq!(Start::parse(", a ]").unwrap().0, keys::Keys(true, false, true, false, true));
    assert_eq!(Start::parse("; [").unwrap().0, keys::Keys(false, true, false, true, false));
}

mod standard_names {
    use derivant::{Grammar, Lexer};

    #[derive(Lexer, PartialEq, Eq, Hash)]
    enum Token {
        #[token("=")]
        Eq,
        #[token("#")]
        Hash,
        #[token("_")]
        Blank,
    }

    #[derive(Grammar)]
    #[rule("_")]
    struct Default;

    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(_:Eq? _:Hash? _:Default?)]
    struct Marks(bool, bool, bool);

    #[test]
    fn tokens_and_types_may_be_named_like_standard_derives() {
        assert_eq!(Marks::parse("=_").unwrap(), Marks(true, false, true));
    }
}

#[test]
fn a_module_lets_a_type_in_a_function_have_the_name_of_one_outside() {
    mod local {
        #[derive(derivant::Grammar)]
        #[rule(_:Int)]
        pub struct Item(pub i64);
    }
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    struct Both(Item, local::Item);
    let Both(outer, inner) = Both::parse("a 1").unwrap();
    assert_eq!((outer, inner.0), (Item("a".into()), 1));
}
