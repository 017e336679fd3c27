//! A plan → one function for each procedure.
//!
//! A function returns `None` on any failure and leaves the reason to the runtime.

use derivant_automata_core::parser::RuleTypeId;
use derivant_automata_core::parser::plan::{Body, CornerId, Node, Procedure, ProcedureId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::constructors::constructor_name;
use super::emitter::{Emitter, number};
use super::flow::{Ending, Flow};
use super::nodes::{Signature, own_frame_macro, state_index};

impl Emitter<'_> {
    /// All the functions, and the call that parses the start symbol.
    pub fn emit(mut self) -> (TokenStream, TokenStream) {
        self.functions.extend([own_frame_macro(), self.open_forks()]);
        for (index, procedure) in self.analysis.plan.procedures.iter().enumerate() {
            self.procedure(ProcedureId::new(index), procedure);
        }
        for index in 0..self.analysis.plan.corners.len() {
            self.corner(CornerId::new(index));
        }
        let entry = self.in_context(None, self.call(ProcedureId::new(0), None, &quote!(1)));
        (self.functions, entry)
    }

    fn procedure(&mut self, id: ProcedureId, procedure: &Procedure) {
        let (body, floor) = match &procedure.body {
            Body::Descent(node) => (self.descent(procedure.rule, node), None),
            Body::LeftRecursive(corner) => (self.left_recursive(*corner), Some(quote!(__floor))),
        };
        let name = self.procedure_name(id);
        let ty = self.ty(procedure.rule);
        let floor_parameter = floor.as_ref().map(|floor| quote!(#floor: __rt::u16));
        let signature = quote!(<'s>(__p: &mut __State<'s, '_>, __depth: __rt::usize, #floor_parameter) -> __rt::Option<#ty>);
        let rule_type = &self.model.types[procedure.rule.index()];
        let (Some(unit), Some(variant)) = (procedure.unit, rule_type.error_variant()) else {
            self.functions.extend(quote!(fn #name #signature { #body }));
            return;
        };
        let sound = format_ident!("{name}_sound");
        let unit = number(unit.index());
        let path = self.path(procedure.rule);
        let constructor = constructor_name(variant);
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
        let signature = Signature {
            parameters: quote!(),
            arguments: quote!(),
            output: quote!(__rt::Option<#ty>),
        };
        let body = self.outlined(node, Flow::new(Ending::Return), &signature);
        quote! {
            if !__p.enter(__depth) { return None; }
            let __start = __p.start();
            #body
        }
    }

    /// The body of the procedure for a corner's only goal.
    fn left_recursive(&self, id: CornerId) -> TokenStream {
        let corner = &self.analysis.plan.corners[id.index()];
        let run = self.run_corner(id, &quote!(__depth), &quote!(__floor));
        let index = state_index(corner, corner.goals[0]);
        quote! {
            #run
            if __state.is_none() { return ::core::default::Default::default(); }
            __built.#index
        }
    }
}
