//! Collects a start symbol's lexer and rule types, one macro call at a time.
//!
//! Only the newest definition is parsed at each hop, and the answers of earlier stages wait in the
//! call of the next stage. That keeps the cost of a hop nearly constant.

use derivant_automata_core::parser::RuleTypeId;
use derivant_frontend::grammar::{Model, RuleType, bare_path};
use derivant_frontend::{Diagnostic, Input, Place, Vocabulary};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{LitInt, LitStr, Path};

use super::definition::{Content, Definition};
use crate::grammar::{Names, StartSymbol};

/// rustc allows 128 nested expansions, and a hop takes two. So after this many hops the chain
/// ends by defining a macro whose call already stands one level down, and which goes on from there.
const HOPS_IN_A_STAGE: usize = 24;

/// The path of a type that is wanted, and the key by which other types' mentions find it.
struct Request {
    key: String,
    path: TokenStream,
}

struct Collection {
    /// The start symbol's name. Its span belongs to no hidden macro, so errors borrow its context.
    anchor: Ident,
    crate_path: TokenStream,
    lexer_path: TokenStream,
    start: TokenStream,
    /// Empty until the first hop has brought it.
    lexer: TokenStream,
    hops: usize,
    /// The keys asked for so far, each between line breaks.
    asked: String,
    /// `(key path)` for each request. The last is the one being answered.
    queue: Vec<TokenTree>,
    /// `(key path) {definition}` for each answer of this stage.
    answers: TokenStream,
}

/// Begins the collection for the start symbol `name`.
pub fn start(
    name: &Ident,
    definition: &Definition,
    crate_path: &TokenStream,
    lexer_path: &Path,
) -> TokenStream {
    let lexer_path = bare_path(lexer_path).into_token_stream();
    let collection = Collection {
        anchor: name.clone(),
        crate_path: crate_path.clone(),
        lexer_path: lexer_path.clone(),
        start: definition.to_token_stream(),
        lexer: TokenStream::new(),
        hops: 0,
        asked: "\n".to_owned(),
        queue: Vec::new(),
        answers: TokenStream::new(),
    };
    let (call, stage) =
        (collection.call(&lexer_path, &name.to_token_stream()), collection.stage(0));
    quote! {
        #[allow(unused, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        const _: () = { #call #stage! { #name } };
    }
}

pub fn hop(input: TokenStream) -> TokenStream {
    let mut trees = input.into_iter();
    let parsed = Collection::parse(inside(trees.next()))
        .map(|collection| (collection, inside(trees.next())));
    match parsed {
        Ok((collection, definition)) => collection.receive(definition),
        Err(error) => error.to_compile_error(),
    }
}

fn inside(tree: Option<TokenTree>) -> TokenStream {
    if let Some(TokenTree::Group(group)) = tree { group.stream() } else { TokenStream::new() }
}

impl Collection {
    fn parse(tokens: TokenStream) -> syn::Result<Self> {
        let mut trees = tokens.into_iter();
        let mut next = || inside(trees.next());
        Ok(Self {
            anchor: syn::parse2(next())?,
            crate_path: next(),
            lexer_path: next(),
            start: next(),
            lexer: next(),
            hops: syn::parse2::<LitInt>(next())?.base10_parse()?,
            asked: syn::parse2::<LitStr>(next())?.value(),
            queue: next().into_iter().collect(),
            answers: next(),
        })
    }

