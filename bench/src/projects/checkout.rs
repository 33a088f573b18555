//! Two scratch copies of a project, which differ in the dependency on logos.

use super::list::Project;
use crate::{
    packages::{cargo, read},
    users::copies::{copy, fetch, with_drop_in},
};
use anyhow::Result;
use std::{
    path::{Path, PathBuf},
    process::Command,
};

pub struct Checkout<'p> {
    pub folder: PathBuf,
    pub project: &'p Project,
}

impl<'p> Checkout<'p> {
    /// The project as it is published, and with `lexgen-logos` in place of logos.
    pub fn before_and_after(project: &'p Project, scratch: &Path) -> Result<[Self; 2]> {
        let published = fetch(project.user.package, scratch)?;
        // Without a workspace of its own, Cargo would take the copy for part of the benchmark.
        let before = read(&published.join("Cargo.toml"))? + "\n[workspace]\n";
        let after = with_drop_in(&before)?;
        let checkout = |side, manifest| -> Result<Self> {
            let folder = scratch.join(project.user.package.0).join(side);
            copy(&published, &folder, &[("Cargo.toml", manifest)])?;
            Ok(Self { folder, project })
        };
        Ok([checkout("before", before)?, checkout("after", after)?])
    }

    /// A subcommand of Cargo that builds this copy into `target`.
    pub fn cargo(&self, subcommand: &str, target: &Path) -> Command {
        let mut command = cargo();
        command.current_dir(&self.folder).args([
            subcommand,
            "--features",
            &self.project.features.join(","),
        ]);
        command.arg("--target-dir").arg(target);
        command.env("CARGO_INCREMENTAL", "0").env("RUSTC_WRAPPER", "");
        command
    }
}
