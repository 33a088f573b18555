//! The lexers of published crates, on logos and through the drop-in, in one program.

mod program;

use crate::{
    options::{self, Options},
    packages::Metadata,
    table::{Table, geometric_mean},
    users::{self, User},
};
use anyhow::Result;
use pico_args::Arguments;
use program::{Program, Timing};

/// The last group is held out: no change to lexgen may be tuned on it.
const GROUPS: [(&str, &[User]); 3] = [
    (
        "projects",
        &[users::CYNIC, users::BLUEJAY, users::PROTOX, users::YARA, users::WDL, users::LELWEL],
    ),
    ("others", &[users::LUDTWIG, users::STARLARK]),
    ("held out", &[users::BEANCOUNT, users::CEDAR, users::WAC, users::WGSL]),
];

pub fn run(mut arguments: Arguments) -> Result<()> {
    let options = Options::take(&mut arguments, 100)?;
    let counts_instructions = arguments.contains("--instructions");
    options::finish(arguments)?;
    let all =
        GROUPS.iter().flat_map(|(group, users)| users.iter().map(move |user| (*group, *user)));
    let rows =
        options.select(all.collect(), |(group, user)| format!("{} ({group})", user.name()))?;

    let users: Vec<_> = rows.iter().map(|(_, user)| *user).collect();
    let program = Program::build(&users, &Metadata::load()?.target_folder()?.join("published"))?;
    let timings = program.time(options.rounds)?;
    let instructions = counts_instructions.then(|| program.count_instructions()).transpose()?;

    let mut header = vec!["Lexer", "logos", "kB", "logos ns/token", "lexgen ns/token", "× logos"];
    if counts_instructions {
        header.extend(["logos instructions", "lexgen instructions"]);
    }
    let mut table = Table::new(&header);
    let push_mean = |table: &mut Table, name: &str, ratios: &[f64]| {
        let mut cells = vec![String::new(); header.len()];
        cells[0] = format!("**Geometric mean, {name}**");
        cells[5] = format!("{:.2}", geometric_mean(ratios));
        table.push(cells);
    };
    let mut ratios = Vec::new();
    for group in rows.chunk_by(|a, b| a.0 == b.0) {
        for (_, user) in group {
            let Timing { bytes, tokens, seconds } = timings[ratios.len()];
            let mut cells = vec![user.name(), user.logos.into(), format!("{:.0}", bytes / 1e3)];
            cells.extend(seconds.map(|seconds| format!("{:.1}", seconds * 1e9 / tokens)));
            cells.push(format!("{:.2}", seconds[0] / seconds[1]));
            let counts = instructions.iter().flat_map(|all| all[ratios.len()]);
            cells.extend(counts.map(|count| format!("{:.0}", count / tokens)));
            table.push(cells);
            ratios.push(seconds[0] / seconds[1]);
        }
        push_mean(&mut table, group[0].0, &ratios[ratios.len() - group.len()..]);
    }
    push_mean(&mut table, "all", &ratios);
    table.print();
    println!("Best of {} rounds, in each of which all lexers take turns.", options.rounds);
    Ok(())
}
