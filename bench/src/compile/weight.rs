//! What a first build is made of: its critical path, and its lines of LLVM IR.

use super::probe::Probe;
use crate::packages::{Metadata, read};
use anyhow::{Context, Result};
use serde_json::Value;
use std::{collections::HashMap, fs};

/// The seconds of the longest chain of packages that each wait for the one before, which is what a
/// debug build takes on many cores. Their times are those of `cargo build --timings` on one core.
pub fn critical_path(probe: &Probe, rules: &str) -> Result<f64> {
    let folder = probe.build_on_one_core(rules, "")?;
    let report = read(&folder.join("target/cargo-timings/cargo-timing.html"))?;
    let (_, units) =
        report.split_once("const UNIT_DATA = ").context("the timings have no units")?;
    let units = serde_json::Deserializer::from_str(units).into_iter::<Vec<Value>>().next();
    let mut seconds = HashMap::new();
    for unit in units.context("the timings are cut short")?? {
        let total = seconds.entry(format!("{} {}", unit["name"], unit["version"])).or_insert(0.0);
        *total += unit["duration"].as_f64().context("a unit has no duration")?;
    }
    let metadata: Value = serde_json::from_str(&Metadata::of(folder)?.text)?;
    chain(&metadata, &metadata["resolve"]["root"], &seconds).context("the metadata is not whole")
}

/// The seconds until the package `id` is built.
fn chain(metadata: &Value, id: &Value, seconds: &HashMap<String, f64>) -> Option<f64> {
    let find = |list: &Value| list.as_array()?.iter().find(|it| it["id"] == *id).cloned();
    let (package, node) = (find(&metadata["packages"])?, find(&metadata["resolve"]["nodes"])?);
    let Some(own) = seconds.get(&format!("{} {}", package["name"], package["version"])) else {
        return Some(0.0);
    };
    let mut earlier = node["dependencies"].as_array()?.iter();
    earlier.try_fold(*own, |last, id| Some(last.max(own + chain(metadata, id, seconds)?)))
}

/// The instructions in the unoptimised LLVM IR of all packages, as `cargo llvm-lines` counts them.
pub fn llvm_lines(probe: &Probe, rules: &str) -> Result<usize> {
    let folder = probe.build_on_one_core(rules, "--emit=llvm-ir")?;
    let mut lines = 0;
    for entry in fs::read_dir(folder.join("target/debug/deps"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|ending| ending == "ll") {
            let is_instruction = |line: &&str| line.starts_with("  ") && !line.starts_with("   ");
            lines += read(&path)?.lines().filter(is_instruction).count();
        }
    }
    Ok(lines)
}
