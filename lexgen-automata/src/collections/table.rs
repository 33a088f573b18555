//! Hash tables that number their keys in order of arrival, so that a number can stand for its key.
//!
//! The keys lie in a `Vec`. Only their numbers are in the hash table proper, so tables of all types
//! share one instance of `IndexMap`.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, Index};

use indexmap::IndexMap;
use indexmap::map::raw_entry_v1::{RawEntryApiV1, RawEntryMut};
use rustc_hash::FxHasher;

/// A set whose members are numbered from 0. It derefs to the slice of them, in that order.
#[derive(Clone)]
pub struct Interner<T> {
    members: Vec<T>,
    numbers: Numbers,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { members: Vec::new(), numbers: Numbers::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    /// The set of one member.
    pub fn of(first: T) -> Self {
        let mut interner = Interner::default();
        interner.intern(first);
        interner
    }

    /// The number of `value`, which is added if it is new.
    pub fn intern(&mut self, value: T) -> usize {
        let members = self.members.as_slice();
        let number = self.numbers.find_or_add(hash(&value), &|known| members[known] == value);
        if number == members.len() {
            self.members.push(value);
        }
        number
    }

    /// Adds `value`, and tells whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        let next = self.members.len();
        self.intern(value) == next
    }

    /// The number of `value`, if it is a member.
    pub fn find<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        let members = self.members.as_slice();
        self.numbers.find(hash(value), &|known| members[known].borrow() == value)
    }

    /// Whether `value` is a member.
    pub fn contains(&self, value: &T) -> bool {
        self.find(value).is_some()
    }

    /// The members, in order of arrival.
    pub fn into_vec(self) -> Vec<T> {
        self.members
    }
}

impl<T: Hash + Eq> FromIterator<T> for Interner<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut interner = Interner::default();
        for value in values {
            interner.intern(value);
        }
        interner
    }
}

impl<T> Deref for Interner<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        self.members.as_slice()
    }
}

impl<T: fmt::Debug> fmt::Debug for Interner<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.members.fmt(f)
    }
}

/// A map whose entries are numbered from 0, in order of arrival.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map { keys: Interner::default(), values: Vec::new() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// The number of `key`. If it is new, it is added with `value`.
    pub fn intern(&mut self, key: K, value: V) -> usize {
        let number = self.keys.intern(key);
        if number == self.values.len() {
            self.values.push(value);
        }
        number
    }

    /// Gives `key` this value, in place of any that it had.
    pub fn insert(&mut self, key: K, value: V) {
        match self.keys.intern(key) {
            known if known < self.values.len() => self.values[known] = value,
            _ => self.values.push(value),
        }
    }

    /// The value of `key`. If it is new, it is added with `value`.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let number = self.intern(key, value);
        &mut self.values[number]
    }

    /// The value of `key`, if it has one.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let number = self.keys.find(key)?;
        Some(&self.values[number])
    }

    /// The number of `key`, if it has a value.
    pub fn find(&self, key: &K) -> Option<usize> {
        self.keys.find(key)
    }

    /// Whether `key` has a value.
    pub fn contains_key(&self, key: &K) -> bool {
        self.keys.contains(key)
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The keys, by number.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    /// The values, by number.
    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// The values, by number, to be changed.
    pub fn values_mut(&mut self) -> &mut [V] {
        &mut self.values
    }

    /// The keys and the values, each by number.
    pub fn into_vecs(self) -> (Vec<K>, Vec<V>) {
        (self.keys.members, self.values)
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Map::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = std::iter::Zip<std::slice::Iter<'a, K>, std::slice::Iter<'a, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.keys.iter().zip(&self.values)
    }
}

impl<K: Hash + Eq, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

fn hash<T: Hash + ?Sized>(value: &T) -> u64 {
    let mut hasher = FxHasher::default();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The numbers of a table's keys, by their hashes. `is_key` tells whether a number is the one sought.
#[derive(Clone)]
enum Numbers {
    /// The hash of each key. Most tables stay small, and unoptimised, a search through a few hashes
    /// takes fewer instructions than one probe of a hash table.
    Few(Vec<u64>),
    Many(IndexMap<usize, (), ()>),
}

impl Numbers {
    const MAX_FEW: usize = 48;

    fn new() -> Numbers {
        Numbers::Few(Vec::new())
    }

    fn find(&self, hash: u64, is_key: &dyn Fn(usize) -> bool) -> Option<usize> {
        match self {
            Numbers::Few(hashes) => search(hashes, hash, is_key),
            Numbers::Many(map) => map.raw_entry_v1().index_from_hash(hash, |&it| is_key(it)),
        }
    }

    fn find_or_add(&mut self, hash: u64, is_key: &dyn Fn(usize) -> bool) -> usize {
        match self {
            Numbers::Few(hashes) => {
                if let Some(known) = search(hashes, hash, is_key) {
                    return known;
                }
                let next = hashes.len();
                hashes.push(hash);
                if next == Self::MAX_FEW {
                    let mut many = Numbers::Many(IndexMap::with_capacity_and_hasher(4 * next, ()));
                    for &hash in &*hashes {
                        many.find_or_add(hash, &|_| false);
                    }
                    *self = many;
                }
                next
            }
            Numbers::Many(map) => {
                let next = map.len();
                match map.raw_entry_mut_v1().from_hash(hash, |&number| is_key(number)) {
                    RawEntryMut::Occupied(known) => *known.key(),
                    RawEntryMut::Vacant(new) => *new.insert_hashed_nocheck(hash, next, ()).0,
                }
            }
        }
    }
}

fn search(hashes: &[u64], hash: u64, is_key: &dyn Fn(usize) -> bool) -> Option<usize> {
    let mut number = 0;
    while number < hashes.len() {
        if hashes[number] == hash && is_key(number) {
            return Some(number);
        }
        number += 1;
    }
    None
}
