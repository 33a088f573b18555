//! lexgen measured beside its peers. Each subcommand is a module with a `run` function.

mod captures;
mod compile;
mod limits;
mod options;
mod packages;
mod projects;
mod published;
mod recursion;
mod rustc;
mod table;
mod throughput;
mod users;

use anyhow::Result;
use pico_args::Arguments;

const USAGE: &str = "\
Usage: lexgen-bench [SUBCOMMAND] [OPTIONS]

Subcommands:
  throughput [JSON_FOLDER]  Lexing speed beside logos and re2c (the default)
    [--callers NAMES]       Of branch, parser, peek, tight, collect and lines, with commas between
  captures                  An access log's fields beside a callback, the regex crate and re2c
  compile [--without-logos] Compile time and code size beside logos
  limits                    Hostile input, and streams of 5 GB
  projects                  Published users of logos, moved over by one line
    [--measure PARTS]       Of tests, build and speed, with commas between
  published                 The lexers of published crates beside logos
    [--instructions]        Also counts instructions, with Valgrind
  recursion                 Recursive rules beside callbacks that count brackets
  rustc                     The Rust example beside the compiler's lexer

Options:
  --filter WORDS  Keep the rows whose names hold all these words; a comma separates alternatives
  --rounds N      Report the best of N runs";

fn main() -> Result<()> {
    let mut words: Vec<_> = std::env::args_os().skip(1).collect();
    if words.iter().any(|word| word == "--help" || word == "-h") {
        println!("{USAGE}");
        return Ok(());
    }
    let run = match words.first().and_then(|word| word.to_str()) {
        Some("captures") => captures::run,
        Some("compile") => compile::run,
        Some("limits") => limits::run,
        Some("projects") => projects::run,
        Some("published") => published::run,
        Some("recursion") => recursion::run,
        Some("rustc") => rustc::run,
        Some("throughput") => throughput::run,
        _ => return throughput::run(Arguments::from_vec(words)),
    };
    run(Arguments::from_vec(words.split_off(1)))
}
