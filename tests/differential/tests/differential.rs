//! Generated lexers against the interpreter. `LEXGEN_ROUNDS` multiplies the number of inputs.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use lexgen::__private::take_steps;
use lexgen_differential::{Call, ModeChange, Reads, Reference, Writer};
use sets::{SEED, SUBJECTS};

#[allow(deprecated)] // The warning of a rule that can never win.
#[allow(clippy::duplicated_attributes)] // Clippy takes two skip rules with one option for a repeat.
mod sets {
    include!(concat!(env!("OUT_DIR"), "/sets.rs"));
}

/// More than a vector, a chain or a lookahead of the direct code reads, so that it sees no end.
const MARGIN: usize = 80;

static REFERENCES: LazyLock<Vec<Reference>> =
    LazyLock::new(|| SUBJECTS.iter().map(Reference::new).collect());

/// Runs `check` on every rule set, and goes on after a failure to tell how many have one.
fn for_each_set(check: impl Fn(&Reference, &mut Writer)) {
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(1, |text| text.parse().expect("a number"));
    let fails = |&index: &usize| {
        let reference = &REFERENCES[index];
        let mut writer = Writer::new(&reference.interpreter, SEED << 32 | index as u64);
        let run = || (0..rounds).for_each(|_: u32| check(reference, &mut writer));
        catch_unwind(AssertUnwindSafe(run)).is_err()
    };
    let failed: Vec<usize> = (0..REFERENCES.len()).filter(fails).collect();
    assert!(failed.is_empty(), "with seed {SEED}, these rule sets fail: {failed:?}");
}

#[test]
fn random_text() {
    for_each_set(|reference, writer| {
        for length in [0, 1, 2, 4, 8, 12, 16, 24, 40, 80, 200, 3000] {
            reference.check(&writer.text(length), writer.mode());
        }
        reference.check_peeking(&writer.text(500), writer.mode());
    });
}

#[test]
fn calls_in_random_order() {
    for_each_set(|reference, writer| {
        for length in [200, 4000] {
            let (text, mode) = (writer.text(length), writer.mode());
            reference.check_calls(&text, mode, &mut writer.rng);
        }
    });
}

#[test]
fn resuming_from_every_state() {
    for_each_set(|reference, writer| {
        for length in [0, 10, 120] {
            reference.check_resuming(&writer.text(length), writer.mode());
        }
    });
}

#[test]
fn every_transition() {
    for_each_set(|reference, writer| {
        let tails = [0; 8].map(|_| writer.text(MARGIN));
        for mode in 0..reference.interpreter.minimal.len() {
            for text in writer.transitions(mode) {
                reference.check(&text, mode);
                let tail = &tails[writer.rng.usize(..tails.len())];
                reference.check_up_to(
                    &[&text[..], tail].concat(),
                    mode,
                    text.len() - text.len().min(1),
                );
            }
        }
    });
}

/// Vectors and windows are counted from a token's start, so blanks before it move their ends.
#[test]
fn tokens_across_every_mark() {
    for_each_set(|reference, writer| {
        let (text, mode) = (writer.text(MARGIN + 20), writer.mode());
        let filler = writer.fragment(false);
        for shift in 0..=66 {
            let (copies, blanks) = match filler.len() {
                length @ 1.. if shift % 2 == 0 => (shift / length, shift % length),
                _ => (0, shift),
            };
            let input = [filler.repeat(copies), b" ".repeat(blanks), text.clone()].concat();
            reference.check_up_to(&input, mode, 70);
        }
    });
}

#[test]
fn input_that_ends_anywhere() {
    for_each_set(|reference, writer| {
        let (text, mode) = (writer.text(40), writer.mode());
        for cut in reference.boundaries(&text) {
            reference.check(&text[..cut], mode);
        }
    });
}

#[test]
fn partial_input_at_every_cut() {
    for_each_set(|reference, writer| {
        for length in [4, 20, MARGIN + 10] {
            let text = writer.text(length);
            reference.check_partial(&text, writer.mode(), &reference.boundaries(&text));
        }
    });
}

#[test]
fn streams_at_every_cut() {
    for_each_set(|reference, writer| {
        let text = writer.text(40);
        let cuts: Vec<_> = (1..=text.len()).map(|cut| (cut, usize::MAX)).collect();
        reference.check_streams(&text, writer.mode(), &cuts);
        let sizes = [1, 2, 17, 100, 333].map(|size| (size, size));
        reference.check_streams(&writer.text(700), writer.mode(), &sizes);
    });
}

#[test]
fn callbacks_that_roam_wherever_the_input_is_cut() {
    for_each_set(|reference, writer| {
        for _ in 0..3 {
            reference.check_roaming(&writer.text(30), writer.mode(), writer.rng.u64(..));
        }
    });
}

/// Text that repeats a short piece is what makes a lexer read far ahead and backtrack, again and again.
fn repetitive(writer: &mut Writer) -> impl Fn(usize) -> Vec<u8> + use<> {
    let mut piece = writer.fragment(false);
    if let Ok(text) = str::from_utf8(&piece) {
        piece = text.chars().take(writer.rng.usize(1..=4)).collect::<String>().into_bytes();
    }
    if piece.is_empty() || writer.rng.u32(..4) == 0 {
        piece.extend(writer.text(1));
    }
    let tail = if writer.rng.bool() { writer.text(1) } else { Vec::new() };
    move |length| [piece.repeat(length / piece.len() + 1), tail.clone()].concat()
}

#[test]
fn repetitive_text() {
    for_each_set(|reference, writer| {
        for _ in 0..3 {
            let text = [repetitive(writer)(100), repetitive(writer)(80)].concat();
            reference.check_peeking(&text, writer.mode());
            reference.check_streams(&text, writer.mode(), &[(90, 7)]);
        }
    });
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "steps are counted only in a debug build")]
fn steps_are_linear() {
    for_each_set(|reference, writer| {
        let subject = reference.subject;
        for way in ["next", "peek", "void", "stream"] {
            let (text, mode) = (repetitive(writer), writer.mode());
            let steps_a_byte = |length| {
                let input = &text(length);
                take_steps();
                if way == "stream" {
                    (subject.stream)(&mut Reads { input, first: 1, later: 3 }, mode);
                } else {
                    let mut lexer = (subject.open)(input, mode, false);
                    while (way == "next" || lexer.peek().is_some()) && lexer.next().is_some() {
                        if way == "void" {
                            lexer.call(Call::Change(ModeChange::Push(mode)));
                            lexer.call(Call::Change(ModeChange::Pop));
                        }
                    }
                }
                take_steps() as f64 / input.len() as f64
            };
            // Quadratic time would make it four times as many.
            let (short, long) = (steps_a_byte(500), steps_a_byte(2000));
            assert!(
                long < 2.0 * short + 4.0,
                "by {way}, {short} steps a byte become {long}\n{}from mode {mode}, on b\"{}\"",
                subject.source,
                text(20).escape_ascii()
            );
        }
    });
}

#[path = "differential/coverage.rs"]
mod coverage;
