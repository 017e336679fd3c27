//! The caret stands under the span, whatever the line holds.

use derivant::{Grammar, ParseError};

use crate::language::Program;

fn render(text: &str) -> String {
    Program::parse(text).unwrap_err().render("in.txt", text)
}

#[test]
fn shows_the_place_the_line_and_a_caret() {
    let expected = "error: expected `mut` or Name, found `12`\n --> in.txt:2:5\n  |\n2 | let 12 = x;\n  |     ^^";
    assert_eq!(render("a;\nlet 12 = x;\nb;"), expected);
    assert_eq!(render("\u{feff}a;\r\nlet 12 = x;\r\nb;"), expected);
}

#[test]
fn tabs_and_wide_characters_move_the_caret_but_not_the_column() {
    let rendered = ParseError::new(8..9, "here").render("f", "\t日本 x");
    assert_eq!(rendered, "error: here\n --> f:1:5\n  |\n1 |     日本 x\n  |          ^");
}

#[test]
fn the_end_of_input_has_a_caret_too() {
    assert!(render("let").ends_with("1:4\n  |\n1 | let\n  |    ^"), "{}", render("let"));
    assert!(
        render("let\n").contains("in.txt:2:1\n") && render("let\n").ends_with('^'),
        "{}",
        render("let\n")
    );
    assert!(render("\u{feff})").contains("in.txt:1:1\n"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let text = "a \"\x1b[2J\u{9b}\u{202e}\x07\r\0\" \x1b";
    let error = Program::parse(text).unwrap_err();
    let all = [
        error.render("\x1b", text),
        error.to_string(),
        ParseError::new(0..1, text).render("f", text),
    ]
    .concat();
    assert!(
        all.chars().all(
            |character| character == '\n' || !character.is_control() && character != '\u{202e}'
        ),
        "{all:?}"
    );
}

#[test]
fn a_long_line_is_cut_around_the_span() {
    let text = format!("{}) {}", "é;".repeat(1_700_000), "a;".repeat(2_500_000));
    let rendered = ParseError::new(5_100_000..5_100_001, "here").render("f", &text);
    let lines: Vec<&str> = rendered.lines().collect();
    assert!(rendered.len() < 400 && lines[1] == " --> f:1:3400001", "{rendered}");
    assert_eq!(lines[3].chars().position(|character| character == ')'), lines[4].find('^'));
    assert!(ParseError::new(0..text.len(), "all").render("f", &text).len() < 400);
}

#[test]
fn any_span_can_be_rendered_against_any_bytes() {
    let text = b"\xEF\xBB\xBF\xC3\xA9\r\n\xFF\xF0\x9D\x84\x9E\xCC\x81\t\xE2\x82\n";
    for (start, end) in
        (0..text.len() + 3).flat_map(|start| (0..text.len() + 3).map(move |end| (start, end)))
    {
        let rendered = ParseError::new(start..end, "here").render("f", text);
        assert!(
            rendered.contains(" --> f:") && rendered.contains('^'),
            "{start}..{end}: {rendered}"
        );
    }
}
