//! Asks for a node's memory while what comes before it is written.
//!
//! A tree that is not in the cache spends half of its printing waiting for one node after another.

/// Of a larger node, the rest is likely to be absent fields.
#[cfg(target_arch = "x86_64")]
const MOST_BYTES: usize = 256;
#[cfg(target_arch = "x86_64")]
const CACHE_LINE: usize = 64;

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code)]
#[inline]
pub fn prefetch<T>(node: &T) {
    use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

    for line in 0..size_of::<T>().min(MOST_BYTES).div_ceil(CACHE_LINE) {
        let address = core::ptr::from_ref(node).cast::<i8>().wrapping_add(line * CACHE_LINE);
        // SAFETY: every x86-64 processor has the instruction, and it never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address) };
    }
}

#[cfg(not(target_arch = "x86_64"))]
#[inline]
pub fn prefetch<T>(_: &T) {}
