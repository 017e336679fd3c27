//! One error for each mistake, and good neighbours kept.

use derivant::{Grammar, ParseErrorKind};

use crate::language::{Program, Stmt};
use crate::tokens::Token;

/// The tree, and the text of each error's span.
fn recover(text: &str) -> (String, Vec<&str>) {
    let (program, errors) = Program::parse_recovering(text);
    assert_eq!(errors.first(), Program::parse(text).as_ref().err(), "{text}");
    (program.unwrap().to_string(), errors.iter().map(|error| &text[error.span().range()]).collect())
}

#[test]
fn a_bad_statement_becomes_the_error_variant() {
    for (bad, at) in [
        ("let x = ;", ";"),
        ("let = 1;", "="),
        ("let x 1;", "1"),
        ("let x = 1", "z"),
        ("let mut mut x = 1;", "mut"),
        ("let x = = 1;", "="),
        ("let x = (1 + ;", ";"),
        ("let x = 1);", ")"),
        ("let x = = = = 1;", "="),
        ("f(1 +, 2);", ","),
        ("f(1 2);", "2"),
        ("f(1, 2;", ";"),
        ("+ ;", "+"),
        (") ] ) ;", ")"),
        (")", ")"),
        ("}", "}"),
        ("else", "else"),
        ("let;", ";"),
        ("if (a +) { b; c; } else { d; }", ")"),
        ("if a) { b; }", "a"),
        ("if (a { b; }", "{"),
        ("let x = 1 [ b; c; d; ] ;", "["),
        ("let x = f(, { b; c; d; }, 2);", ","),
        ("f(a b; c d; e f);", "b"),
        ("let x = @;", "@"),
        ("let x = 1 @#$ 2;", "@"),
        ("let x = 99999999999999999999;", "99999999999999999999"),
    ] {
        assert_eq!(
            recover(&format!("a; {bad} z;")),
            ("a; BROKEN z;".to_owned(), vec![at]),
            "{bad}"
        );
    }
}

#[test]
fn each_mistake_is_reported_once() {
    assert_eq!(
        recover("let a = ; let = 2; c; let d 4; e;"),
        ("BROKEN BROKEN c; BROKEN e;".into(), vec![";", "=", "4"])
    );
    assert_eq!(recover("a +; b *; -; d;"), ("BROKEN BROKEN BROKEN d;".into(), vec![";", ";", ";"]));
    assert_eq!(recover("@; a; let x = #; b;"), ("BROKEN a; BROKEN b;".into(), vec!["@", "#"]));
}

#[test]
fn a_mistake_stays_inside_its_brackets() {
    assert_eq!(recover("{ a; b + } c;"), ("{a; BROKEN} c;".into(), vec!["}"]));
    assert_eq!(
        recover("if (a) { let = 1; b; } else c +; d;"),
        ("if[a {BROKEN b;} else BROKEN] d;".into(), vec!["=", ";"])
    );
    assert_eq!(recover("{ { let x = ( } y; } z;"), ("{{BROKEN} y;} z;".into(), vec!["}"]));
}

#[test]
fn a_block_that_is_never_closed_keeps_its_statements() {
    assert_eq!(recover("a; { b; { c;"), ("a; {b; {c;}}".into(), vec![""]));
    assert_eq!(recover("a; let b ="), ("a; BROKEN".into(), vec![""]));
}

#[test]
fn the_error_variant_spans_what_it_replaces() {
    for bad in ["let x = ;", "let 1;", ") ) ;", "let x = 1 );"] {
        let text = format!("a;  {bad}  b;");
        let body = Program::parse_recovering(&text).0.unwrap().body;
        assert!(
            matches!(body[1], Stmt::Broken(span) if &text[span.range()] == bad),
            "{bad}: {body:?}"
        );
    }
}

#[test]
fn errors_are_capped() {
    let text = "ok; let = 1; ".repeat(300);
    for (errors, count) in [
        (Program::parse_recovering(&text).1, 100),
        (Program::parser(&text).max_errors(3).parse_recovering().1, 3),
    ] {
        assert_eq!(
            (errors.len(), errors[count].kind()),
            (count + 1, ParseErrorKind::TooManyErrors)
        );
    }
    let (program, errors) =
        Program::parser("a; @; b; @; c; @; d;").max_errors(1).parse_recovering();
    assert_eq!((program.unwrap().to_string().as_str(), errors.len()), ("a; BROKEN b;", 2));
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
enum Data {
    #[rule(_:Int)]
    Byte(#[grammar(with = str::parse)] u8),
    #[rule("[" _* % "," "]")]
    List(Vec<Data>),
}

#[test]
fn without_an_error_variant_a_bad_element_is_left_out() {
    for (text, good, count) in [
        ("[1, , 2]", "[1, 2]", 1),
        ("[1, a, 2]", "[1, 2]", 1),
        ("[1 2, 3 4]", "[1, 2, 3, 4]", 2),
        ("[1, [2, ], 3]", "[1, [2], 3]", 1),
        ("[1, [2", "[1, [2]]", 1),
        ("[1, 300, [400, 2], 3 4]", "[1, [2], 3, 4]", 3),
        ("[1] ]", "[1]", 1),
    ] {
        let (data, errors) = Data::parse_recovering(text);
        assert_eq!((data, errors.len()), (Data::parse(good).ok(), count), "{text}");
    }
}

#[test]
fn no_value_is_made_up() {
    for text in ["", "a", "300", ","] {
        let (data, errors) = Data::parse_recovering(text);
        assert_eq!((data, errors.len()), (None, 1), "{text}");
    }
}
