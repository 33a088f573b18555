//! The rows of the throughput tables.

use super::{
    generated,
    lexers::{self, Rules},
};
use crate::packages::{Metadata, entries, has_npm, read};
use anyhow::{Result, ensure};
use std::{path::Path, rc::Rc};

/// About how much of each input a debug build reads.
const DEBUG_BYTES: usize = 200_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    /// Real text, which counts towards the geometric mean.
    Main,
    /// Further text, which stays out of it.
    Extra,
    /// A lexer of another shape, behind a parser.
    Scenario,
    /// A stream beside a lexer in memory.
    Stream,
}

/// Named texts, which are made only for a row that is measured. Each gets a lexer of its own.
#[derive(Clone)]
struct Input<'a> {
    name: String,
    load: Rc<dyn Fn() -> Result<Vec<String>> + 'a>,
}

impl<'a> Input<'a> {
    fn new(name: &str, load: impl Fn() -> Result<Vec<String>> + 'a) -> Self {
        Self { name: name.into(), load: Rc::new(load) }
    }

    fn generated(name: &str, text: fn() -> String) -> Self {
        Self::new(name, move || Ok(vec![text()]))
    }
}

pub struct Workload<'a> {
    pub group: Group,
    pub rules: Rules,
    input: Input<'a>,
}

impl Workload<'_> {
    pub fn name(&self) -> String {
        let group = match self.group {
            Group::Main => "main",
            Group::Extra => "extra",
            Group::Scenario => "scenario",
            Group::Stream => "stream",
        };
        format!("{} ({}, {group})", self.input.name, self.rules.name)
    }

    pub fn sources(&self) -> Result<Vec<String>> {
        let sources = (self.input.load)()?;
        ensure!(sources.iter().any(|source| !source.is_empty()), "the input is empty");
        Ok(if cfg!(debug_assertions) { cut(sources) } else { sources })
    }
}

pub fn all<'a>(metadata: &'a Metadata, json_folder: Option<&Path>) -> Result<Vec<Workload<'a>>> {
    let json = json_inputs(metadata, json_folder)?;
    let sqlite = Input::new("sqlite3.c", || Ok(vec![read(&metadata.sqlite()?)?]));
    let rust = Input::new("syn, regex-automata", || {
        Ok([metadata.rust_sources("syn")?, metadata.rust_sources("regex-automata")?].concat())
    });
    let (sqlite, rust) = (&[sqlite], &[rust]);
    let made = |name, text| [Input::generated(name, text)];

    let mut workloads = Vec::new();
    let mut add = |group, rules, inputs: &[Input<'a>]| {
        workloads.extend(inputs.iter().map(|input| Workload {
            group,
            rules,
            input: input.clone(),
        }));
    };
    add(Group::Main, lexers::JSON, &json);
    add(Group::Main, lexers::C, sqlite);
    add(Group::Main, lexers::RUST, rust);
    #[cfg(feature = "sql")]
    add(Group::Extra, lexers::SQL, &[Input::new("sqruff's SQL files", || metadata.sql_sources())]);
    add(Group::Extra, lexers::RUST, &made("non-ASCII names", generated::non_ascii_names));
    if cfg!(debug_assertions) {
        return Ok(workloads);
    }
    add(Group::Scenario, lexers::MODES, &made("long code", generated::long_template_code));
    add(Group::Scenario, lexers::MORPH, &made("short code", generated::short_template_code));
    add(Group::Scenario, lexers::ESCAPES, rust);
    if has_npm() {
        add(Group::Scenario, lexers::JAVASCRIPT, &javascript_inputs(metadata));
    }
    add(Group::Stream, lexers::JSON_STREAM, &json);
    add(Group::Stream, lexers::C_STREAM, sqlite);
    Ok(workloads)
}

fn json_inputs<'a>(metadata: &'a Metadata, folder: Option<&Path>) -> Result<Vec<Input<'a>>> {
    let Some(folder) = folder else {
        return Ok(vec![Input::new("cargo metadata", || Ok(vec![metadata.text.clone()]))]);
    };
    let mut inputs = Vec::new();
    for path in entries(folder)? {
        if path.extension().is_some_and(|extension| extension == "json") {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            inputs.push(Input::new(&name, move || Ok(vec![read(&path)?])));
        }
    }
    ensure!(!inputs.is_empty(), "{} holds no .json file", folder.display());
    Ok(inputs)
}

fn javascript_inputs(metadata: &Metadata) -> [Input<'_>; 2] {
    const PACKAGES: [(&str, [&str; 2]); 3] = [
        ("jquery@3.7.1", ["dist/jquery.js", "dist/jquery.min.js"]),
        ("lodash@4.17.21", ["lodash.js", "lodash.min.js"]),
        ("vue@3.5.13", ["dist/vue.global.js", "dist/vue.global.prod.js"]),
    ];
    [(0, "jQuery, Lodash, Vue"), (1, "the same, minified")].map(|(form, name)| {
        let load = move |(package, files): &(&str, [&str; 2])| {
            read(&metadata.npm_package(package)?.join(files[form]))
        };
        Input::new(name, move || PACKAGES.iter().map(load).collect())
    })
}

/// Evenly spaced texts of many, or the middle of one, since a file's start is often a long comment.
fn cut(sources: Vec<String>) -> Vec<String> {
    let total: usize = sources.iter().map(String::len).sum();
    if sources.len() > 1 || total <= DEBUG_BYTES {
        return sources.into_iter().step_by(total.div_ceil(DEBUG_BYTES)).collect();
    }
    let middle = &sources[0].as_bytes()[(total - DEBUG_BYTES) / 2..][..DEBUG_BYTES];
    vec![String::from_utf8_lossy(middle).into_owned()]
}
