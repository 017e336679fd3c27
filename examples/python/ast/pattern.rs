//! The patterns of `match`. A `*rest` may stand only in a sequence, hence each `- Star`.

use derivant::Grammar;

use super::{Checked, Ident, literal::*};

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a pattern")]
pub enum Pattern<'s> {
    #[rule(_@2 - Star "as" _ - "_", prec = 1)]
    As(Box<Pattern<'s>>, Ident<'s>),
    #[rule(_@2 - Star "|" _@2 - Star, left = 2)]
    Or(Box<Pattern<'s>>, Box<Pattern<'s>>),
    Literal(Literal<'s>),
    #[rule("_")]
    Wildcard,
    #[rule(_ - "_")]
    Capture(Ident<'s>),
    #[rule(path - "_" ("." path)+)]
    Value {
        path: Vec<Ident<'s>>,
    },
    #[rule("(" _ - Star ")")]
    Group(Box<Pattern<'s>>),
    #[rule("(" (items "," items* %% ",")? ")")]
    #[rule("[" items* %% "," "]")]
    Sequence {
        items: Vec<Pattern<'s>>,
    },
    #[rule("*" _)]
    Star(Ident<'s>),
    #[rule("{" _* %% "," "}")]
    Mapping(Vec<MappingItem<'s>>),
    #[rule(path - "_" ("." path)* "(" args* %% "," ")")]
    Class {
        path: Vec<Ident<'s>>,
        args: Vec<PatternArg<'s>>,
    },
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum Literal<'s> {
    #[rule(negative:"-"? value:Number)]
    Number {
        negative: bool,
        value: &'s str,
    },
    #[rule(negative:"-"? real:Number sign:("+" | "-") imaginary:Number)]
    Complex {
        negative: bool,
        #[grammar(with = real)]
        real: &'s str,
        sign: &'s str,
        #[grammar(with = imaginary)]
        imaginary: &'s str,
    },
    Strings(#[grammar(with = all_text_or_all_bytes, from = Strings)] Strings<'s>),
    #[rule(_:("None" | "True" | "False"))]
    Singleton(&'s str),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum MappingItem<'s> {
    #[rule(_ ":" _ - Star)]
    Literal(Literal<'s>, Pattern<'s>),
    #[rule(path ("." path)+ ":" pattern - Star)]
    Value { path: Vec<Ident<'s>>, pattern: Pattern<'s> },
    #[rule("**" _ - "_")]
    Rest(Ident<'s>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum PatternArg<'s> {
    #[rule(_ - Star)]
    Positional(Pattern<'s>),
    #[rule(_ "=" _ - Star)]
    Keyword(Ident<'s>, Pattern<'s>),
}

fn real(number: &str) -> Checked<&str> {
    if number.ends_with(['j', 'J']) { Err("this part must be real") } else { Ok(number) }
}

fn imaginary(number: &str) -> Checked<&str> {
    if number.ends_with(['j', 'J']) { Ok(number) } else { Err("this part must be imaginary") }
}
