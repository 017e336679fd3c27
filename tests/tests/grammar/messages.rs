//! What a syntax error says of its cause.

use derivant::{Grammar, Lexer, ParseError};

#[derive(Lexer)]
#[lexer(skip = r"[ \n]+", skip = r"(?s)/\*.*?\*/")]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] Name, #[regex("[0-9]+")] Int,
    #[regex(r#""([^"\\\n]|\\["n])*""#, name = "a string")] Str,
    #[token("local")] Local, #[token("do")] Do, #[token("end")] End, #[token("fn")] Fn,
    #[token("select")] Select, #[token("from")] From,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash,
    #[token("%")] Percent, #[token("^")] Caret, #[token("&")] And, #[token("|")] Or,
    #[token("~")] Tilde, #[token("..")] Dots, #[token("==")] Same, #[token("!=")] Differs,
    #[token(">")] Greater, #[token(">", followed_by = ">")] Joined, #[token("=")] Is,
    #[token("(")] Open, #[token(")")] Close, #[token(",")] Comma, #[token(";")] Semi,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace,
}

#[derive(Grammar, Debug, PartialEq)]
enum Expr {
    #[rule(Name | Int | Str)]
    Atom,
    #[rule("(" _+ % "," ")")]
    Tuple(Vec<Expr>),
    #[rule(_ Greater _, nonassoc = 1)]
    Greater(Box<Expr>, Box<Expr>),
    #[rule(_ Joined Greater _, left = 2)]
    Shift(Box<Expr>, Box<Expr>),
    #[rule(_ ("+" | "-" | "*" | "/" | "%" | "^" | "&" | "|" | "~" | ".." | "==" | "!=") _, left = 3)]
    Binary(Box<Expr>, Box<Expr>),
}

