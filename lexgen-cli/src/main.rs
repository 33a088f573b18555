//! The `lexgen` command. It reads enums from Rust files and runs the derive's own passes on them.

mod check;
mod compare;
mod derive;
mod expand;
mod file;
#[cfg(test)]
mod flags;
mod graph;
mod names;
mod patterns;
mod report;
mod tokens;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use report::{Outcome, Status};

/// Check, run, draw and expand a lexer without compiling it.
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = EXIT_STATUS)]
enum Command {
    /// Show a lexer's errors and warnings, or a summary of it
    Check(check::Options),
    /// Cut an input into tokens
    Tokens(tokens::Options),
    /// Draw the minimal automaton of a lexer or a pattern
    Graph(graph::Options),
    /// Print the generated Rust
    Expand(file::Choice),
    /// Show a pattern's derivative after each character of a text
    Derive(derive::Options),
    /// Tell how the strings that two patterns match are related
    Compare(compare::Options),
}

const EXIT_STATUS: &str =
    "Exit status: 0 for success, 1 for a finding, 2 for wrong usage or an unreadable file.";

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = run(Command::parse(), &mut out);
    let flushed = out.flush();
    report::conclude(outcome.and_then(|status| Ok(flushed.map(|()| status)?)))
}

fn run(command: Command, out: &mut dyn Write) -> Outcome<Status> {
    match command {
        Command::Check(options) => check::run(&options, out),
        Command::Tokens(options) => tokens::run(&options, out),
        Command::Graph(options) => graph::run(&options, out),
        Command::Expand(choice) => expand::run(&choice, out),
        Command::Derive(options) => derive::run(&options, out),
        Command::Compare(options) => compare::run(&options, out),
    }
}
