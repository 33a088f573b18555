//! The engines that run lexgen's automata. This crate is a part of `lexgen-rs`, and none of its
//! interface is stable.
//!
//! A scan finds an *action*, which is a number, and the range of text that it is for. Neither
//! engine knows a token type.
//!
//! | Engine | Runs | Takes |
//! |---|---|---|
//! | `direct` | First, for every token. | What is common. It is `match` code that the derive writes, with the helpers of this module. |
//! | `table` | Where the direct code gives up. | Everything, slowly: long backtracking, errors inside a token, the end of a partial input, closers with `\k`, deep recursion, and states past the budget for code. |
//!
//! The direct code may give up at any point, and never gives a wrong token. So a rare feature needs
//! no fast code, and a large automaton cannot make the code large. Only the table engine memoizes
//! failed scans, which keeps lexing linear.

#![no_std]
#![allow(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
pub mod action;
#[doc(hidden)]
pub mod direct;
#[doc(hidden)]
pub mod generated;
#[doc(hidden)]
pub mod modes;
#[doc(hidden)]
pub mod raw;
#[doc(hidden)]
pub mod start_conditions;
#[doc(hidden)]
pub mod steps;
#[doc(hidden)]
pub mod table;
