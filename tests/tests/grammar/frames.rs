//! How much stack a level of nesting takes, in a grammar of large types and much factoring.

#![expect(dead_code, reason = "only the depth of the trees matters here")]

use derivant::{Grammar, ParseErrorKind, Span, Spanned};

use crate::tokens::Token;

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rustfmt::skip]
enum Expr<'s> {
    #[rule(_:Name)] Name(Spanned<&'s str>),
    #[rule(_:Int)] Int(i64),
    #[rule("null")] Null,
    #[rule(Bool)] Bool,
    #[rule(Text)] Text,
    #[rule("(" _ ")")] Group(Box<Item<'s>>),
    #[rule("(" _ ")")] Bind(Box<Binding<'s>>),
    #[rule("(" (items "," items* %% ",")? ")")] Tuple { items: Vec<Item<'s>> },
    #[rule("(" _ _+ ")")] Generator(Box<Item<'s>>, Vec<Clause<'s>>),
    #[rule("[" _* %% "," "]")] List(Vec<Item<'s>>),
    #[rule("[" _ _+ "]")] ListOf(Box<Item<'s>>, Vec<Clause<'s>>),
    #[rule("{" _+ %% "," "}")] Set(Vec<Item<'s>>),
    #[rule("{" _ _+ "}")] SetOf(Box<Item<'s>>, Vec<Clause<'s>>),
    #[rule("{" (keys ":" values)* %% "," "}")] Map { keys: Vec<Item<'s>>, values: Vec<Expr<'s>> },
    #[rule("{" _ ":" _ _+ "}")] MapOf(Box<Item<'s>>, Box<Expr<'s>>, Vec<Clause<'s>>),
    #[rule(_ "?" _ "else" _, right = 1)] Choice(Box<Expr<'s>>, Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "&&" _, left = 2)] And(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule("not" _, prec = 3)] Not(Box<Expr<'s>>),
    #[rule(_ "==" _, nonassoc = 4)] Equal(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "<" _, nonassoc = 4)] Less(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "+" _, left = 5)] Add(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "-" _, left = 5)] Subtract(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "*" _, left = 6)] Multiply(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule("-" _, prec = 7)] Negate(Box<Expr<'s>>),
    #[rule(_ "^" _, right = 8)] Power(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "." _:Name, prec = 9)] Member(Box<Expr<'s>>, Spanned<&'s str>),
    #[rule(_ "[" _+ %% "," "]", prec = 9)] Index(Box<Expr<'s>>, Vec<Slice<'s>>),
    #[rule(callee "(" arguments* %% "," ")" ("!" label:Name)?, prec = 9)]
    Call { callee: Box<Expr<'s>>, arguments: Vec<Argument<'s>>, label: Option<Spanned<&'s str>>, #[grammar(span)] span: Span },
}

#[derive(Grammar)]
#[rustfmt::skip]
enum Named<'s> {
    #[rule(_ "=" _)] Assign(Expr<'s>, Expr<'s>),
    Plain(Expr<'s>),
}

#[derive(Grammar)]
#[rustfmt::skip]
enum Item<'s> {
    #[rule("*" _)] Spread(Expr<'s>),
    Named(Named<'s>),
}

#[derive(Grammar)]
#[rule("let" _:Name "=" _)]
struct Binding<'s>(Spanned<&'s str>, Expr<'s>);

#[derive(Grammar)]
#[rule("in" _:Name "=" _ ("if" _)*)]
struct Clause<'s>(Spanned<&'s str>, Expr<'s>, Vec<Expr<'s>>);

#[derive(Grammar)]
#[rustfmt::skip]
enum Argument<'s> {
    Plain(Named<'s>),
    #[rule(_ _+)] Generator(Named<'s>, Vec<Clause<'s>>),
    #[rule("*" _)] Spread(Expr<'s>),
}

#[derive(Grammar)]
#[rustfmt::skip]
enum Slice<'s> {
    Index(Expr<'s>),
    #[rule(_? ":" _? (":" _?)?)] Range(Option<Expr<'s>>, Option<Expr<'s>>, Option<Expr<'s>>),
}

const NESTINGS: [(&str, &str); 7] =
    [("(", ")"), ("[", "]"), ("{", "}"), ("{1:", "}"), ("(1,", ")"), ("f(", ")"), ("a[", "]")];

fn on_stack(bytes: usize, test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(bytes).spawn(test).unwrap().join().unwrap();
}

#[test]
fn two_hundred_brackets_fit_in_a_mebibyte() {
    on_stack(2 << 20, || {
        for (open, close) in NESTINGS {
            let text = format!("{}1{}", open.repeat(200), close.repeat(200));
            let error = Expr::parser(&text).max_stack(1 << 20).parse().err();
            assert_eq!(error, None, "{open}");
        }
    });
}

/// This is the default where a thread has no more than that.
#[test]
fn three_quarters_of_a_mebibyte_leave_room_on_a_stack_of_one() {
    on_stack(1 << 20, || {
        for (open, _) in NESTINGS {
            // A high tree is dropped at the deepest point, when the parser gives up.
            let text = format!("{open}{}", "1+".repeat(600)).repeat(5_000);
            let parser = Expr::parser(&text).max_stack(768 << 10).max_depth(usize::MAX);
            assert_eq!(parser.clone().parse().err().unwrap().kind(), ParseErrorKind::OutOfStack);
            assert_eq!(parser.parse_recovering().1[0].kind(), ParseErrorKind::OutOfStack);
        }
    });
}
