//! `print` and `print_lines`.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use derivant::{Arena, Grammar, Lexer, PrintErrorKind, Spanned};
use fastrand::Rng;

use crate::tokens::Token;

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(tokens = Token, print)]
enum Expr<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule(_:Int)]
    Int(i64),
    #[rule("(" _ ")")]
    Group(Box<Expr<'s>>),
    #[rule("not" _, prec = 2)]
    Not(Box<Expr<'s>>),
    #[rule("-" _, prec = 6)]
    Negate(Box<Expr<'s>>),
    #[rule(_ "?" _ ":" _, right = 1)]
    Choose(Box<Expr<'s>>, Box<Expr<'s>>, Box<Expr<'s>>),
    Binary(Box<Expr<'s>>, Op, Box<Expr<'s>>),
    #[rule(_ "!", prec = 8)]
    Factorial(Box<Expr<'s>>),
    #[rule(_ "(" _* %% "," ")", prec = 9)]
    Call(Box<Expr<'s>>, Vec<Expr<'s>>),
    #[rule("[" _@5 "]")]
    Tight(Box<Expr<'s>>),
}

#[derive(Grammar, Debug, Clone, Copy, PartialEq)]
enum Op {
    #[rule("<", nonassoc = 3)]
    Less,
    #[rule("-", left = 4)]
    Subtract,
    #[rule("*", left = 5)]
    Multiply,
    #[rule("^", right = 7)]
    Power,
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token, print)]
struct Program<'s>(Vec<Stmt<'s>>);

#[derive(Grammar, Debug, PartialEq)]
enum Stmt<'s> {
    #[rule("let" _:"mut"? _:Name+ % "," "=" _ ";")]
    Let(bool, Vec<&'s str>, Expr<'s>),
    #[rule("if" "(" _ ")" _ ("else" _)?, greedy = "else")]
    If(Expr<'s>, Box<Stmt<'s>>, Option<Box<Stmt<'s>>>),
    #[rule("{" _* "}")]
    Block(Vec<Stmt<'s>>),
    #[grammar(error)]
    Broken,
}

fn var(name: &str) -> Box<Expr<'_>> {
    Box::new(Expr::Var(name))
}

#[test]
fn spaces_and_lines_are_where_people_put_them() {
    let expr = Expr::parse("f ( a , b , ) - - 1*( c ! )?x:y").unwrap();
    assert_eq!(expr.print().unwrap(), "f(a, b) - -1 * (c!) ? x : y");
    let program = Program::parse("let mut a,b=1;if(a){{}let c=2;}else{}").unwrap();
    assert_eq!(program.print().unwrap(), "let mut a, b = 1; if (a) { {} let c = 2; } else {}");
    let lines = "let mut a, b = 1;\nif (a) {\n    {}\n    let c = 2;\n} else {}";
    assert_eq!(program.print_lines().unwrap(), lines);
}

fn random_expr(rng: &mut Rng, depth: usize) -> Box<Expr<'static>> {
    let choice = if depth == 0 { 0 } else { rng.usize(..11) };
    let op = [Op::Less, Op::Subtract, Op::Multiply, Op::Power][choice % 4];
    let mut inner = || random_expr(rng, depth - 1);
    Box::new(match choice {
        0 => Expr::Var("a"),
        1 => Expr::Not(inner()),
        2 => Expr::Negate(inner()),
        3 => Expr::Choose(inner(), inner(), inner()),
        4 => Expr::Factorial(inner()),
        5 => Expr::Call(inner(), vec![*inner()]),
        6 => Expr::Tight(inner()),
        _ => Expr::Binary(inner(), op, inner()),
    })
}

/// As `Debug` shows it, without its groups.
fn bare(expr: &Expr) -> String {
    let (mut text, mut is_group) = (String::new(), Vec::new());
    for piece in format!("{expr:?}").split_inclusive(['(', ')']) {
        if piece.ends_with('(') {
            is_group.push(piece.ends_with("Group("));
            text += piece.trim_end_matches("Group(");
        } else {
            text += if is_group.pop() == Some(true) { &piece[..piece.len() - 1] } else { piece };
        }
    }
    text
}

#[test]
fn a_built_tree_gets_the_brackets_that_it_needs_and_no_more() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let built = random_expr(&mut rng, 4);
        let text = built.print().unwrap_or_else(|error| panic!("{built:?}: {error}"));
        assert_eq!(bare(&Expr::parse(&text).unwrap()), bare(&built), "{text}");
        let mut open = Vec::new();
        for (at, bracket) in text.match_indices(['(', ')']) {
            if bracket == "(" {
                open.push(at);
                continue;
            }
            let start = open.pop().unwrap();
            let without = [&text[..start], &text[start + 1..at], &text[at + 1..]].join(" ");
            assert!(
                Expr::parse(&without).map(|it| bare(&it)) != Ok(bare(&built)),
                "{text} at {start}"
            );
        }
    }
}

