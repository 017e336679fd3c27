//! A type's wish for another, worked out once by its own derive so that no hop need read its rules.

use derivant_frontend::grammar::{Mention, MentionKind};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::identity::Home;
use super::trees::{Trees, inside, malformed};

const KINDS: [MentionKind; 4] = [
    MentionKind::FieldType,
    MentionKind::Qualified,
    MentionKind::NameOfFieldType,
    MentionKind::OtherName,
];

pub struct Request {
    pub kind: MentionKind,
    /// See [`Home::key`].
    pub key: String,
    pub path: TokenStream,
}

impl Request {
    pub fn new(mention: &Mention, home: Home) -> Self {
        let path = mention.path.to_token_stream();
        Self { kind: mention.kind, key: home.key(&mention.path), path }
    }

    pub fn read(tree: TokenTree) -> syn::Result<Self> {
        let mut trees = Trees::new(inside(Some(tree))?);
        let kind = *KINDS.get(trees.number::<usize>()?).ok_or_else(malformed)?;
        Ok(Self { kind, key: trees.names()?, path: trees.rest() })
    }

    /// `tokens` are the names of the lexer's variants, with spaces between.
    pub fn is_for_a_rule_type(&self, tokens: &str) -> bool {
        self.kind.is_rule_type(self.key.trim_start_matches("r#"), tokens.split(' '))
    }
}

impl ToTokens for Request {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { kind, key, path } = self;
        let kind = KINDS.iter().position(|known| known == kind).map(Literal::usize_unsuffixed);
        tokens.extend(quote!((#kind #key #path)));
    }
}
