//! Spans for generated code, which keep lints off the user's tokens where it repeats them.
//!
//! Lints spare what a derive wrote, and know it by its spans. An `#[allow]` would not do: it is an
//! error under a user's `#![forbid]`.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// Names in the user's edition that would be keywords in ours.
const LATER_KEYWORDS: [&str; 4] = ["async", "await", "gen", "try"];

/// A span that errors point to the user's text with, while names resolve as in generated code and
/// lints still know it as generated.
pub fn at(user: Span) -> Span {
    Span::call_site().located_at(user)
}

/// Generated `tokens` whose errors point to the user's text, while their names mean what they did.
pub fn placed(tokens: TokenStream, user: Span) -> TokenStream {
    let place = |mut tree: TokenTree| {
        let span = tree.span().located_at(user);
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), placed(group.stream(), user)).into();
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(place).collect()
}

/// `tokens` as if the derive had written them. Errors still point to the user's text.
pub fn as_generated(tokens: TokenStream) -> TokenStream {
    tokens.into_iter().map(tree_as_generated).collect()
}

fn tree_as_generated(tree: TokenTree) -> TokenTree {
    let span = at(tree.span());
    let mut tree = match tree {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), as_generated(group.stream())).into()
        }
        TokenTree::Ident(name) => match name.to_string().as_str() {
            // Its span says which crate.
            "$crate" => return name.into(),
            text if LATER_KEYWORDS.contains(&text) => Ident::new_raw(text, span).into(),
            _ => name.into(),
        },
        other => other,
    };
    tree.set_span(span);
    tree
}
