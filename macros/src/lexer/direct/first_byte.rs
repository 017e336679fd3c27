//! Sorts out the commonest first bytes of a token before a start state's `match`.
//!
//! That `match` is an indirect jump with a target for each kind of token, and is often mispredicted.
//! Tokens of one byte need no target of their own, since a table gives their variant. Names and
//! white space are most of the rest, and a two-way branch for each is easier to predict.

use derivant_automata_core::regular::StateId;
use derivant_frontend::lexer::Produces;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::graph::Node;
use super::{Emitter, scanner};
use crate::lexer::actions::{bare_token, return_from_table};
use crate::lexer::bytes::ByteSet;

type Edge = (ByteSet, StateId);

/// The table's entry for the first one-byte token. Lower ones stand for the loops, or for neither.
const FIRST_TOKEN: u8 = 3;

impl Emitter<'_> {
    /// Takes those edges out of `edges`, and gives the code that follows them.
    pub(super) fn sort_first_byte(&self, state: StateId, edges: &mut Vec<Edge>) -> TokenStream {
        let mut table = [0; 256];
        let mut code = TokenStream::new();
        for (entry, is_skip) in [(1_u8, true), (2, false)] {
            let candidates = (0..edges.len()).filter(|&i| self.loops(edges[i].1) == Some(is_skip));
            if let Some(widest) = candidates.max_by_key(|&index| edges[index].0.len()) {
                let (bytes, target) = edges.remove(widest);
                bytes.members().for_each(|byte| table[usize::from(byte)] = entry);
                let goto = self.goto(state, target);
                code.extend(quote!(if __entry == #entry { __at += 1; #goto }));
            }
        }
        code.extend(self.one_byte_tokens(edges, &mut table));
        if code.is_empty() {
            return code;
        }
        let table = Literal::byte_string(&table);
        quote!(let __entry = #table[__bytes[__at] as ::core::primitive::usize]; #code)
    }

    fn one_byte_tokens(&self, edges: &mut Vec<Edge>, table: &mut [u8; 256]) -> TokenStream {
        let mut variants = vec![None; FIRST_TOKEN.into()];
        edges.retain(|&(bytes, target)| {
            let Some(variant) = self.bare_token(target) else { return true };
            let Ok(entry) = u8::try_from(variants.len()) else { return true };
            bytes.members().for_each(|byte| table[usize::from(byte)] = entry);
            variants.push(Some(variant));
            false
        });
        let (scanner, index) = (scanner(), quote!(__entry as ::core::primitive::usize));
        let Some(token) = return_from_table(&variants, &index) else { return TokenStream::new() };
        quote! {
            if __entry >= #FIRST_TOKEN {
                __rt::commit(#scanner, __start, __at + 1);
                #token
            }
        }
    }

    /// The variant that ends in this state, if making it is all that there is to do.
    fn bare_token(&self, state: StateId) -> Option<&Ident> {
        let &Node::Leaf(id) = self.graph.node(state) else { return None };
        let is_host = self.hosts.iter().any(|host| host.rule == id);
        bare_token(self.lexer, id).filter(|_| !is_host)
    }

    /// If this state accepts and has a vector loop: whether it is a skip's.
    fn loops(&self, state: StateId) -> Option<bool> {
        let Node::Read(reader) = self.graph.node(state) else { return None };
        let rule = reader.accepted.filter(|_| reader.run.is_some())?;
        Some(self.lexer.rule(rule).produces == Produces::Skip)
    }
}
