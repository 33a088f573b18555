//! Real source code to lex, from the packages that Cargo and npm fetch for the benchmark.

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

pub fn has_npm() -> bool {
    output_of(Command::new("npm").arg("--version")).is_ok()
}

/// The output of `cargo metadata` for a package.
pub struct Metadata {
    pub text: String,
    value: Value,
}

impl Metadata {
    /// That of the benchmark.
    pub fn load() -> Result<Self> {
        Self::of(Path::new(BENCH_FOLDER))
    }

    pub fn of(folder: &Path) -> Result<Self> {
        let text = output_of(cargo().current_dir(folder).args(["metadata", "--format-version=1"]))?;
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

    /// The folder of a package that the manifest lists. It is found through the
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

    /// The folder of a package from npm, such as `vue@3.5.13`. It is fetched once, and never run.
    pub fn npm_package(&self, name: &str) -> Result<PathBuf> {
        let folder = self.target_folder()?.join("npm").join(name);
        if !folder.join("package").exists() {
            fs::create_dir_all(&folder)
                .with_context(|| format!("cannot make {}", folder.display()))?;
            let archive = output_of(
                Command::new("npm").current_dir(&folder).args(["pack", "--silent", name]),
            )?;
            output_of(Command::new("tar").current_dir(&folder).args(["-xzf", archive.trim()]))?;
        }
        Ok(folder.join("package"))
    }

    /// The text of every Rust file under a package's `src`, in a fixed order.
    pub fn rust_sources(&self, name: &str) -> Result<Vec<String>> {
        sources(&self.package_folder(name)?.join("src"), "rs")
    }

    /// The SQL files of all dialects with which sqruff is tested.
    #[cfg(feature = "sql")]
    pub fn sql_sources(&self) -> Result<Vec<String>> {
        sources(&self.package_folder("sqruff-lib-dialects")?, "sql")
    }
}

fn sources(folder: &Path, extension: &str) -> Result<Vec<String>> {
    let is_source = |path: &&PathBuf| path.extension().is_some_and(|it| it == extension);
    files(folder)?.iter().filter(is_source).map(|path| read(path)).collect()
}

/// The files in a folder and below it, sorted.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for path in entries(folder)? {
        paths.extend(if path.is_dir() { files(&path)? } else { vec![path] });
    }
    Ok(paths)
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

/// Writes a file and its folders. One that already has these contents is left alone, so that Cargo
/// does not build it again.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    if fs::read(path).is_ok_and(|present| present == contents.as_ref()) {
        return Ok(());
    }
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// The manifest of a scratch package, which belongs to no workspace.
pub fn manifest(name: &str, dependencies: &str) -> String {
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n\n[dependencies]\n{dependencies}\n"
    )
}
