mod cpython;
mod errors;
mod library;
mod printing;
mod samples;

use derivant::{Grammar, ParseError};

use crate::ast::Module;

fn errors(source: &str) -> Vec<ParseError> {
    Module::parse_recovering(source).1
}
