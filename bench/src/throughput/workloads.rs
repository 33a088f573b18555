//! The rows of the throughput table.

use super::{contenders::Rules, generated};
use crate::packages::{Metadata, entries, read};
use anyhow::{Result, ensure};
use std::path::Path;

pub struct Workload {
    input: String,
    pub rules: Rules,
    /// Each text gets a lexer of its own.
    pub sources: Vec<String>,
    /// Real text counts towards the geometric mean. Generated text does not.
    pub is_main: bool,
}

impl Workload {
    pub fn name(&self) -> String {
        let group = if self.is_main { "main" } else { "extra" };
        format!("{} ({}, {group})", self.input, self.rules.name())
    }
}

pub fn all(json_folder: Option<&Path>) -> Result<Vec<Workload>> {
    let main = |input: &str, rules, sources| Workload {
        input: input.into(),
        rules,
        sources,
        is_main: true,
    };
    let extra = |input, rules, sources| Workload { is_main: false, ..main(input, rules, sources) };
    let metadata = Metadata::load()?;

    let mut workloads = Vec::new();
    if let Some(folder) = json_folder {
        for path in entries(folder)? {
            if path.extension().is_some_and(|extension| extension == "json") {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                let source = read(&path)?;
                ensure!(!source.is_empty(), "{} is empty", path.display());
                workloads.push(main(&name, Rules::Json, vec![source]));
            }
        }
        ensure!(!workloads.is_empty(), "{} holds no .json file", folder.display());
    } else {
        workloads.push(main("cargo metadata", Rules::Json, vec![metadata.text.clone()]));
    }

    let sqlite = read(&metadata.sqlite()?)?;
    let rust = [metadata.rust_sources("syn")?, metadata.rust_sources("regex-automata")?].concat();
    workloads.extend([
        main("sqlite3.c", Rules::C, vec![sqlite]),
        main("syn, regex-automata", Rules::Rust, rust),
        extra("tiny tokens", Rules::Json, vec![generated::tiny_json_tokens()]),
        extra("tiny tokens", Rules::C, vec![generated::tiny_c_tokens()]),
        extra("short inputs", Rules::Json, generated::short_json_inputs()),
        extra("short inputs", Rules::C, generated::short_c_inputs()),
        extra("non-ASCII names", Rules::Rust, vec![generated::non_ascii_names()]),
        #[cfg(feature = "sql")]
        extra("queries", Rules::Sql, vec![generated::sql_queries()]),
    ]);
    Ok(workloads)
}
