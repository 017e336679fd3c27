//! The `.bnf` reader, as far as the analysis and its messages.

#![no_main]

use derivant_frontend::bnf::{self, BnfMessage};
use derivant_fuzz::machine;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Err(errors) = check(&text) {
        assert!(!errors.is_empty());
        for error in errors {
            for place in error.rivals.iter().map(|(place, _)| place).chain([&error.place]) {
                assert!(text.get(place.clone()).is_some(), "{error:?}");
            }
        }
    }
});

fn check(text: &str) -> Result<(), Vec<BnfMessage>> {
    let file = bnf::read(text, None)?;
    for named in file.rules.iter().chain(&file.tokens) {
        assert!(text[named.place.clone()].contains(&named.name), "{named:?}");
    }
    machine::check_expected_sets(&file.check()?, &file.grammar, text.as_bytes());
    Ok(())
}
