//! Strings, bytes and f-strings (PEP 701). Their text is kept as it was written.

use derivant::Grammar;

use super::{Checked, expr::*};

/// Literals side by side, which make one value.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(_+)]
pub struct Strings<'s>(
    #[grammar(with = StringPart::well_formed, from = StringPart)] pub Vec<StringPart<'s>>,
);

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum StringPart<'s> {
    #[rule(_:Str)]
    Plain(&'s str),
    /// The prefix with the opening quotes, what is inside, and the closing quotes.
    #[rule(_:FStart _* _:FEnd)]
    Format(&'s str, Vec<FPart<'s>>, &'s str),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum FPart<'s> {
    #[rule(_:FText)]
    Text(&'s str),
    #[rule("{" value debug:"="? conversion:FConversion? (spec:FSpec spec*)? "}")]
    Field {
        value: Box<Rhs<'s>>,
        debug: bool,
        conversion: Option<&'s str>,
        #[grammar(show = after_colon)]
        spec: Option<Vec<FPart<'s>>>,
    },
}

impl<'s> From<&'s str> for FPart<'s> {
    fn from(text: &'s str) -> Self {
        Self::Text(text)
    }
}

/// The first part of a format, which the lexer took along with the colon.
fn after_colon(part: &FPart) -> String {
    match part {
        FPart::Text(text) => format!(":{text}"),
        FPart::Field { .. } => String::new(),
    }
}

pub fn all_text_or_all_bytes(strings: Strings) -> Checked<Strings> {
    let bytes = strings.0.iter().filter(|part| part.has_prefix('b')).count();
    if bytes != 0 && bytes != strings.0.len() {
        return Err("bytes and text cannot be joined");
    }
    Ok(strings)
}

impl StringPart<'_> {
    fn has_prefix(&self, letter: char) -> bool {
        let (Self::Plain(text) | Self::Format(text, ..)) = self;
        let mut prefix = text.chars().take_while(char::is_ascii_alphabetic);
        prefix.any(|found| found.eq_ignore_ascii_case(&letter))
    }

    fn well_formed(self) -> Checked<Self> {
        let (is_raw, is_bytes) = (self.has_prefix('r'), self.has_prefix('b'));
        match &self {
            Self::Plain(text) if is_bytes && !text.is_ascii() => {
                return Err("bytes may hold only ASCII characters");
            }
            Self::Plain(_) if is_raw => {}
            Self::Plain(text) => check_escapes(text, is_bytes)?,
            Self::Format(_, parts, quotes) => check_parts(parts, quotes, is_raw)?,
        }
        Ok(self)
    }
}

/// The lexer has one mode for all formats, so there it does not know which quotes end the string.
fn check_parts(parts: &[FPart], quotes: &str, is_raw: bool) -> Checked<()> {
    for (index, part) in parts.iter().enumerate() {
        match part {
            FPart::Text(text) if escapes_removed(text).any(|run| run.contains(quotes)) => {
                return Err("this f-string ends inside a format, before its `}`");
            }
            FPart::Text(_) if is_raw => {}
            FPart::Text("\\") if matches!(parts.get(index + 1), Some(FPart::Text(next)) if next.starts_with('N')) =>
            {
                return Err(MALFORMED_NAME);
            }
            FPart::Text(text) => check_escapes(text, false)?,
            FPart::Field { spec, .. } => {
                check_parts(spec.as_deref().unwrap_or_default(), quotes, is_raw)?;
            }
        }
    }
    Ok(())
}

const MALFORMED_NAME: &str = r"`\N` needs a character's name in braces";

/// The runs of `text` between its backslashes, each without the character that is escaped.
fn escapes_removed(text: &str) -> impl Iterator<Item = &str> {
    let mut is_escaped = false;
    text.split(move |character| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && character == '\\';
        was_escaped || is_escaped
    })
}

fn check_escapes(mut text: &str, is_bytes: bool) -> Checked<()> {
    while let Some((_, escape)) = text.split_once('\\') {
        let mut characters = escape.chars();
        let letter = characters.next();
        text = characters.as_str();
        match letter {
            Some('x') => check_code(text, 2)?,
            Some('u') if !is_bytes => check_code(text, 4)?,
            Some('U') if !is_bytes => check_code(text, 8)?,
            Some('N') if !is_bytes => {
                let name = text.strip_prefix('{').and_then(|rest| rest.split_once('}'));
                text = name.filter(|(name, _)| !name.is_empty()).ok_or(MALFORMED_NAME)?.1;
            }
            _ => {}
        }
    }
    Ok(())
}

fn check_code(text: &str, length: usize) -> Checked<()> {
    let digits = text.get(..length).filter(|digits| !digits.starts_with('+'));
    match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
        None => Err("an escape in this string has too few hexadecimal digits"),
        Some(code) if code > char::MAX.into() => Err("an escape in this string is beyond Unicode"),
        Some(_) => Ok(()),
    }
}
