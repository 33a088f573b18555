//! The benchmark's rule sets and timed loops, compiled by lexgen.

include!("rule_set.rs");
include!("../../loops.rs");

pub mod forgetful;
