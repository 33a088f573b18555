//! Runs the `lexgen` binary on the files in `tests/lexers`.

mod check;
mod expand;
mod files;
mod graph;
mod logos;
mod patterns;
mod recursion;
mod start_conditions;
mod tokens;

use std::io::Write;
use std::process::{Command, Stdio};

const JSON: &str = "../../../examples/json.rs";

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lexers"));
    command.env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn lexgen(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(&mut command(arguments), input)
}

/// Runs a subcommand on a file with these contents.
fn on_source(subcommand: &str, source: impl AsRef<[u8]>, rest: &[&str], input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("lexer.rs"), source).unwrap();
    finish(command(&[subcommand, "lexer.rs"]).args(rest).current_dir(&folder), input)
}

impl Run {
    /// The lines of the output, with one blank between columns.
    fn lines(&self) -> Vec<String> {
        self.out.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect()
    }

    #[track_caller]
    fn fails(&self, status: i32, cause: &str) {
        assert_eq!((self.status, self.out.as_str()), (status, ""), "{}", self.err);
        assert!(self.err.contains(cause), "{}", self.err);
    }
}

/// The same text as editors save it.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let encode = |text: &str| {
        let marked = format!("\u{FEFF}{text}");
        let utf16 = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
        [text.into(), marked.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
    };
    [encode(text), encode(&text.replace('\n', "\r\n"))].concat()
}
