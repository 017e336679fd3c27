//! The Lua example's rules, over tokens of text.

#[expect(dead_code, reason = "the rules name `quoted`, and nothing here decodes a string")]
#[path = "../lua/strings.rs"]
mod strings;
#[allow(dead_code, reason = "`File` takes the place of its start symbol")]
#[path = "../lua/syntax.rs"]
pub mod syntax;
#[path = "token.rs"]
pub mod token;

use derivant::Grammar;
use syntax::*;
use token::Token;

#[derive(Grammar)]
#[grammar(tokens = Token, lossless)]
pub struct File<'s>(#[allow(dead_code)] pub Block<'s>);
