//! Plain decimals as `f64`, quicker than `from_str` and equal to it bit for bit.
//!
//! The digits are an integer `w`, and the value is `w / 5^k / 2^k`. One multiplication by a
//! reciprocal gives the quotient's first 64 bits, less than two units too low. That decides the
//! rounding unless they lie next to a halfway point, and such a number is left to the standard library.

/// So many digits fit in 64 bits.
const MOST_DIGITS: usize = 19;

/// For each `k`: `2^(63 + e) / 5^k` rounded down, whose top bit is set, and `e + k`.
const RECIPROCALS: [(u64, u32); MOST_DIGITS + 1] = {
    let mut table = [(0, 0); MOST_DIGITS + 1];
    let mut k = 0;
    while k <= MOST_DIGITS {
        let power = 5_u128.pow(k as u32);
        let exponent = power.next_power_of_two().trailing_zeros();
        table[k] = (((1 << (63 + exponent)) / power) as u64, exponent + k as u32);
        k += 1;
    }
    table
};

/// `None` unless `text` is digits with perhaps a `-` and a `.`, and the result is sure.
#[inline]
pub fn parse(text: &[u8]) -> Option<f64> {
    let is_negative = text.first() == Some(&b'-');
    let unsigned = &text[usize::from(is_negative)..];
    if unsigned.len() > MOST_DIGITS + 1 {
        return None;
    }
    let mut digits = 0;
    let fraction = match take_digits(unsigned, &mut digits) {
        [] if (1..=MOST_DIGITS).contains(&unsigned.len()) => 0,
        [b'.', fraction @ ..] if !fraction.is_empty() => {
            let mut rest = fraction;
            while let Some((eight, more)) = rest.split_first_chunk() {
                digits = digits * 100_000_000 + eight_digits(*eight)?;
                rest = more;
            }
            take_digits(rest, &mut digits).is_empty().then_some(fraction.len())?
        }
        _ => return None,
    };
    let magnitude =
        if fraction == 0 || digits == 0 { digits as f64 } else { divide(digits, fraction)? };
    Some(f64::from_bits(magnitude.to_bits() | u64::from(is_negative) << 63))
}

/// Appends the digits that `text` begins with to `number`, and gives the rest.
#[inline]
fn take_digits<'t>(mut text: &'t [u8], number: &mut u64) -> &'t [u8] {
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        // Only a twentieth digit overflows, and then the caller gives up.
        *number = number.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        text = rest;
    }
    text
}

#[inline]
fn eight_digits(bytes: [u8; 8]) -> Option<u64> {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let lanes = u64::from_le_bytes(bytes) ^ (EACH * b'0' as u64);
    if (lanes | lanes.wrapping_add(EACH * (0x80 - 10))) & (EACH * 0x80) != 0 {
        return None;
    }
    // Neighbours are joined: digits to pairs, pairs to fours, and those two to one.
    let pairs = (lanes * 10 + (lanes >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some((fours & 0xFFFF) * 10_000 + (fours >> 32))
}

/// `digits / 10^places`, where neither is zero.
#[inline]
fn divide(digits: u64, places: usize) -> Option<f64> {
    const DROPPED: u32 = u64::BITS - f64::MANTISSA_DIGITS;
    const HALF: u64 = 1 << (DROPPED - 1);
    let (reciprocal, scale) = RECIPROCALS[places];
    let shift = digits.leading_zeros();
    let high = ((u128::from(digits << shift) * u128::from(reciprocal)) >> 64) as u64;
    // Bringing the top bit into place doubles the error, to less than four units.
    let more = high.leading_zeros();
    let quotient = high << more;
    if (HALF - 4..=HALF).contains(&(quotient & (2 * HALF - 1))) {
        return None;
    }
    let mantissa = (quotient >> DROPPED) + (quotient >> (DROPPED - 1) & 1);
    // The mantissa's own top bit adds one to the exponent, and a carry out of it another.
    let exponent = 1023 + 63 - u64::from(scale + shift + more);
    Some(f64::from_bits((exponent << (f64::MANTISSA_DIGITS - 1)) + mantissa))
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::format;
    use std::string::String;

    fn agrees(text: &str) -> bool {
        let ours = super::parse(text.as_bytes());
        assert!(ours.is_none_or(|it| Ok(it.to_bits()) == text.parse().map(f64::to_bits)), "{text}");
        ours.is_some()
    }

    #[test]
    fn what_it_takes_is_as_the_standard_library_has_it() {
        let (mut random, mut taken) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..200_000 {
            let mut text: String = (0..random.usize(1..=19)).map(|_| random.digit(10)).collect();
            text.insert(random.usize(..text.len()), '.');
            taken += usize::from(agrees(&format!("{}{text}", ["", "-"][random.usize(..2)])));
        }
        assert!(taken > 190_000, "{taken}");
    }

    #[test]
    fn so_is_what_lies_at_or_beside_a_halfway_point() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..20_000 {
            let places = random.u32(0..=3);
            let halfway = u128::from(random.u64(1 << 53..1 << 54) | 1) * 5_u128.pow(places);
            for digits in halfway - 2..=halfway + 2 {
                let mut text = format!("{digits}");
                text.insert(text.len() - places as usize, '.');
                agrees(text.trim_end_matches('.'));
            }
        }
    }

    #[test]
    fn and_any_other_text() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200_000 {
            let alphabet: &[u8] =
                if random.bool() { b"0919.-e+:/\x7f" } else { b"99999999999990.:/" };
            let length = random.usize(..24);
            agrees(
                &(0..length)
                    .map(|_| char::from(*random.choice(alphabet).unwrap()))
                    .collect::<String>(),
            );
        }
        assert!(["0", "-0", "-0.0", "9999999999999999999", ".5"].into_iter().all(agrees));
    }
}
