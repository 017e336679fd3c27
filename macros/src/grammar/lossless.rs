//! The tables for `lossless`.

use derivant_automata_core::parser::Analysis;
use derivant_frontend::grammar::{Kinds, Model};
use proc_macro2::TokenStream;
use quote::quote;

use super::start_symbol::StartSymbol;
use super::tables;

/// Items for the block that holds the parser. They give the start symbol `__derivant_lossless`.
pub fn emit(symbol: &StartSymbol, model: &Model, analysis: &Analysis) -> Option<TokenStream> {
    let option = model.types[0].options.lossless.as_ref().filter(|_| cfg!(feature = "rowan"))?;
    let Kinds { names, nodes } = model.lossless_kinds();
    let program = tables::program(analysis.assembly_with_nodes().program());
    let (crate_path, name, lexer) = (&symbol.crate_path, &symbol.name, symbol.lexer());
    let lifetimes = vec![quote!('static); symbol.lifetimes];
    let check =
        symbol.require_default_extras(model, option, "`parse_lossless` cannot be lent extras");
    Some(quote! {
        #check
        impl #name<#(#lifetimes),*> {
            const __DERIVANT_KINDS: &'static [&'static ::core::primitive::str] = &[#(#names),*];
            fn __derivant_lossless<'s>(__text: &'s ::core::primitive::str) -> __rt::Lossless<Self> {
                static __LOSSLESS: __rt::LosslessTables =
                    __rt::LosslessTables { program: #program, nodes: &[#(&[#(#nodes),*]),*] };
                let __extras = __rt::Probe::<<#lexer as #crate_path::Lexer<'s>>::Extras>::make();
                let __scanner = #crate_path::Scanner::<#lexer>::with_extras(__text, __extras);
                __rt::parse_lossless(__scanner, &__TABLES, &__LOSSLESS, |__p| trace_start(__p))
            }
        }
    })
}
