//! Lexers in a crate that is as unwelcoming as it can be. It knows derivant as `renamed`.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unused_imports, unused_macros, unused_variables, unused_mut, unreachable_code)]
#![forbid(non_snake_case, private_interfaces, clippy::all, clippy::unwrap_used, clippy::panic)]
#![deny(warnings, unused, missing_docs)]
#![forbid(rust_2018_idioms, unreachable_pub, unused_qualifications)]
#![forbid(single_use_lifetimes, trivial_casts, trivial_numeric_casts, unused_results)]
#![forbid(clippy::pedantic, clippy::nursery, clippy::indexing_slicing, clippy::arithmetic_side_effects)]

/// Names that generated code might take for granted.
#[allow(missing_docs, non_camel_case_types)]
pub mod shadows {
    pub struct Result;
    pub struct Option;
    pub struct Ok;
    pub struct Err;
    pub struct Some;
    pub struct None;
    pub struct Scanner;
    pub struct u8;
    pub struct u16;
    pub struct usize;
    pub struct str;
    pub mod core {}
    pub mod derivant {}
}
pub use shadows::*;

/// Has the name of a variable that a scanner might have.
const fn start<'s>(_: &::renamed::Scanner<'s, Token<'s>>) -> bool {
    true
}

/// Uses every kind of generated code.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed, modes(Inner), skip = r"\s+", skip(r"(?s)/\*.*?\*/", |_| ::renamed::Skip))]
#[allow(missing_docs, non_camel_case_types)]
pub enum Token<'a> {
    #[token("if")]
    r#if,
    #[token("none", ignore_case)]
    None,
    #[token("/", start)]
    Ok,
    #[token("(", push = Inner)]
    #[token(")", mode = Inner, pop)]
    Source,
    #[regex(r"^#|!\b", followed_by = r"\w+:", switch = Inner)]
    Extras,
    #[regex(r"\p{XID_Start}\w*")]
    Name(&'a ::core::primitive::str),
    #[regex("[0-9]+")]
    #[regex("[0-9]+%", |scanner| scanner.slice().trim_end_matches('%').parse())]
    Int(i64),
    #[regex("<[ab]*a[ab]{3}", mode = Inner)]
    Error,
    Unused { text: char },
}

/// Has one rule, and tables.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed, table, bytes, error = (), extras = i32)]
pub enum Single {
    /// Any byte.
    #[regex("(?s).")]
    Error,
}

/// Has no state that a byte can leave.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed, bytes)]
pub enum Everything {
    /// All the input.
    #[regex("(?s).+")]
    All,
}

/// Only skips.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed, skip = "a")]
pub enum Nothing {}

/// Has only tokens of one byte.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed)]
pub enum Short {
    /// A letter.
    #[token("a")]
    Letter,
}

/// Has only a token that is longer than direct code covers.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed)]
pub enum Long {
    /// Many letters.
    #[regex("a{1100}")]
    Letters,
}

/// Has callbacks that choose, and one that makes its errors.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed, keep_bom, modes(Base, Initial: Base), error(i32, |_| 1))]
#[allow(missing_docs)]
pub enum Choosing {
    #[token("on", ignore_case = ascii, soft = Name)]
    Error,
    #[regex("[a-zA-Z]+", mode = Base, |_| Self::Name)]
    Name,
    #[token(" ", |_| ::renamed::Filter::Skip)]
    Space,
}

/// Has no pattern.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed)]
pub enum Foreign {
    /// Comes from elsewhere.
    Made,
}

/// Has trivia and a layout.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed, skip = " +", trivia(Ok, Err))]
#[lexer(layout(newline = None, indent = Some, dedent = Error, brackets("(" ")"), after(Name, ")")))]
#[allow(missing_docs)]
pub enum Lines<'a> {
    None,
    Some,
    Error,
    #[token("#")]
    Ok,
    #[token("rem")]
    Err,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-z]+")]
    Name(&'a ::core::primitive::str),
}

/// Has nothing but line breaks.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed, table, layout(newline = Newline))]
pub enum Blank {
    /// The end of a line.
    Newline,
}