#[test]
fn a_dangling_else_gets_braces_however_often_it_comes() {
    let dangling = || {
        let inner = Stmt::If(Expr::Var("b"), Box::new(Stmt::Block(vec![])), None);
        Stmt::If(Expr::Var("a"), Box::new(inner), Some(Box::new(Stmt::Block(vec![]))))
    };
    let program = Program((0..2000).map(|_| dangling()).collect());
    assert_eq!(program.print().unwrap(), ["if (a) { if (b) {} } else {}"; 2000].join(" "));
}

#[test]
fn text_stays_text() {
    for name in ["a; let b", "a b", "", " a", "if", "1", "a//", "(a)", "a\n"] {
        let error = Expr::Binary(var("x"), Op::Less, var(name)).print().unwrap_err();
        assert_eq!((error.kind(), error.node()), (PrintErrorKind::Text, "Expr::Var"), "{name}");
    }
    assert_eq!(
        Expr::Int(-1).print().unwrap_err().to_string(),
        "cannot print `Expr::Int`: `-1` in field `0` would not read back as its token"
    );
}

#[test]
fn a_tree_that_no_text_gives_is_an_error() {
    for stmt in [Stmt::Broken, Stmt::Let(false, vec![], Expr::Int(1))] {
        assert_eq!(Program(vec![stmt]).print().unwrap_err().kind(), PrintErrorKind::NoRule);
    }

    #[derive(Grammar, Debug)]
    #[grammar(tokens = Token, print)]
    #[rule(_:Name? _:Name?, greedy = Name)]
    struct Two<'s>(Option<&'s str>, Option<&'s str>);
    assert_eq!(Two(Some("a"), None).print().unwrap(), "a");
    assert_eq!(Two(None, Some("a")).print().unwrap_err().kind(), PrintErrorKind::OtherTree);
}

#[test]
fn depth_is_limited_as_for_a_parser() {
    let nested = |depth, wrap: fn(Box<Expr<'static>>) -> Expr<'static>| {
        let tree = (1..depth).fold(var("a"), |inner, _| Box::new(wrap(inner)));
        let outcome = tree.print().map(|text| text.len()).map_err(|error| error.kind());
        // Dropping it would recurse.
        std::mem::forget(tree);
        outcome
    };
    assert_eq!(nested(1024, Expr::Factorial), Ok(1024));
    assert_eq!(nested(1025, Expr::Factorial), Err(PrintErrorKind::TooDeep));
    assert_eq!(nested(200_000, Expr::Negate), Err(PrintErrorKind::TooDeep));
}

#[test]
fn a_dropped_part_is_written_only_where_it_is_needed() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token, print)]
    #[rule((_ ";"?)*)]
    struct Calls<'s>(Vec<Call<'s>>);

    #[derive(Grammar, Debug, PartialEq)]
    #[rule((_:Name | "(" _:Int ")") ("(" _:Int* ")")?, greedy = "(")]
    struct Call<'s>(Option<&'s str>, Option<i64>, Option<Vec<i64>>);

    let calls = Calls::parse("a; b; (1); c(); (2); d;").unwrap();
    assert_eq!(calls.print().unwrap(), "a b; (1) c() (2) d");
}

mod elsewhere {
    use super::*;

    #[derive(Grammar, Debug, PartialEq)]
    #[rule("(" _ ")")]
    pub struct Parens<T>(T);

    #[derive(Grammar, Debug, PartialEq)]
    #[rule(key:Text ":" bytes:Int* % ".")]
    pub struct Private {
        #[grammar(with = unquoted, show = quoted)]
        key: Spanned<String>,
        #[grammar(with = |number: i64| u8::try_from(number), from = i64)]
        bytes: Rc<[Spanned<u8>]>,
    }

    fn unquoted(text: &str) -> Result<String, String> {
        Ok(text.trim_matches('"').to_owned())
    }

    fn quoted(text: &str) -> String {
        format!("\"{text}\"")
    }
}

