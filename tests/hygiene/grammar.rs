//! A crate that makes life as hard for a generated parser as it can.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unused_imports, unused_macros, unused_variables, unused_mut, unreachable_code)]
#![forbid(non_snake_case, private_interfaces, clippy::all, clippy::unwrap_used, clippy::panic)]
#![deny(warnings, missing_docs, unused)]
#![forbid(unused_qualifications, unused_results, unreachable_pub)]
#![forbid(rust_2018_idioms, trivial_casts, clippy::pedantic, clippy::nursery)]

extern crate alloc;

use ::renamed::{Grammar, Lexer, Span, Spanned};

/// Names that generated code might have counted on.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, missing_docs)]
pub mod shadows {
    pub struct Result;
    pub struct Option;
    pub struct Box;
    pub struct Vec;
    pub struct String;
    pub struct Ok;
    pub struct Err;
    pub struct Some;
    pub struct None;
    pub struct Into;
    pub struct Default;
    pub struct usize;
    pub struct Call;
    pub struct Return;
    pub const p: u8 = 0;
    pub const depth: u8 = 0;
    pub const start: u8 = 0;
    pub const source: u8 = 0;
    pub const span: u8 = 0;
    pub const value: u8 = 0;
    pub const state: u8 = 0;
}
pub use shadows::*;

#[derive(Lexer)]
#[lexer(crate = ::renamed, skip = " +")]
enum Token<'a> {
    #[regex("[a-z]+")]
    Some(&'a str),
    #[regex("[0-9]+")]
    Error(u32),
    #[token("+")]
    None,
    #[token("(")]
    Ok,
    #[token(")")]
    Err,
    #[token(",")]
    Comma,
}

#[derive(Lexer)]
#[lexer(crate = ::renamed, skip = " +")]
enum Word<'a> {
    #[regex("[a-z]+")]
    Some(&'a str),
    #[token("if", soft = Some)]
    If,
    #[token("as", soft = Some)]
    As,
    #[token("+")]
    None,
    #[token("(")]
    Ok,
    #[token(")")]
    Err,
    #[token(";")]
    Semicolon,
}

/// Reading ahead in every type.
#[derive(Grammar)]
#[grammar(crate = ::renamed, tokens = Word, default_lookahead = any, print)]
pub struct Script<'a>(pub alloc::vec::Vec<Statement<'a>>);

/// Soft keywords, and the end of input.
#[derive(Grammar)]
#[grammar(crate = ::renamed)]
pub enum Statement<'a> {
    /// A keyword that could be a name, and a name that cannot be one keyword.
    #[rule("if" _ - Call _:Some - "as"? (";" | EOF))]
    If(Open<'a>, ::core::option::Option<&'a str>),
    /// Restrictions on a type.
    #[rule(_ - "+" ("as" _@2)? (";" | _:EOF))]
    Plain(Open<'a>, ::core::option::Option<Open<'a>>, bool),
    /// A mistake.
    #[grammar(error)]
    Error(Span),
}

