//! Regular languages, against `regex-automata`, brute force and the textbook's answers.

mod automata;
mod languages;
mod random;
mod rules;

use derivant_automata_core::regular::{Encoding, Pattern, Syntax};

fn pattern(text: &str) -> Pattern {
    Pattern::parse(text, Syntax::new(Encoding::Text)).expect("the pattern is valid")
}
