//! The tables on which the runtime finds errors and recovers.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::Analysis;
use derivant_base::recogniser::{Address, Kind, Program, Skim};
use derivant_frontend::Opening;
use derivant_frontend::grammar::{Model, RuntimeTables, TokenNames};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn kind(analysis: &Analysis, terminal: Terminal) -> Literal {
    Literal::u16_unsuffixed(analysis.flat.kind(terminal).0)
}

pub fn emit(model: &Model, analysis: &Analysis) -> TokenStream {
    let RuntimeTables { program, tokens, names, replaceable, duties, openings } =
        model.runtime_tables(analysis);
    let program = self::program(program);
    let duties = Literal::byte_string(&duties);
    let openings = openings.iter().map(|Opening { text, token }| {
        let token = token.map(|index| index as u16).map_or(quote!(None), |it| quote!(Some(#it)));
        quote!(__rt::Opening { text: #text, token: #token })
    });
    let address = |Address(address)| quote!(__rt::Address(#address));
    let tokens = tokens.iter().map(|TokenNames { label, variant, text, soft, is_layout }| {
        let soft = soft.map_or(quote!(None), |name| quote!(Some(#name)));
        let text = text.as_ref().map_or(quote!(None), |text| quote!(Some(#text)));
        quote!(__rt::TokenInfo { label: #label, variant: Some(#variant), text: #text, soft: #soft, is_layout: #is_layout })
    });
    let (entries, names): (Vec<_>, Vec<_>) =
        names.into_iter().map(|(entry, name)| (address(entry), name)).unzip();
    let replaceable = replaceable.into_iter().map(address);
    let claims = if model.grammar.has_nested_claims() {
        quote!(Nested)
    } else if model.grammar.has_claims() {
        quote!(Apart)
    } else {
        quote!(None)
    };
    quote!(__rt::Tables {
        claims: __rt::Claims::#claims,
        program: #program,
        tokens: &[#(#tokens),*],
        names: &[#((#entries, #names)),*],
        replaceable: &[#(#replaceable),*],
        duties: #duties,
        openings: &[#(#openings),*],
    })
}

pub fn program(program: Program) -> TokenStream {
    let ops = Literal::byte_string(program.ops.as_flattened());
    let numbers = Literal::byte_string(program.numbers.as_flattened());
    quote!(__rt::Program { ops: #ops.as_chunks().0, numbers: #numbers.as_chunks().0 })
}

pub fn skim(Skim { sites, columns, closers, steps }: Skim) -> TokenStream {
    let (sites, closers) = (sites.iter().map(|it| it.0), closers.iter().map(|it| it.0));
    let [columns, steps] = [columns, steps].map(Literal::byte_string);
    quote!(Some(&__rt::Skim {
        sites: &[#(__rt::Address(#sites)),*],
        columns: #columns,
        closers: &[#(__rt::Kind(#closers)),*],
        steps: #steps,
    }))
}

/// For each byte that is a whole token its kind, if that fits a byte. Otherwise zero.
pub fn lone_kinds(model: &Model) -> Literal {
    let mut kinds = [0; 256];
    for (index, token) in (0..).zip(&model.vocabulary.tokens) {
        for &byte in &token.lone_bytes {
            kinds[usize::from(byte)] = u8::try_from(Kind::of_variant(index).0).unwrap_or(0);
        }
    }
    Literal::byte_string(&kinds)
}
