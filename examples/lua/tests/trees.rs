//! What valid input becomes.

use derivant::Grammar;

use crate::syntax::{Args, Chunk, Exp, Field, PrefixExp, Stat, Var};

fn returned(source: &[u8]) -> Exp<'_> {
    Chunk::parse(source).unwrap().0.result.unwrap().0.remove(0)
}

#[test]
fn strings_are_decoded() {
    let cases: &[(&[u8], &[u8])] = &[
        (br#"'a"b'"#, b"a\"b"),
        (br#""\a\b\f\n\r\t\v\\\"\'""#, b"\x07\x08\x0C\n\r\t\x0B\\\"'"),
        (br"'\97\0981\0\xfF1'", b"ab1\0\xFF1"),
        (br"'\u{7F}\u{80}\u{7FF}\u{800}'", "\u{7F}\u{80}\u{7FF}\u{800}".as_bytes()),
        (br"'\u{FFFF}\u{10000}'", "\u{FFFF}\u{10000}".as_bytes()),
        (br"'\u{D800}\u{200000}'", b"\xED\xA0\x80\xF8\x88\x80\x80\x80"),
        (br"'\u{7FFFFFFF}'", b"\xFD\xBF\xBF\xBF\xBF\xBF"),
        (b"'a\\\r\nb\\z \x0B\n c\xFF'", b"a\nbc\xFF"),
        (b"[==[\r\n\\n]]\r\r\n\n\r]==]", b"\\n]]\n\n\n"),
    ];
    for &(literal, value) in cases {
        assert_eq!(returned(&[b"return ", literal].concat()), Exp::String(value.into()));
    }
}

/// The numerals, with brackets around each operator's.
fn grouping(exp: &Exp) -> String {
    match exp {
        Exp::Numeral(text) => (*text).to_owned(),
        Exp::Binary(left, _, right) => format!("({} {})", grouping(left), grouping(right)),
        Exp::Unary(_, operand) => format!("({})", grouping(operand)),
        _ => panic!("{exp:?} is not arithmetic"),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (text, expected) in [
        ("1 or 2 and 3 < 4 | 5 ~ 6 & 7", "(1 (2 (3 (4 (5 (6 7))))))"),
        ("1 & 2 << 3 .. 4 + 5 * -6 ^ 7", "(1 (2 (3 (4 (5 ((6 7)))))))"),
        ("1 - 2 + 3 == 4 ~= 5", "((((1 2) 3) 4) 5)"),
        ("1 .. 2 .. 3 ^ 4 ^ 5", "(1 (2 (3 (4 5))))"),
        ("1 ^ -2 // 3", "((1 (2)) 3)"),
        ("not 1 == 2", "((1) 2)"),
    ] {
        assert_eq!(grouping(&returned(format!("return {text}").as_bytes())), expected, "{text}");
    }
}

#[test]
fn the_last_suffix_tells_an_assignment_from_a_call() {
    let statements = Chunk::parse(b"a().b = 1 a.b:c 'd'").unwrap().0.statements;
    let [Stat::Assign { targets, .. }, Stat::Call(call)] = &statements[..] else {
        panic!("{statements:?}")
    };
    assert!(matches!(targets[..], [Var::Field(PrefixExp::Call(_), "b")]));
    assert!(matches!(&call.callee, PrefixExp::Var(var) if matches!(**var, Var::Field(_, "b"))));
    assert_eq!((call.method, &call.args), (Some("c"), &Args::String(b"d".into())));
}

#[test]
fn a_parenthesis_on_a_new_line_goes_on_with_the_call() {
    assert_eq!(Chunk::parse(b"a = b\n(c)()"), Chunk::parse(b"a = b(c)()"));
    assert_eq!(Chunk::parse(b"a = b\n(c)()").unwrap().0.statements.len(), 1);
    assert_eq!(Chunk::parse(b"a = b;(c)()").unwrap().0.statements.len(), 3);
}

#[test]
fn a_name_is_a_key_only_before_an_equals_sign() {
    let Exp::Table(table) = returned(b"return { a = 1, a, [a] = 1 }") else { panic!("no table") };
    assert!(matches!(
        table.0[..],
        [Field::Named { name: "a", .. }, Field::Positional(_), Field::Keyed { .. }]
    ));
}
