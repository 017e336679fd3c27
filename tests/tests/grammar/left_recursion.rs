//! Left recursion keeps the declared tree.

use derivant::{Grammar, Span, Spanned};

use crate::tokens::{Token, failure};

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
enum List {
    #[rule(_ "," _:Int)]
    More(Box<List>, i64),
    #[rule()]
    Empty,
}

#[test]
fn direct_with_an_empty_seed() {
    let more = |list, last| List::More(Box::new(list), last);
    assert_eq!(List::parse(", 1, 2"), Ok(more(more(List::Empty, 1), 2)));
    assert_eq!(List::parse(""), Ok(List::Empty));
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
struct Block<'s>(Vec<Statement<'s>>);

#[derive(Grammar, Debug)]
enum Statement<'s> {
    #[rule(_+ % "," "=" _)]
    Assign(Vec<Spanned<Place<'s>>>, Prefix<'s>),
    Call(Call<'s>),
}

#[derive(Grammar, Debug)]
enum Prefix<'s> {
    Place(Box<Place<'s>>),
    Call(Box<Call<'s>>),
    #[rule("(" _ ")")]
    Group(Box<Prefix<'s>>),
}

#[derive(Grammar, Debug)]
enum Place<'s> {
    #[rule(_:Name)]
    Name(&'s str),
    #[rule(_ "." _:Name)]
    Field(Prefix<'s>, &'s str),
}

#[derive(Grammar, Debug)]
#[rule(callee "(" argument:Int? ")", greedy = "(")]
struct Call<'s> {
    callee: Spanned<Prefix<'s>>,
    argument: Option<i64>,
    #[grammar(span)]
    span: Span,
}

fn prefix(tree: &Prefix) -> String {
    match tree {
        Prefix::Place(inner) => place(inner),
        Prefix::Call(inner) => call(inner),
        Prefix::Group(inner) => format!("group({})", prefix(inner)),
    }
}

fn place(tree: &Place) -> String {
    match tree {
        Place::Name(name) => (*name).to_owned(),
        Place::Field(of, name) => format!("field({} {name})", prefix(of)),
    }
}

fn call(tree: &Call) -> String {
    format!("call@{}({}@{} {:?})", tree.span, prefix(&tree.callee), tree.callee.span, tree.argument)
}

fn block(text: &str) -> Vec<String> {
    let statement = |tree: &Statement| match tree {
        Statement::Assign(places, value) => {
            let places: Vec<String> =
                places.iter().map(|one| format!("{}@{}", place(one), one.span)).collect();
            format!("{} = {}", places.join(", "), prefix(value))
        }
        Statement::Call(inner) => call(inner),
    };
    Block::parse(text).unwrap().0.iter().map(statement).collect()
}

#[test]
fn alternatives_share_the_left_corner_of_a_cycle() {
    assert_eq!(block("a.b.c = d"), ["field(field(a b) c)@0..5 = d"]);
    assert_eq!(block("a.b.c(1)"), ["call@0..8(field(field(a b) c)@0..5 Some(1))"]);
    assert_eq!(
        block("f().x, (y).z = g h()"),
        [
            "field(call@0..3(f@0..1 None) x)@0..5, field(group(y) z)@7..12 = g",
            "call@17..20(h@17..18 None)"
        ]
    );
}

#[test]
fn greedy_goes_on_with_a_call() {
    assert_eq!(block("f() (1)"), ["call@0..7(call@0..3(f@0..1 None)@0..3 Some(1))"]);
    assert_eq!(failure("f() (g)()", Block::parse("f() (g)()")), ("g)()", "Int )".into()));
}

#[test]
fn only_a_goal_may_end_the_corner() {
    assert_eq!(
        failure("f() = a", Block::parse("f() = a")),
        ("= a", "Name ( . end of input".into())
    );
    assert_eq!(failure("a, f() = a", Block::parse("a, f() = a")), ("= a", "( .".into()));
    assert_eq!(failure("a.b", Block::parse("a.b")), ("", "( , . =".into()));
}
