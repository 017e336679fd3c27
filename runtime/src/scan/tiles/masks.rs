//! Finds where the tiles of a window begin and end, with the widest vectors that the processor has.

use crate::scan::vector::{BLOCK, ByteClass, native};

pub const WINDOW: usize = 64;

/// A bit for each byte of a window, for blanks, name characters and operator characters.
pub(super) type Masks = [u64; 3];

/// Those three sets of ASCII bytes, which have none in common, in two forms.
pub struct Classes {
    /// For vectors without a shuffle.
    pub ranges: [ByteClass; 3],
    /// For each low half of a byte, a bit for each high half with which it is in the set.
    pub halves: [[u8; 16]; 3],
}

impl Classes {
    /// The first bytes and the last bytes of the window's tiles. The window's last byte ends none.
    #[inline(always)]
    pub fn cut(&self, window: &[u8; WINDOW]) -> (u64, u64) {
        let wide = self.by_wide_vectors(window);
        let [blanks, names, operators] =
            if let Some(masks) = wide { masks } else { self.by_blocks(window, native::members) };
        let singles = !(blanks | names | operators);
        let firsts = names & !(names << 1) | operators & !(operators << 1) | singles;
        let lasts = names & !(names >> 1) | operators & !(operators >> 1) | singles;
        (firsts, lasts & u64::MAX >> 1)
    }

    #[inline(always)]
    pub(super) fn by_blocks(
        &self,
        window: &[u8; WINDOW],
        members: impl Fn(&ByteClass, &[u8; BLOCK]) -> u16,
    ) -> Masks {
        let mut masks = [0; 3];
        for (index, block) in window.as_chunks().0.iter().enumerate() {
            let [blanks, names, operators] = &self.ranges;
            masks[0] |= u64::from(members(blanks, block)) << (BLOCK * index);
            masks[1] |= u64::from(members(names, block)) << (BLOCK * index);
            masks[2] |= u64::from(members(operators, block)) << (BLOCK * index);
        }
        masks
    }

    /// Only the standard library can tell what the processor has.
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", feature = "std")))]
    #[inline(always)]
    pub(super) fn by_wide_vectors(&self, _: &[u8; WINDOW]) -> Option<Masks> {
        None
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) fn by_wide_vectors(&self, window: &[u8; WINDOW]) -> Option<Masks> {
        // SAFETY: the processor has just been found to have AVX2.
        std::is_x86_feature_detected!("avx2").then(|| unsafe { by_avx2(&self.halves, window) })
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
#[target_feature(enable = "avx2")]
#[inline]
#[allow(unsafe_code)]
fn by_avx2(halves: &[[u8; 16]; 3], window: &[u8; WINDOW]) -> Masks {
    use core::arch::x86_64::*;

    let bits = _mm256_set1_epi64x(u64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]).cast_signed());
    let mut masks = [0; 3];
    for (index, half) in window.as_chunks::<32>().0.iter().enumerate() {
        // SAFETY: the load reads exactly `half`.
        let bytes = unsafe { _mm256_loadu_si256(half.as_ptr().cast()) };
        let high_halves = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(0x0F));
        let wanted = _mm256_shuffle_epi8(bits, high_halves);
        for (mask, table) in masks.iter_mut().zip(halves) {
            // SAFETY: the load reads exactly `table`.
            let table = unsafe { _mm_loadu_si128(table.as_ptr().cast()) };
            // A shuffle gives zero for a byte above 127.
            let present = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), bytes);
            let hits = _mm256_cmpeq_epi8(_mm256_and_si256(present, wanted), wanted);
            *mask |= u64::from(_mm256_movemask_epi8(hits).cast_unsigned()) << (32 * index);
        }
    }
    masks
}
