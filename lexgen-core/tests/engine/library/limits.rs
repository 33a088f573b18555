//! A rule that explodes is built or refused, by name, on a test thread's 2 MB of stack.

use lexgen_core::{Error, ErrorKind, Lexer, Rule};

/// A lexer in which `rule` is number 1, between two harmless ones.
fn among_others(rule: Rule) -> Result<Lexer<u8>, Error> {
    Lexer::builder().rule(0, Rule::token(";")).rule(1, rule).rule(2, Rule::token(",")).build()
}

#[track_caller]
fn assert_refused(pattern: &str, limit: &str) {
    let error = among_others(Rule::regex(pattern)).unwrap_err();
    assert_eq!((error.kind(), error.rule()), (ErrorKind::Limit, Some(1)));
    let message = error.to_string();
    assert!(message.starts_with(&format!("`{}", &pattern[..10])), "{message}");
    assert!(message.contains(limit), "{message}");
}

#[track_caller]
fn assert_one_token(rule: Rule, input: &str) {
    let lexer = among_others(rule).unwrap();
    assert_eq!(lexer.tokens(input).collect::<Vec<_>>(), [(Ok(1), 0..input.len())]);
}

fn nest(before: &str, after: &str, depth: usize) -> String {
    format!("{}a{}", before.repeat(depth), after.repeat(depth))
}

#[test]
fn too_many_states() {
    assert_refused("(a|b)*a(a|b){30}", "limit of 100000 states");
}

#[test]
fn few_states_with_huge_terms() {
    assert_refused(&format!(".*{}", "a".repeat(10_000)), "limit of 10000000 steps");
}

#[test]
fn nested_counts() {
    assert_refused("((a{1000}){1000}){1000}", "limit of 100000 repetitions");
}

#[test]
fn nested_groups() {
    assert_refused(&nest("(", ")", 5000), "nesting limit of 250");
    assert_one_token(Rule::regex(&nest("(", ")", 250)), "a");
    assert_one_token(Rule::regex(&nest("(", ")+", 125)), "aa");
}

#[test]
fn a_tower_of_complements() {
    assert_refused(&format!("(?b){}", nest("~(", ")", 5000)), "nesting limit of 250");
    // An even number of complements cancels.
    assert_one_token(Rule::regex(&format!("(?b){}", nest("~(", ")", 80))), "a");
    // Every floor matches a text that does not end in `b`.
    assert_one_token(Rule::regex(&format!("(?b){}c", nest("~(", "b)", 80))), "aac");
}

#[test]
fn a_long_literal() {
    let literal: String = ('\u{4E00}'..).take(10_000).collect();
    assert_one_token(Rule::token(&literal), &literal);
    assert_one_token(Rule::regex(&"ab".repeat(5000)).ignore_case(), &"Ab".repeat(5000));
}
