//! The benchmark's rule sets and timed loops, compiled by logos.

include!("rule_set.rs");
include!("../../loops.rs");
