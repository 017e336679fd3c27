//! The whole check of a grammar, with the trials of cures and every message.

#![no_main]

use derivant_fuzz::model;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| model::with_model(bytes, |model| model.check().map(drop)));
