//! `lexgen derive`: a pattern's derivative after each character of a text.

use std::io::Write;

use lexgen_core::Regex;

use crate::report::{Outcome, Status};

#[derive(clap::Args)]
pub struct Options {
    /// A pattern, in the syntax of `#[regex]`
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// The text to match as a whole
    #[arg(allow_hyphen_values = true)]
    text: String,
}

pub fn run(Options { pattern, text }: &Options, out: &mut dyn Write) -> Outcome<Status> {
    let mut rest = Regex::new(pattern)?;
    row(out, "start", &rest)?;
    for (number, c) in (1..).zip(text.chars()) {
        rest = rest.derivative(c);
        row(out, &format!("{c:?}"), &rest)?;
        if is_dead(&rest) {
            writeln!(out, "no match: nothing can match after character {number}")?;
            return Ok(Status::Finding);
        }
    }
    match rest.example() {
        _ if rest.is_nullable() => writeln!(out, "match")?,
        Ok(Some(ending)) => writeln!(out, "no match: {ending:?} would complete it")?,
        _ => writeln!(out, "no match")?,
    }
    Ok(Status::finding_if(!rest.is_nullable()))
}

/// Whether `rest` is known to match nothing. A question that is too hard only costs more rows.
fn is_dead(rest: &Regex) -> bool {
    rest.with_max_states(1000).is_empty().unwrap_or(false)
}

fn row(out: &mut dyn Write, step: &str, rest: &Regex) -> std::io::Result<()> {
    let verdict = if rest.is_nullable() { "matches" } else { "" };
    writeln!(out, "{step:<6} {verdict:<8} {rest}")
}
