//! Hostile input gives an error, on a thread with 2 MiB of stack.

use derivant::{Grammar, ParseErrorKind};

use crate::language::{Expr, Program};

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
