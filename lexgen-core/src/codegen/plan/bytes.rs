//! Sets of bytes, and the vector tests that recognise them.

use std::ops::{BitAnd, BitOr, Not};

use lexgen_automata::charset::CharSet;

/// The most comparisons that are worth making on every step of a run.
const MAX_COMPARISONS: usize = 7;

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: ByteSet = ByteSet([0, 0]);
    pub const ASCII: ByteSet = ByteSet([u128::MAX, 0]);
    pub const DIGITS: ByteSet = ByteSet([0x3FF << b'0', 0]);
    pub const GRAPHIC: ByteSet = ByteSet([(1 << 0x7F) - (1 << b'!'), 0]);
    pub const NON_ASCII: ByteSet = ByteSet([0, u128::MAX]);

    pub fn single(byte: u8) -> ByteSet {
        let bit = 1 << (byte & 0x7F);
        ByteSet(if byte < 0x80 { [bit, 0] } else { [0, bit] })
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self == ByteSet::EMPTY
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn first(self) -> Option<u8> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as u8),
            [low, _] => Some(low.trailing_zeros() as u8),
        }
    }

    /// The inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let [low, high] = self.0;
        let mut changes = ByteSet([low ^ (low << 1), high ^ (high << 1 | low >> 127)]);
        let mut next_change =
            || changes.first().inspect(|&byte| changes = changes & !ByteSet::single(byte));
        let mut ranges = Vec::new();
        while let Some(first) = next_change() {
            ranges.push((first, next_change().map_or(u8::MAX, |after| after - 1)));
        }
        ranges
    }
}

impl From<ByteSet> for CharSet {
    fn from(bytes: ByteSet) -> CharSet {
        let mut set = CharSet::default();
        for (first, last) in bytes.ranges() {
            set.push(first.into(), last.into());
        }
        set
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = ByteSet;

    fn bitand(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = ByteSet;

    fn not(self) -> ByteSet {
        ByteSet([!self.0[0], !self.0[1]])
    }
}

/// A test for a range of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub first: u8,
    pub last: u8,
    /// Whether bit 5 is set first, so that one test finds letters of both cases.
    pub is_lowered: bool,
}

/// A set of bytes as the union of some ranges, or as the complement of that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    pub is_negated: bool,
    pub comparisons: Vec<Comparison>,
}

impl Test {
    /// The cheapest test for `bytes`.
    pub fn new(bytes: ByteSet) -> Test {
        let (inside, outside) = (comparisons(bytes), comparisons(!bytes));
        // A range takes two instructions, and a single byte one.
        let cost =
            |all: &[Comparison]| (all.len(), all.iter().filter(|it| it.first != it.last).count());
        let is_negated = cost(&outside) < cost(&inside);
        Test { is_negated, comparisons: if is_negated { outside } else { inside } }
    }

    pub fn is_cheap(&self) -> bool {
        self.comparisons.len() <= MAX_COMPARISONS
    }
}

fn comparisons(bytes: ByteSet) -> Vec<Comparison> {
    let ranges = bytes.ranges();
    let has_other_case = |first: u8, last: u8| {
        first >> 5 == last >> 5 && ranges.contains(&(first ^ 0x20, last ^ 0x20))
    };
    let mut comparisons = Vec::new();
    for &(first, last) in &ranges {
        let is_lowered = has_other_case(first, last);
        if !is_lowered || first & 0x20 != 0 {
            comparisons.push(Comparison { first, last, is_lowered });
        }
    }
    comparisons
}

/// The bytes that a run passes over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub members: Test,
    /// Members at which the run stops all the same, each with a test for the byte after it.
    pub stops: Vec<(u8, Test)>,
    /// How many bytes are tested one by one before the first vector.
    pub peeks: usize,
    /// Whether a run of spaces alone comes first.
    pub tries_spaces: bool,
}

impl Class {
    pub fn of(bytes: ByteSet) -> Class {
        Class { members: Test::new(bytes), stops: Vec::new(), peeks: 0, tries_spaces: false }
    }

    /// Whether it is most bytes, as in strings and comments, whose runs are long.
    pub fn is_long(&self) -> bool {
        self.members.is_negated && self.members.comparisons.len() <= 4
    }

    /// The class of a run that follows a token's first byte.
    ///
    /// A predicted branch is free, while a vector's answer takes twenty cycles. That pays where the
    /// class is small and the token often very short: a single blank, or a number of few digits.
    pub fn leading(bytes: ByteSet) -> Class {
        let peeks = match bytes.len() {
            11.. => 0,
            _ if bytes.contains(b' ') => 1,
            _ => 2,
        };
        Class { peeks, tries_spaces: peeks == 1 && bytes.len() > 1, ..Class::of(bytes) }
    }
}
