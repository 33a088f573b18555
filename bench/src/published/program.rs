//! Builds and runs the program that links each published lexer twice.

use crate::{
    packages::{cargo, manifest, output_of, read, write},
    users::{
        User,
        copies::{copy, fetch, inputs, with_drop_in},
    },
};
use anyhow::{Context, Result, bail};
use std::{
    env::consts::EXE_SUFFIX,
    path::{Path, PathBuf},
    process::Command,
};

const SIDES: [&str; 2] = ["before", "after"];

pub struct Program {
    folder: PathBuf,
    lexers: usize,
}

#[derive(Clone, Copy)]
pub struct Timing {
    pub bytes: f64,
    pub tokens: f64,
    /// With logos, and with lexgen.
    pub seconds: [f64; 2],
}

impl Program {
    pub fn build(users: &[User], folder: &Path) -> Result<Program> {
        let (mut dependencies, mut lexers) = (String::new(), String::new());
        for user in users {
            let name = user.package.0.replace('-', "_");
            prepare(user, folder).with_context(|| user.name())?;
            for side in SIDES {
                let package = format!("{}-{side}", user.package.0);
                dependencies += &format!(
                    "{name}_{side} = {{ package = {package:?}, path = {package:?}, default-features = false }}\n"
                );
            }
            let files = format!("inputs/{name}");
            inputs(user, folder, &folder.join(&files))?;
            lexers += &format!("({files:?}, [side!({name}_before), side!({name}_after)]),\n");
        }
        // The copies are no members of the workspace, or Cargo would resolve what their tests need.
        let manifest = manifest("driver", &dependencies)
            .replace("[workspace]", &format!("[workspace]\nexclude = {:?}", copies(users)));
        write(&folder.join("Cargo.toml"), manifest)?;
        let driver = include_str!("../../published/driver.rs");
        let main = format!("{driver}\nconst LEXERS: &[(&str, [Side; 2])] = &[\n{lexers}];\n");
        write(&folder.join("src/main.rs"), main)?;

        eprintln!("building {} lexers, each twice", users.len());
        let build = ["build", "--release", "--target-dir=target", "--message-format=short"];
        output_of(cargo().current_dir(folder).args(build))?;
        Ok(Program { folder: folder.into(), lexers: users.len() })
    }

    /// Fails unless both sides give the same tokens.
    pub fn time(&self, rounds: usize) -> Result<Vec<Timing>> {
        let mut command = Command::new(self.path());
        let output = output_of(command.current_dir(&self.folder).arg(rounds.to_string()))?;
        let timing = |line: &str| {
            let numbers = line.split(' ').map(str::parse).collect::<Result<Vec<f64>, _>>()?;
            let [bytes, tokens, before, after] = numbers[..] else { bail!("bad line {line:?}") };
            Ok(Timing { bytes, tokens, seconds: [before, after] })
        };
        output.lines().map(timing).collect()
    }

    /// The instructions of one pass, for both sides of each lexer.
    pub fn count_instructions(&self) -> Result<Vec<[f64; 2]>> {
        let mut command = Command::new("valgrind");
        command.current_dir(&self.folder);
        command.args(["--tool=callgrind", "--dump-before=counted", "--callgrind-out-file=count"]);
        output_of(command.arg(self.path()).arg("count"))?;
        // The first dump is of the start of the program.
        let total = |pass: usize| -> Result<f64> {
            let dump = read(&self.folder.join(format!("count.{}", pass + 2)))?;
            let total = dump.lines().find_map(|line| line.strip_prefix("totals: "));
            Ok(total.context("callgrind gives no total")?.parse()?)
        };
        (0..self.lexers).map(|lexer| Ok([total(2 * lexer)?, total(2 * lexer + 1)?])).collect()
    }

    fn path(&self) -> PathBuf {
        self.folder.join(format!("target/release/driver{EXE_SUFFIX}"))
    }
}

fn copies(users: &[User]) -> Vec<String> {
    users.iter().flat_map(|user| SIDES.map(|side| format!("{}-{side}", user.package.0))).collect()
}

/// Makes the two copies of a user. Both get the probe, and export nothing else, so that no parser is
/// compiled. The rules and the callbacks stay as they are.
fn prepare(user: &User, folder: &Path) -> Result<()> {
    let (name, published) = (user.package.0, fetch(user.package, folder)?);
    let (lexer_file, token) = user.lexer;
    let probe = include_str!("../../published/probe.rs");
    let lexer =
        read(&published.join(lexer_file))? + &format!("\ntype Measured<'s> = {token};\n{probe}");
    let root = read(&published.join("src/lib.rs"))?.replace("\npub ", "\npub(crate) ")
        + "\n/// What the benchmark calls.\n#[derive(Clone, Copy, Debug)]\npub struct Probe;\n";

    // The files of a `cdylib` have no hash in their names, so those of the two copies would collide.
    let before = read(&published.join("Cargo.toml"))?.replace("\"cdylib\",", "");
    let after = with_drop_in(&before)?;
    for (side, manifest) in SIDES.into_iter().zip([before, after]) {
        // A lock file cannot hold two packages of one name from paths.
        let package = format!("{name}-{side}");
        let manifest =
            manifest.replacen(&format!("name = {name:?}"), &format!("name = {package:?}"), 1);
        let changed =
            [("Cargo.toml", manifest), ("src/lib.rs", root.clone()), (lexer_file, lexer.clone())];
        copy(&published, &folder.join(package), &changed)?;
    }
    Ok(())
}
