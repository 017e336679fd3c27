//! The spans of lists, options and flags, above all of empty ones.

use derivant::{Grammar, Span, Spanned};
use fastrand::Rng;

use crate::tokens::Token;

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
#[rustfmt::skip]
enum Stmt {
    #[rule(_:"mut"? "let" _:Name (":" _)? ("=" _)? ";")]
    Let(Spanned<bool>, Spanned<String>, Spanned<Option<Expr>>, Spanned<Option<Expr>>),
    // These two share a group, and part only after it.
    #[rule("if" ("[" _* % "," "]")? _:"!"? "?" ";")]
    Ask(Spanned<Vec<Expr>>, Spanned<bool>),
    #[rule("if" ("[" _* % "," "]")? "!"? ":" _? ";")]
    Tell(Option<Spanned<Vec<Expr>>>, Spanned<Option<Expr>>),
    // These two share a beginning only once it is unfolded.
    #[rule("in" _:"-"? _:Int* _:"?" ";")]
    Count(Spanned<bool>, Spanned<Vec<i64>>, Spanned<String>),
    #[rule("in" _:Int* _:"*"? "." ";")]
    Sum(Spanned<Vec<i64>>, Spanned<bool>),
    #[rule("is" (_:Int | _:Name "." | _:"null") ";")]
    Is(Spanned<Option<i64>>, Spanned<Option<String>>, Spanned<bool>),
    #[rule("not" number:Int ";")] #[rule("not" name:Name ";")]
    Not { number: Spanned<Option<i64>>, name: Spanned<Option<String>> },
    // These two share a left-corner parse.
    #[rule(_ _:"!"? ";")] Run(Spanned<Call>, Spanned<bool>),
    #[rule(_ _:"*"? "=" _? ";")] Set(Spanned<Expr>, Spanned<bool>, Spanned<Option<Expr>>),
}

#[derive(Grammar, Debug)]
#[rustfmt::skip]
enum Expr {
    #[rule(Name)] Name,
    Call(Box<Call>),
    #[rule(_ _:"^"? "." _:Int? Name)] Member(Spanned<Box<Expr>>, Spanned<bool>, Spanned<Option<i64>>, #[grammar(span)] Span),
}

