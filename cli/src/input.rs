//! The one place where files and standard input are read and decoded.

use std::io::{IsTerminal, Read};
use std::path::Path;
use std::rc::Rc;

use crate::args::InputChoice;
use crate::console::{Console, printable};
use crate::finding::{File, Finding};
use crate::{Failure, Outcome};

pub const BYTE_ORDER_MARK: &str = "\u{feff}";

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
            false => from_utf16(&raw).and_then(Result::ok).map_or(raw, String::into_bytes),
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

/// A source file as rustc would see it: no byte-order mark, and `\n` for `\r\n`.
pub fn read_source(path: &Path) -> Outcome<Rc<File>> {
    let name = name_of(path);
    let raw = std::fs::read(path).map_err(|error| unreadable(&name, error))?;
    let text = decode(raw).map_err(|cause| unreadable(&name, cause))?;
    let text = text.trim_start_matches(BYTE_ORDER_MARK).replace("\r\n", "\n");
    Ok(Rc::new(File { name, text }))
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
    from_utf16(&raw).unwrap_or_else(|| {
        String::from_utf8(raw).map_err(|error| {
            let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let (offset, line) = (good.len(), good.split(|&byte| byte == b'\n').count());
            format!(
                "byte 0x{:02X} at offset {offset} (line {line}) is not UTF-8; save it as UTF-8",
                bad[0]
            )
        })
    })
}

/// `None` unless it has a UTF-16 byte-order mark, or begins with two ASCII characters in UTF-16.
fn from_utf16(raw: &[u8]) -> Option<Result<String, String>> {
    let mut orders = [u16::from_le_bytes, u16::from_be_bytes].into_iter();
    let (pairs, odd_byte) = raw.as_chunks();
    let order = orders.find(|order| match *pairs {
        [first, ..] if order(first) == 0xFEFF => true,
        [first, second, ..] => [first, second].iter().all(|&it| (1..128).contains(&order(it))),
        _ => false,
    })?;
    let decoded = char::decode_utf16(pairs.iter().map(|&pair| order(pair)));
    let text: String = decoded.map_while(Result::ok).collect();
    let units = text.encode_utf16().count();
    Some(match units == pairs.len() && odd_byte.is_empty() {
        true => Ok(text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&text).to_owned()),
        false => Err(format!("its UTF-16 has half a character at offset {}", 2 * units)),
    })
}
