//! Deep, long and explosive patterns, on a test thread's 2 MB of stack.

use lexgen_core::{ErrorKind, Regex};

use super::regex;

#[test]
fn a_pattern_with_a_huge_automaton_still_matches() {
    let huge = regex("(a|b)*a(a|b){30}");
    let mut rng = fastrand::Rng::with_seed(0);
    // Long enough that the cache fills, and is cleared.
    let text: String = (0..100_000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let expected = text[..text.len() - 30].rfind('a').map(|at| at + 31);
    assert_eq!(huge.longest_prefix(&text), expected);
    assert!(huge.is_match(&format!("a{}", "b".repeat(30))));
    assert_eq!(huge.example(), Ok(Some("a".repeat(31))));
    assert_eq!(huge.with_max_states(1000).to_dfa().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_plain_pattern_that_would_be_huge_is_refused() {
    let dfa = regex("(a|b)*a(a|b){7}").to_dfa().unwrap();
    assert_eq!(dfa.to_regex().unwrap_err().kind(), ErrorKind::Limit);
}

fn tower(height: usize, floor: impl Fn(&Regex) -> Regex) -> Regex {
    (0..height).fold(regex("a"), |below, _| floor(&below))
}

#[test]
fn towers_of_combinators_need_no_stack() {
    let (a, b) = (regex("a"), regex("b"));
    // Each floor turns the answer for a text that does not end in `b` into yes.
    let negated = tower(10_000, |below| below.concat(&b).not());
    assert!(negated.is_match("aa") && !negated.is_match("aab"));
    assert!(negated.derivative('a').reverse().is_match("ab"));
    assert_eq!(negated.to_string().len(), "(?b)a".len() + 10_000 * "~(b)".len());

    let starred = tower(10_000, |below| below.concat(&b).star());
    assert!(starred.is_match("b") && !starred.is_match("a"));
    assert_eq!(starred.minus(&regex("")).example(), Ok(Some("b".into())));

    let long = tower(20_000, |below| below.concat(&a).reverse());
    assert_eq!(long.longest_suffix(&"a".repeat(30_000)), Some(20_001));
    assert_eq!(long.to_dfa().unwrap().state_count(), 20_002);
}

#[test]
fn shared_operands_are_not_written_out() {
    let doubled = tower(200, |below| below.concat(below));
    assert!(!doubled.is_match("aaaa") && !doubled.reverse().is_match("aaaa"));
    assert_eq!(doubled.with_max_states(100).example().unwrap_err().kind(), ErrorKind::Limit);
    let wide = (0..200).fold(regex(r"\p{Greek}"), |below, _| below.concat(&below));
    assert!(wide.to_string().ends_with("(…"));
}

#[test]
fn a_word_list_gives_its_completions() {
    let words = (0..5000).map(|number| regex(&format!("w{number}")));
    let list = words.reduce(|list, word| list.or(&word)).unwrap();
    assert_eq!(list.derivative_str("w49").is_equivalent(&regex("[0-9]{0,2}")), Ok(true));
}
