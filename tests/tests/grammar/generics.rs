//! Rule types with type parameters.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;

use derivant::{Grammar, Span, Spanned};

use crate::tokens::{Token, failure};

#[derive(Grammar, Debug, PartialEq)]
#[rule("(" _ ")")]
struct Parens<T>(T);

#[derive(Grammar, Debug, PartialEq)]
#[rule(_* %% ",")]
struct List<T>(Vec<T>);

#[derive(Grammar, Debug, PartialEq)]
#[rule(_:Name)]
struct Word<'s>(&'s str);

#[derive(Grammar, Debug, PartialEq)]
#[rule(_:Int)]
struct Number(i64);

#[derive(Grammar, Debug, PartialEq)]
enum Either<L, R> {
    Left(L),
    Right(R),
}

#[test]
fn each_list_of_arguments_is_a_rule_of_its_own() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    struct Call<'s>(Parens<List<Word<'s>>>, Parens<List<Number>>, Option<Parens<Parens<Number>>>);

    assert_eq!(
        Call::parse("(a, b,) (1) ((2))").unwrap(),
        Call(
            Parens(List(vec![Word("a"), Word("b")])),
            Parens(List(vec![Number(1)])),
            Some(Parens(Parens(Number(2))))
        )
    );
    let text = "(a) (b)";
    assert_eq!(failure(text, Call::parse(text)), ("b)", "Int )".to_owned()));
}

#[test]
fn parameters_go_with_lifetimes_bounds_and_every_layer() {
    #[derive(Grammar, Debug, PartialEq)]
    #[rule(label:Name key (":" value)? "=" rest*)]
    struct Entry<'s, K: Debug + 's, V = Number>
    where
        V: PartialEq,
    {
        label: &'s str,
        key: Spanned<K>,
        value: Option<Box<V>>,
        rest: Vec<Either<K, Rc<V>>>,
    }
    #[derive(Grammar, Debug)]
    #[grammar(tokens = Token)]
    struct Start<'s>(Entry<'s, Word<'s>, Number>);

    let entry = Start::parse("x key: 1 = 2 b").unwrap().0;
    assert_eq!((entry.label, entry.value), ("x", Some(Box::new(Number(1)))));
    assert_eq!(entry.key, Spanned::new(Word("key"), Span::new(2, 5)));
    assert_eq!(entry.rest, [Either::Right(Rc::new(Number(2))), Either::Left(Word("b"))]);
}

#[test]
fn an_argument_may_be_wrapped() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    enum Expr {
        Number(Number),
        Group(Parens<Box<Self>>),
        #[rule("[" _ "]")]
        Array(Boxes<Spanned<Expr>>),
    }
    #[derive(Grammar, Debug, PartialEq)]
    struct Boxes<T>(List<Box<T>>);

    let Expr::Array(Boxes(List(items))) = Expr::parse("[1, (2)]").unwrap() else { panic!() };
    let group = Expr::Group(Parens(Box::new(Expr::Number(Number(2)))));
    assert_eq!(*items[1], Spanned::new(group, Span::new(4, 7)));
    assert_eq!(items[0].span, Span::new(1, 2));
}

#[test]
fn alternatives_that_share_a_list_still_wrap_its_elements() {
    #[derive(Grammar, Debug, PartialEq)]
    enum Ended<T> {
        #[rule(_* ";")]
        Semi(Vec<T>),
        #[rule(_* ".")]
        Dot(Vec<T>),
    }
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    struct Start(Ended<Box<Number>>, Ended<Spanned<Number>>);

    assert_eq!(
        Start::parse("1. 2;").unwrap(),
        Start(
            Ended::Dot(vec![Box::new(Number(1))]),
            Ended::Semi(vec![Spanned::new(Number(2), Span::new(3, 4))])
        )
    );
}

#[test]
fn parameters_and_instances_stand_after_a_colon_and_in_from() {
    #[derive(Debug, PartialEq)]
    struct Shown(String);
    impl From<Spanned<Number>> for Shown {
        fn from(number: Spanned<Number>) -> Self {
            Self(format!("{} at {}", number.value.0, number.span.start))
        }
    }
    impl<T: Debug> From<Parens<T>> for Shown {
        fn from(inner: Parens<T>) -> Self {
            Self(format!("{:?}", inner.0))
        }
    }
    fn only<T>(mut list: Parens<List<T>>) -> Result<T, &'static str> {
        list.0.0.pop().filter(|_| list.0.0.is_empty()).ok_or("there must be one")
    }
    fn show(value: impl Debug) -> Result<String, &'static str> {
        Ok(format!("{value:?}"))
    }
    // `I` is one letter away from the tokens `If`, `In` and `Is`.
    #[derive(Grammar, Debug, PartialEq)]
    #[rule(_:I _:Parens<Word> _ _)]
    struct Mixed<I, T: Debug>(
        Shown,
        Shown,
        #[grammar(with = only, from = Parens<List<T>>)] T,
        #[grammar(with = show, from = T)] String,
        #[grammar(default)] PhantomData<I>,
    );
    #[derive(Grammar, Debug)]
    #[grammar(tokens = Token)]
    struct Start<'s>(Mixed<Spanned<Number>, Box<Word<'s>>>);

    let mixed = Start::parse(" 7 (a) (b) c").unwrap().0;
    assert_eq!((&*mixed.0.0, &*mixed.1.0), ("7 at 1", "Word(\"a\")"));
    assert_eq!((*mixed.2, &*mixed.3), (Word("b"), "Word(\"c\")"));
    let error = Start::parse("7 (a) (b, b) c").unwrap_err();
    assert_eq!(error.span(), Span::new(6, 12));
    assert!(error.to_string().contains("there must be one"));
}

