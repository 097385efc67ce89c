//! Numbers in LEB128: seven bits to a byte, with the top bit set while more follow.

use smallvec::SmallVec;

/// Most ballots are packed without touching the heap.
pub(super) type Packed = SmallVec<[u8; 128]>;

#[inline]
pub(super) fn pack(bytes: &mut Packed, mut value: u128) {
    while value >= 0x80 {
        bytes.push((value & 0x7f) as u8 | 0x80);
        value >>= 7;
    }
    bytes.push((value & 0x7f) as u8);
}

pub(super) struct Unpacked<'a>(pub &'a [u8]);

impl Iterator for Unpacked<'_> {
    type Item = u128;

    #[inline]
    fn next(&mut self) -> Option<u128> {
        // Counting spends much of its time here, and nearly every number is short.
        let (value, rest) = match self.0 {
            [] => return None,
            [only @ ..0x80, rest @ ..] => (u32::from(*only), rest),
            // Without a branch on the length, which no processor could predict.
            [a, b, c, ..] if b & c < 0x80 => {
                let more = b >> 7;
                let high = u32::from(b & 0x7f) << 7 | u32::from(c * more) << 14;
                (u32::from(a & 0x7f) | high, &self.0[2 + usize::from(more)..])
            }
            _ => return self.long(),
        };
        self.0 = rest;
        Some(value.into())
    }
}

impl Unpacked<'_> {
    #[cold]
    fn long(&mut self) -> Option<u128> {
        let (number, rest) = self.0.split_at(self.0.iter().position(|&byte| byte < 0x80)? + 1);
        self.0 = rest;
        Some(number.iter().rev().fold(0, |value, byte| value << 7 | u128::from(byte & 0x7f)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_come_back() {
        let numbers: Vec<u128> =
            (0..128).flat_map(|bits| [1 << bits, u128::MAX >> bits, 0]).collect();
        let mut bytes = Packed::new();
        for &number in &numbers {
            pack(&mut bytes, number);
        }
        assert_eq!(Unpacked(&bytes).collect::<Vec<_>>(), numbers);
    }
}
