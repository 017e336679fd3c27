//! The rules' parts in one row, as the steps that the runtime searches for a route.

use proc_macro2::TokenStream;
use quote::quote;

use super::needs::Needs;
use super::parts::{Loop, Part, Taken};
use super::token_numbers;

/// Where a step stands.
#[derive(Clone, Copy)]
struct At(usize);

enum Step {
    Plain(TokenStream),
    Split([(At, Needs); 2]),
    Jump(At),
}

#[derive(Default)]
pub struct Steps(Vec<Step>);

impl Steps {
    /// Adds a variant, and gives its start.
    pub fn add(&mut self, parts: &[Part]) -> u32 {
        let At(start) = self.here();
        self.sequence(parts, Needs::default());
        start as u32
    }

    fn here(&self) -> At {
        At(self.0.len())
    }

    fn reserve(&mut self) -> At {
        self.0.push(Step::Jump(At(0)));
        At(self.0.len() - 1)
    }

    fn sequence(&mut self, parts: &[Part], rest: Needs) {
        for (part, rest) in rest.along(parts) {
            let step = match part {
                Part::Token(fixed) => quote!(Token(#fixed)),
                Part::Layout(mark) => quote!(Layout(#mark)),
                Part::List(mark) => quote!(List(#mark)),
                Part::Take(field, taken) => {
                    let (field, taken) = (*field as u16, spell_taken(taken));
                    quote!(Take(#field, __print::Taken::#taken))
                }
                Part::Opening(field) => {
                    let field = *field as u16;
                    quote!(Opening(#field))
                }
                Part::Done(rank) => quote!(Done(#rank)),
                Part::Choice(branches) => {
                    self.choice(branches, rest);
                    continue;
                }
                Part::Loop(repeat) => {
                    self.rounds(repeat, rest);
                    continue;
                }
            };
            self.0.push(Step::Plain(step));
        }
    }

    fn choice(&mut self, branches: &[Vec<Part>], rest: Needs) {
        let mut exits = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            let others = &branches[index + 1..];
            if others.is_empty() {
                self.sequence(branch, rest);
                break;
            }
            let (At(split), first) = (self.reserve(), (self.here(), rest.after(branch)));
            self.sequence(branch, rest);
            exits.push(self.reserve());
            self.0[split] = Step::Split([first, (self.here(), rest.after_any(others))]);
        }
        for At(exit) in exits {
            self.0[exit] = Step::Jump(self.here());
        }
    }

    fn rounds(&mut self, repeat: &Loop, rest: Needs) {
        let (in_round, between) = (rest.in_a_round_of(repeat), rest.between_rounds_of(repeat));
        let top = (self.here(), in_round.after(&repeat.body));
        self.sequence(&repeat.body, in_round);
        let (At(after_body), more) =
            (self.reserve(), (self.here(), between.after(&repeat.separator)));
        self.sequence(&repeat.separator, between);
        let (At(last), exit) = (self.reserve(), (self.here(), rest));
        self.0[last] = if repeat.trailing { Step::Split([exit, top]) } else { Step::Jump(top.0) };
        self.0[after_body] = Step::Split([exit, more]);
    }

    pub fn finish(self) -> Vec<TokenStream> {
        let past_jumps = |At(mut at)| {
            while let Some(&Step::Jump(At(target))) = self.0.get(at) {
                at = target;
            }
            at as u32
        };
        let way = |(at, Needs { may, must, .. })| {
            let at = past_jumps(at);
            quote!(__print::Way { at: #at, needs: __print::Needs { may: #may, must: #must } })
        };
        let spell = |step: &Step| match *step {
            Step::Plain(ref step) => step.clone(),
            Step::Split(ways) => {
                let [first, second] = ways.map(way);
                quote!(Split(#first, #second))
            }
            Step::Jump(target) => {
                let target = past_jumps(target);
                quote!(Jump(#target))
            }
        };
        self.0.iter().map(spell).map(|step| quote!(__print::Step::#step)).collect()
    }
}

fn spell_taken(taken: &Taken) -> TokenStream {
    match taken {
        Taken::Flag(fixed) => quote!(Flag(#fixed)),
        Taken::Text { tokens, has_others } => {
            let tokens = token_numbers(tokens);
            quote!(Text(#tokens, #has_others))
        }
        Taken::Layout(mark) => quote!(Layout(#mark)),
        Taken::Node { cut, .. } => quote!(Node(#cut)),
        Taken::Phrase | Taken::End => quote!(Phrase),
    }
}
