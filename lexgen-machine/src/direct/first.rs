//! Tells the common tokens apart by their first two bytes, with one branch.
//!
//! A `match` on the first byte is an indirect jump, which is often mispredicted. Here each first
//! byte is in a *group*, and each second byte has a bit for each group that it can continue. In C,
//! `<` is in a group that `=` and `<` continue. Before any other byte, `<` is a whole token, whose
//! action the table gives. So the many kinds of short token all take one path.

use core::ops::RangeInclusive;

use crate::raw::{byte, rarely};

/// The group of the bytes that the table does not name. Every byte continues it.
const OTHER: u8 = 6;
/// The group of the bytes that are always a whole token. No byte continues it.
const ALONE: u8 = 7;

/// What the first bytes of a token tell.
#[derive(Clone, Copy, Debug)]
pub enum First {
    /// The token is one byte, and has this action.
    Alone(u32),
    /// It may be longer, and its first byte is in this group.
    Longer(u32),
}

// What stands in `First::Longer` for the groups that can have an arm.
pub const GROUP_0: u32 = group(0);
pub const GROUP_1: u32 = group(1);
pub const GROUP_2: u32 = group(2);

const fn group(number: u8) -> u32 {
    !(0x80u8 >> number) as u32
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// For a byte that is never a whole token, the bit of the group that is its exception, or 0.
    action: u16,
    /// As a first byte: every bit but that of its group. The test for a longer token is then one
    /// for all bits, which the compiler lays out as the less likely case.
    group: u8,
    /// As a second byte: the bits of the groups that it continues.
    continued: u8,
}

/// The table. It is a constant, so a lexer that needs no second bytes reads none.
#[derive(Debug)]
pub struct FirstBytes {
    entries: [Entry; 256],
    /// The bits of the groups that every byte continues, and the end of the input too.
    always_continued: u8,
    needs_second_byte: bool,
}

type Bytes<'a> = &'a [RangeInclusive<u8>];

impl FirstBytes {
    /// A table that names no byte.
    pub const EMPTY: FirstBytes = FirstBytes {
        entries: [Entry { action: 0, group: group(OTHER) as u8, continued: 0x80 >> OTHER }; 256],
        always_continued: 0x80 >> OTHER,
        needs_second_byte: false,
    };

    /// Makes each of `bytes` a token with this action.
    pub const fn alone(self, bytes: Bytes, action: u32) -> Self {
        self.alone_unless(ALONE, bytes, action)
    }

    /// The same, unless the next byte continues the group of this number.
    pub const fn alone_unless(self, number: u8, bytes: Bytes, action: u32) -> Self {
        self.set(bytes, Some((action as u16, group(number) as u8)), 0)
    }

    /// Makes each of `bytes` the start of a longer token, in the group of this number.
    pub const fn longer(mut self, number: u8, bytes: Bytes) -> Self {
        self.always_continued |= 0x80 >> number;
        self.alone_unless(number, bytes, 0).set(&[0..=0xFF], None, 0x80 >> number)
    }

    /// The same, except before a byte that continues the group `unless`. In Rust, `r` begins a name
    /// unless a quote or a `#` follows. See [`is_excepted`](Self::is_excepted).
    pub const fn longer_unless(self, number: u8, unless: u8, bytes: Bytes) -> Self {
        self.alone_unless(number, bytes, 0x80 >> unless)
    }

    /// Lets each of `bytes` continue the group of this number.
    pub const fn continued(mut self, number: u8, bytes: Bytes) -> Self {
        self.needs_second_byte = true;
        self.set(bytes, None, 0x80 >> number)
    }

    const fn set(mut self, mut bytes: Bytes, as_first: Option<(u16, u8)>, continued: u8) -> Self {
        while let [range, rest @ ..] = bytes {
            let mut byte = *range.start() as usize;
            while byte <= *range.end() as usize {
                let entry = &mut self.entries[byte];
                if let Some((action, group)) = as_first {
                    (entry.action, entry.group) = (action, group);
                }
                entry.continued |= continued;
                byte += 1;
            }
            bytes = rest;
        }
        self
    }

    /// What the bytes at `at` tell. The end of the input is like a byte that the table does not name.
    #[inline(always)]
    pub fn at(&self, input: &[u8], at: usize) -> First {
        let Some(first) = byte(input, at) else { return First::Longer(group(OTHER)) };
        let (entry, always_continued) = (&self.entries[first as usize], self.always_continued);
        let continued = match if self.needs_second_byte { byte(input, at + 1) } else { None } {
            Some(second) => self.entries[second as usize].continued,
            None => always_continued,
        };
        match entry.group | continued {
            0xFF => First::Longer(entry.group as u32),
            _ => First::Alone(entry.action as u32),
        }
    }

    /// Whether the bytes at `at`, which begin a longer token, may be an exception to their group.
    #[inline(always)]
    pub fn is_excepted(&self, input: &[u8], at: usize) -> bool {
        let (Some(first), Some(second)) = (byte(input, at), byte(input, at + 1)) else {
            return false;
        };
        let continued = self.entries[second as usize].continued;
        let is_excepted = self.entries[first as usize].action as u8 & continued != 0;
        if is_excepted {
            rarely();
        }
        is_excepted
    }
}
