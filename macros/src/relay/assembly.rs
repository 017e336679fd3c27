//! The last hop: reads each collected type, once, and links them all into a grammar.

use std::collections::HashMap;

use derivant_automata_core::parser::RuleTypeId;
use derivant_frontend::grammar::{Model, RuleType};
use derivant_frontend::{Diagnostic, Place, Vocabulary};
use proc_macro2::TokenStream;
use quote::quote;

use super::definition::{Content, Definition};
use super::identity::{Home, Identity};
use super::request::Request;
use super::trees::anchored;
use super::witness;
use crate::grammar::{Names, StartSymbol};

/// A definition, and how it was asked for.
pub struct Answer {
    pub request: Request,
    pub definition: Definition,
}

enum Unlinked {
    Errors(Vec<Diagnostic>),
    /// A type's own derive has reported its mistakes.
    Reported,
}

impl From<Vec<Diagnostic>> for Unlinked {
    fn from(errors: Vec<Diagnostic>) -> Self {
        Self::Errors(errors)
    }
}

/// Its lists have an entry for each declared type.
#[derive(Default)]
struct Directory {
    by_key: HashMap<String, RuleTypeId>,
    identities: Vec<Identity>,
    homes: Vec<Home>,
    paths: Vec<TokenStream>,
}

/// The parser, or the errors. The first of `answers` is the start symbol itself.
pub fn assemble(symbol: &StartSymbol, vocabulary: Vocabulary, answers: Vec<Answer>) -> TokenStream {
    let mut directory = Directory::default();
    match directory.link(symbol, vocabulary, answers) {
        Ok(model) => {
            let names = Names { types: std::mem::take(&mut directory.paths) };
            let mut output = directory.compare_witnesses(symbol, &model, &names);
            output.extend(symbol.parser_or_errors(&model, &names));
            output
        }
        Err(Unlinked::Errors(errors)) => symbol.errors(errors),
        Err(Unlinked::Reported) => TokenStream::new(),
    }
}

impl Directory {
    fn link(
        &mut self,
        symbol: &StartSymbol,
        vocabulary: Vocabulary,
        answers: Vec<Answer>,
    ) -> Result<Model, Unlinked> {
        let mut types = Vec::new();
        for Answer { request, definition } in answers {
            let known = self.identities.iter().position(|&known| known == definition.identity);
            self.by_key.insert(request.key, RuleTypeId::new(known.unwrap_or(types.len())));
            if known.is_some() {
                continue;
            }
            match definition.content().map_err(|error| vec![error.into()])? {
                Content::RuleType(input) => types.push(RuleType::read(&input)?),
                Content::Lexer(lexer) => {
                    return Err(vec![lexer_as_rule_type(&request.path, &lexer)].into());
                }
                Content::Faulty => return Err(Unlinked::Reported),
            }
            self.identities.push(definition.identity);
            self.homes.push(definition.home);
            self.paths.push(anchored(request.path, symbol.name.span()));
        }
        Ok(Model::link(types, vocabulary, &|user, path| self.resolve(user, path))?)
    }

    fn resolve(&self, user: RuleTypeId, path: &syn::Path) -> RuleTypeId {
        self.by_key[&self.homes[user.index()].key(path)]
    }

    fn compare_witnesses(&self, symbol: &StartSymbol, model: &Model, names: &Names) -> TokenStream {
        let mut checks = TokenStream::new();
        let crate_path = &symbol.crate_path;
        let runtime = quote!(#crate_path::__private::parse);
        for (rule, instance) in model.instances.iter() {
            if !model.instances.is_first(rule) {
                continue;
            }
            for (constant, mention) in witness::witnessed(&model.types[rule.index()]) {
                if !mention.is_rule_type(&model.vocabulary) {
                    continue;
                }
                let found = self.resolve(RuleTypeId::new(instance.declaration), &mention.path);
                let user = names.path(model, rule, &runtime);
                checks.extend(witness::compare(
                    &quote!(#user::#constant),
                    &mention,
                    self.identities[found.index()],
                    &symbol.name,
                ));
            }
        }
        checks
    }
}

fn lexer_as_rule_type(path: &TokenStream, lexer: &Vocabulary) -> Diagnostic {
    Diagnostic::new(Place::of(path), format!("`{}` is a lexer, and not a rule type", lexer.name))
        .help("keep a token's payload or text with `field:TokenName`, or derive `Grammar` on an enum of the tokens that you want")
}