#[test]
fn a_type_recurs_with_the_same_or_swapped_arguments() {
    #[derive(Grammar, Debug, PartialEq)]
    enum Tree<T> {
        Leaf(T),
        #[rule("[" _ _ "]")]
        Node(Box<Self>, Box<Tree<T>>),
    }
    #[derive(Grammar, Debug, PartialEq)]
    struct Turns<A, B>(A, Option<Box<Turns<B, A>>>);
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(_ ";" _)]
    struct Start<'s>(Tree<Number>, Turns<Word<'s>, Number>);

    assert_eq!(
        format!("{:?}", Start::parse("[1 2]; a 3 b").unwrap()),
        "Start(Node(Leaf(Number(1)), Leaf(Number(2))), \
         Turns(Word(\"a\"), Some(Turns(Number(3), Some(Turns(Word(\"b\"), None))))))"
    );
    let text = "1; a b";
    assert_eq!(failure(text, Start::parse(text)).0, "b");
}

#[test]
fn left_recursion_and_precedence_reach_through_a_generic_type() {
    #[derive(Grammar)]
    struct Binary<E, O>(E, O, E);
    #[derive(Grammar)]
    enum Operator {
        #[rule("-", left = 1)]
        Minus,
        #[rule("*", left = 2)]
        Times,
        #[rule("^", right = 4)]
        Power,
    }
    #[derive(Grammar)]
    #[rule("-" _, prec = 3)]
    struct Negated<E>(Box<E>);
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    enum Expr {
        Number(Number),
        Group(Box<Parens<Expr>>),
        Binary(Binary<Box<Expr>, Operator>),
        Negated(Negated<Expr>),
        // Here the precedence of `Negated` is idle.
        #[rule("!" _)]
        Literal(Negated<Number>),
    }
    fn value(expr: &Expr) -> i64 {
        match expr {
            Expr::Number(number) => number.0,
            Expr::Group(inner) => value(&inner.0),
            Expr::Negated(inner) => -value(&inner.0),
            Expr::Literal(inner) => -inner.0.0,
            Expr::Binary(Binary(left, operator, right)) => match operator {
                Operator::Minus => value(left) - value(right),
                Operator::Times => value(left) * value(right),
                Operator::Power => value(left).pow(value(right).try_into().unwrap()),
            },
        }
    }

    let cases =
        [("9 - 2 - 3 * 2", 1), ("2 ^ 3 ^ 2", 512), ("-2 ^ 2 - 1", -5), ("!-2 ^ (3 - 1)", 4)];
    for (text, expected) in cases {
        assert_eq!(value(&Expr::parse(text).unwrap()), expected, "{text}");
    }
}

#[test]
fn a_greedy_that_one_instance_needs_is_not_idle() {
    #[derive(Grammar, Debug, PartialEq)]
    #[rule(_ ("else" _)?, greedy = "else")]
    struct Branches<T>(T, Option<T>);
    #[derive(Grammar, Debug, PartialEq)]
    enum Stmt {
        Number(Number),
        #[rule("if" _)]
        If(Box<Branches<Stmt>>),
    }
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(_ ";" _)]
    struct Start(Branches<Number>, Stmt);

    assert_eq!(
        format!("{:?}", Start::parse("0; if if 1 else 2").unwrap()),
        "Start(Branches(Number(0), None), \
         If(Branches(If(Branches(Number(Number(1)), Some(Number(Number(2))))), None)))"
    );
}

#[test]
fn each_instance_has_the_error_variant() {
    #[derive(Grammar, Debug, PartialEq)]
    enum Line<T> {
        #[rule("let" _ ";")]
        Let(T),
        #[grammar(error)]
        Error(Span),
    }
    #[derive(Grammar, Debug)]
    #[grammar(tokens = Token)]
    #[rule("{" _* "}" _*)]
    struct Start<'s>(Vec<Line<Number>>, Vec<Line<Word<'s>>>);

    let (start, errors) = Start::parse_recovering("{ let + + +; let 1; } let a; let * * *;");
    let start = start.unwrap();
    assert_eq!(errors.len(), 2);
    assert_eq!(start.0, [Line::Error(Span::new(2, 12)), Line::Let(Number(1))]);
    assert_eq!(start.1, [Line::Let(Word("a")), Line::Error(Span::new(29, 39))]);
}

#[test]
fn a_parameter_need_not_be_parsed() {
    #[derive(Grammar, Debug, PartialEq)]
    #[rule(_:Int)]
    struct Id<T>(i64, #[grammar(default)] PhantomData<T>);
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    struct Start<'s>(Id<Word<'s>>, Id<List<Start<'s>>>);

    assert_eq!(Start::parse("1 2").unwrap(), Start(Id(1, PhantomData), Id(2, PhantomData)));
}

mod library {
    #[derive(derivant::Grammar, Debug)]
    #[rule("!")]
    pub struct Number;

    /// Its parameter hides the type above.
    #[derive(derivant::Grammar, Debug)]
    #[rule("{" inner "}" mark)]
    pub struct Braces<Number> {
        inner: Number,
        mark: crate::generics::library::Number,
    }

    impl<T> Braces<T> {
        pub fn parts(&self) -> (&T, &Number) {
            (&self.inner, &self.mark)
        }
    }
}

#[test]
fn an_argument_is_looked_up_where_it_is_written() {
    #[derive(Grammar, Debug)]
    #[grammar(tokens = Token)]
    struct Start(library::Braces<Number>, library::Braces<library::Number>);

    let start = Start::parse("{1}! {!}!").unwrap();
    assert!(matches!(start.0.parts(), (Number(1), library::Number)));
    assert!(matches!(start.1.parts(), (library::Number, library::Number)));
}
