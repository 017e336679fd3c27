//! All that a grammar needs to know of its lexer.

use derivant_base::layout::Duty;
use derivant_base::text::printable;

/// The variants of a token enum. A token's kind is its index here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vocabulary {
    /// The enum's name.
    pub name: String,
    pub input: Input,
    /// Whether `extras = ..` is given.
    pub has_extras: bool,
    /// Whether any rule has a callback.
    pub has_callbacks: bool,
    pub tokens: Vec<TokenInfo>,
    pub openings: Vec<Opening>,
}

/// A text after which only one thing can be scanned, and only once it is closed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Opening {
    pub text: String,
    /// The index of the token that it begins. `None` for a comment: a skip, or trivia.
    pub token: Option<usize>,
}

/// What a lexer scans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Text,
    Bytes,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenInfo {
    /// The variant's name, without `r#`.
    pub variant: String,
    /// The texts of its `#[token]` attributes, by which a rule may quote it.
    pub texts: Vec<String>,
    /// Whether it also has a `#[regex]`, so that no one text stands for it.
    pub has_regex: bool,
    /// Its `name = ".."`.
    pub name: Option<String>,
    /// A short, readable text that the scanner turns into this token, if it has any rule.
    pub sample: Option<String>,
    pub payload: Payload,
    /// The payload's type, as it is spelled.
    pub payload_type: Option<String>,
    /// Each byte that is always this token by itself, with nothing for the scanner to do but pass it.
    pub lone_bytes: Vec<u8>,
    /// Whether a space is passed over in some mode that it is scanned in, and in one that it leads to.
    pub blanks: [bool; 2],
    /// Its `soft = ..`: the index of the token that it may also be taken as.
    pub soft: Option<usize>,
    /// The same for a keyword that is not soft, but could be.
    pub could_be: Option<usize>,
    pub role: TokenRole,
    pub duty: Duty,
}

/// How a parser treats a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenRole {
    Plain,
    /// Named in `trivia(..)`: parsers pass over it.
    Trivia,
    /// Made by `layout(..)`: it extends no node's span.
    Layout,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Payload {
    None,
    /// Told apart because a `bool` field otherwise records a token's presence.
    Bool,
    Other,
}

impl TokenInfo {
    /// What messages call this token.
    pub fn label(&self) -> String {
        match (&self.name, self.texts.first()) {
            (Some(name), _) => name.clone(),
            (None, Some(text)) if !self.has_regex => format!("`{}`", printable(text)),
            _ => self.variant.clone(),
        }
    }
}
