//! Runs Graphviz.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use crate::report::{Outcome, Stop};

/// The picture of `dot`, in a format that Graphviz knows by this name.
pub fn render(dot: &str, format: &str) -> Outcome<Vec<u8>> {
    let failed = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => Stop::Trouble(format!(
            "{} needs Graphviz, and its program `dot` is not on the PATH\n\
             help: install Graphviz, or use `--format dot` or `--format mermaid`",
            format.to_uppercase()
        )),
        _ => Stop::Trouble(format!("cannot run Graphviz's `dot`: {error}")),
    };
    let mut command = Command::new("dot");
    command.arg(format!("-T{format}")).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().map_err(failed)?;
    // `dot` reads the whole graph before it writes, so neither side can wait on the other.
    let written = child.stdin.take().map_or(Ok(()), |mut input| input.write_all(dot.as_bytes()));
    let output = child.wait_with_output().map_err(failed)?;
    if !output.status.success() {
        return Err(Stop::Trouble(format!("Graphviz's `dot` failed ({})", output.status)));
    }
    written.map(|()| output.stdout).map_err(failed)
}
