//! A fork's decision as a `match` on the token's kind.

use std::cell::LazyCell;

use derivant_automata_core::grammar::TerminalSet;
use derivant_automata_core::parser::plan::ForkId;
use derivant_automata_core::parser::{Analysis, Decision, Outcome, Skimmer, SwitchId};
use derivant_base::recogniser::Address;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::emitter::{Emitter, number};
use super::flow::Flow;
use super::tables;

/// A name's soft keywords are many, and each pattern costs rustc time. But a range is left out of a
/// jump table, so short ones are spelled out.
const SHORTEST_RANGE: usize = 24;

impl Emitter<'_> {
    pub fn decision(&self, fork: ForkId) -> Decision {
        self.analysis
            .decisions
            .get(self.analysis.flat.fork(fork))
            .expect("every fork has a decision")
    }

    /// A branch that only its own first tokens lead to need not check its first token again.
    pub fn branch_flow<'f>(&self, fork: ForkId, branch: usize, mut flow: Flow<'f>) -> Flow<'f> {
        flow.is_checked = self.decision(fork).otherwise != Some(branch);
        flow
    }

    /// Runs the one of `branches` that the next tokens call for.
    pub fn fork(&self, fork: ForkId, branches: Vec<TokenStream>, flow: Flow) -> TokenStream {
        let Decision { switch, is_open, .. } = self.decision(fork);
        let mut cases = self.analysis.decisions.switch(switch).cases.iter();
        if !is_open && !cases.any(|(_, outcome)| matches!(outcome, Outcome::Peek(_))) {
            return self.switch(switch, 0, &|branch| branches[branch].clone(), flow);
        }
        // A branch may be reached in several ways, and its code should stand once.
        let chosen = self.choose(fork, &|branch| quote!(#branch), &quote!(0, __rt::NO_LEVEL), flow);
        let numbers = (0..branches.len() - 1).map(|branch| quote!(#branch)).chain([quote!(_)]);
        quote!(match #chosen { #(#numbers => { #branches })* })
    }

    /// An expression for the number of the branch that the next tokens call for. `leaf` applies the
    /// floor to a number, and `levels` are the floor and the barred level for the runtime.
    pub fn choose(
        &self,
        fork: ForkId,
        leaf: &dyn Fn(usize) -> TokenStream,
        levels: &TokenStream,
        flow: Flow,
    ) -> TokenStream {
        let Decision { switch, is_open, .. } = self.decision(fork);
        if !is_open {
            return self.switch(switch, 0, leaf, flow);
        }
        let switch = self.analysis.decisions.switch(switch);
        let (mut arms, mut tied) = (TokenStream::new(), TerminalSet::new());
        for (tokens, outcome) in &switch.cases {
            match *outcome {
                Outcome::Branch(branch) if Some(branch) == switch.default => {}
                Outcome::Branch(branch) => arms.extend(self.arm(tokens, &leaf(branch))),
                _ => _ = tied.insert_all(tokens),
            }
        }
        let (fork, fail) = (open_fork_name(fork), flow.fail());
        let decide = quote! {
            let Some(__branch) = __p.decide(&#fork, #levels) else { #fail; };
            __branch
        };
        arms.extend(self.arm(&tied, &decide));
        let default = switch.default.map_or(fail, leaf);
        quote!(match __p.kind() { #arms _ => { #default } })
    }

    /// A static for each fork that is left to the runtime.
    pub fn open_forks(&self) -> TokenStream {
        let Analysis { plan, flat, decisions, .. } = self.analysis;
        let skimmer = LazyCell::new(|| Skimmer::new(&self.model.grammar, self.analysis));
        let is_open = |&id: &ForkId| decisions.get(flat.fork(id)).is_some_and(|it| it.is_open);
        let define = |id: ForkId| {
            let (name, fork) = (open_fork_name(id), flat.fork(id));
            let skim = skimmer.skim(fork).map_or(quote!(None), |it| tables::skim(it.as_skim()));
            let Address(at) = self.analysis.assembly().address(fork);
            quote! {
                static #name: __rt::OpenFork =
                    __rt::OpenFork { tables: &__TABLES, at: __rt::Address(#at), skim: #skim };
            }
        };
        (0..plan.forks.len()).map(ForkId::new).filter(is_open).map(define).collect()
    }

    fn arm(&self, tokens: &TerminalSet, body: &TokenStream) -> TokenStream {
        let kinds: Vec<u16> = tokens.iter().map(|token| self.analysis.flat.kind(token).0).collect();
        let patterns = kinds.chunk_by(|&before, &after| before + 1 == after).map(|run| {
            let run: Vec<_> = run.iter().copied().map(Literal::u16_unsuffixed).collect();
            match &run[..] {
                [first, .., last] if run.len() >= SHORTEST_RANGE => quote!(#first..=#last),
                _ => quote!(#(#run)|*),
            }
        });
        quote!(#(#patterns)|* => { #body })
    }

    fn switch(
        &self,
        id: SwitchId,
        distance: usize,
        leaf: &dyn Fn(usize) -> TokenStream,
        flow: Flow,
    ) -> TokenStream {
        let switch = self.analysis.decisions.switch(id);
        let arm = |(tokens, outcome): &(TerminalSet, Outcome)| {
            let body = match *outcome {
                Outcome::Branch(branch) if Some(branch) != switch.default => leaf(branch),
                Outcome::Peek(next) => self.switch(next, distance + 1, leaf, flow),
                Outcome::Branch(_) | Outcome::ReadAhead(_) | Outcome::Conflict(_) => return None,
            };
            Some(self.arm(tokens, &body))
        };
        let arms = switch.cases.iter().filter_map(arm);
        let default = switch.default.map_or_else(|| flow.fail(), leaf);
        let ahead = number(distance);
        let token = if distance == 0 { quote!(__p.kind()) } else { quote!(__p.peek(#ahead)) };
        quote!(match #token { #(#arms)* _ => { #default } })
    }
}

fn open_fork_name(fork: ForkId) -> Ident {
    format_ident!("__FORK_{}", fork.index())
}
