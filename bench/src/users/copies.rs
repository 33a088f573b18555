//! Scratch copies of published packages, and of the files that they read.

use super::{Package, User};
use crate::packages::{BENCH_FOLDER, Metadata, files, manifest, read, write};
use anyhow::{Context, Result, ensure};
use std::{
    fs,
    path::{Path, PathBuf},
};

/// Has Cargo fetch a package, and returns the folder that it is in.
pub fn fetch(Package(name, version): Package, scratch: &Path) -> Result<PathBuf> {
    let folder = scratch.join("fetch").join(name);
    write(&folder.join("src/lib.rs"), "")?;
    let dependency = format!("{name} = {{ version = \"={version}\", default-features = false }}");
    write(&folder.join("Cargo.toml"), manifest("fetch", &dependency))?;
    Metadata::of(&folder)?.package_folder(name)
}

/// Copies a package's folder. `changed` has the path and the new text of some of its files.
pub fn copy(from: &Path, to: &Path, changed: &[(&str, String)]) -> Result<()> {
    for path in files(from)? {
        let relative = path.strip_prefix(from)?;
        match changed.iter().find(|(name, _)| relative == *name) {
            Some((_, text)) => write(&to.join(relative), text)?,
            None => write(&to.join(relative), fs::read(&path)?)?,
        }
    }
    Ok(())
}

/// A manifest with `lexgen-logos` in place of logos. Cargo publishes each dependency as a table, so
/// the one line to replace is its `version`.
pub fn with_drop_in(manifest: &str) -> Result<String> {
    let (head, tail) = (manifest.split_once("[dependencies.logos]\nversion = "))
        .and_then(|(head, rest)| Some((head, rest.split_once('\n')?.1)))
        .context("the manifest has no dependency on logos")?;
    let path = Path::new(BENCH_FOLDER).join("../lexgen-logos");
    Ok(format!("{head}[dependencies.logos]\npackage = \"lexgen-logos\"\npath = {path:?}\n{tail}"))
}

/// Copies the files in a user's language into `folder`, side by side, and returns their paths.
pub fn inputs(user: &User, scratch: &Path, folder: &Path) -> Result<Vec<PathBuf>> {
    let (package, ending) = user.inputs;
    let mut inputs = Vec::new();
    for path in files(&fetch(package, scratch)?)? {
        if path.to_string_lossy().ends_with(ending) {
            let input = folder.join(format!("{:04}", inputs.len()));
            write(&input, without_snapshot_header(&read(&path)?))?;
            inputs.push(input);
        }
    }
    ensure!(!inputs.is_empty(), "{} has no file that ends in {ending}", package.0);
    Ok(inputs)
}

/// GitHub's GraphQL schema is published only as a snapshot of insta.
fn without_snapshot_header(text: &str) -> &str {
    let parts = text.strip_prefix("---\n").and_then(|rest| rest.split_once("\n---\n"));
    parts.map_or(text, |(_, body)| body)
}
