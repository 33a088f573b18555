//! lexgen-core beside regex-automata: building minimal automata, and warm matching.

mod building;
mod matching;
mod rule_sets;
#[allow(dead_code, reason = "the other benchmark uses more of it")]
#[path = "../../src/table.rs"]
mod table;
mod timing;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => building::run().and_then(|()| matching::run()),
        ["build"] => building::run(),
        ["match"] => matching::run(),
        ["scale"] => building::scale(),
        _ => bail!("usage: lexgen-bench-automata [build | match | scale]"),
    }
}
