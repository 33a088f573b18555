//! Derivatives against the naive matcher.

use lexgen_core::internal::Symbols;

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
            assert_eq!(
                machine.accept_lists(&text),
                expected,
                "automaton of {pattern:?} on {text:?}"
            );
        }
    }
}
