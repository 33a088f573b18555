//! Compares the lexers of real languages, and some random ones, with the interpreter.

mod host;

use std::sync::Mutex;

use lexgen_differential::{Reference, Subject, Writer};

#[allow(deprecated, unused_imports, clippy::duplicated_attributes)] // As in `tests/differential`.
mod random {
    include!(concat!(env!("OUT_DIR"), "/sets.rs"));
}

macro_rules! rule_set {
    (skip $skip:tt; $($variants:tt)*) => {
        rule_set!(@enum #[lexer(extras = usize, skip $skip)] enum Token { $($variants)* });
    };
    (@enum $item:item) => {
        #[derive(lexgen::Lexer)]
        $item

        pub static SUBJECT: crate::Subject = crate::Subject {
            source: stringify!($item),
            ..lexgen_differential::subject!(Token, no_modes, "")
        };
    };
}

mod c {
    include!("../../../bench/rules/c.rs");
}

mod json {
    include!("../../../bench/rules/json.rs");
}

mod rust {
    include!("../../../bench/rules/rust.rs");
}

/// From less than a vector to many of them.
const LENGTHS: [usize; 7] = [0, 5, 20, 70, 200, 1000, 10_000];

/// The enum and the input under test. A panic does not unwind here, so only its hook can tell them.
static TRIAL: Mutex<String> = Mutex::new(String::new());

fn main() {
    std::panic::set_hook(Box::new(|panic| {
        host::print(&format!("{}\n{panic}", TRIAL.lock().unwrap()));
    }));
    let subjects: Vec<&Subject> =
        [&c::SUBJECT, &json::SUBJECT, &rust::SUBJECT].into_iter().chain(random::SUBJECTS).collect();
    let bytes: usize =
        (random::SEED << 32..).zip(&subjects).map(|(seed, it)| check(it, seed)).sum();
    host::print(&format!(
        "{} lexers agree with the interpreter on {bytes} bytes, with {} bits and {} simd128",
        subjects.len(),
        usize::BITS,
        if cfg!(target_feature = "simd128") { "with" } else { "without" },
    ));
}

/// Returns the length of all inputs.
fn check(subject: &'static Subject, seed: u64) -> usize {
    let reference = Reference::new(subject);
    let mut writer = Writer::new(&reference.interpreter, seed);
    let mut inputs = Vec::from(LENGTHS.map(|length| writer.text(length)));
    // Blanks before a text move its tokens across the ends of vectors.
    let text = writer.text(200);
    inputs.extend((1..=64).map(|blanks| [&b" ".repeat(blanks)[..], &text].concat()));

    for (index, input) in inputs.iter().enumerate() {
        let mode = writer.mode();
        *TRIAL.lock().unwrap() =
            format!("{}\nfrom mode {mode}, on b\"{}\"", subject.source, input.escape_ascii());
        reference.check(input, mode);
        if index < LENGTHS.len() {
            reference.check_peeking(input, mode);
            reference.check_streams(input, mode, &[(7, 333)]);
        }
    }
    inputs.iter().map(Vec::len).sum()
}
