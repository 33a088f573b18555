//! lexgen's derive, under the name and with the meaning of logos-derive 0.14 and 0.15.

#![no_std]

pub use lexgen_macro::Logos15 as Logos;
