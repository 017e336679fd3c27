//! What bad input is told.

use derivant::{Grammar, LineIndex};

use super::errors;
use crate::ast::Module;
use crate::encoding::decode;

/// The one error, as `line:column message`.
fn only_error(source: &str) -> String {
    let [error] = &errors(source)[..] else { panic!("{:?}", errors(source)) };
    format!("{} {}", LineIndex::new(source).locate(error.span().start), error.message())
}

#[test]
fn each_mistake_of_layout_gets_one_error_at_its_place() {
    for (source, expected) in [
        ("if a:\n    b\n  c\nd\n", "3:3 this line's indentation matches no enclosing block"),
        ("if a:\n    b\n\tc\nd\n", "3:2 this line's indentation differs from its block's in tabs"),
        ("if a:\nb\nc\n", "2:1 expected an indent, found `b`"),
        ("a\n  b\nc\n", "2:3 expected"),
        ("f(a,\nb\nif c:\n  d\ne\n", "3:5 expected"),
    ] {
        let error = only_error(source);
        assert!(error.starts_with(expected), "{source:?}: {error}");
    }
}

#[test]
fn a_mistake_that_upsets_the_layout_costs_nothing_after_it() {
    for bad in [
        "  a = f(b, c\n  d\n",
        "  a = f(b, c]\n  d\n",
        "  a = b,\n      c)\n  d\n",
        "  a = {\n    b: [c,\n  }\n  d\n",
        "  a\nb\n  c\n  d\n",
        "  if a:\n  b\n    c\n  d\n",
        "  a\n    b\n    c\n  d\n",
    ] {
        let source = format!("def f():\n{bad}def g():\n  if e:\n    1 1\n  h\nclass C: pass\n");
        let (module, errors) = Module::parse_recovering(&source);
        let later: Vec<_> = errors[1..].iter().map(|error| &source[error.span().start..]).collect();
        assert_eq!(later, ["1\n  h\nclass C: pass\n"], "{bad}");
        let starts = module.unwrap().body.into_iter().map(|it| &source[it.span.start..][..5]);
        assert_eq!(starts.collect::<Vec<_>>(), ["def f", "def g", "class"], "{bad}");
    }
}

#[test]
fn ten_thousand_levels_of_indentation_are_one_error() {
    let source: String = (0..10_000).map(|level| " ".repeat(level) + "if a:\n").collect();
    let error = only_error(&(source + &" ".repeat(10_000) + "pass\n"));
    assert!(error.starts_with("130:130 this line's indentation is too deep"), "{error}");
}

#[test]
fn a_file_is_decoded_as_it_declares() {
    assert_eq!(decode(b"# coding: latin-1\n'\xe9'").unwrap(), "# coding: latin-1\n'é'");
    assert_eq!(decode(b"#!python\n#coding=koi8-r\n\xf0").unwrap(), "#!python\n#coding=koi8-r\nП");
    for (bytes, place) in [(&b"a\n# coding: latin-1\n'\xe9'"[..], 21..22), (b"#coding:x", 8..9)] {
        assert_eq!(decode(bytes).unwrap_err().span().range(), place);
    }
}
