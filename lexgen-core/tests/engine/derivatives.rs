//! Derivatives against the naive matcher, and lazy repetition against the regex crate's engine.

use lexgen_core::ErrorKind;
use lexgen_core::internal::Symbols;
use regex_automata::{Anchored, Input, meta};

use crate::support::{Machine, term};
use crate::tree::{Dialect, random_text, trees};

#[test]
fn derivatives_and_minimal_automata_agree_with_the_naive_matcher() {
    for (tree, mut rng) in trees(Dialect::Boolean, 1500) {
        let pattern = tree.pattern();
        let (mut terms, start) = term(&pattern, Symbols::Chars).unwrap();
        let machine = Machine::new(&pattern, Symbols::Chars).unwrap();
        for _ in 0..20 {
            let text = random_text(&mut rng, 7);
            let ends = tree.ends(&text, 0);
            let expected: Vec<bool> = (0..=text.len()).map(|end| ends >> end & 1 == 1).collect();
            let mut derivative = start;
            let mut nullable = vec![terms.is_nullable(start)];
            for &c in &text {
                derivative = terms.derivative(derivative, c.into());
                nullable.push(terms.is_nullable(derivative));
            }
            assert_eq!(nullable, expected, "derivatives of {pattern:?} by {text:?}");
            assert_eq!(machine.verdicts(&text), expected, "automaton of {pattern:?} on {text:?}");
        }
    }
}

#[test]
fn lazy_repetition_stops_where_the_regex_crate_stops() {
    let mut compared = 0;
    for (tree, mut rng) in trees(Dialect::Lazy, 3000) {
        let pattern = format!("{tree}{}", rng.choice(["", "a", "ab", "(b|aa)"]).unwrap());
        if !has_lazy_count(&pattern) {
            continue;
        }
        let machine = match Machine::new(&pattern, Symbols::Chars) {
            Err(error) if error.kind() == ErrorKind::Unsupported => continue,
            machine => machine.unwrap(),
        };
        let config = meta::Config::new().dfa(false);
        let reference = meta::Builder::new().configure(config).build(&pattern).unwrap();
        for _ in 0..30 {
            let text = random_text(&mut rng, 9);
            let string = String::from_iter(&text);
            let found = reference.search(&Input::new(&string).anchored(Anchored::Yes));
            let expected = found.map(|found| string[..found.end()].chars().count());
            let longest = machine.verdicts(&text).iter().rposition(|&accepts| accepts);
            assert_eq!(longest, expected, "{pattern:?} on {string:?}");
        }
        compared += 1;
    }
    assert!(compared > 500, "only {compared} patterns were accepted");
}

/// A count that leaves no choice is not lazy, and a pattern with no lazy count is a plain language.
fn has_lazy_count(pattern: &str) -> bool {
    pattern.match_indices("}?").any(|(end, _)| {
        let (_, count) = pattern[..end].rsplit_once('{').unwrap();
        count.split_once(',').is_some_and(|(min, max)| min != max)
    })
}
