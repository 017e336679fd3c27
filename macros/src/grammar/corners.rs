//! Left-corner parses: a loop that grows what has been built, one alternative at a time.
//!
//! `__built` has a place for each rule of the cycle, and `__state` says which one is filled.

use derivant_automata_core::parser::plan::{Corner, CornerId, Exit, State, ValueId};
use derivant_automata_core::parser::{Level, RuleTypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::bindings::{span_of, value_of};
use super::emitter::{Emitter, floor_number, number};
use super::nodes::{Ending, Flow};

/// What the functions of one corner have in common.
struct Cycle {
    rules: Vec<RuleTypeId>,
    /// The parameter `built`.
    built: TokenStream,
}

impl Emitter<'_> {
    /// The body of the procedure for a corner's only goal.
    pub fn left_recursive(&mut self, id: CornerId) -> TokenStream {
        let corner = &self.analysis.plan.corners[id.index()];
        let (run, place) = (
            self.run_corner(corner, &quote!(__depth), &quote!(__floor)),
            place_of(corner, corner.goals[0]),
        );
        quote! {
            #run
            if __state.is_none() { return None; }
            __built.#place
        }
    }

    pub fn shared_corner(
        &mut self,
        id: CornerId,
        floor: Option<Level>,
        exits: &[Exit],
        flow: Flow,
    ) -> TokenStream {
        let corner = &self.analysis.plan.corners[id.index()];
        let floor = floor_number(floor);
        let run = self.run_corner(corner, &quote!(__depth + 1), &quote!(#floor));
        let arms = corner.goals.iter().zip(exits).map(|(&goal, exit)| {
            let place = place_of(corner, goal);
            let (take, rest) = (
                take_built(exit.value, &quote!(__reached.#place), &quote!(__first), flow),
                self.node(&exit.node, flow),
            );
            quote!(Some(#place) => { #take #rest })
        });
        let (arms, fail): (TokenStream, _) = (arms.collect(), flow.fail());
        // `built` may be the name of an enclosing corner's places.
        quote! {
            let __first = __p.start();
            let (__state, mut __reached) = { #run (__state, __built) };
            match __state { #arms _ => { #fail } }
        }
    }

    /// Defines the corner's functions. Returns statements that run it, and set `built` and `state`.
    fn run_corner(
        &mut self,
        corner: &Corner,
        depth: &TokenStream,
        floor: &TokenStream,
    ) -> TokenStream {
        let rules: Vec<RuleTypeId> = corner.states.iter().map(|state| state.rule).collect();
        let types = rules.iter().map(|&rule| self.ty(rule));
        let cycle = Cycle { built: quote!(__built: &mut (#(__rt::Option<#types>,)*)), rules };
        let about = self.model.type_name(corner.goals[0]);
        let flow = Flow::new(Ending::Keep(&cycle.rules));

        let seeds = self.outlined(
            &corner.seeds,
            flow,
            &cycle.built,
            &quote!(__rt::Option<__rt::u16>),
            &quote!(__built),
        );
        let seed = self.growth_function(&format!("begin_{about}"), &cycle, &seeds);
        let states: Vec<TokenStream> =
            corner.states.iter().map(|state| self.state(state, &cycle)).collect();
        let places =
            (0..states.len() - 1).map(|place| number(place).into_token_stream()).chain([quote!(_)]);
        let (name, built) = (self.fresh_name(&format!("grow_{about}")), &cycle.built);
        self.functions.extend(quote! {
            fn #name<'s>(__p: &mut __State<'s, '_>, __depth: __rt::usize, __floor: __rt::u16, #built) -> __rt::Option<__rt::u16> {
                let __outer = __p.begin_chain(__depth);
                if !__p.enter(__depth) { return None; }
                let (__start, mut __barred) = (__p.start(), __rt::NO_LEVEL);
                let mut __state = #seed(__p, __depth, __start, __built);
                while let Some(__place) = __state {
                    __state = match __place { #(#places => #states,)* };
                }
                return None;
            }
        });
        let empty = cycle.rules.iter().map(|_| quote!(None));
        quote! {
            let mut __built = (#(#empty,)*);
            let __state = #name(__p, #depth, #floor, &mut __built);
        }
    }

    /// An expression that grows the state's rule, or returns from the corner.
    fn state(&mut self, state: &State, cycle: &Cycle) -> TokenStream {
        let flow = Flow::new(Ending::Keep(&cycle.rules));
        let place = number(cycle.rules.iter().position(|&rule| rule == state.rule).unwrap_or(0));
        let branches = &self.analysis.plan.forks[state.fork.index()];
        let otherwise = self.decision(state.fork).otherwise;
        let leaf = |branch: usize| match (branches[branch].rank, otherwise) {
            (Some(rank), Some(otherwise)) => {
                let level = floor_number(Some(rank.level));
                quote!(if #level < __floor { #otherwise } else { #branch })
            }
            _ => quote!(#branch),
        };
        let chosen = self.choose(state.fork, &leaf, flow);
        let mut arms = TokenStream::new();
        for (index, (growth, branch)) in state.growths.iter().zip(branches).enumerate() {
            let (take, rest) = (
                take_built(state.value, &quote!(__built.#place), &quote!(__start), flow),
                self.node(growth, self.branch_flow(state.fork, index, flow)),
            );
            let name = self.growth_function(
                &self.model.alternative_name(branch.alternatives[0]),
                cycle,
                &quote!(if !__p.deepen() { return None; } #take #rest),
            );
            let check = branch
                .rank
                .map(|rank| floor_number(Some(rank.level)))
                .map(|level| quote!(if __barred == #level { return None; }));
            let level = branch.bars().map_or(quote!(__rt::NO_LEVEL), |level| {
                floor_number(Some(level)).into_token_stream()
            });
            let bar = (!growth.only_wraps()).then(|| quote!(__barred = #level;));
            arms.extend(quote!(#index => { #check #bar #name(__p, __depth, __start, __built) }));
        }
        quote!(match #chosen { #arms _ => { __p.end_chain(__outer); return __state; } })
    }

    fn growth_function(&mut self, about: &str, cycle: &Cycle, body: &TokenStream) -> Ident {
        let (name, built) = (self.fresh_name(about), &cycle.built);
        self.functions.extend(quote!(fn #name<'s>(__p: &mut __State<'s, '_>, __depth: __rt::usize, __start: __rt::usize, #built) -> __rt::Option<__rt::u16> { #body }));
        name
    }
}

fn place_of(corner: &Corner, rule: RuleTypeId) -> proc_macro2::Literal {
    number(corner.states.iter().position(|state| state.rule == rule).unwrap_or(0))
}

/// Makes what was built at `place`, since `start`, the plan's `value`.
fn take_built(value: ValueId, place: &TokenStream, start: &TokenStream, flow: Flow) -> TokenStream {
    let (name, span, fail) = (value_of(value), span_of(value), flow.fail());
    quote! {
        let Some(#name) = #place.take() else { #fail; };
        let #span = __p.span_from(#start);
    }
}
