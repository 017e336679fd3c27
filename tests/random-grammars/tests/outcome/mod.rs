//! What a derived parser makes of a text, whatever its types.

use std::fmt::Debug;

use derivant::{Grammar, ParseError};

pub struct Outcome {
    pub strict: Result<String, ParseError>,
    pub recovered: Option<String>,
    pub errors: Vec<ParseError>,
}

pub type Parse = fn(&str) -> Outcome;

pub fn outcome<'s, G: Grammar<'s, Source = str> + Debug>(text: &'s str) -> Outcome {
    let (recovered, errors) = G::parse_recovering(text);
    let show = |tree: G| format!("{tree:?}");
    Outcome { strict: G::parse(text).map(show), recovered: recovered.map(show), errors }
}
