//! A plan → one function for each procedure.
//!
//! A function returns `None` on any failure and leaves the reason to the runtime. Each larger branch
//! of a rule gets a function of its own: an optimised build inlines it again, and a debug build,
//! which gives every local its own place on the stack, keeps the recursion's frames small.

use derivant_automata_core::parser::plan::{Body, End, Node, Procedure, ProcedureId, Step};
use derivant_automata_core::parser::{Analysis, Level, RuleTypeId};
use derivant_frontend::grammar::Model;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::constructors::constructor_name;
use super::nodes::{Ending, Flow};
use super::start_symbol::{Names, applied};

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

    /// All the functions, and the call that parses the start symbol.
    pub fn emit(mut self) -> (TokenStream, TokenStream) {
        for (index, procedure) in self.analysis.plan.procedures.iter().enumerate() {
            self.procedure(ProcedureId::new(index), procedure);
        }
        let entry = self.call(ProcedureId::new(0), None, &quote!(1));
        (self.functions, entry)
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

    fn procedure_name(&self, id: ProcedureId) -> Ident {
        format_ident!(
            "parse_{}_{}",
            self.model.type_name(self.analysis.plan.procedures[id.index()].rule),
            id.index()
        )
    }

    pub fn call(&self, id: ProcedureId, floor: Option<Level>, depth: &TokenStream) -> TokenStream {
        let name = self.procedure_name(id);
        let takes_floor =
            matches!(self.analysis.plan.procedures[id.index()].body, Body::LeftRecursive(_));
        let floor = takes_floor.then(|| floor_number(floor));
        quote!(#name(__p, #depth, #floor))
    }

    fn procedure(&mut self, id: ProcedureId, procedure: &Procedure) {
        let (body, floor) = match &procedure.body {
            Body::Descent(node) => (self.descent(procedure.rule, node), None),
            Body::LeftRecursive(corner) => (self.left_recursive(*corner), Some(quote!(__floor))),
        };
        let (name, ty) = (self.procedure_name(id), self.ty(procedure.rule));
        let floor_parameter = floor.as_ref().map(|floor| quote!(#floor: __rt::u16));
        let signature = quote!(<'s>(__p: &mut __State<'s, '_>, __depth: __rt::usize, #floor_parameter) -> __rt::Option<#ty>);
        let rule_type = &self.model.types[procedure.rule.index()];
        let (Some(unit), Some(variant)) = (procedure.unit, rule_type.error_variant()) else {
            return self.functions.extend(quote!(fn #name #signature { #body }));
        };
        let (sound, unit) = (format_ident!("{name}_sound"), number(unit.index()));
        let (path, constructor) = (self.path(procedure.rule), constructor_name(variant));
        let span = rule_type.variants[variant].needs_span().then(|| quote!(__span));
        self.functions.extend(quote! {
            fn #name #signature {
                if !__p.is_recovering() {
                    return #sound(__p, __depth, #floor);
                }
                __p.unit(#unit, |__p| #sound(__p, __depth, #floor), |__span| #path::#constructor(#span))
            }
            fn #sound #signature { #body }
        });
    }

    fn descent(&mut self, rule: RuleTypeId, node: &Node) -> TokenStream {
        let ty = self.ty(rule);
        let body = self.outlined(
            node,
            Flow::new(Ending::Return),
            &quote!(),
            &quote!(__rt::Option<#ty>),
            &quote!(),
        );
        quote! {
            if !__p.enter(__depth) { return None; }
            let __start = __p.start();
            #body
        }
    }

    /// `node`, with each larger branch of a fork at its very start moved to a function.
    pub fn outlined(
        &mut self,
        node: &Node,
        flow: Flow,
        parameters: &TokenStream,
        output: &TokenStream,
        arguments: &TokenStream,
    ) -> TokenStream {
        let (End::Fork(fork, nodes), true) = (&node.end, node.steps.is_empty()) else {
            return self.node(node, flow);
        };
        let mut branches = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let body = self.node(node, self.branch_flow(*fork, index, flow));
            if is_small(node) {
                branches.push(body);
                continue;
            }
            let name =
                self.fresh_name(&self.model.alternative_name(
                    self.analysis.plan.forks[fork.index()][index].alternatives[0],
                ));
            self.functions.extend(quote!(fn #name<'s>(__p: &mut __State<'s, '_>, __depth: __rt::usize, __start: __rt::usize, #parameters) -> #output { #body }));
            branches.push(quote!(#name(__p, __depth, __start, #arguments)));
        }
        self.fork(*fork, branches, flow)
    }
}

/// Whether `node` only takes a token that it does not keep.
fn is_small(node: &Node) -> bool {
    matches!(
        (&node.steps[..], &node.end),
        ([Step::Open(_)] | [Step::Open(_), Step::Take { .. }], End::Build(_))
    )
}
