use derivant::Grammar;

use super::cpython::{are_same, library};
use super::samples::VALID;
use crate::ast::Module;

fn reprinted(text: &str) -> String {
    Module::parse(text).unwrap().print().unwrap_or_else(|error| panic!("{error} in {text:.300}"))
}

#[test]
fn blocks_are_written_by_the_layout() {
    let text = "@d\ndef f(a,*b):\n if a:\n \treturn f'{a}{ {1} }x{ {b} }'\n else:pass\nx=-1 .real,";
    let lines = [
        "@d",
        "def f(a, *b):",
        "    if a:",
        "        return f'{a}{ {1}}x{ {b}}'",
        "    else: pass",
        "x = -1 .real,\n",
    ];
    assert_eq!(reprinted(text), lines.join("\n"));
}

#[test]
fn the_comma_that_makes_an_index_a_tuple_is_kept() {
    assert_eq!(reprinted("a[1,]=a[1]+a[1,2,]"), "a[1,] = a[1] + a[1, 2]\n");
}

#[test]
fn two_braces_after_text_are_kept_apart() {
    assert_eq!(reprinted("f'a={ {b} }'"), "f'a={ {b}}'\n");
}

#[test]
fn a_conversion_and_a_format_cling_to_their_value() {
    assert_eq!(reprinted("f'{a !r:8}{b!s:>{c}}'"), "f'{a!r:8}{b!s:>{c}}'\n");
}

#[test]
fn printing_the_samples_twice_changes_nothing() {
    for text in VALID {
        let once = reprinted(text);
        assert_eq!(reprinted(&once), once);
    }
}

#[test]
#[ignore = "needs python3"]
fn the_printed_library_is_the_same_to_cpython() {
    let files = library(usize::MAX);
    std::thread::scope(|scope| {
        for files in files.chunks(files.len().div_ceil(2)) {
            scope.spawn(move || {
                let printed: Vec<_> = files.iter().map(|file| reprinted(&file.text)).collect();
                let pairs: Vec<_> =
                    files.iter().zip(&printed).map(|(file, text)| [&file.text[..], text]).collect();
                let others = files.iter().zip(are_same(&pairs)).filter(|(_, is_same)| !is_same);
                let others: Vec<_> = others.map(|(file, _)| &file.path).collect();
                assert!(others.is_empty(), "{others:?}");
            });
        }
    });
}
