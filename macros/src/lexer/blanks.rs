//! Blanks: the ASCII bytes that can be passed over without scanning them as tokens.

use derivant_automata_core::regular::{Dfa, StateId};
use derivant_frontend::lexer::{CheckedLexer, Produces, Rule};
use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::ByteSet;
use super::runs;

/// The blanks of the mode that begins in `start`. There are none under a layout, which measures them.
pub fn find(lexer: &CheckedLexer, start: StateId) -> ByteSet {
    let dfa = lexer.dfa();
    if lexer.layout.is_some() || dfa.test(start).is_some() {
        return ByteSet::default();
    }
    let only_skips = |state: StateId| {
        matches!(
            dfa.accepted(state).first().map(|&rule| lexer.rule(rule)),
            Some(Rule { produces: Produces::Skip, callback: None, mode_change: None, .. })
        )
    };
    let is_blank = |&byte: &u8| {
        let state = dfa.next(start, dfa.alphabet().class_of(byte.into()));
        only_skips(state) && may_be_cut_anywhere(dfa, start, state)
    };
    (0..0x80).filter(is_blank).collect()
}

/// Whether all that goes on from `state` would also lead there from the start.
fn may_be_cut_anywhere(dfa: &Dfa, start: StateId, state: StateId) -> bool {
    let mut edges = dfa.row(state).iter().zip(dfa.row(start));
    dfa.test(state).is_none()
        && edges.all(|(&next, &afresh)| next == StateId::DEAD || (next, afresh) == (state, state))
}

/// The method `__past_blanks`, for a lexer with one mode.
pub fn emit(lexer: &CheckedLexer) -> Option<TokenStream> {
    let &[start] = lexer.dfa().starts() else { return None };
    let blanks = Some(find(lexer, start)).filter(|blanks| !blanks.is_empty())?;
    let skip = runs::skip(blanks, false)?;
    Some(quote! {
        #[inline]
        fn __past_blanks(
            __bytes: &[::core::primitive::u8],
            mut __at: ::core::primitive::usize,
        ) -> ::core::primitive::usize {
            #skip
            __at
        }
    })
}
