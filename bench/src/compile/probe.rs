//! A scratch package with one lexer, which Cargo builds against the clock.

use crate::packages::{BENCH_FOLDER, cargo, manifest, output_of};
use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection, SectionKind};
use serde_json::Value;
use std::{
    env::consts::EXE_SUFFIX,
    fs,
    path::{Path, PathBuf},
    process::Command,
    time::Instant,
};

/// The program prints something that depends on every token, so none of the lexer is dead code.
const MAIN: &str = r#"
fn main() {
    let source = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", checksum(&source));
}
"#;

const WITH_LEXER: &str = "
fn checksum(source: &str) -> usize {
    Token::lexer(source).spanned().fold(0, |sum, (token, span)| {
        sum.rotate_left(5) ^ (token.map_or(0, |token| token as usize + 1) + span.start + span.end)
    })
}
";

const WITHOUT_LEXER: &str = "fn checksum(source: &str) -> usize { source.len() }";

#[derive(Clone, Copy)]
pub enum Generator {
    Lexgen,
    Logos,
    DropIn,
}

#[derive(Clone, Copy)]
pub enum Step {
    Check,
    Debug,
    Release,
}

impl Step {
    pub fn name(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }

    fn arguments(self) -> &'static [&'static str] {
        match self {
            Self::Check => &["check"],
            Self::Debug => &["build"],
            Self::Release => &["build", "--release"],
        }
    }
}

pub struct Probe {
    folder: PathBuf,
    /// The definition of `rule_set!` for this generator.
    prelude: &'static str,
}

impl Probe {
    pub fn create(parent: &Path, generator: Generator) -> Result<Self> {
        let bench = Path::new(BENCH_FOLDER);
        let (name, dependency, prelude) = match generator {
            Generator::Lexgen => (
                "lexgen",
                format!("lexgen-rs = {{ path = {:?} }}", bench.join("..")),
                include_str!("../../lexers/lexgen/src/rule_set.rs"),
            ),
            Generator::Logos => (
                "logos",
                r#"logos = "=0.16.2""#.into(),
                include_str!("../../lexers/logos/src/rule_set.rs"),
            ),
            Generator::DropIn => (
                "drop-in",
                format!(
                    "logos = {{ package = \"lexgen-logos\", path = {:?} }}",
                    bench.join("../lexgen-logos")
                ),
                include_str!("../../lexers/logos/src/rule_set.rs"),
            ),
        };
        let manifest = manifest("probe", &dependency);
        let folder = parent.join(name);
        fs::create_dir_all(folder.join("src"))
            .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
            // The benchmark's own versions are already fetched, so no download is timed.
            .and_then(|()| fs::copy(bench.join("Cargo.lock"), folder.join("Cargo.lock")))
            .with_context(|| format!("cannot create a package in {}", folder.display()))?;
        Ok(Self { folder, prelude })
    }

    /// Removes everything built so far, the dependencies included.
    pub fn clean(&self) -> Result<()> {
        self.write_program(WITHOUT_LEXER)?;
        output_of(&mut self.cargo(&["clean"])).map(drop)
    }

    /// Builds the program without a lexer.
    pub fn build_dependencies(&self, step: Step) -> Result<()> {
        self.build(WITHOUT_LEXER, step).map(drop)
    }

    /// The seconds that Cargo takes over the program with these rules.
    pub fn time(&self, rules: &str, step: Step) -> Result<f64> {
        self.build(&[self.prelude, rules, WITH_LEXER].concat(), step)
    }

    /// The bytes of machine code and of constant data that the lexer of the last release build
    /// adds to the program.
    pub fn lexer_size(&self) -> Result<[i64; 2]> {
        let with = self.program_size()?;
        self.build_dependencies(Step::Release)?;
        let without = self.program_size()?;
        Ok([with[0] - without[0], with[1] - without[1]])
    }

    /// A first debug build on one core, with `--timings` and these flags for rustc. It returns
    /// the folder of the package.
    pub fn build_on_one_core(&self, rules: &str, flags: &str) -> Result<&Path> {
        self.clean()?;
        self.write_program(&[self.prelude, rules, WITH_LEXER].concat())?;
        output_of(self.cargo(&["build", "--timings", "--jobs=1"]).env("RUSTFLAGS", flags))?;
        Ok(&self.folder)
    }

    fn program_size(&self) -> Result<[i64; 2]> {
        let path = self.folder.join(format!("target/release/probe{EXE_SUFFIX}"));
        let bytes = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        let (mut code, mut data) = (0, 0);
        for section in object::File::parse(&*bytes)?.sections() {
            match section.kind() {
                SectionKind::Text => code += section.size() as i64,
                // Constants that hold pointers are writable until the loader has relocated them.
                SectionKind::ReadOnlyData | SectionKind::ReadOnlyString | SectionKind::Data => {
                    data += section.size() as i64;
                }
                _ => {}
            }
        }
        Ok([code, data])
    }

    fn build(&self, lexer: &str, step: Step) -> Result<f64> {
        self.write_program(lexer)?;
        let started = Instant::now();
        let messages = output_of(
            self.cargo(step.arguments()).arg("--message-format=json-render-diagnostics"),
        )?;
        let seconds = started.elapsed().as_secs_f64();

        // Cargo goes by modification times, which are coarse on some file systems.
        let was_compiled = messages
            .lines()
            .filter_map(|line| serde_json::from_str::<Value>(line).ok())
            .any(|message| message["target"]["name"] == "probe" && message["fresh"] == false);
        ensure!(was_compiled, "Cargo did not notice the change in {}", self.folder.display());
        Ok(seconds)
    }

    fn write_program(&self, lexer: &str) -> Result<()> {
        let path = self.folder.join("src/main.rs");
        fs::write(&path, [lexer, MAIN].concat())
            .with_context(|| format!("cannot write {}", path.display()))
    }

    /// Cargo with no incremental cache and no caching wrapper.
    fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = cargo();
        command
            .current_dir(&self.folder)
            .args(arguments)
            .args(["--offline", "--target-dir", "target"])
            .env("CARGO_INCREMENTAL", "0")
            .env("RUSTC_WRAPPER", "");
        command
    }
}
