//! Lexing speed beside logos and re2c, in one process, for each way of calling a lexer.

mod generated;
mod lexers;
mod race;
#[cfg(re2c)]
#[cfg_attr(debug_assertions, expect(dead_code, reason = "re2c has no debug build to compare"))]
mod re2c;
mod workloads;

use crate::{
    options::{self, Options},
    packages::{Metadata, has_npm},
    table::{ABSENT, Table, geometric_mean},
};
use anyhow::{Context, Result, bail};
use lexers::Caller;
use pico_args::Arguments;
use race::Outcome;
use std::path::PathBuf;
use workloads::{Group, Workload};

type Row<'a> = (Workload<'a>, Outcome);

pub fn run(mut arguments: Arguments) -> Result<()> {
    let options = Options::take(&mut arguments, 7)?;
    let callers = arguments
        .opt_value_from_fn("--callers", |names| names.split(',').map(str::parse).collect())
        .context("bad --callers")?
        .unwrap_or_else(|| Caller::ALL.to_vec());
    let json_folder: Option<PathBuf> = arguments.opt_free_from_str()?;
    if let Some(option) = json_folder.iter().find(|path| path.to_string_lossy().starts_with('-')) {
        bail!("unknown option {option:?}; try --help");
    }
    options::finish(arguments)?;

    let metadata = Metadata::load()?;
    let workloads = workloads::all(&metadata, json_folder.as_deref())?;
    let mut rows = Vec::new();
    for workload in options.select(workloads, Workload::name)? {
        let callers = match workload.group {
            Group::Main | Group::Extra => &callers[..],
            Group::Scenario | Group::Stream => &[Caller::Parser],
        };
        let outcome = race::run(&workload, callers, options.rounds);
        let outcome = outcome.with_context(|| workload.name())?;
        rows.push((workload, outcome));
    }

    callers_table(&rows, &callers).print();
    parser_table(&rows, Group::Scenario, "× logos", |ratio| format!("{ratio:.2}")).print();
    parser_table(&rows, Group::Stream, "Of in memory", |ratio| format!("{:.0}%", ratio * 100.0))
        .print();
    println!(
        "Best of {} alternating runs. A caller's column is lexgen's speed as a multiple of logos's.",
        options.rounds
    );
    if cfg!(debug_assertions) {
        println!("This is a debug build, on a part of each input.");
    } else if !cfg!(re2c) {
        println!(
            "re2c is left out, as the build did not find it. Install it and set RE2C to its path."
        );
    }
    if !has_npm() {
        println!("JavaScript is left out, as npm is not there to fetch its input.");
    }
    Ok(())
}

/// A column for each caller. The absolute speed is that of the first.
fn callers_table(rows: &[Row], callers: &[Caller]) -> Table {
    let has_re2c = rows.iter().any(|(_, outcome)| outcome.ratio_to_re2c().is_some());
    let speed = format!("{} MB/s", callers[0].name());
    let mut header = vec!["Input", "MB", &speed, "ns/token"];
    header.extend(callers.iter().map(|caller| caller.name()));
    header.extend(has_re2c.then_some("tight × re2c"));

    let ratios = |outcome: &Outcome| -> Vec<_> {
        let to_logos = callers.iter().map(|&caller| outcome.ratio(caller));
        to_logos.chain(has_re2c.then(|| outcome.ratio_to_re2c())).collect()
    };
    let cell = |ratio: Option<f64>| ratio.map_or(ABSENT.into(), |ratio| format!("{ratio:.2}"));
    let mut table = Table::new(&header);
    for group in [Group::Main, Group::Extra] {
        let mut all_ratios = Vec::new();
        for row in rows.iter().filter(|(workload, _)| workload.group == group) {
            let mut cells = first_cells(row, callers[0]);
            cells.extend(ratios(&row.1).into_iter().map(cell));
            table.push(cells);
            all_ratios.push(ratios(&row.1));
        }
        if group == Group::Main && all_ratios.len() > 1 {
            let mean = |column: usize| {
                let ratios: Option<Vec<f64>> = all_ratios.iter().map(|row| row[column]).collect();
                ratios.map(|ratios| geometric_mean(&ratios))
            };
            let mut cells = vec![format!("**Geometric mean of these {}**", all_ratios.len())];
            cells.resize(4, String::new());
            cells.extend((0..all_ratios[0].len()).map(mean).map(cell));
            table.push(cells);
        }
    }
    table
}

fn parser_table(rows: &[Row], group: Group, title: &str, cell: fn(f64) -> String) -> Table {
    let mut table = Table::new(&["Behind a parser", "MB", "MB/s", "ns/token", title]);
    for row in rows.iter().filter(|(workload, _)| workload.group == group) {
        let mut cells = first_cells(row, Caller::Parser);
        cells.push(row.1.ratio(Caller::Parser).map_or(ABSENT.into(), cell));
        table.push(cells);
    }
    table
}

fn first_cells((workload, outcome): &Row, caller: Caller) -> Vec<String> {
    let seconds = outcome.seconds(caller).expect("a row is timed with the callers of its table");
    vec![
        workload.name(),
        format!("{:.1}", outcome.megabytes),
        format!("{:.0}", outcome.megabytes / seconds),
        format!("{:.1}", seconds * 1e9 / outcome.tokens as f64),
    ]
}
