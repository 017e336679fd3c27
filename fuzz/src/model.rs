//! The model of the grammar that an input stands for. An input that begins with `#[` is Rust source;
//! any other is turned into some.

use std::sync::LazyLock;

use derivant_automata_core::parser::RuleTypeId;
use derivant_frontend::grammar::{Model, RuleType};
use derivant_frontend::{Diagnostic, Vocabulary, lexer};
use syn::parse::{ParseStream, Parser};
use syn::{DeriveInput, Path};

use crate::grammars;

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    lexer::check(&syn::parse_str(grammars::TOKENS).unwrap()).ok().unwrap().vocabulary()
});

/// Runs `check` on the model, if there is one. Whatever is refused on the way must be well worded.
pub fn with_model(bytes: &[u8], check: impl FnOnce(&Model) -> Result<(), Vec<Diagnostic>>) {
    let source = match bytes {
        [b'#', b'[', ..] => String::from_utf8_lossy(bytes).into_owned(),
        _ => grammars::source(bytes),
    };
    if std::env::var_os("DERIVANT_SHOW").is_some() {
        eprintln!("{source}");
    }
    if let Ok(items) = items.parse_str(&source)
        && let Err(errors) = link(&items).and_then(|model| model.as_ref().map_or(Ok(()), check))
    {
        assert!(!errors.is_empty());
        for text in errors.iter().map(Diagnostic::text) {
            assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
        }
    }
}

fn items(input: ParseStream) -> syn::Result<Vec<DeriveInput>> {
    std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
}

fn link(items: &[DeriveInput]) -> Result<Option<Model>, Vec<Diagnostic>> {
    let declared = items.iter().map(RuleType::read).collect::<Result<Vec<_>, _>>()?;
    let Some(types) = reachable(&declared) else { return Ok(None) };
    let resolve = |_, path: &Path| RuleTypeId::new(position(&types, path).unwrap());
    Model::link(types.clone(), VOCABULARY.clone(), &resolve).map(Some)
}

/// The first type and all that it needs, as the derive collects them. `None` if one is missing.
fn reachable(declared: &[RuleType]) -> Option<Vec<RuleType>> {
    let (mut types, mut next) = (vec![declared.first()?.clone()], 0);
    while let Some(paths) = types.get(next).map(|it| it.dependencies(&VOCABULARY)) {
        for path in paths {
            if position(&types, &path).is_none() {
                types.push(declared[position(declared, &path)?].clone());
            }
        }
        next += 1;
    }
    Some(types)
}

fn position(types: &[RuleType], path: &Path) -> Option<usize> {
    types.iter().position(|it| path.is_ident(&it.name))
}
