//! Steps and heap for each pair of features, at two sizes: in memory, in a stream and in parts.

#![cfg(debug_assertions)] // Steps are counted only there.
#![allow(dead_code)] // With few enums, and for a rule that skips.

#[path = "../../limits/heap.rs"]
mod heap;

use lexgen::__private::{Declared, Mode, take_steps};
use lexgen::{Lex, Lexer, Span, Stream, Streamable};
use lexgen_differential::Reads;

/// What a callback does.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Habit {
    Push,
    Pop,
    Peek,
    BumpUntil,
    GiveBack,
}

/// The habits, and whether a callback is peeking. One that it meets does not peek in turn.
type Habits = ([Habit; 2], bool);

#[derive(Clone, Copy, Debug)]
enum Way {
    Memory,
    Peeking,
    /// With reads of this size.
    Stream(usize),
    Partial,
}

/// Returns a digest of the spans, which takes no heap.
type Lexing = fn(&str, Way, Habits) -> usize;

include!(concat!(env!("OUT_DIR"), "/pairs.rs"));

fn act<'s, T: Lex<'s, Source = str, Extras = Habits, Mode: Declared>>(lexer: &mut Lexer<'s, T>) {
    let (habits, is_peeking) = lexer.extras;
    for habit in habits {
        match habit {
            Habit::Push => _ = lexer.push_mode(T::Mode::ALL[1]),
            Habit::Pop => _ = lexer.pop_mode(),
            Habit::Peek if is_peeking => {}
            Habit::Peek => {
                lexer.extras.1 = true;
                lexer.peek();
                lexer.extras.1 = false;
            }
            Habit::BumpUntil => _ = lexer.bump_until(";"),
            Habit::GiveBack => lexer.give_back(1),
        }
    }
}

fn lex<T>(text: &str, way: Way, habits: Habits) -> usize
where
    T: Streamable<Source = str, Extras = Habits>,
{
    let add = |sum: usize, span: Span| sum.wrapping_mul(31).wrapping_add(span.start * 7 + span.end);
    let mut sum = 0;
    let mut lexer = match way {
        Way::Memory | Way::Peeking => Lexer::<T::Token<'_>>::with_extras(text, habits),
        Way::Partial => Lexer::partial_with_extras(text, habits),
        Way::Stream(size) => {
            let reads = Reads { input: text.as_bytes(), first: size, later: size };
            let mut stream = Stream::<T, _>::with_extras(reads, habits);
            while let Some((_, span)) = stream.next_token().unwrap() {
                sum = add(sum, span.start as usize..span.end as usize);
            }
            return sum;
        }
    };
    while (!matches!(way, Way::Peeking) || lexer.peek().is_some()) && lexer.next().is_some() {
        sum = add(sum, lexer.span());
    }
    sum
}

/// The parts of each text. Those at odd places are repeated.
const TEXTS: [&[&str]; 9] = [
    &["", "<a>"],
    &["", "<a>("],
    &["", "<a>()a; "],
    &["", "<a>() ", ";"],
    &["<", "a", ">()", "b", ";"],
    &["<a>()", " ", "="],
    &["<a>(", "(a)", ")a;"],
    &["<a>(", "((((((((((((((()))))))))))))))"],
    &["", "<a>(", "", ")", "!a;"],
];

fn text(parts: &[&str], length: usize) -> String {
    let count = length / parts.iter().skip(1).step_by(2).map(|it| it.len()).sum::<usize>();
    let repeat =
        |(place, part): (usize, &&str)| part.repeat(if place % 2 == 1 { count } else { 1 });
    parts.iter().enumerate().map(repeat).collect()
}

fn check(source: &str, lex: Lexing, parts: &[&str], habits: [Habit; 2]) {
    let texts = [400, 1600].map(|length| text(parts, length));
    let expected = texts.each_ref().map(|text| lex(text, Way::Memory, (habits, false)));
    for way in [Way::Memory, Way::Peeking, Way::Stream(1), Way::Stream(1 << 16), Way::Partial] {
        let case = format!("{way:?}, with {habits:?}, on {parts:?}, in\n{source}");
        let [(short_steps, short_heap), (steps, heap)] = [0, 1].map(|size| {
            take_steps();
            let (digest, heap) = heap::peak(|| lex(&texts[size], way, (habits, false)));
            assert!(
                matches!(way, Way::Partial) || digest == expected[size],
                "other tokens: {case}"
            );
            (take_steps(), heap)
        });
        // Quadratic time would make it sixteen times as many.
        assert!(steps <= 7 * short_steps + 2000, "{short_steps} steps become {steps}: {case}");

        // A stream holds the token, and a stack has a frame or a mode for each opener left open.
        let added = texts[1].len() - texts[0].len();
        let buffer = if matches!(way, Way::Stream(_)) { 2 * texts[1].len() } else { 0 };
        let stack = if parts[1].contains("<a>") { 4 * added } else { 0 };
        let allowed = short_heap + added / 2 + buffer + stack + 1024;
        assert!(heap <= allowed, "{short_heap} bytes of heap become {heap}: {case}");
    }
}

#[test]
fn each_pair_of_features_takes_linear_time_and_little_heap() {
    use Habit::*;
    let habits = [
        [Push, Peek],
        [Pop, BumpUntil],
        [Peek, BumpUntil],
        [BumpUntil, GiveBack],
        [GiveBack, Peek],
    ];
    for &(source, lex) in PAIRS {
        let has_callback = source.contains("callback");
        let habits = if has_callback { &habits[..] } else { &habits[..1] };
        // A peek passes all skips that follow, so one in a skip's callback is quadratic by its terms.
        let is_fair = |habits: &&[Habit; 2]| {
            !(has_callback && source.contains("skip(") && habits.contains(&Peek))
        };
        for parts in TEXTS {
            habits.iter().filter(is_fair).for_each(|&habits| check(source, lex, parts, habits));
        }
    }
}
