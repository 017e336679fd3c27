//! A grammar as Rust types. Its lexer is `Token`, or `SoftToken` if it has soft keywords.

use std::fmt::Write;

use derivant_automata_core::parser::{Alternative, Associativity, Atom, Grammar, Item, Lookahead};

use crate::random::{Holder, fields, letter};

pub fn types(grammar: &Grammar) -> String {
    let mut code = String::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let lexer = if grammar.soft.is_empty() { "tokens = Token," } else { "tokens = SoftToken," };
        let start = if index == 0 { lexer } else { "" };
        let lookahead = match rule.lookahead {
            Lookahead::ANY => "any".to_owned(),
            number => number.tokens().to_string(),
        };
        write!(code, "\n#[derive(derivant::Grammar, Debug)] #[grammar({start} lookahead = {lookahead})] pub enum R{index} {{").unwrap();
        for (variant, alternative) in rule.alternatives.iter().enumerate() {
            let fields: Vec<String> =
                fields(&alternative.items, Holder::One).into_iter().map(field_type).collect();
            write!(
                code,
                "\n    #[rule({}{})] V{variant}({}),",
                notation(grammar, &alternative.items),
                options(alternative),
                fields.join(", ")
            )
            .unwrap();
        }
        code += if rule.has_error_value { "\n    #[grammar(error)] Broken }" } else { " }" };
    }
    code
}

fn field_type((atom, holder): (Atom, Holder)) -> String {
    let element = atom.rule().map_or("String".to_owned(), |rule| format!("R{}", rule.index()));
    let boxed = if atom.rule().is_some() { format!("Box<{element}>") } else { element.clone() };
    match holder {
        Holder::One => boxed,
        Holder::Option => format!("Option<{boxed}>"),
        Holder::Vec => format!("Vec<{element}>"),
    }
}

fn options(alternative: &Alternative) -> String {
    let mut code = if alternative.is_preferred { ", prefer" } else { "" }.to_owned();
    if let Some(precedence) = alternative.precedence {
        let name = match precedence.associativity {
            Some(Associativity::Left) => "left",
            Some(Associativity::Right) => "right",
            Some(Associativity::Neither) => "nonassoc",
            None => "prec",
        };
        write!(code, ", {name} = {}", precedence.level.0).unwrap();
    }
    code
}

fn symbol(grammar: &Grammar, atom: Atom, is_kept: bool) -> String {
    let label = if is_kept { "_:" } else { "" };
    let mut code = match atom.token() {
        Some(token) if grammar.soft.iter().any(|soft| soft.name == token) => format!("{label}Name"),
        Some(token) => format!("{label}\"{}\"", letter(token)),
        None if atom == Atom::End => "EOF".to_owned(),
        None => "_".to_owned(),
    };
    if let Some(restriction) = grammar.restriction(atom) {
        code.extend(restriction.floor.map(|level| format!("@{}", level.0)));
        code.extend(restriction.without.iter().map(|id| format!(" - V{}", id.index)));
        code.extend(restriction.not_first.iter().map(|it| format!(" - \"{}\"", letter(it))));
    }
    code
}

fn notation(grammar: &Grammar, items: &[Item]) -> String {
    let notation = |items: &[Item]| notation(grammar, items);
    let write = |item: &Item| match item {
        Item::Atom(atom, slot) => symbol(grammar, *atom, slot.is_some()),
        Item::Repeat(repeat) if repeat.separator.is_empty() => {
            format!("({})+", notation(&repeat.body))
        }
        Item::Repeat(repeat) => format!(
            "({})+ {} ({})",
            notation(&repeat.body),
            if repeat.trailing { "%%" } else { "%" },
            notation(&repeat.separator)
        ),
        _ => {
            format!("({})", item.parts().into_iter().map(notation).collect::<Vec<_>>().join(" | "))
        }
    };
    items.iter().map(write).collect::<Vec<_>>().join(" ")
}
