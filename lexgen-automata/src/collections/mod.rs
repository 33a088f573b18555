//! A sort, hash tables and a heap that cost little to compile.
//!
//! Each use of `slice::sort` with a new type or closure compiles to about 4,000 lines of LLVM IR,
//! and each new type of `HashMap` to about 1,500. These keep the algorithm in code that is not
//! generic and works on indices, and reach the items through a `dyn` closure.

mod heap;
mod sort;
mod table;

pub use heap::Heap;
pub use sort::{sort, sort_by, sort_by_key, sort_dedup};
pub use table::{Interner, Map};
