//! Sorting without a copy of the algorithm for each type.
//!
//! Every crate that derives waits for this one to compile, and the standard library's sorts and
//! B-trees, made anew for each element type, would be a quarter of its code. So all but the hottest
//! lists are sorted here, through their indices, and small sets are plain vectors.

use std::cmp::Ordering;

/// A stable sort.
pub fn sort_by_key<T: Clone, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let unsorted = items.to_vec();
    let order = sorted_indices(items.len(), &|a, b| key(&unsorted[a]).cmp(&key(&unsorted[b])));
    for place in 0..items.len() {
        items[place] = unsorted[order[place]].clone();
    }
}

pub fn sort<T: Clone + Ord>(items: &mut [T]) {
    sort_by_key(items, T::clone);
}

/// `items` in order, each once.
pub fn sorted_set<T: Clone + Ord>(mut items: Vec<T>) -> Vec<T> {
    sort(&mut items);
    items.dedup();
    items
}

fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    order
}
