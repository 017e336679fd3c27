//! The bytes that a string literal stands for.

use std::borrow::Cow;
use std::fmt;

/// Why a short string stands for nothing.
#[derive(Debug, Clone, PartialEq)]
pub enum BadString {
    Unfinished,
    UnknownEscape(u8),
    HexEscape,
    DecimalEscape,
    UnicodeEscape,
}

impl fmt::Display for BadString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unfinished => "this string is not closed on its line",
            Self::UnknownEscape(byte) => {
                return write!(f, r"`\{}` is not an escape", byte.escape_ascii());
            }
            Self::HexEscape => r"`\x` takes two hexadecimal digits",
            Self::DecimalEscape => r"a decimal escape goes up to `\255`",
            Self::UnicodeEscape => r"`\u` takes a code in braces, from `{0}` to `{7FFFFFFF}`",
        })
    }
}

/// `literal` begins with its quote, and ends at the next one that is not escaped, if there is one.
pub fn short(literal: &[u8]) -> Result<Cow<'_, [u8]>, BadString> {
    let (quote, mut rest) = (literal[0], &literal[1..]);
    if !rest.contains(&b'\\') {
        return rest.strip_suffix(&[quote]).map(Cow::Borrowed).ok_or(BadString::Unfinished);
    }
    let mut value = Vec::new();
    loop {
        match *rest.split_off_first().ok_or(BadString::Unfinished)? {
            b'\\' => unescape(&mut rest, &mut value)?,
            byte if byte == quote => return Ok(Cow::Owned(value)),
            byte => value.push(byte),
        }
    }
}

/// `body` lies between long brackets. A line break at its start is dropped, and the others all
/// become `\n`.
pub fn long(body: &[u8]) -> Cow<'_, [u8]> {
    let mut rest = after_line_break(body).unwrap_or(body);
    if !rest.contains(&b'\r') {
        return Cow::Borrowed(rest);
    }
    let mut value = Vec::new();
    while let [byte, others @ ..] = rest {
        let next_line = after_line_break(rest);
        value.push(if next_line.is_some() { b'\n' } else { *byte });
        rest = next_line.unwrap_or(others);
    }
    Cow::Owned(value)
}

fn after_line_break(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\n' | b'\r', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

/// Takes what follows a backslash off `rest`.
fn unescape(rest: &mut &[u8], value: &mut Vec<u8>) -> Result<(), BadString> {
    if let Some(next_line) = after_line_break(rest) {
        *rest = next_line;
        value.push(b'\n');
    } else if let Some((code, _)) = number(rest, 10, 3) {
        value.push(u8::try_from(code).map_err(|_| BadString::DecimalEscape)?);
    } else {
        match *rest.split_off_first().ok_or(BadString::Unfinished)? {
            b'x' => match number(rest, 16, 2) {
                Some((code, 2)) => value.push(code as u8),
                _ => return Err(BadString::HexEscape),
            },
            b'u' => push_utf8(braced_code(rest).ok_or(BadString::UnicodeEscape)?, value),
            b'z' => {
                while let [b' ' | b'\t'..=b'\r', others @ ..] = rest {
                    *rest = others;
                }
            }
            letter => value.push(named_byte(letter).ok_or(BadString::UnknownEscape(letter))?),
        }
    }
    Ok(())
}

fn named_byte(letter: u8) -> Option<u8> {
    Some(match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0B,
        b'\\' | b'"' | b'\'' => letter,
        _ => return None,
    })
}

/// Takes up to `most` digits off `rest`. Gives their value, which saturates, and their count.
fn number(rest: &mut &[u8], radix: u32, most: usize) -> Option<(u32, usize)> {
    let digits = rest.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    let (value, count) = digits.fold((0_u32, 0), |(value, count), digit| {
        (value.saturating_mul(radix).saturating_add(digit), count + 1)
    });
    *rest = &rest[count..];
    (count > 0).then_some((value, count))
}

fn braced_code(rest: &mut &[u8]) -> Option<u32> {
    *rest = rest.strip_prefix(b"{")?;
    let (code, _) = number(rest, 16, usize::MAX)?;
    *rest = rest.strip_prefix(b"}")?;
    (code < 1 << 31).then_some(code)
}

/// Lua keeps to the first definition of UTF-8, which has surrogates and goes up to six bytes.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    // Each further byte holds six bits, and costs the first byte one.
    let further = (code.ilog2() - 1) / 5;
    value.push(!(0x7F >> further) | (code >> (6 * further)) as u8);
    value.extend((0..further).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
}

/// A literal for these bytes.
pub fn quoted(bytes: &[u8]) -> impl fmt::Display {
    fmt::from_fn(move |f| write!(f, "\"{}\"", bytes.escape_ascii()))
}
