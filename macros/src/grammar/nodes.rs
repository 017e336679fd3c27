//! The statements for a plan's nodes and steps.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::plan::{End, Loop, Node, Step, Taken, UnitId, ValueId};
use derivant_automata_core::parser::{AltId, RuleTypeId, Slot};
use derivant_frontend::Payload;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::bindings::{span_of, value_of};
use super::emitter::{Emitter, number};
use super::tables::kind;

/// What the code at some point knows about its surroundings.
#[derive(Clone, Copy)]
pub struct Flow<'a> {
    ending: Ending<'a>,
    /// The unit that a failure is caught by, if it is in this function.
    unit: Option<UnitId>,
    /// Whether a decision has just checked the token that comes next.
    pub is_checked: bool,
}

/// What is done with a value once it is built.
#[derive(Clone, Copy)]
pub enum Ending<'a> {
    Return,
    /// It is put in its place in `built`, among these rules, and that place is returned.
    Keep(&'a [RuleTypeId]),
}

impl<'a> Flow<'a> {
    pub fn new(ending: Ending<'a>) -> Self {
        Self { ending, unit: None, is_checked: false }
    }

    pub fn fail(self) -> TokenStream {
        if self.unit.is_some() { quote!(break 'attempt) } else { quote!(return None) }
    }

    fn unchecked(self) -> Self {
        Self { is_checked: false, ..self }
    }
}

impl Emitter<'_> {
    /// Statements, and a last expression unless the node only resumes.
    pub fn node(&mut self, node: &Node, mut flow: Flow) -> TokenStream {
        let mut code = self.steps(&node.steps, &mut flow);
        code.extend(match &node.end {
            End::Resume => quote!(),
            End::Build(alternative) => self.build(*alternative, flow),
            End::Fork(fork, nodes) => {
                let branches = nodes
                    .iter()
                    .enumerate()
                    .map(|(index, node)| self.node(node, self.branch_flow(*fork, index, flow)))
                    .collect();
                self.fork(*fork, branches, flow)
            }
            End::Corner { corner, floor, exits } => {
                self.shared_corner(*corner, *floor, exits, flow.unchecked())
            }
        });
        code
    }

    fn build(&self, alternative: AltId, flow: Flow) -> TokenStream {
        let value = self.construct(alternative);
        let Ending::Keep(rules) = flow.ending else { return quote!(Some(#value)) };
        let place = number(rules.iter().position(|&rule| rule == alternative.rule).unwrap_or(0));
        quote!(__rt::keep(&mut __built.#place, #value); Some(#place))
    }

    fn steps(&mut self, steps: &[Step], flow: &mut Flow) -> TokenStream {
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
                Step::Loop(repeat) => self.repeat(repeat, flow.unchecked()),
                Step::Unit(unit, steps) => self.unit(*unit, steps, *flow),
            });
            flow.is_checked &=
                matches!(step, Step::Open(_) | Step::Bind(..) | Step::Declare(_) | Step::Drain(..));
        }
        code
    }

    fn take(&mut self, taken: Taken, value: ValueId, slots: &[Slot], flow: Flow) -> TokenStream {
        let (name, span, fail) = (value_of(value), span_of(value), flow.fail());
        let needs_span = self.needs_span(slots);
        match taken {
            Taken::Token(terminal, _) => {
                let kind = kind(self.analysis, terminal);
                let check = (!flow.is_checked).then(|| quote!(if __p.kind() != #kind { #fail; }));
                let payload = (!slots.is_empty()).then(|| self.payload(terminal, &name, flow));
                let span = needs_span.then(|| quote!(let #span = __p.span();));
                quote!(#check #payload #span __p.advance(__LONE);)
            }
            Taken::Call(procedure, floor) => {
                let call = self.call(procedure, floor, &quote!(__depth + 1));
                let take = quote!(let Some(#name) = #call else { #fail; };);
                if needs_span {
                    quote!(let #span = __p.start(); #take let #span = __p.span_from(#span);)
                } else {
                    take
                }
            }
        }
    }

    fn payload(&self, terminal: Terminal, name: &Ident, flow: Flow) -> TokenStream {
        let token = &self.model.vocabulary.tokens[terminal.index()];
        if token.payload == Payload::None {
            return quote!(let #name = (););
        }
        let (lexer, variant, fail) = (self.lexer_path, variant_name(&token.variant), flow.fail());
        quote!(let Some(#lexer::#variant { 0: #name }) = __p.token() else { #fail; };)
    }

    fn repeat(&mut self, repeat: &Loop, flow: Flow) -> TokenStream {
        let body = self.node(&repeat.body, flow);
        let separator = self.node(&repeat.separator, self.branch_flow(repeat.after_body, 0, flow));
        let after_body = self.fork(repeat.after_body, vec![separator, quote!(break)], flow);
        let after_separator =
            repeat.after_separator.map(|fork| self.fork(fork, vec![quote!(), quote!(break)], flow));
        quote!(loop { { #body } #after_body #after_separator })
    }

    fn unit(&mut self, unit: UnitId, steps: &[Step], flow: Flow) -> TokenStream {
        let steps = self.steps(steps, &mut Flow { unit: Some(unit), ..flow });
        let (number, fail) = (number(unit.index()), flow.fail());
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

fn variant_name(name: &str) -> Ident {
    syn::parse_str(name).unwrap_or_else(|_| Ident::new_raw(name, Span::call_site()))
}