#[test]
fn every_kind_of_field_prints() {
    use elsewhere::{Parens, Private};

    #[derive(Grammar)]
    #[rule(_:Name "=" _:Int)]
    struct Pair(String, i64);

    #[derive(Grammar)]
    #[grammar(tokens = Token, print)]
    #[rule(private "[" set:Name* "]" "{" map* % "," "}" flag:Bool rest EOF)]
    struct All<'s> {
        private: Parens<Box<Parens<Private>>>,
        set: HashSet<&'s str>,
        #[grammar(with = |pair: Pair| Ok::<_, String>((pair.0, pair.1)), from = Pair)]
        #[grammar(show = |(name, value): &(&String, &i64)| format!("{name} = {value}"))]
        map: BTreeMap<String, i64>,
        flag: bool,
        rest: &'s Chain<'s>,
        #[grammar(default)]
        _unused: u8,
    }

    #[derive(Grammar)]
    #[rule("<" _* "!")]
    struct Chain<'s>(&'s [Chain<'s>]);

    let arena = Arena::new();
    let all = All::parse_in(r#"(("k":1 . 2))[e d c b a]{y=2,x=1}false<<!!"#, &arena).unwrap();
    let text = all.print().unwrap().replace(' ', "");
    assert_eq!(text, r#"(("k":1.2))[abcde]{x=1,y=2}false<<!!"#);
}

#[derive(Lexer)]
#[lexer(skip = "[ ]+", trivia(Remark, Aside), layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Line<'s> {
    Newline,
    Indent,
    Dedent,
    #[regex("#.*")]
    Remark(&'s str),
    #[regex(r"\{[^}]*\}")]
    Aside(&'s str),
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("show", soft = Name)]
    Show,
    #[token(":")]
    Colon,
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Line, print)]
struct Entries<'s>(Vec<Entry<'s>>);

#[derive(Grammar, Debug, PartialEq)]
#[rule(is_shown:"show"? name:Name (":" Newline Indent inner+ Dedent | Newline))]
struct Entry<'s> {
    #[grammar(leading = Remark)]
    above: Vec<&'s str>,
    #[grammar(trailing = Remark)]
    remark: Option<&'s str>,
    #[grammar(trailing = Aside)]
    asides: Vec<&'s str>,
    is_shown: bool,
    name: &'s str,
    inner: Vec<Entry<'s>>,
}

#[test]
fn layout_trivia_and_soft_keywords_print() {
    let text = "# one\nshow a:\n    # two\n    show {x} {y} # three\n    b\nc # four\n";
    let mut entries = Entries::parse(text).unwrap();
    assert_eq!(entries.print().unwrap(), text);
    assert_eq!(entries.print_lines().unwrap(), text);
    entries.0[0].above = vec!["# one\nshow b"];
    assert_eq!(entries.print().unwrap_err().kind(), PrintErrorKind::Text);
}

#[test]
fn no_blank_is_added_where_a_field_would_take_it() {
    #[derive(Lexer)]
    #[lexer(trivia(Blank))]
    enum Spaced {
        #[regex("[a-z]")]
        Letter,
        #[regex("[0-9]")]
        Digit,
        #[regex("[ \n]+")]
        Blank,
    }

    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Spaced, print)]
    struct Signs<'s>(Vec<Sign<'s>>);

    #[derive(Grammar, Debug, PartialEq)]
    enum Sign<'s> {
        #[rule(_:Letter)]
        Letter(&'s str, #[grammar(leading = Blank)] Vec<&'s str>),
        #[rule(_:Digit)]
        Digit(&'s str, #[grammar(trailing = Blank)] Option<&'s str>),
    }

    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let text: String = (0..6).map(|_| ['a', 'b', '1', ' ', '\n'][rng.usize(..5)]).collect();
        let signs = Signs::parse(&text).unwrap();
        for printed in [signs.print(), signs.print_lines()] {
            let printed = printed.unwrap_or_else(|error| panic!("{text:?}: {error}"));
            assert_eq!(Signs::parse(&printed).unwrap(), signs, "{text:?}");
        }
    }
    assert_eq!(Signs::parse("ab  c\nd").unwrap().print().unwrap(), "ab  c\nd");
}

#[test]
fn no_space_is_added_in_a_mode_that_keeps_it() {
    #[derive(Lexer)]
    #[lexer(modes(Code), skip(" +", mode = Code))]
    enum Piece<'s> {
        #[regex("[^{]+")]
        Text(&'s str),
        #[token("{{", push = Code)]
        Open,
        #[token("}}", mode = Code, pop)]
        Close,
        #[regex("[a-z]+", mode = Code)]
        Name(&'s str),
    }

    #[derive(Grammar)]
    #[grammar(tokens = Piece, print)]
    struct Template<'s>(Vec<Part<'s>>);

    #[derive(Grammar)]
    enum Part<'s> {
        #[rule(_:Text)]
        Text(&'s str),
        #[rule("{{" _:Name+ "}}")]
        Hole(Vec<&'s str>),
    }

    let template = Template::parse("a {{b  c}}{{d}}e").unwrap();
    assert_eq!(template.print().unwrap(), "a {{ b c }}{{ d }}e");
    let joined = Template(vec![Part::Text("a"), Part::Text("b")]);
    assert_eq!(joined.print().unwrap_err().kind(), PrintErrorKind::Text);
}
