//! The code for a state's edge to itself.
//!
//! A vector step takes some twenty cycles to give the offset that everything after it waits for. A
//! branch that is predicted takes none. So where a run is likely to be short, its first bytes are
//! tested one by one.

use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::ByteSet;

/// A class of at most this many bytes is white space, digits or the like, whose runs are short.
const NARROW: u32 = 16;

/// How many bytes of a narrow run are tested singly.
const SHORT_RUN: usize = 3;

/// Moves `__at` past the bytes of `class`. `None` if the class is too ragged for a vector loop.
/// `has_wide` says that the state also loops on some characters above 127.
pub fn skip(class: ByteSet, has_wide: bool) -> Option<TokenStream> {
    let vector = vector_loop(class)?;
    let spaces = ByteSet::of(b' ');
    Some(if class.len() > NARROW && has_wide {
        // Such characters come in runs, and the vector loop would stop at each at once.
        quote!(if let ::core::option::Option::Some(0..=0x7F) = __bytes.get(__at) { #vector })
    } else if class.len() > NARROW {
        vector
    } else if class.union(spaces) == class {
        // White space is one byte, or a line break and an indentation, which one compare can find.
        let indentation = vector_loop(spaces)?;
        let rest = (class != spaces).then(|| if_next_is(class, &vector));
        if_next_is(class, &quote!(#indentation #rest))
    } else {
        (0..SHORT_RUN).fold(vector, |rest, _| if_next_is(class, &rest))
    })
}

fn vector_loop(class: ByteSet) -> Option<TokenStream> {
    class.vector_class().map(|class| quote!(__at = #class.skip(__bytes, __at);))
}

fn if_next_is(class: ByteSet, rest: &TokenStream) -> TokenStream {
    let pattern = class.pattern();
    quote! {
        if let ::core::option::Option::Some(#pattern) = __bytes.get(__at) {
            __at += 1;
            #rest
        }
    }
}
