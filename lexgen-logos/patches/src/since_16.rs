//! lexgen-logos under the name of logos 0.16, since Cargo ignores a patch of another name.

#![no_std]

pub use drop_in::*;
#[cfg(feature = "export_derive")]
pub use logos_derive::Logos;
