//! All of the runtime's `unsafe`, behind functions that are sound for any arguments.

#![allow(unsafe_code)]

mod cast;
#[cfg(feature = "std")]
mod lend;
#[cfg_attr(not(test), allow(dead_code))] // Where there is a vector unit, only the tests use it.
mod portable;
mod scalar;
#[cfg(test)]
mod tests;
mod vector;

pub use cast::{Timeless, cast};
#[cfg(feature = "std")]
pub use lend::{Borrowing, lend};
#[cfg(test)]
pub use portable::Words;
pub use scalar::{byte, choose_if_zero, chunk, cut, is_boundary, opaque, pick, rarely};
pub(crate) use vector::operators;
pub use vector::{Lanes, Vector};

/// Takes the items of the first condition that holds.
macro_rules! first_of {
    (else { $($item:item)* }) => { $($item)* };
    ($condition:meta { $($item:item)* } $($rest:tt)*) => {
        $(#[cfg($condition)] $item)*
        #[cfg(not($condition))]
        first_of!($($rest)*);
    };
}

first_of! {
    all(target_arch = "x86_64", target_feature = "sse2") {
        mod sse2;
        pub use sse2::Sse2 as Native;
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") {
        mod neon;
        pub use neon::Neon as Native;
    }
    all(target_arch = "wasm32", target_feature = "simd128") {
        mod simd128;
        pub use simd128::Simd128 as Native;
    }
    else {
        pub use portable::Words as Native;
    }
}
