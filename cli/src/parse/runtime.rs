//! The runtime's own tables, so that it finds and words the errors here as it does when compiled.
//!
//! They are leaked, since it takes them for statics, and one command needs them once.

use derivant::__private::interpreted::{Claims, Opening, Tables, TokenInfo};
use derivant_base::recogniser::Program;
use derivant_frontend::grammar::{RuntimeTables, TokenNames};

pub fn tables(
    RuntimeTables { program, tokens, names, replaceable, duties, openings }: RuntimeTables,
) -> Tables {
    let opening = |it: derivant_frontend::Opening| Opening {
        text: it.text.leak(),
        token: it.token.map(|index| index as u16),
    };
    Tables {
        openings: openings.into_iter().map(opening).collect::<Vec<_>>().leak(),
        program: self::program(program),
        tokens: token_infos(tokens),
        names: names
            .into_iter()
            .map(|(entry, name)| (entry, &*name.leak()))
            .collect::<Vec<_>>()
            .leak(),
        replaceable: replaceable.leak(),
        duties: duties.leak(),
        claims: Claims::None,
    }
}

pub fn program(Program { ops, numbers }: Program) -> Program<'static> {
    Program { ops: ops.to_vec().leak(), numbers: numbers.to_vec().leak() }
}

pub fn token_infos(tokens: Vec<TokenNames>) -> &'static [TokenInfo] {
    let info = |TokenNames { label, variant, text, soft, is_layout }| TokenInfo {
        label: label.leak(),
        variant: Some(variant.leak()),
        text: text.map(|text| &*text.leak()),
        soft,
        is_layout,
    };
    tokens.into_iter().map(info).collect::<Vec<_>>().leak()
}
