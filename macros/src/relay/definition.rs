//! What a hidden macro holds: a lexer's vocabulary, or a rule type's syntax.

use derivant_base::layout::Duty;
use derivant_frontend::grammar::Mention;
use derivant_frontend::{Input, Opening, Payload, TokenInfo, TokenRole, Vocabulary};
use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{
    Attribute, Data, DeriveInput, Fields, LitBool, LitInt, LitStr, Visibility, bracketed,
    parenthesized,
};

use super::identity::{Home, Identity, identify};
use super::request::Request;
use super::trees::Trees;

pub struct Definition {
    pub identity: Identity,
    pub home: Home,
    pub lifetimes: usize,
    /// A [`Request`] for each of its mentions.
    pub requests: TokenStream,
    /// Left as tokens until it is needed.
    content: TokenStream,
}

pub enum Content {
    Lexer(Vocabulary),
    RuleType(Box<DeriveInput>),
    /// Its derive has reported its mistakes, so the start symbol keeps quiet.
    Faulty,
}

impl Definition {
    pub fn new(input: &DeriveInput, content: &Content, mentions: &[Mention]) -> Self {
        let (identity, home) = identify(input);
        let requests = mentions.iter().map(|mention| Request::new(mention, home));
        Self {
            identity,
            home,
            lifetimes: input.generics.lifetimes().count(),
            requests: quote!(#(#requests)*),
            content: content.to_token_stream(),
        }
    }

    pub fn read(tokens: TokenStream) -> syn::Result<Self> {
        let mut trees = Trees::new(tokens);
        Ok(Self {
            identity: Identity(trees.number()?),
            home: Home(trees.number()?),
            lifetimes: trees.number()?,
            requests: trees.group()?,
            content: trees.group()?,
        })
    }

    pub fn content(&self) -> syn::Result<Content> {
        parse_content.parse2(self.content.clone())
    }

    /// The tokens for the body of a `macro_rules!`, where `crate` has to be `$crate`.
    pub fn to_macro_body(&self) -> TokenStream {
        dollar_crate(self.to_token_stream())
    }
}

fn dollar_crate(tokens: TokenStream) -> TokenStream {
    let mut rewritten = TokenStream::new();
    let mut trees = tokens.into_iter().peekable();
    while let Some(tree) = trees.next() {
        let is_path = matches!(trees.peek(), Some(TokenTree::Punct(next)) if next.as_char() != '=');
        match tree {
            TokenTree::Ident(name) if name == "crate" && is_path => {
                rewritten.extend(quote!($crate))
            }
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), dollar_crate(group.stream()));
                copy.set_span(group.span());
                rewritten.extend([TokenTree::Group(copy)]);
            }
            other => rewritten.extend([other]),
        }
    }
    rewritten
}

/// `input` without what a grammar does not depend on.
pub fn essentials(input: &DeriveInput) -> DeriveInput {
    fn keep_ours(attributes: &mut Vec<Attribute>) {
        attributes.retain(|attribute| {
            attribute.path().is_ident("rule") || attribute.path().is_ident("grammar")
        });
    }
    fn trim(fields: &mut Fields) {
        for field in fields {
            keep_ours(&mut field.attrs);
            field.vis = Visibility::Inherited;
        }
    }
    let mut input = DeriveInput { vis: Visibility::Inherited, ..input.clone() };
    keep_ours(&mut input.attrs);
    match &mut input.data {
        Data::Struct(data) => trim(&mut data.fields),
        Data::Enum(data) => {
            for variant in &mut data.variants {
                keep_ours(&mut variant.attrs);
                trim(&mut variant.fields);
                variant.discriminant = None;
            }
        }
        Data::Union(_) => {}
    }
    input
}

