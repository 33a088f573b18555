//! Published users of logos, before and after one line of their manifest names `lexgen-logos`.

mod checkout;
mod checks;
mod list;
mod speed;

use crate::{
    options::{self, Options},
    packages::{Metadata, cargo, output_of},
    table::Table,
};
use anyhow::{Context, Result, bail, ensure};
use checkout::Checkout;
use list::{PROJECTS, Project};
use pico_args::Arguments;
use std::{fs, path::Path, time::Instant};

#[derive(Clone, Copy)]
enum Part {
    Tests,
    Build,
    Speed,
}

impl Part {
    fn parse(name: &str) -> Result<Self> {
        Ok(match name {
            "tests" => Self::Tests,
            "build" => Self::Build,
            "speed" => Self::Speed,
            _ => bail!("`{name}` is none of tests, build, speed"),
        })
    }

    fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Tests => &["Tests passed", "After", "New warnings"],
            Self::Build => &["Clean build s", "After"],
            Self::Speed => &["Input kB", "Parse MB/s", "After", "× logos"],
        }
    }
}

pub fn run(mut arguments: Arguments) -> Result<()> {
    let options = Options::take(&mut arguments, 25)?;
    let parts = arguments
        .opt_value_from_fn("--measure", |names| names.split(',').map(Part::parse).collect())
        .context("bad --measure")?
        .unwrap_or_else(|| vec![Part::Tests, Part::Build, Part::Speed]);
    options::finish(arguments)?;
    let scratch = Metadata::load()?.target_folder()?.join("projects");

    let mut header = vec!["Project", "logos"];
    header.extend(parts.iter().flat_map(|part| part.columns()));
    let mut table = Table::new(&header);
    let mut changes = Vec::new();
    for project in options.select(PROJECTS.into(), Project::name)? {
        eprintln!("measuring {}", project.name());
        let copies =
            Checkout::before_and_after(&project, &scratch).with_context(|| project.name())?;
        let mut row = vec![project.name(), project.user.logos.into()];
        for part in &parts {
            let report = |change| changes.push(format!("{}: {change}", project.name()));
            let cells = match part {
                Part::Tests => test_cells(&copies, &scratch.join("target"), report),
                Part::Build => build_cells(&copies, &scratch.join("clean")),
                Part::Speed => speed_cells(&copies[1], &scratch, options.rounds),
            };
            row.extend(cells.with_context(|| project.name())?);
        }
        table.push(row);
    }
    table.print();
    println!("Each \"After\" is the column before it, with lexgen-logos in place of logos.");
    ensure!(changes.is_empty(), "the move is not without trace:\n{}", changes.join("\n"));
    Ok(())
}

/// Reports each test with another result than before, and each new warning.
fn test_cells(
    copies: &[Checkout; 2],
    target: &Path,
    report: impl FnMut(String),
) -> Result<Vec<String>> {
    let [before, after] =
        copies.each_ref().map(|copy| checks::test_results(copy, &copies[0], target));
    let (before, after) = (before?, after?);
    let [old, new] = copies.each_ref().map(|copy| checks::warnings(copy, target));
    let new_warnings = checks::without(&new?, &old?);

    let passed = |results: &[String]| {
        let count = results.iter().filter(|result| result.ends_with("ok")).count();
        format!("{count} of {}", results.len())
    };
    let cells = vec![passed(&before), passed(&after), new_warnings.len().to_string()];
    let lost = checks::without(&before, &after).into_iter().map(|test| format!("no longer {test}"));
    lost.chain(new_warnings).for_each(report);
    Ok(cells)
}

/// One debug build of the library and all its dependencies, for each copy.
fn build_cells(copies: &[Checkout; 2], target: &Path) -> Result<Vec<String>> {
    let time = |copy: &Checkout| {
        output_of(cargo().current_dir(&copy.folder).arg("fetch"))?;
        if target.exists() {
            fs::remove_dir_all(target)?;
        }
        let started = Instant::now();
        output_of(copy.cargo("build", target).args(["--lib", "--offline"]))?;
        Ok(format!("{:.1}", started.elapsed().as_secs_f64()))
    };
    copies.iter().map(time).collect()
}

fn speed_cells(after: &Checkout, scratch: &Path, rounds: usize) -> Result<Vec<String>> {
    let speed::Speed { bytes, seconds } = speed::measure(after, scratch, rounds)?;
    let [before, after] = seconds.map(|seconds| bytes as f64 / 1e6 / seconds);
    Ok(vec![
        format!("{:.0}", bytes as f64 / 1e3),
        format!("{before:.1}"),
        format!("{after:.1}"),
        format!("{:.2}", after / before),
    ])
}
