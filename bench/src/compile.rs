//! Compile time and code size of a program with one lexer, beside logos.

mod probe;
mod rule_sets;
mod weight;

use crate::{
    options::{self, Options},
    packages::Metadata,
    table::{ABSENT, Table},
};
use anyhow::Result;
use pico_args::Arguments;
use probe::{Generator, Probe, Step};

/// A build is not repeated once its runs add up to this, since some of logos's take minutes.
const REPEAT_LIMIT_SECONDS: f64 = 20.0;

#[derive(Clone, Copy)]
enum Subject {
    /// A rule set of `rules/`, by name and text, beside logos.
    RuleSet(&'static str, &'static str),
    /// The JSON rules and all dependencies, beside logos.
    FirstBuild,
    /// 5,000 keywords beside 500, with lexgen alone.
    Keywords,
    /// 1,000 literals and no wider rule, with lexgen alone.
    Literals,
}

struct Row {
    subject: Subject,
    step: Step,
}

impl Row {
    fn name(&self) -> String {
        let subject = match self.subject {
            Subject::RuleSet(name, _) => name,
            Subject::FirstBuild => "first build",
            Subject::Keywords => "keywords",
            Subject::Literals => "1000 literals",
        };
        format!("{subject}, {}", self.step.name())
    }
}

fn rows() -> Vec<Row> {
    let subjects = [
        Subject::RuleSet("JSON", rule_sets::JSON),
        Subject::RuleSet("C", rule_sets::C),
        Subject::RuleSet("Rust", rule_sets::RUST),
        Subject::RuleSet("SQL", rule_sets::SQL),
        Subject::FirstBuild,
        Subject::Literals,
        Subject::Keywords,
    ];
    let both_steps = |subject| [Step::Check, Step::Release].map(|step| Row { subject, step });
    let first_debug_build = Row { subject: Subject::FirstBuild, step: Step::Debug };
    subjects.into_iter().flat_map(both_steps).chain([first_debug_build]).collect()
}

pub fn run(mut arguments: Arguments) -> Result<()> {
    let options = Options::take(&mut arguments, 3)?;
    let without_logos = arguments.contains("--without-logos");
    options::finish(arguments)?;
    let rows = options.select(rows(), Row::name)?;

    let folder = Metadata::load()?.target_folder()?.join("compile");
    let mut probes = vec![Probe::create(&folder, Generator::Lexgen)?];
    if !without_logos {
        probes.push(Probe::create(&folder, Generator::Logos)?);
    }
    let (lexgen, drop_in) = (&probes[0], Probe::create(&folder, Generator::DropIn)?);

    let mut times = Table::new(&["Build", "lexgen s", "logos s", "× faster"]);
    let mut growth = Table::new(&["Build", "500 keywords s", "5,000 keywords s", "× cost"]);
    let mut sizes = Table::new(&[
        "Rules",
        "lexgen code kB",
        "lexgen data kB",
        "drop-in code kB",
        "drop-in data kB",
        "logos code kB",
        "logos data kB",
    ]);
    let mut weights = Table::new(&["First debug build", "lexgen", "logos", "× less"]);
    for row in rows {
        eprintln!("measuring {}", row.name());
        let (table, builds) = match row.subject {
            Subject::RuleSet(_, rules) => (&mut times, on_each(&probes, rules)),
            Subject::FirstBuild => (&mut times, on_each(&probes, rule_sets::JSON)),
            Subject::Literals => (&mut times, vec![(lexgen, rule_sets::literals(1000))]),
            Subject::Keywords => {
                let builds = [500, 5000].map(|count| (lexgen, rule_sets::keywords(count)));
                (&mut growth, builds.into())
            }
        };
        let seconds = best_seconds(&row, &builds, options.rounds)?;
        let ratio = seconds.get(1).map(|second| second / seconds[0]);
        let figures = seconds.iter().chain(&ratio).map(|figure| format!("{figure:.2}"));
        table.push(cells(row.name(), figures, 4));

        match (row.subject, row.step) {
            (Subject::RuleSet(name, rules), Step::Release) => {
                drop_in.time(rules, Step::Release)?;
                let all = [lexgen, &drop_in].into_iter().chain(&probes[1..]);
                let bytes = all.map(Probe::lexer_size).collect::<Result<Vec<_>>>()?;
                let figures =
                    bytes.into_iter().flatten().map(|bytes| format!("{:.1}", bytes as f64 / 1e3));
                sizes.push(cells(name.into(), figures, 7));
            }
            (Subject::FirstBuild, Step::Debug) => add_weights(&mut weights, &probes)?,
            _ => {}
        }
    }

    for table in [times, weights, growth, sizes] {
        table.print();
    }
    println!(
        "Best of {} alternating runs, or of as many as start within {REPEAT_LIMIT_SECONDS} s.",
        options.rounds
    );
    Ok(())
}

fn add_weights(table: &mut Table, probes: &[Probe]) -> Result<()> {
    let (mut paths, mut lines) = (Vec::new(), Vec::new());
    for probe in probes {
        paths.push(weight::critical_path(probe, rule_sets::JSON)?);
        lines.push(weight::llvm_lines(probe, rule_sets::JSON)? as f64 / 1e6);
    }
    for (name, figures) in [("critical path, s", paths), ("LLVM IR, million lines", lines)] {
        let ratio = figures.get(1).map(|second| second / figures[0]);
        let figures = figures.iter().chain(&ratio).map(|figure| format!("{figure:.2}"));
        table.push(cells(name.into(), figures, 4));
    }
    Ok(())
}

fn on_each<'p>(probes: &'p [Probe], rules: &str) -> Vec<(&'p Probe, String)> {
    probes.iter().map(|probe| (probe, rules.into())).collect()
}

/// The fastest run of each build. They take turns, so that a slow spell of the machine hits all.
fn best_seconds(row: &Row, builds: &[(&Probe, String)], rounds: usize) -> Result<Vec<f64>> {
    let mut runs = vec![Vec::new(); builds.len()];
    for _ in 0..rounds {
        for ((probe, rules), runs) in builds.iter().zip(&mut runs) {
            if runs.iter().sum::<f64>() >= REPEAT_LIMIT_SECONDS {
                continue;
            }
            if let Subject::FirstBuild = row.subject {
                probe.clean()?;
            } else if runs.is_empty() {
                probe.build_dependencies(row.step)?;
            }
            runs.push(probe.time(rules, row.step)?);
        }
    }
    let fastest = |runs: Vec<f64>| runs.into_iter().fold(f64::INFINITY, f64::min);
    Ok(runs.into_iter().map(fastest).collect())
}

fn cells(name: String, figures: impl Iterator<Item = String>, count: usize) -> Vec<String> {
    let mut cells: Vec<_> = [name].into_iter().chain(figures).collect();
    cells.resize(count, ABSENT.into());
    cells
}
