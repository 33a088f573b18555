//! Rule sets whose automata do not fit the generated code, and go on in the tables.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::draft::{Draft, Rule};
use crate::language::word;

pub const KINDS: u64 = 3;

pub fn draw(kind: u64, rng: &mut Rng) -> Draft {
    let mut draft = Draft::plain();
    draft.skip(Rule::regex(" +"));
    match kind {
        // Too many jumps.
        0 => {
            let words: BTreeSet<String> = (0..1100).map(|_| word(rng, 9)).collect();
            for words in Vec::from_iter(words).chunks(20) {
                draft.add(Rule::regex(&words.join("|")).with("ignore(ascii_case)"));
            }
        }
        // Too many loops inside each other.
        1 => {
            draft.add(Rule::regex(&format!("[ab]*a[ab]{{{}}}", rng.u32(7..=8))));
            draft.add(Rule::regex("[abé]"));
        }
        // Too deep.
        _ => {
            let spine: String = (0..rng.usize(80..100)).map(|_| word(rng, 1)).collect();
            for end in 1..spine.len() {
                draft.add(Rule::regex(&format!("{}[0-9]é", &spine[..end])));
            }
            draft.add(Rule::token(&spine[..1]));
        }
    }
    draft
}
