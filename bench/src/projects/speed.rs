//! A project's parse speed before and after, in one program that links both copies.

use super::checkout::Checkout;
use crate::{
    packages::{cargo, manifest, output_of, write},
    users::{Package, copies::inputs},
};
use anyhow::{Context, Result};
use std::path::Path;

pub struct Speed {
    pub bytes: u64,
    /// Before and after.
    pub seconds: [f64; 2],
}

pub fn measure(after: &Checkout, scratch: &Path, rounds: usize) -> Result<Speed> {
    let project = after.project;
    let Package(name, version) = project.user.package;
    let folder = scratch.join(name).join("driver");
    // A lock file cannot hold two packages of one name from paths, so the first is the published one.
    let common = format!("package = {name:?}, features = {:?}", project.features);
    let dependencies = format!(
        "before = {{ {common}, version = \"={version}\" }}\nafter = {{ {common}, path = {:?} }}",
        after.folder
    );
    write(&folder.join("Cargo.toml"), manifest(&format!("{name}-driver"), &dependencies))?;
    write(&folder.join("src/main.rs"), include_str!("../../projects/driver.rs"))?;
    write(&folder.join("src/parse.rs"), project.parse)?;

    let inputs = inputs(&project.user, scratch, &folder.join("inputs"))?;
    let mut command = cargo();
    command.current_dir(&folder).args(["run", "--release", "--target-dir"]);
    command.arg(scratch.join("target")).arg(rounds.to_string()).args(&inputs);
    let output = output_of(&mut command)?;
    let (before, after) = output.trim().split_once(' ').context("the driver printed no times")?;
    let bytes = inputs.iter().map(|path| Ok(path.metadata()?.len())).sum::<Result<_>>()?;
    Ok(Speed { bytes, seconds: [before.parse()?, after.parse()?] })
}
