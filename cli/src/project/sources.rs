//! The Rust files that have been parsed, and which of them a span lies in.

use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use derivant_frontend::{Diagnostic, Place};
use proc_macro2::{Span, TokenStream, TokenTree};

use crate::Outcome;
use crate::finding::{File, Finding, Severity, Site};
use crate::input::read_source;

/// `syn` recurses into each bracket, and into each of a run of prefix operators.
const NESTING_LIMIT: usize = 1000;

/// Keyed by the name that `proc-macro2` makes up for each text that it is given.
#[derive(Clone, Default)]
pub struct Sources(HashMap<String, Rc<File>>);

impl Sources {
    pub fn parse(&mut self, path: &Path) -> Outcome<syn::File> {
        let file = read_source(path)?;
        let not_rust = |span: Span, cause: &dyn std::fmt::Display| {
            let message = format!("cannot read {} as Rust: {cause}", file.name);
            Finding::error(file.site(span.byte_range()), message)
        };
        let tokens: TokenStream =
            without_shebang(&file.text).parse().map_err(|error: proc_macro2::LexError| {
                not_rust(error.span(), &"unbalanced or broken token")
            })?;
        if let Some(span) = too_deep(tokens.clone()) {
            return Err(not_rust(span, &format!("it nests more than {NESTING_LIMIT} deep")).into());
        }
        if let Some(first) = tokens.clone().into_iter().next() {
            self.0.insert(first.span().file(), Rc::clone(&file));
        }
        syn::parse2(tokens).map_err(|error| not_rust(error.span(), &error).into())
    }

    pub fn site(&self, place: impl Into<Place>) -> Option<Site> {
        let Place { first, last } = place.into();
        self.0.get(&first.file())?.site(first.join(last).unwrap_or(first).byte_range())
    }

    pub fn findings(&self, diagnostics: Vec<Diagnostic>) -> Vec<Finding> {
        Finding::all(diagnostics, |place| self.site(place))
    }

    pub fn warnings(&self, diagnostics: Vec<Diagnostic>) -> Vec<Finding> {
        let mut findings = self.findings(diagnostics);
        for finding in &mut findings {
            finding.severity = Severity::Warning;
        }
        findings
    }
}

fn without_shebang(text: &str) -> String {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => format!("//{rest}"),
        _ => text.to_owned(),
    }
}

fn too_deep(tokens: TokenStream) -> Option<Span> {
    let mut open = vec![tokens.into_iter()];
    let mut operators = 0;
    while let Some(trees) = open.last_mut() {
        let Some(tree) = trees.next() else {
            open.pop();
            continue;
        };
        operators = if let TokenTree::Punct(_) = tree { operators + 1 } else { 0 };
        if let TokenTree::Group(group) = &tree {
            open.push(group.stream().into_iter());
        }
        if open.len() + operators > NESTING_LIMIT {
            return Some(tree.span());
        }
    }
    None
}
