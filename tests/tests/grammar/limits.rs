//! Hostile input gives an error, on a thread with 2 MiB of stack.

use derivant::ParseErrorKind::{OutOfStack, TooDeep, TooManySteps, UnexpectedToken};
use derivant::{Grammar, ParseErrorKind, Parser};

use crate::language::{Expr, Program};
use crate::reading_ahead::{Items, Token, shown};
use crate::soft;

const MILLION: usize = 1_000_000;

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn nested(open: &str, inside: &str, close: &str, levels: usize) -> String {
    format!("{}{inside}{}", open.repeat(levels), close.repeat(levels))
}

#[test]
fn ordinary_depths_parse_and_can_be_printed_and_dropped() {
    on_small_stack(|| {
        let expressions = [
            nested("(", "1", ")", 200),
            nested("f(", "1", ")", 200),
            nested("", "1", "+1", 999),
            nested("1^", "1", "", 999),
            nested("-", "1", "", 999),
        ];
        for text in
            expressions.map(|text| text + ";").into_iter().chain([nested("{", "", "}", 200)])
        {
            let program =
                Program::parse(&text).unwrap_or_else(|error| panic!("{}: {error}", &text[..4]));
            assert!(format!("{program:?}").len() > text.len());
            let bad = format!("let = 1; {text}");
            let (program, errors) = Program::parse_recovering(&bad);
            assert_eq!(
                (program.map(|program| program.body.len()), errors.len()),
                (Some(2), 1),
                "{}: {errors:?}",
                &text[..4]
            );
        }
    });
}

#[test]
fn a_million_of_anything_is_refused() {
    on_small_stack(|| {
        let in_depth =
            (0..30).fold("1".to_owned(), |inner, _| format!("({inner}{})", "+1".repeat(500)));
        let texts = ["(", "{", "-", "1+", "1^", "f(", "if (a) "].map(|piece| piece.repeat(MILLION));
        for text in texts.into_iter().chain([format!("f{};", "()".repeat(MILLION)), in_depth]) {
            assert!(is_limit(Program::parse(&text).unwrap_err().kind()), "{}", &text[..4]);
            let (program, errors) = Program::parse_recovering(&text);
            assert!(
                program.is_none() && errors.len() == 1 && is_limit(errors[0].kind()),
                "{errors:?}"
            );
        }
        // A mistake before it makes recovery walk the rest.
        for piece in ["(", "{", "-", "1+", "1^"] {
            let text = format!("let = 1; {}1;", piece.repeat(MILLION / 10));
            let (program, errors) = Program::parse_recovering(&text);
            assert!(
                program.is_none() && errors.len() == 2 && is_limit(errors[1].kind()),
                "{piece}: {errors:?}"
            );
        }
    });
}

fn is_limit(kind: ParseErrorKind) -> bool {
    matches!(kind, ParseErrorKind::TooDeep | ParseErrorKind::OutOfStack)
}

fn height(expr: &Expr) -> usize {
    1 + match expr {
        Expr::Int(_) | Expr::Var(_) => 0,
        Expr::Group(inner) | Expr::Negate(inner) => height(inner),
        Expr::Call(callee, arguments) => {
            arguments.iter().map(height).fold(height(callee), usize::max)
        }
        Expr::Power(left, right) | Expr::Binary(left, _, right) => height(left).max(height(right)),
    }
}

#[test]
fn max_depth_is_exactly_the_height_of_the_tree() {
    fn random(rng: &mut fastrand::Rng, depth: usize) -> String {
        let (choice, mut inner) =
            (if depth == 0 { 0 } else { rng.usize(..8) }, || random(&mut rng.fork(), depth - 1));
        match choice {
            0 => "1".to_owned(),
            1 => format!("({})", inner()),
            2 => format!("-{}", inner()),
            3 => format!("{}({}, {})", inner(), inner(), inner()),
            _ => format!("{}{}{}", inner(), ["+", "+", "*", "^"][choice - 4], inner()),
        }
    }
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let text = random(&mut rng, 5);
        let height = height(&Expr::parse(&text).unwrap());
        assert!(Expr::parser(&text).max_depth(height).parse().is_ok(), "{text}");
        assert_eq!(
            Expr::parser(&text).max_depth(height - 1).parse().unwrap_err().kind(),
            ParseErrorKind::TooDeep,
            "{text}"
        );
    }
}

