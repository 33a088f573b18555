//! The lexers of the differential test's random rule sets agree with the interpreter on any input.

#![no_main]

use std::sync::LazyLock;

use lexgen_differential::Reference;
use libfuzzer_sys::fuzz_target;

#[allow(dead_code, deprecated)] // The seed, and the warning of a rule that can never win.
#[allow(clippy::duplicated_attributes)]
mod sets {
    include!(concat!(env!("OUT_DIR"), "/sets.rs"));
}

static REFERENCES: LazyLock<Vec<Reference>> =
    LazyLock::new(|| sets::SUBJECTS.iter().map(Reference::new).collect());

fuzz_target!(|data: &[u8]| {
    let &[set, mode, first, later, ref input @ ..] = data else { return };
    let reference = &REFERENCES[usize::from(set) % REFERENCES.len()];
    let mode = usize::from(mode) % reference.interpreter.minimal.len();
    let text = String::from_utf8_lossy(input);
    // Of exactly its length, so that a sanitizer sees a read past the end.
    let input: Box<[u8]> = if reference.is_text() { text.as_bytes().into() } else { input.into() };
    reference.check(&input, mode);
    reference.check_peeking(&input, mode);
    reference.check_streams(&input, mode, &[(usize::from(first) + 1, usize::from(later) + 1)]);
});
