//! SQLite as an oracle, through the `sqlite3` module of Python.

/// What SQLite says about a statement's syntax.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Verdict {
    Valid,
    Invalid,
    /// It stopped at a check of meaning, so it says nothing about the syntax from there on.
    Unknown,
}

/// The verdict on each statement. None of them is run.
pub fn verdicts(statements: &[impl AsRef<str>]) -> Vec<Verdict> {
    let verdict = |answer: String| match &answer[..] {
        "valid" => Verdict::Valid,
        "invalid" => Verdict::Invalid,
        "unknown" => Verdict::Unknown,
        _ => panic!("{answer} is not a verdict"),
    };
    ask("verdicts", statements).into_iter().map(verdict).collect()
}

/// For each expression: `invalid`, `failure` and a message, or `values` and what it is for each row
/// of a table with the columns `a`, `b` and `c`.
pub fn values(expressions: &[impl AsRef<str>]) -> Vec<String> {
    ask("values", expressions)
}

fn ask(question: &str, texts: &[impl AsRef<str>]) -> Vec<String> {
    let input: String = texts.iter().flat_map(|text| [text.as_ref(), "\0"]).collect();
    let answers = derivant_examples::ask_python(include_str!("sqlite.py"), question, &input);
    assert_eq!(answers.len(), texts.len());
    answers
}
