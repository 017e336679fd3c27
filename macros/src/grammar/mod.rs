//! The code for a grammar: each rule type's constructors, and a start symbol's parser.

pub mod arena;
mod bindings;
mod constructors;
mod corners;
mod decisions;
mod emitter;
mod flow;
mod late_error;
mod lossless;
pub mod methods;
mod nodes;
mod print;
mod procedures;
mod start_symbol;
mod tables;
mod tracer;

pub use constructors::emit as emit_constructors;
pub use emitter::Names;
pub use late_error::error_if;
pub use start_symbol::StartSymbol;

#[cfg(test)]
mod tests {
    use derivant_automata_core::parser::RuleTypeId;
    use derivant_frontend::grammar::{Model, RuleType};
    use quote::quote;
    use syn::{DeriveInput, parse_quote};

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
