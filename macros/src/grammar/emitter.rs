//! What all parts of a parser's code share: the grammar, the names, and the functions so far.
//!
//! Each of `tracer`, `procedures`, `corners`, `nodes`, `bindings` and `decisions` adds methods to the
//! [`Emitter`], and calls only those of the files after it.

use derivant_automata_core::parser::plan::{Body, CornerId, ProcedureId, ValueId};
use derivant_automata_core::parser::{Analysis, Level, RuleTypeId};
use derivant_base::recogniser::Address;
use derivant_frontend::grammar::{Model, Wrapper};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// How the rule types are reached from the start symbol's module.
pub struct Names {
    /// For each declared type, without arguments.
    pub types: Vec<TokenStream>,
}

impl Names {
    /// What stands before `::item` in an expression. `runtime` is the module with the wrappers.
    pub fn path(&self, model: &Model, rule: RuleTypeId, runtime: &TokenStream) -> TokenStream {
        let instance = &model.instances[rule];
        if instance.arguments.is_empty() {
            return self.types[instance.declaration].clone();
        }
        let ty = self.ty(model, rule, &quote!('_), runtime);
        quote!(<#ty>)
    }

    /// The type with all its arguments, of which each lifetime is `lifetime`.
    pub fn ty(
        &self,
        model: &Model,
        rule: RuleTypeId,
        lifetime: &TokenStream,
        runtime: &TokenStream,
    ) -> TokenStream {
        let instance = &model.instances[rule];
        let mut arguments = vec![lifetime.clone(); model.types[rule.index()].lifetimes];
        for argument in &instance.arguments {
            let inner = self.ty(model, argument.rule, lifetime, runtime);
            arguments.push(argument.wrappers.iter().rfold(inner, |inner, wrapper| {
                if *wrapper == Wrapper::Reference {
                    return quote!(&#lifetime #inner);
                }
                let wrapper = format_ident!("{}", wrapper.name());
                quote!(#runtime::#wrapper<#inner>)
            }));
        }
        let path = &self.types[instance.declaration];
        if arguments.is_empty() { path.clone() } else { quote!(#path<#(#arguments),*>) }
    }
}

/// `Pair<A, B>::First` as `Pair_A_B_First`.
fn identifier(name: &str) -> String {
    let words = name.split([':', '<', '>', ',', ' ', '&']).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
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

    pub fn path(&self, rule: RuleTypeId) -> TokenStream {
        self.names.path(self.model, rule, &quote!(__rt))
    }

    pub fn ty(&self, rule: RuleTypeId) -> TokenStream {
        self.names.ty(self.model, rule, &quote!('s), &quote!(__rt))
    }

    /// A name that a profiler's reader will know, and that nothing else has.
    pub fn fresh_name(&mut self, about: &str) -> Ident {
        self.next_name += 1;
        format_ident!("{}_{}", identifier(about), self.next_name)
    }

    pub fn corner_name(&self, id: CornerId) -> Ident {
        let goal = self.analysis.plan.corners[id.index()].goals[0];
        format_ident!("grow_{}_{}", identifier(&self.model.type_name(goal)), id.index())
    }

    pub fn procedure_name(&self, id: ProcedureId) -> Ident {
        format_ident!(
            "parse_{}_{}",
            identifier(&self.model.type_name(self.analysis.plan.procedures[id.index()].rule)),
            id.index()
        )
    }

    /// `call`, an expression that makes `value`, noted for the decisions under it that read ahead.
    pub fn in_context(&self, value: Option<ValueId>, call: TokenStream) -> TokenStream {
        let Some(Address(site)) = self.analysis.assembly().context(value) else { return call };
        quote!(({ let __calls = __p.begin_call(#site); let __made = #call; __p.end_call(__calls); __made }))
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
