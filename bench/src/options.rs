//! The options that every subcommand takes.

use anyhow::{Context, Result, bail, ensure};
use pico_args::Arguments;

pub struct Options {
    /// How often each thing is measured.
    pub rounds: usize,
    filter: Option<String>,
}

impl Options {
    pub fn take(arguments: &mut Arguments, default_rounds: usize) -> Result<Self> {
        let rounds = arguments.opt_value_from_str("--rounds").context("bad --rounds")?;
        ensure!(rounds != Some(0), "--rounds must be at least 1");
        Ok(Self {
            rounds: rounds.unwrap_or(default_rounds),
            filter: arguments.opt_value_from_str("--filter")?,
        })
    }

    /// Keeps the rows that `--filter` asks for. Whole words are compared, so that `c` and `sql`
    /// do not select `canada.json` and `sqlite3.c`.
    pub fn select<Row>(&self, mut rows: Vec<Row>, name: fn(&Row) -> String) -> Result<Vec<Row>> {
        let Some(filter) = &self.filter else {
            return Ok(rows);
        };
        let matches = |row: &Row, alternative: &str| {
            let present = words(&name(row));
            words(alternative).iter().all(|word| present.contains(word))
        };
        for alternative in filter.split(',') {
            ensure!(!words(alternative).is_empty(), "--filter has an empty alternative");
            if !rows.iter().any(|row| matches(row, alternative)) {
                let names: Vec<_> = rows.iter().map(name).collect();
                bail!("no row matches `{alternative}`. The rows are:\n  {}", names.join("\n  "));
            }
        }
        rows.retain(|row| filter.split(',').any(|alternative| matches(row, alternative)));
        Ok(rows)
    }
}

/// Fails if an argument is left over.
pub fn finish(arguments: Arguments) -> Result<()> {
    match arguments.finish().first() {
        Some(extra) => bail!("unexpected argument {extra:?}; try --help"),
        None => Ok(()),
    }
}

fn words(text: &str) -> Vec<String> {
    text.split(|character: char| !character.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}
