//! The public library.

mod algebra;
mod extremes;
mod grammar;
mod lexer;
mod limits;
mod printing;
mod scanner;
mod snapshots;
mod start_conditions;

use lexgen_core::{ErrorKind, Regex};

use crate::tree::{Dialect, trees};

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).unwrap_or_else(|error| panic!("{pattern:?}: {error}"))
}

#[track_caller]
fn assert_equivalent(a: &Regex, b: &Regex) {
    let witness = a.minus(b).or(&b.minus(a)).example().unwrap();
    assert_eq!(witness, None, "{a} against {b}");
}

/// Random patterns of every dialect, among them lazy ones inside Boolean ones.
fn regexes(count: u64) -> Vec<Regex> {
    let boolean: Vec<_> =
        trees(Dialect::Boolean, count).map(|(tree, _)| regex(&tree.pattern())).collect();
    let lazy = trees(Dialect::Lazy, count).filter_map(|(tree, mut rng)| {
        let lazy = match Regex::new(&format!("{tree}{}", rng.choice(["a", "b(a|ab)", "ab*"])?)) {
            Err(error) if error.kind() == ErrorKind::Unsupported => return None,
            lazy => lazy.unwrap(),
        };
        let other = rng.choice(&boolean)?;
        rng.choice([
            lazy.concat(other),
            lazy.or(other),
            lazy.not(),
            lazy.star(),
            lazy.clone(),
            lazy,
        ])
    });
    lazy.chain(boolean.clone()).collect()
}
