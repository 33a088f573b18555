//! `examples/rust.rs` beside the compiler's hand-written lexer: the same tokens, then the speed.

#[allow(dead_code, reason = "only the example's lexer is used")]
#[path = "../../examples/rust.rs"]
mod example;
mod mapping;
mod snippets;

use crate::{
    options::{self, Options},
    packages::Metadata,
    table::Table,
};
use anyhow::{Context, Result, ensure};
use example::Token;
use pico_args::Arguments;
use ra_ap_rustc_lexer::{FrontmatterAllowed, tokenize};
use std::{hint::black_box, time::Instant};

const RANDOM_SNIPPETS: usize = 1_000_000;

pub fn run(mut arguments: Arguments) -> Result<()> {
    let options = Options::take(&mut arguments, 25)?;
    options::finish(arguments)?;
    ensure!(!cfg!(debug_assertions), "speed is only measured with --release");

    let awkward = snippets::AWKWARD.iter().map(ToString::to_string);
    let mut invalid = 0;
    for snippet in awkward.chain(snippets::random().take(RANDOM_SNIPPETS)) {
        let agreement = mapping::compare(&snippet).with_context(|| format!("in {snippet:?}"))?;
        invalid += usize::from(!agreement.is_valid);
    }

    let metadata = Metadata::load()?;
    let mut table = Table::new(&["Input", "MB", "Tokens", "lexgen MB/s", "rustc MB/s", "× rustc"]);
    for package in options.select(vec!["syn", "regex-automata"], ToString::to_string)? {
        let sources = metadata.rust_sources(package)?;
        let mut tokens = 0;
        for (index, source) in sources.iter().enumerate() {
            let agreement =
                mapping::compare(source).with_context(|| format!("{package}, text {index}"))?;
            ensure!(agreement.is_valid, "{package}, text {index}: both lexers find an error");
            tokens += agreement.tokens;
        }
        let megabytes = sources.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let [ours, theirs] = best_seconds(&sources, options.rounds);
        table.push(vec![
            package.into(),
            format!("{megabytes:.1}"),
            tokens.to_string(),
            format!("{:.0}", megabytes / ours),
            format!("{:.0}", megabytes / theirs),
            format!("{:.2}", theirs / ours),
        ]);
    }
    table.print();
    println!(
        "Best of {} alternating runs. A ratio above 1 means that lexgen is faster.\n\
         The lexers agree on these inputs, and on {} awkward and {RANDOM_SNIPPETS} random snippets \
         ({invalid} hold an error, and are compared up to it).",
        options.rounds,
        snippets::AWKWARD.len(),
    );
    Ok(())
}

fn best_seconds(sources: &[String], rounds: usize) -> [f64; 2] {
    let mut best = [f64::INFINITY; 2];
    for _ in 0..rounds {
        for (lex, best) in [with_lexgen, with_rustc].into_iter().zip(&mut best) {
            let started = Instant::now();
            sources.iter().for_each(|source| lex(black_box(source)));
            *best = best.min(started.elapsed().as_secs_f64());
        }
    }
    best
}

#[inline(never)]
fn with_lexgen(source: &str) {
    for (token, span) in Token::lexer(source).spanned() {
        black_box((token.ok(), span));
    }
}

#[inline(never)]
fn with_rustc(source: &str) {
    for token in tokenize(source, FrontmatterAllowed::No) {
        black_box((token.kind, token.len));
    }
}
