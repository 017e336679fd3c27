//! The rule notation, the analysis, and the examples of conflicts. Trying cures is left to `cures`,
//! since each trial is a whole analysis.

#![no_main]

use derivant_fuzz::{machine, model};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    model::with_model(bytes, |model| {
        let analysis = model.analyse()?;
        if analysis.is_deterministic() {
            machine::check_expected_sets(&analysis, &model.grammar, bytes);
        } else {
            assert!(!analysis.conflicts_with(&model.grammar, &|_| false).is_empty());
        }
        Ok(())
    });
});
