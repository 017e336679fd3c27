//! The rule notation, as far as the analysis and its messages. An input that begins with `#[` is
//! Rust source; any other is turned into some.

#![no_main]

use std::sync::LazyLock;

use derivant_automata_core::parser::RuleTypeId;
use derivant_frontend::grammar::{Model, RuleType};
use derivant_frontend::{Diagnostic, Vocabulary, lexer};
use derivant_fuzz::{grammars, machine};
use libfuzzer_sys::fuzz_target;
use syn::parse::{ParseStream, Parser};
use syn::{DeriveInput, Path};

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    lexer::check(&syn::parse_str(grammars::TOKENS).unwrap()).ok().unwrap().vocabulary()
});

fuzz_target!(|bytes: &[u8]| {
    let source = match bytes {
        [b'#', b'[', ..] => String::from_utf8_lossy(bytes).into_owned(),
        _ => grammars::source(bytes),
    };
    if std::env::var_os("DERIVANT_SHOW").is_some() {
        eprintln!("{source}");
    }
    if let Ok(items) = items.parse_str(&source)
        && let Err(errors) = check(&items, bytes)
    {
        assert!(!errors.is_empty());
        for text in errors.iter().map(Diagnostic::text) {
            assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
        }
    }
});

fn items(input: ParseStream) -> syn::Result<Vec<DeriveInput>> {
    std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
}

fn check(items: &[DeriveInput], choices: &[u8]) -> Result<(), Vec<Diagnostic>> {
    let declared = items.iter().map(RuleType::read).collect::<Result<Vec<_>, _>>()?;
    let Some(types) = reachable(&declared) else { return Ok(()) };
    let resolve = |_, path: &Path| RuleTypeId::new(position(&types, path).unwrap());
    let model = Model::link(types.clone(), VOCABULARY.clone(), &resolve)?;
    machine::check_expected_sets(&model.check()?, &model.grammar, choices);
    Ok(())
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
