//! Changes parts of a source file, and no other byte of it.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use derivant_base::text::{BYTE_ORDER_MARK, from_utf16};

use crate::finding::File;
use crate::input::{as_rustc_sees, unreadable, unwritable};
use crate::{Failure, Outcome};

/// The ranges index the file's text as it was read, and do not overlap.
pub fn rewrite(file: &File, mut edits: Vec<(Range<usize>, &str)>) -> Outcome<()> {
    let raw = std::fs::read(&file.path).map_err(|error| unreadable(&file.name, error))?;
    let encoding = Encoding::of(&raw);
    let decoded = from_utf16(&raw).map_or_else(|| String::from_utf8(raw).ok(), Result::ok);
    let Some(mut text) = decoded.filter(|text| as_rustc_sees(text) == file.text) else {
        return Err(Failure::unusable(format!("{} has changed since it was read", file.name)));
    };
    edits.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
    let offsets = offsets(&text);
    for (range, new) in edits {
        let range = offsets[range.start]..offsets[range.end];
        let line_break =
            text[range.start..].find('\n').map(|at| range.start + at).or(text.rfind('\n'));
        let is_crlf = line_break.is_some_and(|at| text[..at].ends_with('\r'));
        text.replace_range(range, &new.replace('\n', if is_crlf { "\r\n" } else { "\n" }));
    }
    replace(&file.path, &encoding.encode(&text)).map_err(|error| unwritable(&file.path, error))
}

/// For each offset of `text` as rustc sees it, its own.
fn offsets(text: &str) -> Vec<usize> {
    let start = text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len();
    let is_after_return = |&at: &usize| at > 0 && text.as_bytes()[at - 1..].starts_with(b"\r\n");
    (start..=text.len()).filter(|at| !is_after_return(at)).collect()
}

enum Encoding {
    Utf8,
    Utf16 { unit: fn(u16) -> [u8; 2], is_marked: bool },
}

impl Encoding {
    fn of(raw: &[u8]) -> Self {
        if from_utf16(raw).is_none() {
            return Self::Utf8;
        }
        let unit = if matches!(raw, [0xFE | 0, ..]) { u16::to_be_bytes } else { u16::to_le_bytes };
        Self::Utf16 { unit, is_marked: matches!(raw, [0xFE | 0xFF, ..]) }
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        let Self::Utf16 { unit, is_marked } = *self else { return text.into() };
        let mark = if is_marked { BYTE_ORDER_MARK } else { "" };
        mark.encode_utf16().chain(text.encode_utf16()).flat_map(unit).collect()
    }
}

/// The file is whole at every moment, old or new. A symbolic link stays one.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let permissions = path.metadata()?.permissions();
    if permissions.readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    let mut new = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    new.write_all(bytes)?;
    new.as_file().set_permissions(permissions)?;
    new.as_file().sync_all()?;
    new.persist(&path).map(drop).map_err(|failure| failure.error)
}
