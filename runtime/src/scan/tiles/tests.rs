//! Each width of vector against a loop over the bytes. A window is an allocation of its own, so that
//! valgrind sees any read past it.

extern crate std;

use std::boxed::Box;
use std::vec::Vec;

use super::masks::{Classes, WINDOW};
use crate::scan::vector::{ByteClass, native, portable};

/// Three sets with nothing in common, and the set that each ASCII byte is in, if any.
fn random_classes(random: &mut fastrand::Rng) -> (Classes, [usize; 128]) {
    let (mut owners, mut ranges, mut halves) = ([0; 128], [const { Vec::new() }; 4], [[0; 16]; 4]);
    let mut first = 0;
    while first < 128 {
        let (last, owner) = ((first + random.u8(..12)).min(127), random.usize(..4));
        ranges[owner].push((0, first, last));
        for byte in first..=last {
            owners[usize::from(byte)] = owner;
            halves[owner][usize::from(byte & 15)] |= 1 << (byte >> 4);
        }
        first = last + 1;
    }
    let class = |set: usize| ByteClass { ranges: ranges[set].clone().leak(), negated: false };
    (Classes { ranges: [0, 1, 2].map(class), halves: [0, 1, 2].map(|set| halves[set]) }, owners)
}

#[test]
fn every_vector_width_gives_the_masks_of_a_plain_loop() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let (classes, owners) = random_classes(&mut random);
        for _ in 0..20 {
            let window: Box<[u8; WINDOW]> = Box::new(core::array::from_fn(|_| random.u8(..)));
            let expected = [0, 1, 2].map(|set| {
                let is_member = |&byte: &u8| owners.get(usize::from(byte)) == Some(&set);
                window.iter().rfold(0, |mask, byte| mask << 1 | u64::from(is_member(byte)))
            });
            assert_eq!(classes.by_blocks(&window, native::members), expected);
            assert_eq!(classes.by_blocks(&window, portable::members), expected);
            assert!(classes.by_wide_vectors(&window).is_none_or(|masks| masks == expected));
        }
    }
}
