use std::io::Write;
use std::process::{Command, Stdio};

use derivant::Grammar;

use super::corpus::corpus;
use super::samples::VALID;
use crate::syntax::Chunk;

/// The instructions, constants and variables, without line numbers and addresses.
fn listing(source: &[u8]) -> Vec<String> {
    let mut command = Command::new("luac5.4");
    command.args(["-l", "-l", "-p", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("luac5.4 is installed");
    child.stdin.take().unwrap().write_all(source).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    let is_a_place = |word: &&str| {
        let line = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        word.starts_with("0x")
            || word.starts_with("<stdin:")
            || line.is_some_and(|it| it.parse::<u32>().is_ok())
    };
    let text = String::from_utf8_lossy(&output.stdout);
    text.lines()
        .map(|line| {
            line.split(['\t', ' ']).filter(|it| !is_a_place(it)).collect::<Vec<_>>().join(" ")
        })
        .collect()
}

#[test]
fn blocks_are_indented() {
    let chunk =
        Chunk::parse(b"for i=1,#t do if a.b[i]~=-1 then o:f(i,{x=1,'\\n'}) return - -i end end")
            .unwrap();
    let lines = [
        "for i = 1, #t do",
        "    if a.b[i] ~= -1 then",
        r#"        o:f(i, {x = 1, "\n"})"#,
        "        return - -i",
        "    end",
        "end",
    ];
    assert_eq!(chunk.print_lines().unwrap(), lines.join("\n"));
    assert_eq!(chunk.print().unwrap(), lines.map(str::trim).join(" "));
}

#[test]
fn the_samples_read_back() {
    for source in VALID {
        let chunk = Chunk::parse(source).unwrap();
        assert_eq!(Chunk::parse(chunk.print().unwrap().as_bytes()).unwrap(), chunk);
    }
}

#[test]
#[ignore = "needs luac5.4, and the corpus named by DERIVANT_CORPUS"]
fn the_printed_corpus_compiles_to_the_same() {
    for (path, source) in corpus() {
        let (chunk, wanted) = (Chunk::parse(&source).unwrap(), listing(&source));
        for text in [chunk.print(), chunk.print_lines()] {
            assert!(listing(text.unwrap().as_bytes()) == wanted, "{}", path.display());
        }
    }
}
