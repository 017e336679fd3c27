//! Reads the relay's own token trees. `syn` would first copy all that is nested in them.

use proc_macro2::{Span, TokenStream, TokenTree, token_stream};
use syn::parse::Parse;

pub struct Trees(token_stream::IntoIter);

impl Trees {
    pub fn new(tokens: TokenStream) -> Self {
        Self(tokens.into_iter())
    }

    /// What the next tree holds, unread.
    pub fn group(&mut self) -> syn::Result<TokenStream> {
        inside(self.0.next())
    }

    /// The next tree, which is small.
    pub fn parse<T: Parse>(&mut self) -> syn::Result<T> {
        syn::parse2(self.0.next().into_iter().collect())
    }

    /// The next tree: a string of names and paths, which have nothing to escape.
    pub fn names(&mut self) -> syn::Result<String> {
        match self.0.next() {
            Some(TokenTree::Literal(text)) => Ok(text.to_string().trim_matches('"').to_owned()),
            _ => Err(malformed()),
        }
    }

    pub fn number<T: std::str::FromStr>(&mut self) -> syn::Result<T> {
        self.0.next().and_then(|tree| tree.to_string().parse().ok()).ok_or_else(malformed)
    }

    pub fn rest(self) -> TokenStream {
        self.0.collect()
    }
}

pub fn inside(tree: Option<TokenTree>) -> syn::Result<TokenStream> {
    match tree {
        Some(TokenTree::Group(group)) => Ok(group.stream()),
        _ => Err(malformed()),
    }
}

pub fn malformed() -> syn::Error {
    syn::Error::new(Span::call_site(), "this type was derived by another version of derivant")
}

/// `path` as if it were written where `anchor` is, but pointing to where it is.
pub fn anchored(path: TokenStream, anchor: Span) -> TokenStream {
    let anchor_one = |mut tree: TokenTree| {
        if !matches!(&tree, TokenTree::Ident(name) if name == "$crate") {
            tree.set_span(tree.span().resolved_at(anchor));
        }
        tree
    };
    path.into_iter().map(anchor_one).collect()
}
