//! Times published lexers on logos and on lexgen. `LEXERS` is appended to this text.
//!
//! With a number of rounds, it prints a line for each lexer: its bytes, its tokens and its two times.
//! With `count`, it makes one pass of each, and calls `counted` after each for callgrind.

use std::{env, fs, hint::black_box, time::Instant};

struct Side {
    tokens: fn(&str) -> Vec<String>,
    pass: fn(&str) -> usize,
}

macro_rules! side {
    ($package:ident) => {
        Side { tokens: $package::Probe::tokens, pass: $package::Probe::pass }
    };
}

fn main() {
    let inputs: Vec<_> = LEXERS.iter().map(|(folder, _)| read(folder)).collect();
    let passes = || {
        let lexers = LEXERS.iter().zip(&inputs);
        lexers.flat_map(|((_, sides), sources)| sides.iter().map(move |side| (side, sources)))
    };
    let Ok(rounds) = env::args().nth(1).unwrap().parse() else {
        counted();
        for (side, sources) in passes() {
            black_box(pass(side, sources));
            counted();
        }
        return;
    };

    // All take turns, so that the branch predictor cannot learn a small input by heart.
    let mut best = vec![f64::INFINITY; 2 * LEXERS.len()];
    for _ in 0..rounds {
        for ((side, sources), best) in passes().zip(&mut best) {
            // The first side would otherwise bring the text into the cache for the second.
            black_box(sources.iter().flat_map(|it| it.bytes()).fold(0, u8::wrapping_add));
            let started = Instant::now();
            black_box(pass(side, sources));
            *best = best.min(started.elapsed().as_secs_f64());
        }
    }
    for (((folder, sides), sources), best) in LEXERS.iter().zip(&inputs).zip(best.chunks(2)) {
        let bytes: usize = sources.iter().map(String::len).sum();
        let tokens: usize = sources.iter().map(|source| compare(folder, sides, source)).sum();
        println!("{bytes} {tokens} {} {}", best[0], best[1]);
    }
}

fn read(folder: &str) -> Vec<String> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect()
}

/// Returns the number of tokens, which must be the same on both sides.
fn compare(folder: &str, sides: &[Side; 2], source: &str) -> usize {
    let [before, after] = sides.each_ref().map(|side| (side.tokens)(source));
    for (before, after) in before.iter().zip(&after) {
        assert_eq!(before, after, "a token differs in {folder}");
    }
    assert_eq!(before.len(), after.len(), "the number of tokens differs in {folder}");
    before.len()
}

fn pass(side: &Side, sources: &[String]) -> usize {
    sources.iter().fold(0, |hash, source| hash ^ (side.pass)(black_box(source)))
}

#[inline(never)]
#[unsafe(no_mangle)]
fn counted() {
    black_box(());
}
