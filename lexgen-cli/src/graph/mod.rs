//! `lexgen graph`: the minimal automaton of a lexer or a pattern, as text or as a picture.

mod build;
mod dot;
mod graphviz;
mod labels;
mod mermaid;
mod recursion;
mod starts;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::ValueEnum;

use crate::file::Choice;
use crate::patterns::Subpatterns;
use crate::report::{self, Outcome, Status, Stop};

#[derive(clap::Args)]
#[command(
    mut_arg("path", |path| path.required(false).required_unless_present("pattern")),
    mut_arg("subpattern", |subpattern| subpattern.requires("pattern")),
    override_usage = "lexgen graph [OPTIONS] <FILE.rs>\n       lexgen graph [OPTIONS] --pattern <PATTERN>"
)]
pub struct Options {
    #[command(flatten)]
    lexer: Option<Choice>,
    /// Draw this pattern, and no lexer
    #[arg(long, allow_hyphen_values = true, conflicts_with_all = ["Choice", "mode", "only"])]
    pattern: Option<String>,
    #[command(flatten)]
    subpatterns: Subpatterns,
    /// The format [default: that of the output's extension, or dot]
    #[arg(long)]
    format: Option<Format>,
    /// Write to this file, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Show in each state what is left to match
    #[arg(long)]
    derivatives: bool,
    /// Draw this mode alone
    #[arg(long)]
    mode: Option<String>,
    /// Draw the rules of these variants, as if there were no others
    #[arg(long, value_name = "VARIANTS", value_delimiter = ',')]
    only: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "mmd")]
    Mermaid,
    Svg,
    Png,
}

/// An automaton, with all its labels as plain text.
#[derive(Default)]
struct Graph {
    states: Vec<State>,
    /// The label and the target of each start arrow.
    starts: Vec<(String, usize)>,
    /// The source state, the label and the target state of each edge.
    edges: Vec<(usize, String, usize)>,
}

struct State {
    is_accepting: bool,
    /// What it accepts, and then its derivatives.
    lines: Vec<String>,
}

impl State {
    fn label(&self, number: usize) -> Vec<String> {
        if self.lines.is_empty() { vec![number.to_string()] } else { self.lines.clone() }
    }
}

/// The size past which a picture is too large to read, and Graphviz becomes slow.
const MANY_STATES: usize = 100;
const MANY_EDGES: usize = 250;

impl Graph {
    /// The warning for a graph that is too large to read.
    fn excess(&self) -> Option<String> {
        let (states, edges) = (self.states.len(), self.edges.len());
        (states > MANY_STATES || edges > MANY_EDGES).then(|| {
            format!("with {states} states and {edges} edges, the graph is too large to read")
        })
    }
}

pub fn run(options: &Options, out: &mut dyn Write) -> Outcome<Status> {
    let format = options.format()?;
    if format == Format::Png && options.output.is_none() && io::stdout().is_terminal() {
        return Err(Stop::trouble("a terminal cannot show a PNG\nhelp: add `--output FILE.png`"));
    }
    let graph = match &options.lexer {
        Some(choice) => build::of_lexer(choice.analyse()?, options)?,
        None => build::of_pattern(options.pattern.as_deref().unwrap_or_default(), options)?,
    };
    let text = if format == Format::Mermaid { mermaid::write(&graph) } else { dot::write(&graph) };
    let refusal = (format == Format::Mermaid).then(|| mermaid::refusal(&graph, &text));
    if let Some(excess) = refusal.flatten().or_else(|| graph.excess()) {
        let help = "\nhelp: `--only A,B` draws the rules of some variants";
        report::warning(&(excess + options.lexer.as_ref().map_or("", |_| help)));
    }
    let bytes = match format {
        Format::Dot | Format::Mermaid => text.into_bytes(),
        Format::Svg => graphviz::render(&text, "svg")?,
        Format::Png => graphviz::render(&text, "png")?,
    };
    match &options.output {
        Some(path) => std::fs::write(path, bytes)
            .map_err(|error| Stop::Trouble(format!("{}: {error}", path.display())))?,
        None => out.write_all(&bytes)?,
    }
    Ok(Status::Success)
}

impl Options {
    fn format(&self) -> Outcome<Format> {
        let extension = self.output.as_ref().and_then(|path| path.extension());
        match (self.format, extension.map(|extension| extension.to_string_lossy())) {
            (Some(format), _) => Ok(format),
            (None, None) => Ok(Format::Dot),
            (None, Some(extension)) => Format::from_str(&extension, true).map_err(|_| {
                Stop::Trouble(format!(
                    "no format has the extension `{extension}`\n\
                     help: use dot, mmd, svg or png, or give `--format`"
                ))
            }),
        }
    }
}
