//! Left-corner parses: a loop that grows what has been built, one alternative at a time.
//!
//! `__built` has an entry for each rule of the cycle, and `__state` is the index of the filled one.

use derivant_automata_core::parser::RuleTypeId;
use derivant_automata_core::parser::plan::{Branch, CornerId, Node, State};
use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, floor_number, number};
use super::flow::{Ending, Flow};
use super::nodes::{Signature, take_built};

/// What the functions of one corner have in common.
struct Cycle {
    rules: Vec<RuleTypeId>,
    signature: Signature,
}

impl Emitter<'_> {
    /// Defines the corner's functions.
    pub fn corner(&mut self, id: CornerId) {
        let corner = &self.analysis.plan.corners[id.index()];
        let rules: Vec<RuleTypeId> = corner.states.iter().map(|state| state.rule).collect();
        let types = rules.iter().map(|&rule| self.ty(rule));
        let signature = Signature {
            parameters: quote!(__built: &mut (#(__rt::Option<#types>,)*)),
            arguments: quote!(__built),
            output: quote!(__rt::Option<__rt::u16>),
        };
        let cycle = Cycle { rules, signature };

        let flow = Flow::new(Ending::Keep(&cycle.rules));
        let seeds = self.outlined(&corner.seeds, flow, &cycle.signature);
        let about = format!("begin_{}", self.model.type_name(corner.goals[0]));
        let begin = self.function(&about, &cycle.signature, &seeds);

        let mut arms = TokenStream::new();
        for (index, state) in corner.states.iter().enumerate() {
            let grow = self.state(state, index, &cycle);
            if index + 1 < corner.states.len() {
                let index = number(index);
                arms.extend(quote!(#index => #grow,));
            } else {
                arms.extend(quote!(_ => #grow,));
            }
        }
        let name = self.corner_name(id);
        let built = &cycle.signature.parameters;
        self.functions.extend(quote! {
            fn #name<'s>(__p: &mut __State<'s, '_>, __depth: __rt::usize, __floor: __rt::u16, #built) -> __rt::Option<__rt::u16> {
                let __outer = __p.begin_chain(__depth);
                if !__p.enter(__depth) { return None; }
                let __start = __p.start();
                let mut __barred = __rt::NO_LEVEL;
                let mut __state = #begin;
                while let Some(__index) = __state {
                    __state = match __index { #arms };
                }
                return None;
            }
        });
    }

    /// An expression that grows the state's rule, or returns from the corner.
    fn state(&mut self, state: &State, index: usize, cycle: &Cycle) -> TokenStream {
        let flow = Flow::new(Ending::Keep(&cycle.rules));
        let branches = &self.analysis.plan.forks[state.fork.index()];
        let chosen = self.choose_growth(state, flow);
        let index = number(index);
        let take = take_built(state.value, &quote!(__built.#index), &quote!(__start), flow);
        let mut arms = TokenStream::new();
        for (choice, (growth, branch)) in state.growths.iter().zip(branches).enumerate() {
            let rest = self.node(growth, self.branch_flow(state.fork, choice, flow));
            let grow = self.function(
                &self.model.alternative_name(branch.alternatives[0]),
                &cycle.signature,
                &quote!(if !__p.deepen() { return None; } #take #rest),
            );
            let bar = bar(growth, branch);
            arms.extend(quote!(#choice => { #bar #grow }));
        }
        quote!(match #chosen { #arms _ => { __p.end_chain(__outer); return __state; } })
    }

    /// An expression for the number of the growth that the next tokens and the floor call for.
    pub fn choose_growth(&self, state: &State, flow: Flow) -> TokenStream {
        let branches = &self.analysis.plan.forks[state.fork.index()];
        let otherwise = self.decision(state.fork).otherwise;
        let leaf = |branch: usize| match (branches[branch].rank, otherwise) {
            (Some(rank), Some(otherwise)) => {
                let level = floor_number(Some(rank.level));
                quote!(if #level < __floor { #otherwise } else { #branch })
            }
            _ => quote!(#branch),
        };
        self.choose(state.fork, &leaf, &quote!(__floor, __barred), flow)
    }
}

/// Refuses an operator that may not follow the last one, and notes what may not follow this one.
pub fn bar(growth: &Node, branch: &Branch) -> TokenStream {
    let mut code = TokenStream::new();
    if let Some(rank) = branch.rank {
        let level = floor_number(Some(rank.level));
        code.extend(quote!(if __barred == #level { return None; }));
    }
    if growth.only_wraps() {
        return code;
    }
    match branch.bars() {
        Some(level) => {
            let level = floor_number(Some(level));
            code.extend(quote!(__barred = #level;));
        }
        None => code.extend(quote!(__barred = __rt::NO_LEVEL;)),
    }
    code
}
