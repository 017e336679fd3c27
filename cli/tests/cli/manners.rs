//! Encodings, pipes and help.

use std::process::Stdio;

use crate::Folder;

const SOURCE: &str = r#"#[derive(Lexer)]
#[lexer(skip = "[ \n]")]
enum Token { #[token("é")] E }
#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("é" "é")]
struct Two;
"#;

fn variants(clean: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
    vec![utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), marked.into_bytes()]
}

#[test]
fn marks_utf16_and_crlf_change_nothing() {
    for (name, source) in [("g.bnf", "S -> T\nT -> é é\n"), ("g.rs", SOURCE)] {
        let folder = Folder::with(&[(name, source), ("in", "é\n é\n")]);
        let parse = || folder.run(&["parse", name, "--input", "in"]).gives(0, &[]).out;
        let clean = parse();
        for (source, input) in variants(source).into_iter().zip(variants("é\n é\n")) {
            folder.write(name, source);
            folder.write("in", input);
            assert_eq!(parse(), clean);
        }
    }
}

#[test]
fn other_bytes_are_refused_with_their_offset() {
    let folder = Folder::bnf("S -> a");
    for (bytes, cause) in [(&b"a \xE9"[..], "0xE9 at offset 2"), (b"\xFF\xFEa\0\0\xD8", "offset 4")]
    {
        folder.write("in", bytes);
        folder.run(&["parse", "g.bnf", "--input", "in"]).gives(2, &[cause]);
    }
    folder.run(&["check", "absent.bnf"]).gives(2, &["cannot read absent.bnf"]);
    let run = folder.run(&["parse", "g.bnf", "--text", "\u{1b}[2J"]).gives(1, &["no token"]);
    assert!(!run.err.contains('\u{1b}'));
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let folder = Folder::bnf("S -> a S | b");
    let mut command = folder.command(&["generate", "g.bnf", "-n", "99999999999"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn each_help_has_an_example_with_or_without_cargos_argument() {
    let folder = Folder::with(&[]);
    for name in
        ["check", "lex", "parse", "tables", "transform", "dfa", "equiv", "generate", "report"]
    {
        let help = folder
            .run(&[name, "--help"])
            .gives(0, &["Example", &format!("  cargo derivant {name}")]);
        assert_eq!(help, folder.run(&["derivant", name, "--help"]));
    }
}

#[test]
fn a_bytes_lexer_gets_the_bytes() {
    let source = r#"#[derive(Lexer)] #[lexer(bytes)] enum Token { #[regex("(?s:.)")] Byte }"#;
    let folder = Folder::with(&[("g.rs", source)]);
    for bytes in [&b"\x01\x00\x02\x00"[..], b"\xFF\xFEa\x00", b"\xEF\xBB\xBF\r\n"] {
        folder.write("in", bytes);
        let lexed = folder.json(&["lex", "g.rs", "--input", "in"]);
        assert_eq!(lexed["tokens"].as_array().unwrap().len(), bytes.len());
    }
    folder.write("g.rs", source.replace("(?s:.)", "a"));
    folder.write("in", b"\xFF\xFEa\x00");
    folder.run(&["lex", "g.rs", "--input", "in"]).gives(0, &["read as UTF-16"]);
}

/// Scanning to the end again for each token would take 10^10 steps.
#[test]
fn a_long_rollback_is_scanned_once() {
    let source = r#"#[derive(Lexer)] enum Token { #[token("é")] One, #[regex("é*b")] Run }
        #[derive(Grammar)] #[grammar(tokens = Token)] #[rule(One+ Run)] struct All;"#;
    let folder = Folder::with(&[("g.rs", source), ("in", &"é".repeat(150_000))]);
    folder.run(&["parse", "g.rs", "--input", "in"]).gives(1, &["in:1:150001"]);
}