impl ToTokens for Definition {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { identity, home, requests, content, .. } = self;
        let lifetimes = Literal::usize_unsuffixed(self.lifetimes);
        tokens.extend(quote!(#identity #home #lifetimes [#requests] {#content}));
    }
}

impl ToTokens for Content {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Content::Lexer(vocabulary) => {
                let (name, is_bytes) = (&vocabulary.name, vocabulary.input == Input::Bytes);
                let infos = vocabulary.tokens.iter().map(token_to_tokens);
                let Vocabulary { has_extras, has_callbacks, .. } = vocabulary;
                let openings = vocabulary.openings.iter().map(|Opening { text, token }| {
                    let token = token.map(Literal::usize_unsuffixed);
                    quote!(#text #token)
                });
                tokens.extend(quote!(lexer #name #is_bytes #has_extras #has_callbacks [#(#openings)*] #(#infos)*));
            }
            Content::RuleType(input) => tokens.extend(quote!(rules #input)),
            Content::Faulty => tokens.extend(quote!(faulty)),
        }
    }
}

const PAYLOADS: [Payload; 3] = [Payload::None, Payload::Bool, Payload::Other];
const ROLES: [TokenRole; 3] = [TokenRole::Plain, TokenRole::Trivia, TokenRole::Layout];

fn token_to_tokens(token: &TokenInfo) -> TokenStream {
    let TokenInfo {
        variant,
        texts,
        has_regex,
        name,
        sample,
        payload,
        payload_type,
        lone_bytes,
        blanks: [blank_before, blank_after],
        soft,
        could_be,
        role,
        duty,
    } = token;
    let duty = Literal::u8_unsuffixed(duty.encode());
    let role = ROLES.iter().position(|known| known == role).map(Literal::usize_unsuffixed);
    let [soft, could_be] = [soft, could_be].map(|index| index.map(Literal::usize_unsuffixed));
    let lone_bytes = Literal::byte_string(lone_bytes);
    let payload = PAYLOADS.iter().position(|known| known == payload).map(Literal::usize_unsuffixed);
    quote!((#variant [#(#texts)*] #has_regex [#name] [#sample] #payload [#payload_type] #lone_bytes #blank_before #blank_after #role #duty #soft, #could_be))
}

fn parse_content(input: ParseStream) -> syn::Result<Content> {
    match input.parse::<Ident>()?.to_string().as_str() {
        "lexer" => {
            let name = input.parse::<LitStr>()?.value();
            let kind = if input.parse::<LitBool>()?.value { Input::Bytes } else { Input::Text };
            let has_extras = input.parse::<LitBool>()?.value;
            let has_callbacks = input.parse::<LitBool>()?.value;
            let openings = parse_openings(input)?;
            let mut tokens = Vec::new();
            while !input.is_empty() {
                tokens.push(parse_token(input)?);
            }
            Ok(Content::Lexer(Vocabulary {
                name,
                input: kind,
                has_extras,
                has_callbacks,
                tokens,
                openings,
            }))
        }
        "rules" => Ok(Content::RuleType(input.parse()?)),
        _ => Ok(Content::Faulty),
    }
}

fn optional_index(input: ParseStream) -> syn::Result<Option<usize>> {
    input.parse::<Option<LitInt>>()?.map(|index| index.base10_parse()).transpose()
}

fn parse_openings(outer: ParseStream) -> syn::Result<Vec<Opening>> {
    let input;
    bracketed!(input in outer);
    let mut openings = Vec::new();
    while !input.is_empty() {
        let text = input.parse::<LitStr>()?.value();
        let token = optional_index(&input)?;
        openings.push(Opening { text, token });
    }
    Ok(openings)
}

fn parse_token(outer: ParseStream) -> syn::Result<TokenInfo> {
    fn strings(outer: ParseStream) -> syn::Result<Vec<String>> {
        let input;
        bracketed!(input in outer);
        let mut strings = Vec::new();
        while !input.is_empty() {
            strings.push(input.parse::<LitStr>()?.value());
        }
        Ok(strings)
    }
    let input;
    parenthesized!(input in outer);
    Ok(TokenInfo {
        variant: input.parse::<LitStr>()?.value(),
        texts: strings(&input)?,
        has_regex: input.parse::<LitBool>()?.value,
        name: strings(&input)?.pop(),
        sample: strings(&input)?.pop(),
        payload: PAYLOADS[input.parse::<LitInt>()?.base10_parse::<usize>()?],
        payload_type: strings(&input)?.pop(),
        lone_bytes: input.parse::<syn::LitByteStr>()?.value(),
        blanks: [input.parse::<LitBool>()?.value, input.parse::<LitBool>()?.value],
        role: ROLES[input.parse::<LitInt>()?.base10_parse::<usize>()?],
        duty: Duty::decode(input.parse::<LitInt>()?.base10_parse()?),
        soft: optional_index(&input)?,
        could_be: input.parse::<syn::Token![,]>().and_then(|_| optional_index(&input))?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vocabulary_comes_back_as_it_was_sent() {
        let input = syn::parse_quote! {
            #[lexer(skip = "<[^>]*>")]
            enum Token { #[token("on", soft = Name)] On, #[regex("[a-z]+|'[^']*'")] Name(String) }
        };
        let sent = derivant_frontend::lexer::check(&input).expect("it is sound").vocabulary();
        assert_eq!(sent.tokens.iter().map(|token| token.soft).collect::<Vec<_>>(), [Some(1), None]);
        let tokens = Content::Lexer(sent.clone()).to_token_stream();
        let received = parse_content.parse2(tokens);
        assert!(matches!(received, Ok(Content::Lexer(received)) if received == sent));
    }
}
