//! What tells types apart, and the crates that they are in.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Literal, Span, TokenStream};
use quote::ToTokens;
use syn::{DeriveInput, Path};

/// Tells types apart, however they are reached.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Identity(pub u64);

/// Types with one home mean the same by `crate`. The converse need not hold: it only saves hops.
#[derive(Clone, Copy)]
pub struct Home(pub u64);

/// Of the type that is being derived.
pub fn identify(input: &DeriveInput) -> (Identity, Home) {
    // A derive is not told its crate. Cargo's variables alone are the same for a library and its
    // tests, and the file alone for a module that a library and a binary both have.
    let variables = ["CARGO_CRATE_NAME", "CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_BIN_NAME"];
    let home = hash((variables.map(std::env::var_os), proc_macro::Span::call_site().file()));
    let text = input.to_token_stream().to_string();
    // One `macro_rules!` called twice gives the same file, line and column, but not the same span.
    let identity = hash((home, &text, format!("{:?}", Span::call_site())));
    // The `$crate` of a macro that made the type may be any crate.
    let home = if text.contains("$crate") { identity } else { home };
    (Identity(identity), Home(home))
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl Home {
    /// Paths with one key mean one type at the start symbol.
    pub fn key(self, path: &Path) -> String {
        let mut key = String::new();
        for segment in &path.segments {
            if !key.is_empty() || path.leading_colon.is_some() {
                key += "::";
            }
            match segment.ident.to_string().as_str() {
                "crate" | "$crate" => key += &self.0.to_string(),
                name => key += name,
            }
        }
        key
    }
}

impl ToTokens for Identity {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Literal::u64_unsuffixed(self.0).to_tokens(tokens);
    }
}

impl ToTokens for Home {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Literal::u64_unsuffixed(self.0).to_tokens(tokens);
    }
}
