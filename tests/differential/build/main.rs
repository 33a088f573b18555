//! Writes random enums. `LEXGEN_SEED` picks them, and `LEXGEN_SETS` says how many.

mod draft;
mod language;
mod large;
mod pairs;
mod parts;
mod recursive;
mod tangle;

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use draft::Draft;
use fastrand::Rng;
use lexgen_core::internal::analyse;

const DEFAULT_SETS: u64 = 200;

fn main() {
    let (seed, count) = (setting("LEXGEN_SEED", 0), setting("LEXGEN_SETS", DEFAULT_SETS));
    let mut code = "#[allow(unused_imports)] // With few sets.\nuse lexgen_differential::{Subject, count, subject, waver};\n".to_owned();
    let mut subjects = String::new();
    for index in 0..count {
        let mut rng = Rng::with_seed(Rng::with_seed(seed).u64(..) ^ index);
        let (draft, source) = valid_enum(index, &mut rng);
        let enter = if draft.modes > 1 { "modes" } else { "no_modes" };
        writeln!(code, "#[derive(lexgen::Lexer)]\n{source}").unwrap();
        writeln!(subjects, "subject!(Set{index}, {enter}, {source:?}),").unwrap();
    }
    writeln!(code, "pub const SEED: u64 = {seed};").unwrap();
    writeln!(code, "pub static SUBJECTS: &[Subject] = &[\n{subjects}];").unwrap();
    let folder = env::var_os("OUT_DIR").unwrap();
    fs::write(Path::new(&folder).join("sets.rs"), code).unwrap();
    fs::write(Path::new(&folder).join("parts.rs"), parts::code(count / 2, seed)).unwrap();
    fs::write(Path::new(&folder).join("pairs.rs"), pairs::code(count)).unwrap();
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    let parse = |text: String| text.parse().unwrap_or_else(|_| panic!("{name} must be a number"));
    env::var(name).map_or(default, parse)
}

/// Draws until the derive accepts the rules, which may conflict or match the empty string.
fn valid_enum(index: u64, rng: &mut Rng) -> (Draft, String) {
    let mut last_error = String::new();
    for _ in 0..200 {
        // The large sets come a little later, so that a few sets are quick to build.
        let draft = match (index + 180) % 200 {
            kind @ 0..large::KINDS => large::draw(kind, rng),
            other if other % 8 == 5 => recursive::draw(rng),
            other if other % 2 == 0 => language::draw(rng),
            _ => tangle::draw(rng),
        };
        let source = draft.to_enum(&format!("Set{index}"));
        match analyse(&syn::parse_str(&source).expect(&source)) {
            Ok(_) => return (draft, source),
            Err(refusal) => last_error = format!("{}\n{source}", refusal.errors[0]),
        }
    }
    panic!("no draft of rule set {index} is accepted: {last_error}");
}
