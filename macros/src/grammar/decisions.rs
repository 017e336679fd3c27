//! A fork's decision as a `match` on the token's kind.

use derivant_automata_core::grammar::TerminalSet;
use derivant_automata_core::parser::plan::ForkId;
use derivant_automata_core::parser::{Decision, Outcome, SwitchId};
use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, number};
use super::flow::Flow;
use super::tables::kind;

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
        let switch = self.decision(fork).switch;
        let peeks = self
            .analysis
            .decisions
            .switch(switch)
            .cases
            .iter()
            .any(|(_, outcome)| matches!(outcome, Outcome::Peek(_)));
        if !peeks {
            return self.switch(switch, 0, &|branch| branches[branch].clone(), flow);
        }
        // A branch may be reached in several ways, and its code should stand once.
        let chosen = self.choose(fork, &|branch| quote!(#branch), flow);
        let numbers = (0..branches.len() - 1).map(|branch| quote!(#branch)).chain([quote!(_)]);
        quote!(match #chosen { #(#numbers => { #branches })* })
    }

    /// An expression that is `leaf` of the branch that the next tokens call for.
    pub fn choose(
        &self,
        fork: ForkId,
        leaf: &dyn Fn(usize) -> TokenStream,
        flow: Flow,
    ) -> TokenStream {
        self.switch(self.decision(fork).switch, 0, leaf, flow)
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
                Outcome::Branch(_) | Outcome::Conflict(_) => return None,
            };
            let kinds = tokens.iter().map(|token| kind(self.analysis, token));
            Some(quote!(#(#kinds)|* => { #body }))
        };
        let arms = switch.cases.iter().filter_map(arm);
        let default = switch.default.map_or_else(|| flow.fail(), leaf);
        let ahead = number(distance);
        let token = if distance == 0 { quote!(__p.kind()) } else { quote!(__p.peek(#ahead)) };
        quote!(match #token { #(#arms)* _ => { #default } })
    }
}
