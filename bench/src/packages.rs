//! Real source code to lex, from the packages that Cargo has fetched for the benchmark.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

/// The folder that holds the benchmark's manifest.
pub const BENCH_FOLDER: &str = env!("CARGO_MANIFEST_DIR");

/// A command for the Cargo that built the benchmark.
pub fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(BENCH_FOLDER);
    command
}

/// Runs a command and returns its output. On failure the error holds what it complained of.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{complaint}");
    Ok(String::from_utf8(output.stdout)?)
}

/// The output of `cargo metadata` for the benchmark.
pub struct Metadata {
    pub text: String,
    value: Value,
}

impl Metadata {
    pub fn load() -> Result<Self> {
        let text = output_of(cargo().args(["metadata", "--format-version=1"]))?;
        let value = serde_json::from_str(&text).context("cannot parse `cargo metadata`")?;
        Ok(Self { text, value })
    }

    pub fn sqlite(&self) -> Result<PathBuf> {
        Ok(self.package_folder("libsqlite3-sys")?.join("sqlite3/sqlite3.c"))
    }

    /// Where the benchmark's build products go.
    pub fn target_folder(&self) -> Result<PathBuf> {
        let folder = self.value["target_directory"].as_str();
        Ok(folder.context("`cargo metadata` names no target directory")?.into())
    }

    /// The folder of a package that the benchmark's manifest lists. It is found through the
    /// resolved graph, which may hold other versions of the same package.
    pub fn package_folder(&self, name: &str) -> Result<PathBuf> {
        let find = || {
            let resolve = &self.value["resolve"];
            let mut nodes = resolve["nodes"].as_array()?.iter();
            let direct =
                nodes.find(|node| node["id"] == resolve["root"])?["dependencies"].as_array()?;
            let mut packages = self.value["packages"].as_array()?.iter();
            let package = packages
                .find(|package| package["name"] == name && direct.contains(&package["id"]))?;
            Path::new(package["manifest_path"].as_str()?).parent()
        };
        Ok(find().with_context(|| format!("`cargo metadata` does not list {name}"))?.into())
    }

    /// The text of every Rust file under a package's `src`, in a fixed order.
    pub fn rust_sources(&self, name: &str) -> Result<Vec<String>> {
        let mut sources = Vec::new();
        let mut folders = vec![self.package_folder(name)?.join("src")];
        while let Some(folder) = folders.pop() {
            for path in entries(&folder)? {
                if path.is_dir() {
                    folders.push(path);
                } else if path.extension().is_some_and(|extension| extension == "rs") {
                    sources.push(read(&path)?);
                }
            }
        }
        Ok(sources)
    }
}

/// What a folder holds, sorted.
pub fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .with_context(|| format!("cannot list the folder {}", folder.display()))?;
    paths.sort();
    Ok(paths)
}

/// Reads a text file. The error names it.
pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
