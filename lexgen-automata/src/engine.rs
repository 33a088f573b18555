//! The paths under which `lexgen-core` imports the modules of this crate.

pub use crate::{alphabet, charset, dfa, error, grammar, limits, pattern, term, unicode};
pub use crate::{pda as pushdown, tdfa as groups};

/// Hash tables with the interface of indexmap. Those of `collections` cost less to compile.
pub mod intern {
    use rustc_hash::FxBuildHasher;

    /// Distinct values, each with its number.
    pub type Interned<T> = indexmap::IndexSet<T, FxBuildHasher>;

    /// Distinct keys, each with its number and a value.
    pub type InternedMap<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;
}