/// Decisions that no number of tokens makes.
#[derive(Grammar)]
#[grammar(crate = ::renamed, lookahead = any)]
pub enum Open<'a> {
    /// A leaf.
    #[rule(_:Some)]
    Some(&'a str),
    /// A group.
    #[rule("(" _ ")")]
    Group(alloc::boxed::Box<Self>),
    /// The winner of two trees.
    #[rule("(" _:Some+ ")" _, prec = 2, prefer)]
    Cast(alloc::vec::Vec<&'a str>, alloc::boxed::Box<Self>),
    /// A prefix operator.
    #[rule("+" _, prec = 2)]
    Plus(alloc::boxed::Box<Self>),
    /// An infix operator.
    #[rule(_ "+" _, nonassoc = 1)]
    Box(alloc::boxed::Box<Self>, alloc::boxed::Box<Self>),
    /// A postfix operator.
    #[rule(_ "(" ")", prec = 3)]
    Call(alloc::boxed::Box<Self>),
}

/// A public start symbol over a private lexer.
#[derive(Grammar)]
#[grammar(crate = ::renamed, tokens = Token, lookahead = 2, print)]
pub enum Line<'a, 'b> {
    /// Raw names.
    #[rule(r#type:Some "," r#fn:Some? ")" r#in* % ",")]
    Error {
        /// A payload.
        r#type: &'a str,
        /// Another lifetime.
        r#fn: ::core::option::Option<&'b str>,
        /// A list.
        r#in: Spanned<alloc::vec::Vec<Tree<'a>>>,
    },
    /// A conversion.
    #[rule("+" _ "," _:Error)]
    None(Tree<'a>, #[grammar(with = ::core::primitive::str::parse)] u8, #[grammar(default)] bool),
    /// Shared beginnings.
    #[rule(")" _:Error* "+")]
    Ok(alloc::collections::VecDeque<u32>),
    /// Shared beginnings.
    #[rule(")" _:Error* ",")]
    Err(alloc::vec::Vec<u64>),
}

/// Left recursion.
#[derive(Grammar)]
#[grammar(crate = ::renamed, name = "a tree")]
pub enum Tree<'a> {
    /// A leaf.
    #[rule(_:Some)]
    Some(&'a str),
    /// An operator.
    #[rule(_ "+" _, nonassoc = 1)]
    Box(alloc::boxed::Box<Self>, alloc::rc::Rc<Self>),
    /// A group.
    #[rule("(" _ ")")]
    Group(alloc::boxed::Box<Spanned<Self>>, #[grammar(span)] Span),
    /// A mistake.
    #[grammar(error)]
    Error,
}

mod marks {
    /// Only rules name it.
    #[derive(::renamed::Grammar)]
    #[grammar(crate = ::renamed)]
    #[rule(",")]
    pub struct Mark;
}

mod flags {
    use crate::marks::{self, Mark};

    /// Imports types only for its rule, and has a field that no one else may use.
    #[derive(::renamed::Grammar)]
    #[grammar(crate = ::renamed)]
    #[rule(first:Mark? "+" second:marks::Mark?)]
    pub struct Flags {
        /// Whether a mark comes before.
        #[deprecated]
        pub first: bool,
        /// Whether one comes after.
        pub second: bool,
    }
}

pub use flags::Flags;
pub use marks::Mark;

/// A start symbol over other modules.
#[derive(Grammar)]
#[grammar(crate = ::renamed, tokens = Token)]
pub struct Flagged(pub Flags);

/// More fields than clippy lets a function have parameters.
#[derive(Grammar)]
#[grammar(crate = ::renamed, tokens = Token, print)]
#[rule(_:Error _:Error _:Error _:Error _:Error _:Error _:Some _:Some* "," _:Some? "," _:"+"?)]
pub struct Wide<'a>(
    pub u32,
    pub u32,
    pub u32,
    pub u32,
    pub u32,
    #[grammar(show = |number: &u32| *number + 1)] pub u32,
    pub &'a str,
    pub Spanned<alloc::vec::Vec<&'a str>>,
    pub ::core::option::Option<&'a str>,
    pub Spanned<bool>,
    #[grammar(span)] pub Span,
);

/// Type parameters, and a type that is named only in a rule.
#[derive(Grammar)]
#[grammar(crate = ::renamed)]
#[rule("(" first ")" marked:Mark? rest*)]
pub struct Generic<T, U> {
    /// One parameter.
    pub first: T,
    /// Whether a mark comes between.
    pub marked: bool,
    /// The other.
    pub rest: alloc::vec::Vec<U>,
}

/// A start symbol over an instance.
#[derive(Grammar)]
#[grammar(crate = ::renamed, tokens = Token)]
pub struct Instance<'a>(pub Generic<alloc::boxed::Box<Tree<'a>>, Spanned<Tree<'a>>>);

/// Each way in which a printer takes a field's elements.
#[derive(Grammar)]
#[grammar(crate = ::renamed, tokens = Token, print)]
#[rule((sign:"+" "(" | sign:"," ")") ("(" list:Some* %% "," ")")? "+" set:Error* inner)]
pub struct Printed<'a> {
    /// Its spelling chooses a way.
    pub sign: &'a str,
    /// A list that may be absent.
    #[grammar(show = ::core::clone::Clone::clone)]
    pub list: ::core::option::Option<alloc::vec::Vec<alloc::string::String>>,
    /// Another collection.
    pub set: alloc::collections::BTreeSet<u32>,
    /// A node that lies elsewhere.
    pub inner: alloc::boxed::Box<Tree<'a>>,
}
