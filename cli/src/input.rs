//! The one place where files and standard input are read and decoded.

use std::io::{IsTerminal, Read};
use std::path::Path;
use std::rc::Rc;

use derivant_base::text::{BYTE_ORDER_MARK, from_utf16};

use crate::args::InputChoice;
use crate::console::{Console, printable};
use crate::finding::{File, Finding};
use crate::{Failure, Outcome};

/// What is to be scanned. It is UTF-8 unless the lexer has `bytes`.
pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Input {
    pub fn read(choice: &InputChoice, is_text: bool, console: &mut Console) -> Outcome<Self> {
        let (name, raw) = match (&choice.input, &choice.text) {
            (_, Some(text)) => ("<text>".to_owned(), Ok(text.as_encoded_bytes().to_vec())),
            (Some(path), _) if path != Path::new("-") => (name_of(path), std::fs::read(path)),
            _ => ("<stdin>".to_owned(), standard_input(console)),
        };
        let raw = raw.map_err(|error| unreadable(&name, error))?;
        let bytes = match is_text {
            true => decode(raw).map_err(|cause| unreadable(&name, cause))?.into_bytes(),
            false => raw,
        };
        Ok(Self { name, bytes })
    }
}

fn standard_input(console: &mut Console) -> std::io::Result<Vec<u8>> {
    if std::io::stdin().is_terminal() {
        let hint = "reading standard input up to its end; --text and --input are the other ways";
        console.tell(&Finding::remark(hint));
    }
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

pub fn read_source(path: &Path) -> Outcome<Rc<File>> {
    let name = name_of(path);
    let raw = std::fs::read(path).map_err(|error| unreadable(&name, error))?;
    let text = decode(raw).map_err(|cause| unreadable(&name, cause))?;
    Ok(Rc::new(File { name, path: path.to_owned(), text: as_rustc_sees(&text) }))
}

/// With no byte-order mark, and `\n` for `\r\n`.
pub fn as_rustc_sees(text: &str) -> String {
    text.trim_start_matches(BYTE_ORDER_MARK).replace("\r\n", "\n")
}

pub fn name_of(path: &Path) -> String {
    let shorter = path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty());
    printable(shorter.unwrap_or(path).as_os_str().as_encoded_bytes())
}

pub fn unreadable(name: &str, cause: impl std::fmt::Display) -> Failure {
    Failure::unusable(format!("cannot read {name}: {cause}"))
}

pub fn unwritable(path: &Path, cause: std::io::Error) -> Failure {
    Failure::unusable(format!("cannot write {}: {cause}", name_of(path)))
}

/// A UTF-8 byte-order mark stays, so that offsets are those of the file.
fn decode(raw: Vec<u8>) -> Result<String, String> {
    if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = raw[..] {
        return Err("it has a UTF-32 byte-order mark at offset 0; save it as UTF-8".to_owned());
    }
    if let Some(decoded) = from_utf16(&raw) {
        return decoded.map_err(|broken| broken.to_string());
    }
    String::from_utf8(raw).map_err(|error| {
        let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let (offset, line) = (good.len(), good.split(|&byte| byte == b'\n').count());
        format!(
            "byte 0x{:02X} at offset {offset} (line {line}) is not UTF-8; save it as UTF-8",
            bad[0]
        )
    })
}
