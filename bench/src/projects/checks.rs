//! What a project's tests and the compiler say of a copy.

use super::checkout::Checkout;
use crate::packages::output_of;
use anyhow::{Result, ensure};
use serde_json::Value;
use std::path::Path;

/// A line for each test that ran, such as `lex::tests::floats ... ok`.
///
/// Some packages leave out their snapshots of insta. `before` records those that are missing, so it
/// must run first, and the other copy is held to them.
pub fn test_results(copy: &Checkout, before: &Checkout, target: &Path) -> Result<Vec<String>> {
    let test = |flag| {
        let mut command = copy.cargo("test", target);
        command.args(copy.project.test_targets.split_whitespace()).arg(flag);
        let update = if copy.folder == before.folder { "unseen" } else { "no" };
        command.env("INSTA_WORKSPACE_ROOT", &before.folder).env("INSTA_UPDATE", update);
        command
    };
    // A test may fail because its data was not published, but all must compile.
    output_of(&mut test("--no-run"))?;
    let run = test("--no-fail-fast").output()?;
    let results: Vec<_> = String::from_utf8_lossy(&run.stdout)
        .lines()
        .filter_map(|line| line.strip_prefix("test "))
        .filter(|result| result.ends_with("... ok") || result.ends_with("... FAILED"))
        .map(Into::into)
        .collect();
    ensure!(!results.is_empty(), "no test ran:\n{}", String::from_utf8_lossy(&run.stderr));
    Ok(results)
}

/// The place and text of each warning about the library.
pub fn warnings(copy: &Checkout, target: &Path) -> Result<Vec<String>> {
    let messages = output_of(copy.cargo("build", target).args(["--lib", "--message-format=json"]))?;
    let warning = |line| {
        let message = &serde_json::from_str::<Value>(line).ok()?["message"];
        let span = &message["spans"][0];
        (message["level"] == "warning").then(|| {
            format!("{}:{}: {}", span["file_name"], span["line_start"], message["message"])
        })
    };
    Ok(messages.lines().filter_map(warning).collect())
}

/// The lines that are left when each of `others` has cancelled one that equals it.
pub fn without(lines: &[String], others: &[String]) -> Vec<String> {
    let mut left = lines.to_vec();
    for other in others {
        if let Some(index) = left.iter().position(|line| line == other) {
            left.remove(index);
        }
    }
    left
}
