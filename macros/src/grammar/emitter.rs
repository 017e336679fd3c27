//! What all parts of a parser's code share: the grammar, the names, and the functions so far.
//!
//! Each of `procedures`, `corners`, `nodes`, `bindings` and `decisions` adds methods to the
//! [`Emitter`], and calls only those of the files after it.

use derivant_automata_core::parser::plan::{Body, CornerId, ProcedureId};
use derivant_automata_core::parser::{Analysis, Level, RuleTypeId};
use derivant_frontend::grammar::Model;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// How the rule types are reached from the start symbol's module.
pub struct Names {
    pub types: Vec<TokenStream>,
}

/// `path`, with the input's lifetime for each that it takes.
pub fn applied(path: &TokenStream, lifetimes: usize) -> TokenStream {
    let arguments = std::iter::repeat_n(quote!('s), lifetimes);
    if lifetimes == 0 { path.clone() } else { quote!(#path<#(#arguments),*>) }
}

pub struct Emitter<'a> {
    pub model: &'a Model,
    pub analysis: &'a Analysis,
    names: &'a Names,
    pub lexer_path: &'a TokenStream,
    pub functions: TokenStream,
    next_name: usize,
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn floor_number(floor: Option<Level>) -> Literal {
    Literal::u16_unsuffixed(floor.unwrap_or(Level::LOOSEST).0)
}

impl<'a> Emitter<'a> {
    pub fn new(
        model: &'a Model,
        analysis: &'a Analysis,
        names: &'a Names,
        lexer_path: &'a TokenStream,
    ) -> Self {
        Self { model, analysis, names, lexer_path, functions: TokenStream::new(), next_name: 0 }
    }

    pub fn path(&self, rule: RuleTypeId) -> &'a TokenStream {
        &self.names.types[rule.index()]
    }

    pub fn ty(&self, rule: RuleTypeId) -> TokenStream {
        applied(self.path(rule), self.model.types[rule.index()].lifetimes)
    }

    /// A name that a profiler's reader will know, and that nothing else has.
    pub fn fresh_name(&mut self, about: &str) -> Ident {
        self.next_name += 1;
        format_ident!("{}_{}", about.replace("::", "_"), self.next_name)
    }

    pub fn corner_name(&self, id: CornerId) -> Ident {
        let goal = self.analysis.plan.corners[id.index()].goals[0];
        format_ident!("grow_{}_{}", self.model.type_name(goal), id.index())
    }

    pub fn procedure_name(&self, id: ProcedureId) -> Ident {
        format_ident!(
            "parse_{}_{}",
            self.model.type_name(self.analysis.plan.procedures[id.index()].rule),
            id.index()
        )
    }

    pub fn call(&self, id: ProcedureId, floor: Option<Level>, depth: &TokenStream) -> TokenStream {
        let name = self.procedure_name(id);
        let floor = floor_number(floor);
        match self.analysis.plan.procedures[id.index()].body {
            Body::Descent(_) => quote!(#name(__p, #depth)),
            Body::LeftRecursive(_) => quote!(#name(__p, #depth, #floor)),
        }
    }
}