#[derive(Grammar, Debug)]
#[rule(_ "(" _* % "," ")")]
struct Call(Spanned<Expr>, Spanned<Vec<Expr>>, #[grammar(span)] Span);

/// The spans of a node's fields, and the node's own.
type Family = (Vec<Span>, Span);

impl Stmt {
    fn families(&self, whole: Span) -> Vec<Family> {
        let (spans, inner): (_, Vec<&Expr>) = match self {
            Self::Let(a, b, c, d) => {
                (vec![a.span, b.span, c.span, d.span], c.iter().chain(&d.value).collect())
            }
            Self::Ask(a, b) => (vec![a.span, b.span], a.iter().collect()),
            Self::Tell(a, b) => {
                (a.iter().map(|a| a.span).chain([b.span]).collect(), b.iter().collect())
            }
            Self::Count(a, b, c) => (vec![a.span, b.span, c.span], vec![]),
            Self::Sum(a, b) => (vec![a.span, b.span], vec![]),
            Self::Is(a, b, c) => (vec![a.span, b.span, c.span], vec![]),
            Self::Not { number, name } => (vec![number.span, name.span], vec![]),
            Self::Run(a, b) => return [vec![(vec![a.span, b.span], whole)], a.families()].concat(),
            Self::Set(a, b, c) => {
                (vec![a.span, b.span, c.span], c.iter().chain([&a.value]).collect())
            }
        };
        [(spans, whole)].into_iter().chain(inner.into_iter().flat_map(Expr::families)).collect()
    }
}

impl Expr {
    fn families(&self) -> Vec<Family> {
        match self {
            Self::Name => Vec::new(),
            Self::Call(call) => call.families(),
            Self::Member(a, b, c, whole) => {
                [vec![(vec![a.span, b.span, c.span], *whole)], a.families()].concat()
            }
        }
    }
}

impl Call {
    fn families(&self) -> Vec<Family> {
        let inner = self.1.iter().chain([&self.0.value]).flat_map(Expr::families);
        inner.chain([(vec![self.0.span, self.1.span], self.2)]).collect()
    }
}

fn families(text: &str) -> Vec<Family> {
    let stmt = Stmt::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    stmt.families(Span::new(text.len() - text.trim_start().len(), text.trim_end().len()))
}

#[test]
fn what_is_empty_lies_after_what_is_written_before_it() {
    // Each field of the statement is in angle brackets.
    for marked in [
        " <>let <a><><> ;",
        "<mut> let <a><> = <b> ;",
        "<>let <a> : <b><> ;",
        "if<><> ? ;",
        "if [<> ]<> ? ;",
        "if<> <!> ? ;",
        "if [ <a , b> ]<> ? ;",
        "if [<> ] ! :<> ;",
        "in<><> <?> ;",
        "in <-><> <?> ;",
        "in<> <1 2> <?> ;",
        "in <1 2><> . ;",
        "in<> <*> . ;",
        "is <1><><> ;",
        "is<> <a> .<> ;",
        "is<><> <null> ;",
        "not <1> ;<>",
        "not<> <a> ;",
        "<f ( )><> ;",
        "<f ( )><> =<> ;",
    ] {
        let (mut text, mut expected) = (String::new(), Vec::new());
        for piece in marked.split_inclusive(['<', '>']) {
            let start = text.len();
            text += piece.trim_end_matches(['<', '>']);
            if piece.ends_with('>') {
                expected.push(Span::new(start, text.len()));
            }
        }
        assert_eq!(families(&text)[0].0, expected, "{marked}");
    }
    assert_eq!(families("f();")[1].0[1].range(), 2..2);
}

/// A random text for `shape`, in which `E` is an expression, `L` a list of them, and `~` makes the
/// rest of a word optional. `_` joins the tokens of a word.
fn spell(shape: &str, rng: &mut Rng, text: &mut String) {
    for word in shape.split(' ') {
        if word.starts_with('~') && rng.bool() {
            continue;
        }
        for token in word.trim_start_matches('~').split('_') {
            let is_long = text.len() > 60;
            match token {
                "E" if is_long => spell("a", rng, text),
                "E" => {
                    spell(["a", "a", "a ( L )", "a ~(_L_) ~^ . ~1 b"][rng.usize(..4)], rng, text)
                }
                "L" => spell(["~E", "E ~,_E"][rng.usize(..2)], rng, text),
                _ => *text += &format!("{}{token}", " ".repeat(rng.usize(1..3))),
            }
        }
    }
}

#[test]
fn children_are_in_order_and_inside_their_parent() {
    let shapes = [
        "~mut let a ~:_E ~=_E ;",
        "if ~[_L_] ~! ? ;",
        "if ~[_L_] ~! : ~E ;",
        "in ~- ~1 ~2 ? ;",
        "in ~1 ~2 ~* . ;",
        "E ( L ) ~! ;",
        "E ~* = ~E ;",
    ];
    let (mut rng, mut empty) = (Rng::with_seed(10), 0);
    for shape in shapes.iter().cycle().take(2_000) {
        let mut text = String::new();
        spell(shape, &mut rng, &mut text);
        for (children, parent) in families(&text) {
            let inner = children.iter().flat_map(|span| [span.start, span.end]);
            let offsets = [parent.start].into_iter().chain(inner).chain([parent.end]);
            assert!(offsets.is_sorted(), "{text}: {children:?} in {parent:?}");
            empty += children.iter().filter(|span| span.is_empty()).count();
        }
    }
    assert!(empty > 2_000, "only {empty} empty spans");
}

#[test]
fn a_span_does_not_change_what_recovery_keeps() {
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule("[" _:Int* % "," _:"!"? "]")]
    struct WithSpans(Spanned<Vec<i64>>, Spanned<bool>);

    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule("[" _:Int* % "," _:"!"? "]")]
    struct Plain(Vec<i64>, bool);

    for text in ["[1 2]", "[1, a, 2 !]", "[1, 2", "[1,, 2]"] {
        let (with_spans, errors) = WithSpans::parse_recovering(text);
        let (plain, plain_errors) = Plain::parse_recovering(text);
        assert_eq!(errors, plain_errors);
        assert_eq!(with_spans.map(|it| (it.0.value, it.1.value)), plain.map(|it| (it.0, it.1)));
    }
}