#[derive(Grammar, Debug, PartialEq)]
enum Stmt {
    #[rule(Name "=" _ ";")]
    Assign(Expr),
    #[rule("local" Name Greater? ";")]
    Local,
    #[rule("select" _ Name? "from" Name ";")]
    Select(Expr),
    #[rule("do" _* "end")]
    Do(Vec<Stmt>),
    #[rule("fn" "{" _ "}")]
    Function(Expr),
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
struct File(Vec<Stmt>);

fn only_error(text: &str) -> ParseError {
    let errors = File::parse_recovering(text).1;
    assert_eq!(errors, [File::parse(text).unwrap_err()], "{text}");
    errors[0].clone()
}

fn message(text: &str) -> String {
    only_error(text).message().to_owned()
}

#[test]
fn what_closes_or_separates_comes_first_in_a_long_list() {
    let message = message("select (a + 1 from t;");
    assert!(message.starts_with("expected `)`, `,`, `+`, "), "{message}");
    assert!(message.ends_with("more, found `from`"), "{message}");
}

#[test]
fn text_that_no_token_matches_is_named() {
    for (text, expected) in [
        ("a = 1 $ 2;", "no token matches `$`"),
        ("a =\u{a0}1;", "no token matches the invisible character U+00A0"),
        ("a = \u{200b}1;", "no token matches the invisible character U+200B"),
        ("a = 1 − 2;", "no token matches `−` (U+2212)"),
        ("a = \"abc", "a string is left open: `\"abc` is never closed"),
        ("a = \"abc\n;", "a string is left open: `\"abc` is never closed"),
        ("a = 1; /* x", "a comment is left open: `/*` is never closed"),
        ("a = 1 /* x, $ (\n b = = 2;", "a comment is left open: `/*` is never closed"),
    ] {
        assert_eq!(message(text), expected);
    }
    let error = File::parse(r#"a = "b\q";"#).unwrap_err();
    assert_eq!(error.message(), r#"a string that begins with `"b\` cannot go on with `q`"#);
}

#[test]
fn operators_that_do_not_chain_say_so_and_tokens_that_read_alike_are_told_apart() {
    assert_eq!(
        message("x = a > b > c;"),
        "these operators do not chain: `>` follows another of its level"
    );
    let error = File::parse("local a >>;").unwrap_err();
    assert_eq!(error.message(), "expected `>` (Greater) or `;`, found `>` (Joined)");
}

#[test]
fn a_name_one_edit_from_a_keyword_is_asked_about() {
    for (text, question) in [
        ("locl x;", "; did you mean `local` for `locl`?"),
        ("select a form t;", "; did you mean `from` for `form`?"),
        ("select a b fro t;", "; did you mean `from`?"),
        ("do a = 1; edn", "; did you mean `end` for `edn`?"),
    ] {
        assert!(message(text).ends_with(question), "{}", message(text));
    }
    for text in ["lcl x;", "locl = ;", "a = locl x;"] {
        assert!(!message(text).contains("did you mean"), "{text}");
    }
}

#[test]
fn an_unclosed_bracket_or_block_shows_its_opener() {
    for (text, from_the_opener) in [
        ("a = (1, (2); b = (3);", Some("(1, (2); b = (3);")),
        ("a = (1 +", Some("(1 +")),
        ("fn { (1 }", Some("(1 }")),
        ("do do end", Some("do do end")),
        ("a = (1 2);", None),
        ("do ) end", None),
        ("a = 1", None),
    ] {
        let opener = only_error(text).opener();
        assert_eq!(opener.map(|span| &text[span.start..]), from_the_opener, "{text}");
    }
}

#[test]
fn indentation_tells_which_block_lacks_its_end_and_recovery_puts_it_there() {
    let filler = "  a = 1;\n".repeat(40);
    let whole =
        format!("do\n  do\n    do a = 1; end\n  end\n{filler}end\ndo\n  do\n  end\nend\nb = 2;\n");
    let mut openers = Vec::new();
    for (at, _) in whole.match_indices("end") {
        let text = format!("{}   {}", &whole[..at], &whole[at + 3..]);
        let opener = only_error(&text).opener().unwrap();
        openers.push(text[..opener.start].split('\n').count());
        assert_eq!(File::parse_recovering(&text).0, File::parse(&whole).ok(), "{text}");
    }
    assert_eq!(openers, [3, 2, 1, 47, 46]);
}

#[test]
fn a_missing_closer_costs_nothing() {
    for (text, whole) in [
        ("fn { 0", "fn { 0 }"),
        ("fn { 0 fn { 1 }", "fn { 0 } fn { 1 }"),
        ("fn { (0, (1", "fn { (0, (1)) }"),
        ("a = (0;", "a = (0);"),
    ] {
        assert_eq!(File::parse_recovering(text).0, File::parse(whole).ok(), "{text}");
    }
}

#[test]
fn the_opener_is_a_second_label() {
    let render = |text| only_error(text).render("f", text);
    let lines = |text| render(text).lines().skip(1).map(String::from).collect::<Vec<_>>();
    assert_eq!(
        lines("a = (1;"),
        [
            " --> f:1:7",
            "  |",
            "1 | a = (1;",
            "  |     - ^",
            "  |     |",
            "  |     this is not closed"
        ]
    );
    let far = "do\n  a = 1;\n\n\n\n\n\n\n\nb = 2;";
    let label = "   | -- this is not closed";
    let expected =
        ["  --> f:10:7", "   |", " 1 | do", label, "   |", "10 | b = 2;", "   |       ^"];
    assert_eq!(lines(far), expected);
}

#[test]
fn colour_adds_nothing_but_escapes() {
    for text in ["a = (1;", "do\n a = 1;\n", "$"] {
        let coloured = only_error(text).render_coloured("f", text);
        let mut parts = coloured.split('\x1b');
        let first = parts.next().unwrap();
        let plain: String = parts.map(|part| part.split_once('m').unwrap().1).collect();
        assert!(!plain.is_empty());
        assert_eq!(format!("{first}{plain}"), only_error(text).render("f", text));
    }
}
