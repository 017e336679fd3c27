//! Collects a start symbol's lexer and rule types, one macro call at a time.
//!
//! A hop reads only the newest definition's requests, and passes all else on unread. The answers of
//! earlier stages wait in the call of the next stage. So the cost of a hop is nearly constant.

use derivant_frontend::grammar::{MentionKind, bare_path};
use derivant_frontend::{Diagnostic, Place};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::Path;

use super::assembly::{Answer, assemble};
use super::definition::{Content, Definition};
use super::request::Request;
use super::trees::{Trees, anchored, inside};
use crate::grammar::StartSymbol;

/// rustc allows 128 nested expansions, and a hop takes two. So after this many hops the chain
/// ends by defining a macro whose call already stands one level down, and which goes on from there.
const HOPS_IN_A_STAGE: usize = 24;

struct Collection {
    /// The start symbol's name. Its span belongs to no hidden macro, so errors borrow its context.
    anchor: Ident,
    crate_path: TokenStream,
    lexer_path: TokenStream,
    /// The start symbol's definition.
    start: TokenStream,
    /// The lexer's definition, once the first hop has brought it.
    lexer: TokenStream,
    /// The names of its variants, with spaces between.
    token_names: String,
    hops: usize,
    /// The keys asked for so far, each between spaces.
    asked: String,
    /// The requests that wait. The last is the one being answered.
    queue: Vec<TokenTree>,
    /// `(request {definition})` for each answer of this stage.
    answers: TokenStream,
}

