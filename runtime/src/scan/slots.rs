//! The room that a scanner keeps in itself, so that it need not allocate.

/// An array whose length the derive chooses.
pub trait Slots<T>: AsMut<[T]> + Copy + Send + Sync + 'static {
    const EMPTY: Self;
}

impl<const N: usize> Slots<u8> for [u8; N] {
    const EMPTY: Self = [0; N];
}

impl<const N: usize> Slots<u16> for [u16; N] {
    const EMPTY: Self = [0; N];
}
