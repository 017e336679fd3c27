//! Asks a Python script, for the examples' tests.

use std::io::Write;
use std::process::{Command, Stdio};

/// The lines that `script` writes. It is run by `python3`, or the one that `DERIVANT_PYTHON` names.
pub fn ask_python(script: &str, question: &str, input: &str) -> Vec<String> {
    let mut command = Command::new(std::env::var_os("DERIVANT_PYTHON").unwrap_or("python3".into()));
    command.args(["-c", script, question]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("Python is installed");
    // It reads everything before it answers, so neither pipe can block the other.
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    str::from_utf8(&output.stdout).unwrap().lines().map(String::from).collect()
}
