//! `lexgen compare`: how the strings of two patterns are related, with a shortest witness of each part.

use std::io::Write;

use lexgen_core::Regex;

use crate::report::{Outcome, Status, Stop};

#[derive(clap::Args)]
pub struct Options {
    /// A pattern, in the syntax of `#[regex]`
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// The pattern to compare it with
    #[arg(allow_hyphen_values = true)]
    b: String,
}

pub fn run(options: &Options, out: &mut dyn Write) -> Outcome<Status> {
    let read = |name, pattern| {
        Regex::new(pattern).map_err(|error| Stop::Trouble(format!("{name}: {error}")))
    };
    let (a, b) = (read("A", &options.a)?, read("B", &options.b)?);
    let (only_a, only_b) = (a.minus(&b).example()?, b.minus(&a).example()?);
    let both = a.and(&b).example()?;
    let relation = match (&only_a, &only_b, &both) {
        (None, None, _) => "equal: A and B match the same strings",
        (None, Some(_), _) => "narrower: B matches all that A does, and more",
        (Some(_), None, _) => "wider: A matches all that B does, and more",
        (Some(_), Some(_), Some(_)) => "overlapping: A and B share some strings",
        (Some(_), Some(_), None) => "disjoint: no string matches both",
    };
    writeln!(out, "{relation}")?;
    for (part, witness) in [("both:", &both), ("only A:", &only_a), ("only B:", &only_b)] {
        if let Some(witness) = witness {
            writeln!(out, "  {part:<8}{witness:?}")?;
        }
    }
    Ok(Status::finding_if(only_a.is_some() || only_b.is_some()))
}
