//! A plan → a tracer: the parser's decisions without its values, for lossless trees and for printers.
//!
//! A function returns `None` on any failure. A corner's gives the state that it stopped in, and any
//! other zero, so that their code is alike.

use derivant_automata_core::parser::plan::{
    Body, CornerId, End, Exit, Node, ProcedureId, State, Step, Taken, Token,
};
use derivant_automata_core::parser::{AltId, Level};
use derivant_frontend::grammar::Kinds;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::corners::bar;
use super::emitter::{Emitter, floor_number, number};
use super::flow::{Ending, Flow};
use super::nodes::{may_take_tokens, state_index};

struct TracerEmitter<'a> {
    parser: &'a Emitter<'a>,
    kinds: Kinds,
}

impl Emitter<'_> {
    /// All its functions. The first to call is `trace_start`.
    pub fn tracer(&self) -> TokenStream {
        let (tracer, plan) = (
            TracerEmitter { parser: self, kinds: self.model.lossless_kinds() },
            &self.analysis.plan,
        );
        let entry = self.in_context(None, tracer.call(ProcedureId::new(0), None, &quote!(1)));
        let mut code = function(&format_ident!("trace_start"), &quote!(), &entry);
        for (index, procedure) in plan.procedures.iter().enumerate() {
            if let Body::Descent(node) = &procedure.body {
                code.extend(tracer.descent(ProcedureId::new(index), node));
            }
        }
        code.extend((0..plan.corners.len()).map(|index| tracer.corner(CornerId::new(index))));
        code
    }
}

fn function(name: &Ident, parameters: &TokenStream, body: &TokenStream) -> TokenStream {
    quote! {
        fn #name<__O: __rt::Observer>(__p: &mut __rt::Tracer<'_, __O>, #parameters) -> __rt::Option<__rt::u16> {
            #body
        }
    }
}

/// What a tracer calls the function that a parser has for the same.
fn tracing(name: &Ident) -> Ident {
    format_ident!("trace_{name}")
}

impl TracerEmitter<'_> {
    fn descent(&self, id: ProcedureId, node: &Node) -> TokenStream {
        let body = self.node(node, Flow::new(Ending::Return));
        let body = quote!(let __start = __p.open(__depth)?; #body);
        function(&tracing(&self.parser.procedure_name(id)), &quote!(__depth: __rt::usize), &body)
    }

    fn corner(&self, id: CornerId) -> TokenStream {
        let corner = &self.parser.analysis.plan.corners[id.index()];
        let rules: Vec<_> = corner.states.iter().map(|state| state.rule).collect();
        let flow = Flow::new(Ending::Keep(&rules));
        let seeds = self.node(&corner.seeds, flow);
        let indices = (0..rules.len() - 1).map(number).map(|it| quote!(#it)).chain([quote!(_)]);
        let states = corner.states.iter().map(|state| self.state(state, flow));
        let body = quote! {
            let __outer = __p.begin_chain(__depth);
            let __start = __p.open(__depth)?;
            let mut __barred = __rt::NO_LEVEL;
            let mut __state: __rt::Option<__rt::u16> = { #seeds };
            loop { __state = match __state? { #(#indices => #states,)* }; }
        };
        let parameters = quote!(__depth: __rt::usize, __floor: __rt::u16);
        function(&tracing(&self.parser.corner_name(id)), &parameters, &body)
    }

    fn state(&self, state: &State, flow: Flow) -> TokenStream {
        let (chosen, fail) = (self.parser.choose_growth(state, flow), flow.fail());
        let branches = &self.parser.analysis.plan.forks[state.fork.index()];
        let arms =
            state.growths.iter().zip(branches).enumerate().map(|(choice, (growth, branch))| {
                let bar = bar(growth, branch);
                let rest = self.node(growth, self.parser.branch_flow(state.fork, choice, flow));
                quote!(#choice => { #bar if !__p.reopen() { #fail; } #rest })
            });
        quote!(match #chosen { #(#arms)* _ => { __p.end_chain(__outer); return __state; } })
    }

    fn call(&self, id: ProcedureId, floor: Option<Level>, depth: &TokenStream) -> TokenStream {
        match self.parser.analysis.plan.procedures[id.index()].body {
            Body::Descent(_) => {
                let name = tracing(&self.parser.procedure_name(id));
                quote!(#name(__p, #depth))
            }
            Body::LeftRecursive(corner) => self.call_corner(corner, floor, depth),
        }
    }

    fn call_corner(&self, id: CornerId, floor: Option<Level>, depth: &TokenStream) -> TokenStream {
        let (name, floor) = (tracing(&self.parser.corner_name(id)), floor_number(floor));
        quote!(#name(__p, #depth, #floor))
    }

    fn node(&self, node: &Node, mut flow: Flow) -> TokenStream {
        let mut code = self.steps(&node.steps, &mut flow);
        code.extend(match &node.end {
            End::Resume => quote!(),
            End::Build(alternative) => self.close(*alternative, flow),
            End::Fork(fork, nodes) => {
                self.parser.branch_out(*fork, nodes, flow, &|node, flow| self.node(node, flow))
            }
            End::Corner { corner, floor, exits } => {
                self.shared_corner(*corner, *floor, exits, flow.unchecked())
            }
        });
        code
    }

    fn close(&self, id: AltId, flow: Flow) -> TokenStream {
        let (kind, state) =
            (self.kinds.of(id), number(flow.ending.entry_for(id.rule).unwrap_or(0)));
        quote!(__p.close(__start, #kind); Some(#state))
    }

    fn shared_corner(
        &self,
        id: CornerId,
        floor: Option<Level>,
        exits: &[Exit],
        flow: Flow,
    ) -> TokenStream {
        let corner = &self.parser.analysis.plan.corners[id.index()];
        let (call, fail) = (self.call_corner(id, floor, &quote!(__depth + 1)), flow.fail());
        let states = corner.goals.iter().map(|&goal| state_index(corner, goal));
        let rests = exits.iter().map(|exit| self.node(&exit.node, flow));
        let whole = quote!(match #call { #(Some(#states) => { #rests })* _ => { #fail } });
        self.parser.in_context(Some(exits[0].value), whole)
    }

    fn steps(&self, steps: &[Step], flow: &mut Flow) -> TokenStream {
        let mut code = TokenStream::new();
        for step in steps.iter().filter(|step| may_take_tokens(step)) {
            code.extend(match step {
                Step::Take { taken: Taken::Token(token, _), .. } => self.token(*token, *flow),
                Step::Take { taken: Taken::Call(procedure, floor), value, .. } => {
                    let call = self.call(*procedure, *floor, &quote!(__depth + 1));
                    let (call, fail) = (self.parser.in_context(Some(*value), call), flow.fail());
                    quote!(let Some(_) = #call else { #fail; };)
                }
                Step::Group(node) => {
                    let inner = self.node(node, flow.unchecked());
                    quote!({ #inner })
                }
                Step::Loop(repeat) => {
                    self.parser
                        .repeat(repeat, flow.unchecked(), &|node, flow| self.node(node, flow))
                }
                Step::Unit(_, steps) => self.steps(steps, flow),
                Step::Open(_) | Step::Bind(..) | Step::Declare(_) | Step::Drain(..) => quote!(),
            });
            flow.is_checked = false;
        }
        code
    }

    fn token(&self, token: Token, flow: Flow) -> TokenStream {
        let check = self.parser.expect(token, flow);
        let is_the_end = token.terminal == self.parser.analysis.flat.bnf.end();
        if is_the_end { check } else { quote!(#check __p.advance();) }
    }
}
