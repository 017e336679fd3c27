//! The lossless tree. The generated tracer finds the nodes of a valid text. Where that gives up, and for
//! the command line, the recogniser walks the tokens, over a program that also says where each node ends.

mod elements;
mod green;
#[warn(missing_docs)]
mod language;
mod traced;
mod walk;

use alloc::vec;
use alloc::vec::Vec;

use derivant_base::recogniser::{Kind, Program};
pub use language::{Named, Syntax, SyntaxKind};
use rowan::{GreenNode, SyntaxNode};

use super::limits::Limits;
use super::recover::{self, Input};
use super::tables::Tables;
use super::ways::locate;
use super::wording::refused;
use super::{ParseError, ParseErrorKind, Tracer};
use crate::{Lexer, Scanner, Span};
use green::Builder;
use traced::{Traced, traced};
use walk::{Outcome, walk};

/// The numbers of the kinds that every grammar has. Its tokens come next, and then its nodes.
const SKIPPED: u16 = 0;
const ERROR: u16 = 1;

pub struct LosslessTables {
    pub program: Program<'static>,
    /// For each rule, the kind of each alternative's node.
    pub nodes: &'static [&'static [u16]],
}

pub type Lossless<G> = (SyntaxNode<Syntax<G>>, Vec<ParseError>);

/// What the scanner has yielded. A token's kind is its kind in the tree too.
#[derive(Clone, Copy)]
pub struct Item {
    pub kind: Kind,
    pub is_trivia: bool,
    pub span: Span,
}

pub fn parse_lossless<'s, T: Lexer<'s, Source = str>, G: Named>(
    scanner: Scanner<'s, T>,
    tables: &Tables,
    lossless: &LosslessTables,
    start: fn(&mut Tracer<Traced>) -> Option<u16>,
) -> Lossless<G> {
    let text = scanner.source();
    let (mut items, mut invalid) = (Vec::with_capacity(text.len() / 4), Vec::new());
    for (item, span) in scanner.spanned() {
        items.push(match item.map(|token| token.__kind()) {
            Ok(variant) => {
                Item { kind: Kind::of_variant(variant), is_trivia: T::__is_trivia(variant), span }
            }
            Err(error) => {
                invalid.push(refused::<T>(span, text.as_bytes(), &error));
                Item { kind: Kind::INVALID, is_trivia: false, span }
            }
        });
    }
    let may_be_valid = invalid.is_empty();
    let (root, errors) = match may_be_valid.then(|| traced(start, tables, text, &items)).flatten() {
        Some(root) => (root, Vec::new()),
        None => build(tables, lossless, text, &items, invalid),
    };
    (SyntaxNode::new_root(root), errors)
}

/// `invalid` has an error for each of `items` that is one.
pub fn build(
    tables: &Tables,
    lossless: &LosslessTables,
    text: &str,
    items: &[Item],
    invalid: Vec<ParseError>,
) -> (GreenNode, Vec<ParseError>) {
    if u32::try_from(text.len()).is_err() {
        let message = &"a lossless tree holds less than 4 GiB of text";
        let error = ParseError::of_kind(ParseErrorKind::Custom, Span::default(), message);
        return (Builder::new(tables, "", &[]).give_up(lossless), vec![error]);
    }
    let builder = || Builder::new(tables, text, items);
    let mut tokens = Vec::with_capacity(items.len());
    tokens.extend(items.iter().filter(|it| !it.is_trivia).map(|it| (it.kind, it.span)));
    let mut errors = Vec::new();
    let outcome = match walk(lossless, builder(), &tokens, &[]) {
        Outcome::Refused => {
            let (plan, found) = plan_recovery(tables, text, &tokens, invalid);
            errors = found;
            plan.map_or(Outcome::Refused, |(tokens, units)| {
                let real = |it: &recover::Token| {
                    if it.origin.is_some() { it.span } else { Span::default() }
                };
                let tokens: Vec<_> = tokens.iter().map(|token| (token.kind, real(token))).collect();
                walk(lossless, builder(), &tokens, &units)
            })
        }
        whole => whole,
    };
    let root = match outcome {
        Outcome::Whole(root) => root,
        Outcome::PastALimit(root, error) => {
            errors.retain(|it| it.kind() != error.kind() && it.span().start < error.span().start);
            errors.push(error);
            root
        }
        Outcome::Refused => builder().give_up(lossless),
    };
    let mut errors = recover::in_order(errors, Limits::DEFAULT.errors);
    locate(&mut errors, text.as_bytes());
    (root, errors)
}

#[cold]
fn plan_recovery(
    tables: &Tables,
    text: &str,
    tokens: &[(Kind, Span)],
    invalid: Vec<ParseError>,
) -> (Option<recover::Plan>, Vec<ParseError>) {
    let (limits, end) = (Limits::DEFAULT, (Kind::END, Span::new(text.len(), text.len())));
    let (mut input, mut invalid) = (Input::new(limits.errors), invalid.into_iter());
    for &(kind, span) in tokens.iter().chain([&end]) {
        if !input.is_whole() {
            input.push(kind, span, if kind == Kind::INVALID { invalid.next() } else { None });
        }
    }
    recover::plan(input, tables, text.as_bytes(), limits.depth)
}
