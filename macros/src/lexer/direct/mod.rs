//! The direct-coded scanner: each state is a `match` on the next byte.
//!
//! It remembers nothing but its offset. Where it would have to roll back, report an error or wait
//! for more input, it leaves the block `'direct`, and the table driver takes the token.

mod first_byte;
mod graph;
mod layout;

use derivant_automata_core::regular::{Dfa, Direction, RuleId, StateId, Test};
use derivant_frontend::lexer::CheckedLexer;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::bytes::ByteSet;
use super::keywords::Host;
use super::scanner;
use graph::{Graph, Node, Reader};
use layout::{Jump, Layout};

/// A block that either ends with `break '__found rule`, or falls through to the table driver.
pub fn emit(lexer: &CheckedLexer, dfa: &Dfa, hosts: &[Host]) -> TokenStream {
    let graph = Graph::new(dfa);
    let emitter = Emitter { lexer, hosts, layout: Layout::new(&graph), graph };
    let (scanner, states) = (scanner(), emitter.dispatch());
    // Nothing reaches the end of the block if all tokens are of one byte, or all are very long.
    // Each `if false` keeps rustc from saying so, as an `#[allow]` would clash with a `forbid`.
    quote! {
        '__direct: {
            if false { break '__direct; }
            let (__bytes, mut __at) = __rt::window(#scanner);
            let __start = __at;
            let __rule = '__matched: { if false { break '__matched 0; } #states };
            __rt::commit(#scanner, __start, __at);
            break '__found __rule;
        }
    }
}

struct Emitter<'a> {
    lexer: &'a CheckedLexer,
    hosts: &'a [Host],
    graph: Graph<'a>,
    layout: Layout,
}

impl Emitter<'_> {
    /// The outer `match` on the state variable, unless there is only one hub.
    fn dispatch(&self) -> TokenStream {
        let (hubs, starts) = (self.layout.hubs(), self.graph.dfa.starts());
        if let [hub] = hubs[..]
            && starts.len() == 1
        {
            return self.state(hub);
        }
        let (scanner, numbers) = (scanner(), hubs.iter().copied().map(number));
        let bodies = hubs.iter().map(|&hub| self.state(hub));
        let starts = starts.iter().copied().map(number);
        quote! {
            let mut __state: ::core::primitive::u16 = [#(#starts),*][__rt::mode(#scanner)];
            '__dispatch: loop {
                match __state {
                    #(#numbers => { #bodies })*
                    _ => break '__direct,
                }
            }
        }
    }

    /// A state's code and that of all the states it dominates. It never falls through.
    fn state(&self, state: StateId) -> TokenStream {
        let mut code = match self.graph.node(state) {
            Node::Leaf(rule) => return stop(Some(*rule)),
            Node::GiveUp => return stop(None),
            Node::Test(test) => self.test(state, *test),
            Node::Read(reader) => self.read(state, reader),
        };
        for follower in self.layout.followers(state) {
            let (block, rest) = (label("to", follower), self.state(follower));
            code = quote!(#block: { #code } #rest);
        }
        let name = label("loop", state);
        if self.layout.is_loop(state) { quote!(#name: loop { #code }) } else { code }
    }

    fn goto(&self, from: StateId, to: StateId) -> TokenStream {
        if self.graph.node(to).is_copied() {
            return self.state(to);
        }
        let (back, forward, hub) = (label("loop", to), label("to", to), number(to));
        match self.layout.jump(from, to) {
            Jump::Back => quote!(continue #back),
            Jump::Forward => quote!(break #forward),
            Jump::Hub => quote!(__state = #hub; continue '__dispatch),
            Jump::Inline => self.state(to),
        }
    }

    fn read(&self, state: StateId, reader: &Reader) -> TokenStream {
        let (run, stop, mut edges) = (&reader.run, stop(reader.accepted), reader.edges.clone());
        let is_start = self.graph.dfa.starts().contains(&state);
        let sorted = is_start.then(|| self.sort_first_byte(state, &mut edges));
        let arms = edges.iter().map(|&(bytes, target)| {
            let (pattern, goto) = (bytes.pattern(), self.goto(state, target));
            quote!(#pattern => { __at += 1; #goto })
        });
        let wide = (!reader.wide.is_empty()).then(|| {
            let arms = reader.wide.iter().map(|(classes, target)| {
                let classes = classes.iter().map(|class| Literal::usize_unsuffixed(class.index()));
                let goto = self.goto(state, *target);
                quote!((#(#classes)|*, __length) => { __at += __length; #goto })
            });
            quote!(0x80.. => match __AUTOMATON.wide_symbol_at(__bytes, __at) { #(#arms)* _ => #stop })
        });
        let scanner = scanner();
        let last_token = reader.accepted.map(|_| quote!(if __rt::is_whole(#scanner) { #stop }));
        quote! {
            #run
            if __at >= __bytes.len() { #last_token break '__direct }
            #sorted
            match __bytes[__at] { #(#arms)* #wide _ => #stop }
        }
    }

    /// Decides by the neighbouring byte where that is enough, and else runs the probe.
    fn test(&self, state: StateId, test: Test) -> TokenStream {
        let dfa = self.graph.dfa;
        let is_plain = dfa.test(test.probe).is_none() && dfa.accepted(test.probe).is_empty();
        let verdict = |bytes: ByteSet, verdict: bool| {
            let pattern = bytes.pattern();
            (is_plain && !bytes.is_empty())
                .then(|| quote!(::core::option::Option::Some(#pattern) => #verdict,))
        };
        let yes = verdict(self.graph.bytes_to(test.probe, |s| !dfa.accepted(s).is_empty()), true);
        let no = verdict(self.graph.bytes_to(test.probe, |s| s == StateId::DEAD), false);
        let neighbour = match test.direction {
            Direction::Ahead => quote!(__at),
            Direction::Behind => quote!(__at.wrapping_sub(1)),
        };
        let (scanner, number) = (scanner(), number(state));
        let (holds, fails) = (self.goto(state, test.holds), self.goto(state, test.fails));
        quote! {
            let __holds = match __bytes.get(#neighbour) {
                #yes #no
                _ => match __rt::holds(#scanner, &__AUTOMATON, #number, __at) {
                    ::core::option::Option::Some(__holds) if __at < __bytes.len() => __holds,
                    _ => break '__direct,
                },
            };
            if __holds { #holds } else { #fails }
        }
    }
}

fn stop(accepted: Option<RuleId>) -> TokenStream {
    match accepted.map(|rule| Literal::usize_unsuffixed(rule.index())) {
        Some(rule) => quote!(break '__matched #rule),
        None => quote!(break '__direct),
    }
}

fn number(state: StateId) -> Literal {
    Literal::usize_unsuffixed(state.index())
}

fn label(kind: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'__{kind}_{}", state.index()), Span::call_site())
}
