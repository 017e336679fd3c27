//! The lexer suite. Each module of tests is compiled twice: direct-coded, and with `table`.

#![forbid(unsafe_code)]
#![allow(clippy::duplicate_mod)]

mod line_index;
mod span;
mod support;

macro_rules! suite {
    () => {
        mod ascii_case;
        mod callbacks;
        mod cases;
        mod choices;
        mod context;
        mod error_callback;
        mod errors;
        mod inheritance;
        mod keep_bom;
        mod keywords;
        mod layout;
        mod layout_reference;
        mod limits;
        mod modes;
        mod no_pattern;
        mod patterns;
        mod pieces;
        mod scanner;
        mod soft;
    };
}

#[path = "."]
mod direct {
    macro_rules! lexer {
        ($item:item) => {
            #[derive(derivant::Lexer, Debug, Clone, PartialEq)]
            $item
        };
    }
    suite!();
}

#[path = "."]
mod table {
    macro_rules! lexer {
        ($item:item) => {
            #[derive(derivant::Lexer, Debug, Clone, PartialEq)]
            #[lexer(table)]
            $item
        };
    }
    suite!();
}
