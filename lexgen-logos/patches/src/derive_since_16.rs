//! lexgen's derive, under the name and with the meaning of logos-derive 0.16.

#![no_std]

pub use lexgen_macro::Logos16 as Logos;
