//! The rule sets whose compilation is timed, as source text.

use fastrand::Rng;
use std::collections::BTreeSet;

pub const JSON: &str = include_str!("../../rules/json.rs");
pub const C: &str = include_str!("../../rules/c.rs");
pub const RUST: &str = include_str!("../../rules/rust.rs");
pub const SQL: &str = include_str!("../../rules/sql.rs");

/// Case-insensitive keywords beside a Unicode name rule that also matches them.
pub fn keywords(count: usize) -> String {
    let name = r#"#[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,"#;
    let keywords = variants(count, ", ignore(case)");
    format!("rule_set! {{\nskip \" +\";\n{name}\n{keywords}}}\n")
}

/// Literals with no wider rule, so that each needs states of its own.
pub fn literals(count: usize) -> String {
    format!("rule_set! {{\n{}}}\n", variants(count, ""))
}

/// A variant for each of `count` seeded words of 3 to 12 letters.
fn variants(count: usize, options: &str) -> String {
    let mut random = Rng::with_seed(1);
    let mut words = BTreeSet::<String>::new();
    while words.len() < count {
        words.insert((0..random.usize(3..=12)).map(|_| random.lowercase()).collect());
    }
    let variant = |(index, word)| format!("#[token({word:?}{options})] Word{index},\n");
    words.iter().enumerate().map(variant).collect()
}