#[test]
fn the_stack_is_watched_when_only_the_depth_is_raised() {
    on_small_stack(|| {
        let text = "(".repeat(MILLION);
        assert_eq!(
            Expr::parser(&text).max_depth(usize::MAX).parse().unwrap_err().kind(),
            ParseErrorKind::OutOfStack
        );
    });
}

#[test]
fn whoever_supplies_the_stack_can_raise_the_limits() {
    let parse = || {
        Expr::parser(&nested("(", "1", ")", 20_000))
            .max_depth(20_001)
            .max_stack(60 << 20)
            .parse()
            .is_ok()
    };
    assert!(std::thread::Builder::new().stack_size(64 << 20).spawn(parse).unwrap().join().unwrap());
}

#[test]
fn recovery_ends_on_garbage() {
    for piece in [")", "@", "@ ", "let ", ", ", "a ", "else (", "} {"] {
        let text = format!("{}{}", "f(".repeat(100), piece.repeat(30_000));
        let errors = Program::parse_recovering(&text).1;
        assert!((1..=101).contains(&errors.len()), "{piece}");
    }
}

/// Why `parse` fails, and why recovery ends without a tree.
fn refusals<'s, G: Grammar<'s>>(parser: Parser<'s, G>) -> [ParseErrorKind; 2] {
    let (tree, errors) = parser.clone().parse_recovering();
    assert!(tree.is_none(), "{errors:?}");
    [parser.parse().err().unwrap().kind(), errors.last().unwrap().kind()]
}

/// Only their end says whether the brackets are a target or a value: valid, unclosed and spoiled.
fn undecided_brackets() -> [String; 3] {
    [nested("(", "b", ")", MILLION) + " = c;", "(".repeat(MILLION), "(".repeat(MILLION) + "; ;"]
}

#[test]
fn a_million_brackets_that_are_read_ahead_are_refused() {
    on_small_stack(|| {
        for brackets in undecided_brackets() {
            let text = format!("a = {brackets}");
            assert_eq!(refusals(Items::parser(&text)), [TooDeep; 2]);
            let text = format!("print {brackets}");
            assert_eq!(refusals(soft::Program::parser(&text)), [TooDeep; 2]);
        }
        let text = format!("a = = b; a = {}", "(".repeat(MILLION));
        assert_eq!(refusals(Items::parser(&text)), [UnexpectedToken, TooDeep]);
    });
}

#[test]
fn reading_ahead_and_recovery_obey_max_stack_when_only_the_depth_is_raised() {
    on_small_stack(|| {
        let refusals =
            |text: &str| refusals(Items::parser(text).max_depth(usize::MAX).max_stack(64 << 10));
        for brackets in undecided_brackets() {
            assert_eq!(refusals(&format!("a = {brackets}")), [OutOfStack; 2]);
        }
        let text = format!("a = = b; a = {}", "(".repeat(MILLION));
        assert_eq!(refusals(&text), [UnexpectedToken, OutOfStack]);
    });
}

#[test]
fn max_depth_is_exact_behind_reading_ahead() {
    let text = format!("a = {};", nested("(", "b", ")", 100));
    assert!(Items::parser(&text).max_depth(103).parse().is_ok());
    assert_eq!(refusals(Items::parser(&text).max_depth(102)), [TooDeep; 2]);
}

/// Every way to split a row of names into nested pairs is a tree.
#[derive(Grammar, Debug)]
#[grammar(tokens = Token, lookahead = any)]
#[expect(dead_code, reason = "the trees are read through `Debug`")]
enum Hopeless {
    #[rule(Name)]
    One,
    #[rule(Name _ _, prefer)]
    Two(Box<Hopeless>, Box<Hopeless>),
}

#[test]
fn a_grammar_that_is_built_to_be_ambiguous_meets_the_budget() {
    on_small_stack(|| {
        assert_eq!(shown::<Hopeless>("a a a a a"), "Two(Two(One, One), One)");
        // Only an odd number of names is valid.
        let [valid, invalid] = [100_001, 100_000].map(|count| "a ".repeat(count));
        assert_eq!(refusals(Hopeless::parser(&valid)), [TooManySteps; 2]);
        let parser = Hopeless::parser(&invalid).max_depth(usize::MAX).max_stack(64 << 10);
        assert_eq!(refusals(parser), [TooManySteps; 2]);
        let spoiled = format!("; {valid}");
        assert_eq!(refusals(Hopeless::parser(&spoiled)), [UnexpectedToken, TooManySteps]);
    });
}
