//! Lets as many quoted texts as possible mean every variant that has them.
//!
//! A grammar that is sound when a text means only its first variant must stay so. The mentions are
//! therefore widened in halves, which finds the few that cannot be without an analysis for each.

use std::ops::Range;

/// Which of `count` mentions to widen, so that the grammar `is_sound`. None, if it never is.
pub fn widest(count: usize, is_sound: &dyn Fn(&[bool]) -> bool) -> Vec<bool> {
    let all = vec![true; count];
    if is_sound(&all) {
        return all;
    }
    let mut is_wide = vec![false; count];
    if is_sound(&is_wide) {
        widen_halves(&mut is_wide, 0..count, is_sound);
    }
    is_wide
}

/// `mentions` cannot all be widened.
fn widen_halves(is_wide: &mut [bool], mentions: Range<usize>, is_sound: &dyn Fn(&[bool]) -> bool) {
    if mentions.len() == 1 {
        return;
    }
    let middle = mentions.start.midpoint(mentions.end);
    for half in [mentions.start..middle, middle..mentions.end] {
        is_wide[half.clone()].fill(true);
        if !is_sound(is_wide) {
            is_wide[half.clone()].fill(false);
            widen_halves(is_wide, half, is_sound);
        }
    }
}