/// Begins the collection for the start symbol `name`.
pub fn start(
    name: &Ident,
    definition: &Definition,
    crate_path: &TokenStream,
    lexer_path: &Path,
) -> TokenStream {
    let collection = Collection {
        anchor: name.clone(),
        crate_path: crate_path.clone(),
        lexer_path: bare_path(lexer_path).into_token_stream(),
        start: definition.to_token_stream(),
        lexer: TokenStream::new(),
        token_names: String::new(),
        hops: 0,
        asked: " ".to_owned(),
        queue: Vec::new(),
        answers: TokenStream::new(),
    };
    let call = collection.call(&collection.lexer_path, &name.to_token_stream());
    let stage = collection.stage();
    quote!(const _: () = { #call #stage! { #name } };)
}

pub fn hop(input: TokenStream) -> TokenStream {
    try_hop(Trees::new(input)).unwrap_or_else(|error| error.to_compile_error())
}

fn try_hop(mut input: Trees) -> syn::Result<TokenStream> {
    let mut collection = Collection::read(Trees::new(input.group()?))?;
    let brought = input.group()?;
    if collection.hops == 0 {
        return collection.receive_lexer(brought);
    }
    match collection.queue.pop() {
        Some(request) => collection.receive_type(&request, &brought),
        None => collection.finish(brought),
    }
}

impl Collection {
    fn read(mut trees: Trees) -> syn::Result<Self> {
        Ok(Self {
            anchor: trees.parse()?,
            crate_path: trees.group()?,
            lexer_path: trees.group()?,
            start: trees.group()?,
            lexer: trees.group()?,
            token_names: trees.names()?,
            hops: trees.number()?,
            asked: trees.names()?,
            queue: trees.group()?.into_iter().collect(),
            answers: trees.group()?,
        })
    }

    fn to_group(&self, anchor: &TokenStream) -> TokenStream {
        let Self { crate_path, lexer_path, start, lexer, token_names, asked, answers, .. } = self;
        let hops = Literal::usize_unsuffixed(self.hops);
        let queue: TokenStream = self.queue.iter().cloned().collect();
        quote!({ #anchor (#crate_path) (#lexer_path) {#start} {#lexer} #token_names #hops #asked {#queue} {#answers} })
    }

    /// Calls the hidden macro at `path`.
    fn call(&self, path: &TokenStream, anchor: &TokenStream) -> TokenStream {
        let crate_path = &self.crate_path;
        let collection = self.to_group(anchor);
        quote!(#path! { [#crate_path::__private::relay] #collection })
    }

    /// If a type's macro is not found, rustc reports this one first. So its name gives the cure.
    fn stage(&self) -> Ident {
        format_ident!(
            "every_rule_type_must_derive_Grammar_and_be_in_scope_here_so_add_a_glob_import_of_each_of_their_modules_{}",
            self.hops / HOPS_IN_A_STAGE + 1,
            span = Span::call_site().located_at(self.anchor.span())
        )
    }

    /// Implements `Grammar` at once, so that a type which is not found gives no further errors.
    fn receive_lexer(mut self, lexer: TokenStream) -> syn::Result<TokenStream> {
        self.lexer = lexer;
        let (symbol, start, lexer) = self.start_symbol()?;
        let mut output = match lexer {
            Content::Lexer(vocabulary) => {
                let names: Vec<_> = vocabulary.tokens.iter().map(|it| &*it.variant).collect();
                self.token_names = names.join(" ");
                self.ask(start.requests)?;
                symbol.implementation(Some(&vocabulary))
            }
            Content::Faulty => symbol.implementation(None),
            Content::RuleType(_) => {
                let message = "`tokens` names a rule type, and not an enum that derives `Lexer`";
                let mut output =
                    Diagnostic::new(Place::of(&self.lexer_path), message).to_compile_errors();
                output.extend(symbol.stub());
                output
            }
        };
        output.extend(self.go_on()?);
        Ok(output)
    }

    fn receive_type(
        mut self,
        request: &TokenTree,
        definition: &TokenStream,
    ) -> syn::Result<TokenStream> {
        self.answers.extend(quote!((#request {#definition})));
        self.ask(Definition::read(definition.clone())?.requests)?;
        self.go_on()
    }

    fn ask(&mut self, requests: TokenStream) -> syn::Result<()> {
        let requests: Vec<TokenTree> = requests.into_iter().collect();
        for tree in requests.into_iter().rev() {
            let request = Request::read(tree.clone())?;
            let entry = format!(" {} ", request.key);
            if !self.asked.contains(&entry) && request.is_for_a_rule_type(&self.token_names) {
                self.asked += entry.trim_start();
                self.queue.push(tree);
            }
        }
        Ok(())
    }

    /// Calls the next type's macro, or defines the waiting stage.
    fn go_on(mut self) -> syn::Result<TokenStream> {
        let waiting = self.stage();
        self.hops += 1;
        let Some(next) = self.queue.last() else {
            let crate_path = &self.crate_path;
            let collection = self.to_group(&quote!($anchor));
            let last_hop = quote!(#crate_path::__private::relay! { #collection { $($earlier)* } });
            return Ok(define_stage(&waiting, &last_hop));
        };
        let path = anchored(Request::read(next.clone())?.path, self.anchor.span());
        if !self.hops.is_multiple_of(HOPS_IN_A_STAGE) {
            return Ok(self.call(&path, &self.anchor.to_token_stream()));
        }
        let answers = std::mem::take(&mut self.answers);
        let call = self.call(&path, &quote!($anchor));
        let next_stage = self.stage();
        Ok(define_stage(&waiting, &quote!(#call #next_stage! { $anchor $($earlier)* #answers })))
    }

    /// The start symbol, with its own definition and its lexer's.
    fn start_symbol(&self) -> syn::Result<(StartSymbol, Definition, Content)> {
        let start = Definition::read(self.start.clone())?;
        let lexer = Definition::read(self.lexer.clone())?;
        let symbol = StartSymbol {
            crate_path: self.crate_path.clone(),
            name: self.anchor.clone(),
            lifetimes: start.lifetimes,
            lexer_path: self.lexer_path.clone(),
            lexer_lifetimes: lexer.lifetimes,
        };
        Ok((symbol, start, lexer.content()?))
    }

    fn finish(self, earlier_answers: TokenStream) -> syn::Result<TokenStream> {
        let (symbol, start, Content::Lexer(vocabulary)) = self.start_symbol()? else {
            // The lexer's derive or the first hop has reported it.
            return Ok(TokenStream::new());
        };
        let path = self.anchor.to_token_stream();
        let request = Request { kind: MentionKind::FieldType, key: String::new(), path };
        let mut answers = vec![Answer { request, definition: start }];
        for answer in earlier_answers.into_iter().chain(self.answers) {
            let mut trees = Trees::new(inside(Some(answer))?);
            let request = Request::read(trees.parse()?)?;
            answers.push(Answer { request, definition: Definition::read(trees.group()?)? });
        }
        Ok(assemble(&symbol, vocabulary, answers))
    }
}

fn define_stage(name: &Ident, body: &TokenStream) -> TokenStream {
    quote!(macro_rules! #name { ($anchor:tt $($earlier:tt)*) => { #body }; })
}
