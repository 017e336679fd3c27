//! Both vector paths against the scalar one. Each input is an allocation of its own that ends where
//! the input does, so that valgrind sees any read past it.

extern crate std;

use std::boxed::Box;
use std::vec::Vec;

use super::{BLOCK, ByteClass, native, portable};

fn assert_paths_agree(class: &ByteClass, bytes: &[u8], at: usize) {
    let expected = class.skip_one_by_one(bytes, at);
    assert_eq!(class.skip_with(bytes, at, native::first_outside), expected, "{bytes:?} at {at}");
    assert_eq!(class.skip_with(bytes, at, portable::first_outside), expected, "{bytes:?} at {at}");
}

#[test]
fn every_length_alignment_and_stop_near_a_block_edge() {
    let name = ByteClass { ranges: &[(0x20, b'a', b'z'), (0, b'_', b'_')], negated: false };
    let text = ByteClass { ranges: &[(0, b'"', b'"'), (0, 0, 0x1F)], negated: true };
    for length in 0..=3 * BLOCK + 1 {
        for stop in 0..=length {
            let byte = |index| if index == stop { b'"' } else { b"aZ_"[index % 3] };
            let bytes: Box<[u8]> = (0..length).map(byte).collect();
            for at in 0..=length + 1 {
                assert_paths_agree(&name, &bytes, at);
                assert_paths_agree(&text, &bytes, at);
            }
            assert_eq!((name.skip(&bytes, 0), text.skip(&bytes, 0)), (stop, stop));
        }
    }
}

#[test]
fn every_byte_against_ranges_on_both_sides_of_the_sign_bit() {
    let bounds = [0, 1, 0x2F, 0x7E, 0x7F, 0x80, 0x81, 0xC2, 0xFE, 0xFF];
    let pairs = bounds.iter().flat_map(|&first| bounds.map(|last| (0, first, last)));
    let ranges: Vec<_> = pairs.filter(|&(_, first, last)| first <= last).collect();
    static RANGES: std::sync::OnceLock<Vec<(u8, u8, u8)>> = std::sync::OnceLock::new();
    for range in RANGES.get_or_init(|| ranges).chunks(1).filter(|range| range[0] != (0, 0, 0xFF)) {
        for negated in [false, true] {
            let class = ByteClass { ranges: range, negated };
            let member = (0..=255).find(|&byte| class.contains(byte)).expect("it is not empty");
            for byte in 0..=255 {
                let mut bytes = Box::new([member; BLOCK]);
                bytes[usize::from(byte) % BLOCK] = byte;
                assert_paths_agree(&class, &*bytes, 0);
            }
        }
    }
}

#[test]
fn an_offset_far_past_the_end_reads_nothing() {
    let all_but_zero = ByteClass { ranges: &[(0, 0, 0)], negated: true };
    assert_eq!(all_but_zero.skip(&[1; 40], usize::MAX - 3), usize::MAX - 3);
}
