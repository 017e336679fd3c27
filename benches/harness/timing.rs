//! Interleaved timing.
//!
//! A machine's speed drifts, so contestants take turns within each round and only their ratios
//! count. Noise only ever adds time, so each one's best round stands for it.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Does the work once, and gives something by which the results can be compared.
pub type Contestant<'a, Proof> = &'a dyn Fn() -> Proof;

/// `DERIVANT_ROUNDS`, or else `default`.
pub fn rounds(default: usize) -> usize {
    std::env::var("DERIVANT_ROUNDS").ok().and_then(|text| text.parse().ok()).unwrap_or(default)
}

/// Checks that the contestants agree, and then gives each one's best time.
pub fn race<Proof: PartialEq + Debug>(contestants: &[Contestant<'_, Proof>]) -> Vec<Duration> {
    let proofs: Vec<Proof> = contestants.iter().map(|contestant| contestant()).collect();
    assert!(proofs.iter().all(|proof| *proof == proofs[0]), "the results differ: {proofs:?}");
    best_times(contestants.len(), rounds(25), |index| {
        // A turn starts untimed, so that none is measured in the heap and caches that another left.
        black_box(contestants[index]());
        let start = Instant::now();
        black_box(contestants[index]());
        start.elapsed()
    })
}

/// The least that `time` reports for each of `count` contestants. Each round starts one further on.
pub fn best_times(
    count: usize,
    rounds: usize,
    mut time: impl FnMut(usize) -> Duration,
) -> Vec<Duration> {
    let mut best = vec![Duration::MAX; count];
    for round in 0..rounds.max(1) {
        for index in (0..count).map(|turn| (round + turn) % count) {
            best[index] = best[index].min(time(index));
        }
    }
    best
}
