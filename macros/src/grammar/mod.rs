//! `#[derive(Grammar)]`. Every type gets hidden constructors. A start symbol also gets the parser,
//! once the relay has collected the whole grammar.

mod bindings;
mod constructors;
mod corners;
mod decisions;
mod emitter;
mod flow;
mod late_error;
mod nodes;
mod procedures;
mod start_symbol;
mod tables;

use derivant_frontend::Diagnostic;
use derivant_frontend::grammar::{RuleType, TypeOptions};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;

pub use emitter::Names;
pub use late_error::error_if;
pub use start_symbol::StartSymbol;

use crate::relay;

pub fn derive(input: &DeriveInput) -> TokenStream {
    let rule_type = RuleType::read(input);
    let options = TypeOptions::read(&input.attrs, &mut Vec::new());
    let crate_path =
        options.crate_path.map_or_else(|| quote!(::derivant), ToTokens::into_token_stream);
    let (mut output, definition) = relay::publish_rule_type(input, rule_type.as_ref().ok());
    match &rule_type {
        Ok(rule_type) => output.extend(constructors::emit(input, rule_type, &crate_path)),
        Err(errors) => output.extend(errors.iter().map(Diagnostic::to_compile_errors)),
    }
    let has_only_lifetimes = input.generics.lifetimes().count() == input.generics.params.len();
    if has_only_lifetimes && let Some(lexer) = options.tokens {
        output.extend(relay::start(&input.ident, &definition, &crate_path, &lexer));
    }
    output
}

#[cfg(test)]
mod tests {
    use derivant_automata_core::parser::RuleTypeId;
    use derivant_frontend::grammar::Model;
    use syn::parse_quote;

    use super::*;

    /// Each hash map has a seed of its own, so a dependence on their order would show here.
    #[test]
    fn expansion_is_deterministic() {
        let lexer: DeriveInput = parse_quote! {
            enum Token { #[regex("[a-z]+")] Name, #[token("+")] Plus, #[token("=")] Is, #[token("(")] Open, #[token(")")] Close }
        };
        let expr: DeriveInput = parse_quote! {
            #[grammar(tokens = Token, lookahead = 3)]
            enum Expr {
                #[rule(Name)] Var,
                #[rule("(" _ ")")] Group(Box<Expr>),
                #[rule(_ "+" _, left = 1)] Add(Box<Expr>, Box<Expr>),
                #[rule(_ "+" "=" _, right = 0)] Increase(Box<Expr>, Box<Expr>),
            }
        };
        let expand = || {
            let vocabulary = derivant_frontend::lexer::check(&lexer).unwrap().vocabulary();
            let model = Model::link(vec![RuleType::read(&expr).unwrap()], vocabulary, &|_, _| {
                RuleTypeId::new(0)
            })
            .unwrap();
            let (crate_path, lexer_path) = (quote!(::derivant), quote!(Token));
            let symbol = StartSymbol {
                crate_path,
                name: expr.ident.clone(),
                lifetimes: 0,
                lexer_path,
                lexer_lifetimes: 0,
            };
            symbol
                .parser(&model, &model.check().unwrap(), &Names { types: vec![quote!(Expr)] })
                .to_string()
        };
        let first = expand();
        assert!(first.contains("peek") && (0..4).all(|_| expand() == first));
    }
}
