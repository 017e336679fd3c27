//! The statements for a plan's nodes and steps.
//!
//! A debug build never lets two locals share their stack, so a function's frame would hold the
//! values of all its branches. A branch at a rule's start therefore gets a function, which an
//! optimised build inlines again. Later ones run in closures, in debug builds only: the optimiser
//! does not always inline those.

use derivant_automata_core::parser::plan::{
    Corner, CornerId, End, Exit, ForkId, Loop, Node, Step, Taken, Token, UnitId, ValueId,
};
use derivant_automata_core::parser::{AltId, Level, RuleTypeId, Slot};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::bindings::{span_of, value_of};
use super::emitter::{Emitter, floor_number, number};
use super::flow::Flow;
use super::tables::kind;

/// In a larger parser, a copy of the code for blanks at every token costs more cache than it saves calls.
const MOST_PRODUCTIONS_FUSED: usize = 64;

/// What the function for a branch takes besides the state, the depth and the start, and gives.
pub struct Signature {
    pub parameters: TokenStream,
    pub arguments: TokenStream,
    pub output: TokenStream,
}

impl Emitter<'_> {
    /// `node`, with each larger branch of a fork at its very start moved to a function.
    pub fn outlined(&mut self, node: &Node, flow: Flow, signature: &Signature) -> TokenStream {
        let End::Fork(fork, nodes) = &node.end else { return self.node(node, flow) };
        if !node.steps.is_empty() {
            return self.node(node, flow);
        }
        let mut branches = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let body = self.node(node, self.branch_flow(*fork, index, flow));
            if is_small(node) {
                branches.push(in_own_frame(&body));
            } else {
                let alternative = self.analysis.plan.forks[fork.index()][index].alternatives[0];
                let about = self.model.alternative_name(alternative);
                branches.push(self.function(&about, signature, &body));
            }
        }
        self.fork(*fork, branches, flow)
    }

    /// Defines a function with `body`, and returns its call.
    pub fn function(
        &mut self,
        about: &str,
        signature: &Signature,
        body: &TokenStream,
    ) -> TokenStream {
        let name = self.fresh_name(about);
        let Signature { parameters, arguments, output } = signature;
        self.functions.extend(quote!(fn #name<'s>(__p: &mut __State<'s, '_>, __depth: __rt::usize, __start: __rt::usize, #parameters) -> #output { #body }));
        quote!(#name(__p, __depth, __start, #arguments))
    }

    /// Statements, and a last expression unless the node only resumes.
    pub fn node(&self, node: &Node, mut flow: Flow) -> TokenStream {
        let mut code = self.steps(&node.steps, &mut flow);
        code.extend(match &node.end {
            End::Resume => quote!(),
            End::Build(alternative) => self.build(*alternative, flow),
            End::Fork(fork, nodes) => {
                self.branch_out(*fork, nodes, flow, &|node, flow| self.branch(node, flow))
            }
            End::Corner { corner, floor, exits } => {
                self.shared_corner(*corner, *floor, exits, flow.unchecked())
            }
        });
        code
    }

    /// `emit` gives the code for each of the fork's `nodes`.
    pub fn branch_out(
        &self,
        fork: ForkId,
        nodes: &[Node],
        flow: Flow,
        emit: &dyn Fn(&Node, Flow) -> TokenStream,
    ) -> TokenStream {
        let branch = |(index, node)| emit(node, self.branch_flow(fork, index, flow));
        self.fork(fork, nodes.iter().enumerate().map(branch).collect(), flow)
    }

    /// One of several ways to go on. Only the last fork's branches get frames, since each frame
    /// takes a copy of the values that were matched before it.
    fn branch(&self, node: &Node, flow: Flow) -> TokenStream {
        let code = self.node(node, flow);
        if matches!(node.end, End::Build(_)) { in_own_frame(&code) } else { code }
    }

    fn build(&self, alternative: AltId, flow: Flow) -> TokenStream {
        let (trivia, value) = (self.take_trivia(alternative, flow), self.construct(alternative));
        let Some(index) = flow.ending.entry_for(alternative.rule).map(number) else {
            return quote!(#trivia Some(#value));
        };
        quote!(#trivia __rt::keep(&mut __built.#index, #value); Some(#index))
    }

    /// Statements that run a corner, and set `__built` and `__state`.
    pub fn run_corner(
        &self,
        id: CornerId,
        depth: &TokenStream,
        floor: &TokenStream,
    ) -> TokenStream {
        let name = self.corner_name(id);
        let empty = self.analysis.plan.corners[id.index()].states.iter().map(|_| quote!(None));
        quote! {
            let mut __built = (#(#empty,)*);
            let __state = #name(__p, #depth, #floor, &mut __built);
        }
    }

    fn shared_corner(
        &self,
        id: CornerId,
        floor: Option<Level>,
        exits: &[Exit],
        flow: Flow,
    ) -> TokenStream {
        let corner = &self.analysis.plan.corners[id.index()];
        let floor = floor_number(floor);
        let run = self.run_corner(id, &quote!(__depth + 1), &quote!(#floor));
        let mut arms = TokenStream::new();
        for (&goal, exit) in corner.goals.iter().zip(exits) {
            let index = state_index(corner, goal);
            let take = take_built(exit.value, &quote!(__reached.#index), &quote!(__first), flow);
            let rest = self.branch(&exit.node, flow);
            arms.extend(quote!(Some(#index) => { #take #rest }));
        }
        let fail = flow.fail();
        // An enclosing corner may have a `__built` too.
        let whole = quote!({
            let __first = __p.start();
            let (__state, mut __reached) = { #run (__state, __built) };
            match __state { #arms _ => { #fail } }
        });
        // To the recogniser, the exits are part of the corner's call.
        self.in_context(Some(exits[0].value), whole)
    }

    fn steps(&self, steps: &[Step], flow: &mut Flow) -> TokenStream {
        let mut code = TokenStream::new();
        for step in steps {
            code.extend(match step {
                Step::Take { taken, value, slots } => self.take(*taken, *value, slots, *flow),
                Step::Open(alternative) => self.open(*alternative),
                Step::Bind(value, target) => self.bind(*value, *target, *flow),
                Step::Declare(store) => self.declare(*store),
                Step::Drain(store, targets) => self.drain(*store, targets, *flow),
                Step::Group(node) => {
                    let inner = self.node(node, flow.unchecked());
                    quote!({ #inner })
                }
                Step::Loop(repeat) => {
                    self.repeat(repeat, flow.unchecked(), &|node, flow| self.node(node, flow))
                }
                Step::Unit(unit, steps) => self.unit(*unit, steps, *flow),
            });
            if may_take_tokens(step) {
                flow.is_checked = false;
            }
        }
        code
    }

    /// Fails unless the current token is `token`, or can be taken as it.
    pub fn expect(&self, Token { terminal, keywords }: Token, flow: Flow) -> TokenStream {
        let (kind, fail) = (kind(self.analysis, terminal), flow.fail());
        match keywords.map(|id| self.analysis.assembly().keywords(id).0) {
            Some(keywords) => {
                quote!(if __p.kind() != #kind && !__p.take_as_name(&__TABLES, #keywords) { #fail; })
            }
            None if flow.is_checked => quote!(),
            None => quote!(if __p.kind() != #kind { #fail; }),
        }
    }

    fn take(&self, taken: Taken, value: ValueId, slots: &[Slot], flow: Flow) -> TokenStream {
        let (name, span) = (value_of(value), span_of(value));
        let fail = flow.fail();
        let needs_span = self.needs_span(slots);
        match taken {
            Taken::Token(token @ Token { terminal, .. }, _) => {
                let mut code = self.expect(token, flow);
                if terminal == self.analysis.flat.bnf.end() {
                    return quote!(#code let #name = (); let #span = __p.span_from(__rt::usize::MAX););
                }
                if slots.iter().any(|&slot| self.model.binding(slot).is_some()) {
                    code.extend(self.payload(terminal, &name, &quote!(__p.token()), flow));
                } else if !slots.is_empty() {
                    code.extend(quote!(let #name = ();));
                }
                if needs_span {
                    code.extend(quote!(let #span = __p.span();));
                }
                if self.analysis.flat.bnf.productions().len() <= MOST_PRODUCTIONS_FUSED {
                    quote!(#code __p.advance_fused(__LONE);)
                } else {
                    quote!(#code __p.advance(__LONE);)
                }
            }
            Taken::Call(procedure, floor) => {
                let call =
                    self.in_context(Some(value), self.call(procedure, floor, &quote!(__depth + 1)));
                let take = quote!(let Some(#name) = #call else { #fail; };);
                if needs_span {
                    quote!(let #span = __p.start(); #take let #span = __p.span_from(#span);)
                } else {
                    take
                }
            }
        }
    }

    /// `emit` gives the code for the body and the separator.
    pub fn repeat(
        &self,
        repeat: &Loop,
        flow: Flow,
        emit: &dyn Fn(&Node, Flow) -> TokenStream,
    ) -> TokenStream {
        let body = emit(&repeat.body, flow);
        let separator = emit(&repeat.separator, self.branch_flow(repeat.after_body, 0, flow));
        let after_body = self.fork(repeat.after_body, vec![separator, quote!(break)], flow);
        let after_separator =
            repeat.after_separator.map(|fork| self.fork(fork, vec![quote!(), quote!(break)], flow));
        quote!(loop { { #body } #after_body #after_separator })
    }

    fn unit(&self, unit: UnitId, steps: &[Step], flow: Flow) -> TokenStream {
        let steps = self.steps(steps, &mut flow.in_unit());
        let number = number(unit.index());
        let fail = flow.fail();
        quote! {
            'unit: {
                let __unit = __p.begin_unit(#number);
                'attempt: {
                    if !__unit.is_sound() { break 'attempt; }
                    #steps
                    break 'unit;
                }
                if __p.give_up(__unit).is_none() { #fail; }
            }
        }
    }
}

/// The index of `rule` in the corner's `__built`.
pub fn state_index(corner: &Corner, rule: RuleTypeId) -> Literal {
    number(corner.states.iter().position(|state| state.rule == rule).unwrap_or(0))
}

/// Makes what was built in `entry`, since `start`, the plan's `value`.
pub fn take_built(
    value: ValueId,
    entry: &TokenStream,
    start: &TokenStream,
    flow: Flow,
) -> TokenStream {
    let (name, span) = (value_of(value), span_of(value));
    let fail = flow.fail();
    quote! {
        let Some(#name) = #entry.take() else { #fail; };
        let #span = __p.span_from(#start);
    }
}

/// Defines the macro that [`in_own_frame`] calls.
pub fn own_frame_macro() -> TokenStream {
    quote! {
        #[cfg(debug_assertions)]
        macro_rules! __own_frame { ($code:tt) => { __rt::in_own_frame(|| $code) }; }
        #[cfg(not(debug_assertions))]
        macro_rules! __own_frame { ($code:tt) => { $code }; }
    }
}

/// `code` must give its function's result, so that a `return` in it means the same as before.
fn in_own_frame(code: &TokenStream) -> TokenStream {
    quote!(__own_frame!({ #code }))
}

pub fn may_take_tokens(step: &Step) -> bool {
    !matches!(step, Step::Open(_) | Step::Bind(..) | Step::Declare(_) | Step::Drain(..))
}

/// Whether `node` only takes a token that it does not keep.
fn is_small(node: &Node) -> bool {
    matches!(
        (&node.steps[..], &node.end),
        ([Step::Open(_)] | [Step::Open(_), Step::Take { .. }], End::Build(_))
    )
}