    fn to_group(&self, anchor: &TokenStream) -> TokenStream {
        let Self { crate_path, lexer_path, start, lexer, hops, asked, queue, answers, .. } = self;
        let queue: TokenStream = queue.iter().cloned().collect();
        quote!({ (#anchor) (#crate_path) (#lexer_path) {#start} {#lexer} (#hops) (#asked) {#queue} {#answers} })
    }

    /// Calls the hidden macro at `path`.
    fn call(&self, path: &TokenStream, anchor: &TokenStream) -> TokenStream {
        let (crate_path, collection) = (&self.crate_path, self.to_group(anchor));
        quote!(#path! { [#crate_path::__private::relay] #collection })
    }

    /// If a type's macro is not found, rustc reports this one too. So its name explains the rule.
    fn stage(&self, hops: usize) -> Ident {
        let span = Span::call_site().located_at(self.anchor.span());
        format_ident!(
            "every_rule_type_must_derive_Grammar_and_be_in_scope_{}",
            hops / HOPS_IN_A_STAGE + 1,
            span = span
        )
    }

    fn receive(mut self, definition: TokenStream) -> TokenStream {
        if self.hops == 0 {
            self.lexer = definition;
            self.ask_for_dependencies(self.start.clone());
            return [self.begin(), self.go_on()].into_iter().collect();
        }
        let Some(request) = self.queue.pop() else {
            // This is no definition, but the answers of the earlier stages.
            self.answers = [definition, self.answers].into_iter().collect();
            return self.finish();
        };
        self.answers.extend([request, Group::new(Delimiter::Brace, definition.clone()).into()]);
        self.ask_for_dependencies(definition);
        self.go_on()
    }

    /// Calls the next type's macro, or defines the waiting stage.
    fn go_on(mut self) -> TokenStream {
        let stage = self.stage(self.hops);
        self.hops += 1;
        let next =
            self.queue.last().map(|request| self.anchored(Request::parse(request.clone()).path));
        let body = match next {
            Some(path) if !self.hops.is_multiple_of(HOPS_IN_A_STAGE) => {
                return self.call(&path, &self.anchor.to_token_stream());
            }
            Some(path) => {
                let answers = std::mem::take(&mut self.answers);
                let (call, next_stage) =
                    (self.call(&path, &quote!($anchor)), self.stage(self.hops));
                quote!(#call #next_stage! { $anchor $($earlier)* #answers })
            }
            None => {
                let (crate_path, collection) = (&self.crate_path, self.to_group(&quote!($anchor)));
                quote!(#crate_path::__private::relay! { #collection { $($earlier)* } })
            }
        };
        quote!(macro_rules! #stage { ($anchor:tt $($earlier:tt)*) => { #body }; })
    }

    fn ask_for_dependencies(&mut self, definition: TokenStream) {
        let Ok(Definition { content: Content::RuleType(input), home, .. }) =
            syn::parse2(definition)
        else {
            return;
        };
        let Ok(rule_type) = RuleType::read(&input) else { return };
        let Ok(Definition { content: Content::Lexer(vocabulary), .. }) =
            syn::parse2(self.lexer.clone())
        else {
            return;
        };
        for path in rule_type.dependencies(&vocabulary).into_iter().rev() {
            let key = key(&path, &home);
            if !self.asked.contains(&format!("\n{key}\n")) {
                self.asked += &format!("{key}\n");
                self.queue.push(Group::new(Delimiter::Parenthesis, quote!(#key #path)).into());
            }
        }
    }

    /// `path` as if it were written at the start symbol, but pointing to where it is.
    fn anchored(&self, path: TokenStream) -> TokenStream {
        let anchor = |mut tree: TokenTree| {
            if tree.to_string() != "$crate" {
                tree.set_span(tree.span().resolved_at(self.anchor.span()));
            }
            tree
        };
        path.into_iter().map(anchor).collect()
    }

    /// The start symbol, with its own definition and its lexer's.
    fn start_symbol(&self) -> syn::Result<(StartSymbol, Definition, Content)> {
        let start: Definition = syn::parse2(self.start.clone())?;
        let lexer: Definition = syn::parse2(self.lexer.clone())?;
        let symbol = StartSymbol {
            crate_path: self.crate_path.clone(),
            name: self.anchor.clone(),
            lifetimes: start.lifetimes,
            lexer_path: self.lexer_path.clone(),
            lexer_lifetimes: lexer.lifetimes,
        };
        Ok((symbol, start, lexer.content))
    }

    /// What can be emitted once the lexer is known.
    fn begin(&self) -> TokenStream {
        match self.start_symbol() {
            Ok((symbol, _, Content::Lexer(vocabulary))) => {
                symbol.implementation(Some(vocabulary.input))
            }
            Ok((symbol, _, Content::Faulty)) => symbol.implementation(None),
            Ok((symbol, _, Content::RuleType(_))) => {
                let message = "`tokens` names a rule type, and not an enum that derives `Lexer`";
                let error = Diagnostic::new(Place::of(&self.lexer_path), message);
                [error.to_compile_errors(), symbol.implementation(Some(Input::Text))]
                    .into_iter()
                    .collect()
            }
            Err(error) => error.to_compile_error(),
        }
    }

    fn finish(&self) -> TokenStream {
        let Ok((symbol, start, Content::Lexer(vocabulary))) = self.start_symbol() else {
            return TokenStream::new();
        };
        let generate = |(model, names): (Model, Names)| {
            let analysis = model.check_in_turn()?;
            let mut output = symbol.parser(&model, &analysis, &names);
            let warnings = model.warnings(&analysis).into_iter();
            output.extend(warnings.map(|it| it.resolved_at(self.anchor.span()).to_warning()));
            Ok(output)
        };
        self.link(start, vocabulary).and_then(generate).unwrap_or_else(|errors| {
            let anchored = errors.into_iter().map(|error| error.resolved_at(self.anchor.span()));
            anchored.map(|error| error.to_compile_errors()).collect()
        })
    }

    /// No errors come back if a type's own derive has reported them.
    fn link(
        &self,
        start: Definition,
        vocabulary: Vocabulary,
    ) -> Result<(Model, Names), Vec<Diagnostic>> {
        let mut answers =
            vec![(Request { key: String::new(), path: self.anchor.to_token_stream() }, start)];
        let mut trees = self.answers.clone().into_iter();
        while let Some(request) = trees.next() {
            answers.push((
                Request::parse(request),
                syn::parse2(inside(trees.next())).map_err(|error| vec![error.into()])?,
            ));
        }
        let (mut by_identity, mut by_key) =
            (std::collections::HashMap::new(), std::collections::HashMap::new());
        let (mut types, mut paths, mut homes) = (Vec::new(), Vec::new(), Vec::new());
        for (request, definition) in answers {
            let next = RuleTypeId::new(types.len());
            let rule = *by_identity.entry(definition.identity.to_string()).or_insert(next);
            by_key.insert(request.key, rule);
            match definition.content {
                Content::RuleType(_) if rule != next => continue,
                Content::RuleType(input) => types.push(RuleType::read(&input)?),
                Content::Lexer(lexer) => {
                    return Err(vec![lexer_as_rule_type(&request.path, &lexer)]);
                }
                Content::Faulty => return Err(Vec::new()),
            }
            paths.push(self.anchored(request.path));
            homes.push(definition.home);
        }
        let model =
            Model::link(types, vocabulary, &|user, path| by_key[&key(path, &homes[user.index()])])?;
        Ok((model, Names { types: paths }))
    }
}

impl Request {
    fn parse(group: TokenTree) -> Self {
        let mut trees = inside(Some(group)).into_iter();
        let key = trees
            .next()
            .and_then(|key| syn::parse2::<LitStr>(key.into()).ok())
            .map(|key| key.value());
        Self { key: key.unwrap_or_default(), path: trees.collect() }
    }
}

/// Paths that are spelled alike mean one type at the start symbol, except those from `$crate`.
fn key(path: &Path, home: &str) -> String {
    let names = path
        .segments
        .iter()
        .map(|segment| segment.ident.to_string().replace("$crate", &format!("${home}")));
    path.leading_colon.iter().map(|_| String::new()).chain(names).collect::<Vec<_>>().join("::")
}

fn lexer_as_rule_type(path: &TokenStream, lexer: &Vocabulary) -> Diagnostic {
    Diagnostic::new(Place::of(path), format!("`{}` is a lexer, and not a rule type", lexer.name))
        .help("keep a token's payload or text with `field:TokenName`, or derive `Grammar` on an enum of the tokens that you want")
}
