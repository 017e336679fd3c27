//! Rules that are sound but doubtful, and their neighbours that are plainly meant.

use crate::{Folder, Run};

fn check(options: &str, variants: &str) -> Run {
    let source = format!("#[derive(Lexer)] {options} enum Token {{ {variants} }}");
    Folder::with(&[("token.rs", &source)]).run(&["check", "token.rs"])
}

#[track_caller]
fn assert_warns(options: &str, variants: &str, phrases: &[&str]) {
    let run = check(options, variants).gives(0, phrases);
    assert_eq!(run.err.matches("warning: ").count(), 1, "{}", run.err);
}

#[track_caller]
fn assert_quiet(options: &str, variants: &str) {
    assert_eq!(check(options, variants).gives(0, &["ok: lexer"]).err, "", "{variants}");
}

const HIDDEN: &str = "a branch of `A` never matches";

#[test]
fn a_branch_that_an_earlier_one_hides() {
    for (rule, lost) in [
        (r#""'[^']*'|'''.*?'''""#, "`''''''`"),
        (r#""r?(?:'[^']*'|'''.*?''')""#, "`''''''`"),
        (r#"r"'(.|\\.)*?'""#, r"`'\''`"),
        (r#""=|==|<.*?>""#, "`==`"),
        (r#""(a|ab)bb+?""#, "`abbb`"),
        (r#""(?x) a # one\n | ab c*? # two""#, "`ab`"),
        (r#""a|Ab*?c", ignore_case"#, "`ac`"),
        (r#""a|a.*?b", followed_by = ".""#, "`ab`"),
    ] {
        assert_warns("", &format!("#[regex({rule})] A"), &[HIDDEN, lost, "use two rules"]);
    }
    let options = r#"#[lexer(bytes, define(text = "'[^']*'|'''.*?'''"))]"#;
    assert_warns(options, r#"#[regex("b(?&text)")] A"#, &[HIDDEN, "b(?&text)", " ^^^^^^^^\n"]);
    assert_warns(r#"#[lexer(skip = "-|--.*?;")]"#, r#"#[token("a")] A"#, &["branch of the skip"]);
}

#[test]
fn the_last_of_many_branches_with_large_classes() {
    let branches: String = ('a'..='j').map(|letter| format!(r"{letter}[\w-]|")).collect();
    let variants = format!(r#"#[regex(r"{branches}J0.*?;", ignore_case)] A"#);
    assert_warns("", &variants, &[HIDDEN, "`j0;`"]);
}

#[test]
fn branches_that_lose_no_text() {
    for rule in [
        r#""'''.*?'''|'[^']*'""#,
        r#""'[^']*'|'''[^']*'''""#,
        r#"r"'(\\.|.)*?'""#,
        r#"r"(?s)/\*(.|\n)*?\*/""#,
        r#"r"<(\w|[^>])*?>""#,
        r#""(a|ab)x*?c""#,
        r#""a(?i)b|ABc*?d""#,
        r#""a|a.*?b", followed_by = ";""#,
    ] {
        assert_quiet("", &format!("#[regex({rule})] A"));
    }
}

#[test]
fn a_rule_that_wins_only_outside_ascii() {
    for (winner, loser, lost) in [
        (r#""[a-z0-9-]+", priority = 2"#, r#"regex(r"\d{4}-\d\d-\d\d")"#, "`0000-00-00`"),
        (r#""[a-z0-9]+", priority = 2"#, r#"regex(r"\p{Nd}+")"#, "`0`"),
        (r#""[0-9]+""#, r#"regex(r"\d+")"#, "`0`"),
        (r#""[a-zA-Z]+", priority = 1"#, r#"token("ask", ignore_case)"#, "`ask`"),
    ] {
        let variants = format!("#[regex({winner})] A, #[{loser}] B");
        assert_warns("", &variants, &["`B` wins only outside ASCII", lost, "goes to `A`"]);
    }
}

#[test]
fn rules_that_are_meant_for_more_than_ascii() {
    for variants in [
        r#"#[token("λ")] A, #[regex(r"\w+")] B"#,
        r#"#[regex("[a-zA-Z]+")] A, #[regex(r"\p{L}+")] B"#,
        r#"#[regex(r"[\x00-\x7F]")] A, #[regex(".", priority = -1)] B"#,
        r#"#[regex("[0-9]+")] #[regex(r"\d+")] A"#,
        r#"#[regex("[0-9]", priority = 1)] A, #[regex(r"\d+")] B"#,
    ] {
        assert_quiet("", variants);
    }
}

#[test]
fn context_that_takes_a_keyword() {
    let taken = ["`if` between spaces goes to `Name`, not to `If`", "`priority = -1`"];
    for name in [r#"r"[a-z]+\b""#, r#"r"\<[a-z]+""#, r#""[a-z]+", not_followed_by = "[(]""#] {
        let variants = format!(r#"#[token("if")] If, #[token("do")] Do, #[regex({name})] Name"#);
        assert_warns("", &variants, &taken);
    }
    let in_a_mode = r#"#[token("(", push = M)] Open,
        #[token("if", mode = M)] If, #[regex(r"[a-z]+\b", mode = M)] Name"#;
    assert_warns("#[lexer(modes(M))]", in_a_mode, &taken);
}

#[test]
fn context_that_is_meant_to_win_or_does_not() {
    for rival in [
        r#"regex(r"[a-z]+\b", priority = -1)"#,
        r#"regex(r"[a-z]+\b", priority = 1)"#,
        r#"regex(r"[a-z]+\b", except = "if")"#,
        r#"regex("[a-z]+", followed_by = ":")"#,
        r#"regex("^[a-z]+")"#,
        r#"token("if", followed_by = " ")"#,
    ] {
        assert_quiet("", &format!(r#"#[token("if")] If, #[{rival}] Name"#));
    }
}

#[test]
fn an_enum_may_allow_its_warnings() {
    assert_quiet("#[allow(deprecated)]", r#"#[token("if")] If, #[regex(r"[a-z]+\b")] Name"#);
}
