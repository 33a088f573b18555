//! Tables that number their keys in order of arrival, so that a number can stand for its key.

use rustc_hash::FxBuildHasher;

/// Distinct values, each with its number.
pub type Interned<T> = indexmap::IndexSet<T, FxBuildHasher>;

/// Distinct keys, each with its number and a value.
pub type InternedMap<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;
