//! Lexing speed beside logos and re2c, in one process.

mod contenders;
mod generated;
#[cfg(re2c)]
mod re2c;
mod workloads;

use crate::{
    options::{self, Options},
    table::{ABSENT, Table},
};
use anyhow::{Result, bail, ensure};
use contenders::Contender;
use pico_args::Arguments;
use std::{hint::black_box, path::PathBuf, time::Instant};
use workloads::Workload;

pub fn run(mut arguments: Arguments) -> Result<()> {
    let options = Options::take(&mut arguments, 25)?;
    let json_folder: Option<PathBuf> = arguments.opt_free_from_str()?;
    if let Some(option) = json_folder.iter().find(|path| path.to_string_lossy().starts_with('-')) {
        bail!("unknown option {option:?}; try --help");
    }
    options::finish(arguments)?;
    ensure!(!cfg!(debug_assertions), "speed is only measured with --release");

    let workloads = workloads::all(json_folder.as_deref())?;
    let mut header =
        vec!["Input", "MB", "lexgen MB/s", "lexgen Mtokens/s", "logos MB/s", "× logos"];
    if cfg!(re2c) {
        header.extend(["re2c MB/s", "× re2c"]);
    }
    let mut table = Table::new(&header);
    let mut main_ratios = Vec::new();
    for workload in options.select(workloads, Workload::name)? {
        let contenders = contenders::all(workload.rules, &workload.sources)?;
        let token_count = count_equal_tokens(&workload, &contenders)?;
        let seconds = best_seconds(&contenders, options.rounds)?;
        if workload.is_main {
            main_ratios.push(seconds[1] / seconds[0]);
        }
        let mut cells = cells(&workload, token_count, &seconds);
        cells.resize(header.len(), ABSENT.into());
        table.push(cells);
    }

    table.print();
    println!(
        "Best of {} alternating runs. A ratio above 1 means that lexgen is faster.",
        options.rounds
    );
    if !main_ratios.is_empty() {
        let count = main_ratios.len();
        let mean = main_ratios.iter().product::<f64>().powf(1.0 / count as f64);
        println!("Geometric mean of the main inputs ({count}): {mean:.2} × logos.");
    }
    if !cfg!(re2c) {
        println!(
            "re2c is left out, as the build did not find it. Install it and set RE2C to its path."
        );
    }
    Ok(())
}

/// The number of tokens, once every contender is known to give the same kinds and spans.
fn count_equal_tokens(workload: &Workload, contenders: &[Contender]) -> Result<usize> {
    let mut count = 0;
    for (index, source) in workload.sources.iter().enumerate() {
        let ours = (contenders[0].tokens)(index);
        for peer in &contenders[1..] {
            let theirs = (peer.tokens)(index);
            if ours == theirs {
                continue;
            }
            let agreed = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
            let offset = ours[..agreed].last().map_or(0, |&[_, _, end]| end);
            bail!(
                "{}, text {index}: at {:?}, [kind, start, end] is {:?} for lexgen and {:?} for {}",
                workload.name(),
                source[offset..].chars().take(60).collect::<String>(),
                ours.get(agreed),
                theirs.get(agreed),
                peer.name,
            );
        }
        count += ours.len();
    }
    Ok(count)
}

/// Each contender's fastest pass. They take turns, so that a slow spell of the machine hits all.
fn best_seconds(contenders: &[Contender], rounds: usize) -> Result<Vec<f64>> {
    let expected = (contenders[0].checksum)();
    let mut best = vec![f64::INFINITY; contenders.len()];
    for _ in 0..rounds {
        for (contender, best) in contenders.iter().zip(&mut best) {
            let started = Instant::now();
            let checksum = black_box(&contender.checksum)();
            *best = best.min(started.elapsed().as_secs_f64());
            ensure!(
                checksum == expected,
                "the timed loops of lexgen and {} disagree",
                contender.name
            );
        }
    }
    Ok(best)
}

fn cells(workload: &Workload, token_count: usize, seconds: &[f64]) -> Vec<String> {
    let megabytes = workload.sources.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let ours = seconds[0];
    let mut cells = vec![
        workload.name(),
        format!("{megabytes:.1}"),
        format!("{:.0}", megabytes / ours),
        format!("{:.0}", token_count as f64 / 1e6 / ours),
    ];
    for theirs in &seconds[1..] {
        cells.push(format!("{:.0}", megabytes / theirs));
        cells.push(format!("{:.2}", theirs / ours));
    }
    cells
}
