//! Finds a perfect hash for a set of keywords. The runtime's `Keywords::find` computes the same one,
//! and a test compares them.
//!
//! A key is multiplied, and the top bits of the product's low half are its slot. For many keywords
//! no multiplier is enough. Then the high half picks a bucket, and each bucket gets a displacement
//! that moves all its keys to free slots.

#![allow(missing_docs)]

use lexgen_automata::charset::Symbols;
use lexgen_automata::collections::{sort_by_key, sort_dedup};
use lexgen_automata::rules::set::Action;

/// The most keywords for which a table without displacements is tried.
const MAX_DIRECT: usize = 64;
const DIRECT_ATTEMPTS: u64 = 2000;

/// A text, and the action for it.
#[derive(Debug)]
pub struct Keyword {
    pub text: Vec<u8>,
    pub ignores_case: bool,
    pub action: Action,
}

/// The runtime's `Keywords`, where the fields are described.
#[derive(Debug)]
pub struct Table {
    pub keywords: Vec<Keyword>,
    /// The slot of each.
    pub places: Vec<usize>,
    pub slots: usize,
    pub displacements: Vec<u16>,
    pub multiplier: u64,
    pub ignores_case: bool,
    pub key: Key,
}

/// What goes into the number that stands for a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// Its first eight bytes.
    Head,
    /// Also its length.
    Length,
    /// Also its last eight bytes.
    Tail,
}

impl Key {
    pub fn of(self, text: &[u8], ignores_case: bool) -> u64 {
        let word = |bytes: &[u8]| {
            let mut padded = [0xFF; 8];
            padded[..bytes.len()].copy_from_slice(bytes);
            u64::from_le_bytes(padded) | if ignores_case { 0x2020_2020_2020_2020 } else { 0 }
        };
        let width = text.len().min(8);
        let length = if self == Key::Head { 0 } else { text.len() as u64 };
        let tail = if self == Key::Tail { word(&text[text.len() - width..]) } else { 0 };
        (word(&text[..width]).wrapping_add(length))
            .wrapping_add(tail.wrapping_mul(GOLDEN).rotate_left(32))
    }
}

const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

impl Table {
    /// The keywords must have distinct keys of the kind [`Key::Tail`].
    pub fn new(keywords: Vec<Keyword>, ignores_case: bool, symbols: Symbols) -> Option<Table> {
        if keywords.is_empty() {
            return None;
        }
        let keys = |key: Key| {
            let mut keys = Vec::new();
            for keyword in &keywords {
                keys.push(key.of(&keyword.text, ignores_case));
            }
            keys
        };
        let heads_suffice =
            symbols == Symbols::Chars && keywords.iter().all(|keyword| keyword.text.len() <= 8);
        let mut key = if heads_suffice { Key::Head } else { Key::Length };
        let mut distinct = keys(key);
        sort_dedup(&mut distinct);
        if distinct.len() < keywords.len() {
            key = Key::Tail;
        }
        let (slots, multiplier, places, displacements) = search(&keys(key));
        Some(Table { keywords, places, slots, displacements, multiplier, ignores_case, key })
    }
}

/// A number of slots, a multiplier, the slot of each key, and the displacement of each bucket.
fn search(keys: &[u64]) -> (usize, u64, Vec<usize>, Vec<u16>) {
    let least = (keys.len() + keys.len() / 4 + 1).next_power_of_two();
    let mut slots = least;
    while keys.len() <= MAX_DIRECT && slots <= 4 * least {
        for attempt in 1..=DIRECT_ATTEMPTS {
            if let Some(places) = place_directly(keys, slots, multiplier(attempt)) {
                return (slots, multiplier(attempt), places, Vec::new());
            }
        }
        slots *= 2;
    }
    let mut attempt = 0;
    loop {
        attempt += 1;
        if let Some((places, moves)) = displace(keys, least, least.div_ceil(4), multiplier(attempt))
        {
            return (least, multiplier(attempt), places, moves);
        }
    }
}

/// One of a fixed sequence of well-mixed odd numbers.
fn multiplier(attempt: u64) -> u64 {
    let spread = attempt.wrapping_mul(GOLDEN);
    (spread ^ spread >> 31).wrapping_mul(GOLDEN) | 1
}

fn slot(key: u64, multiplier: u64, slots: usize) -> usize {
    (key.wrapping_mul(multiplier) >> (64 - slots.trailing_zeros())) as usize
}

fn place_directly(keys: &[u64], slots: usize, multiplier: u64) -> Option<Vec<usize>> {
    let (mut is_taken, mut places) = (vec![false; slots], Vec::new());
    for &key in keys {
        let place = slot(key, multiplier, slots);
        if std::mem::replace(&mut is_taken[place], true) {
            return None;
        }
        places.push(place);
    }
    Some(places)
}

/// The slot of each key, and the displacement of each bucket.
fn displace(
    keys: &[u64],
    slots: usize,
    buckets: usize,
    multiplier: u64,
) -> Option<(Vec<usize>, Vec<u16>)> {
    let bucket =
        |key: u64| ((u128::from(key) * u128::from(multiplier)) >> 64) as u64 % buckets as u64;
    let mut members = vec![Vec::new(); buckets];
    for &key in keys {
        let (members, slot) = (&mut members[bucket(key) as usize], slot(key, multiplier, slots));
        if members.contains(&slot) {
            return None;
        }
        members.push(slot);
    }
    let mut order: Vec<usize> = (0..buckets).collect();
    sort_by_key(&mut order, &|&bucket| usize::MAX - members[bucket].len());
    let (mut is_taken, mut displacements) = (vec![false; slots], vec![0; buckets]);
    for bucket in order {
        let fits = |by: &usize| members[bucket].iter().all(|slot| !is_taken[slot ^ by]);
        let by = (0..slots).find(fits)?;
        for slot in &members[bucket] {
            is_taken[slot ^ by] = true;
        }
        displacements[bucket] = by as u16;
    }
    let place = |&key: &u64| {
        slot(key, multiplier, slots) ^ usize::from(displacements[bucket(key) as usize])
    };
    Some((keys.iter().map(place).collect(), displacements))
}
