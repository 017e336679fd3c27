//! Chooses the edit for one mistake. The candidate after which the input parses furthest wins, so
//! that one mistake gives one error.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::site::{CONFIRMING, Edit, ErrorSite, State, Trial};

impl ErrorSite<'_> {
    /// No token before `earliest` is touched.
    pub fn repair(&self, earliest: usize) -> Option<Edit> {
        let mut trials: Vec<Trial> = Vec::new();
        for trial in self.panic().into_iter().chain(self.slips(earliest)) {
            trials.insert(trials.partition_point(|cheaper| cheaper.cost <= trial.cost), trial);
        }
        let mut distance = CONFIRMING;
        while trials.len() > 1 {
            distance *= 2;
            trials.iter_mut().for_each(|trial| self.run_to(trial, self.error + distance));
            let longest_skip = self.groups_from(self.error).nth(distance);
            drop_needless_skips(&mut trials, self.error, longest_skip.unwrap_or(usize::MAX));
            keep_best(&mut trials);
        }
        trials.into_iter().next().map(|trial| trial.edit)
    }
}

/// Text that parses after a slip is no garbage. Skipping it would get further only by swallowing
/// the next mistake.
fn drop_needless_skips(trials: &mut Vec<Trial>, error: usize, longest_skip: usize) {
    let resumes_at = |trial: &Trial| trial.edit.at + trial.edit.deleted;
    if trials.iter().any(|trial| trial.state != State::Failed && resumes_at(trial) <= error + 1) {
        trials.retain(|trial| resumes_at(trial) <= longest_skip);
    }
}

/// Drops each trial that is sure to lose. `trials` are sorted by cost, and stay so.
fn keep_best(trials: &mut Vec<Trial>) {
    if trials.iter().all(|trial| trial.state != State::Running) {
        let furthest = trials.drain(..).min_by_key(|trial| Reverse((trial.state, trial.reached())));
        return trials.extend(furthest);
    }
    let mut kept: Vec<Trial> = Vec::new();
    for mut trial in trials.drain(..).filter(|trial| trial.state != State::Failed) {
        trial.readings.tidy();
        let is_same = |cheaper: &Trial| {
            cheaper.reached() == trial.reached() && cheaper.readings.agrees_with(&trial.readings)
        };
        if !kept.iter().any(is_same) {
            kept.push(trial);
        }
    }
    *trials = kept;
}
