//! Writes seeded enums that both generators accept, once in the spelling of each.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use fastrand::Rng;

const SETS: usize = 80;

const LETTERS: &[&str] = &["a", "a", "b", "b", "c", "0", " ", "é", "€"];
const CLASSES: &[&str] = &["[ab]", "[a-c]", "[a-cA-C0]", "[ \n]", "[é€]", "[^ab]", "(?&pair)"];
const OPTIONS: &[&str] = &[
    "",
    "",
    "",
    "",
    ", priority = 3",
    ", priority = 5",
    ", ignore(case)",
    ", |lex| lex.slice().len() % 2 == 1",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut rng, mut code, mut pairs) = (Rng::with_seed(4), String::new(), String::new());
    let sets = std::iter::repeat_with(|| logos_enum(&mut rng)).take(20 * SETS);
    let accepted = sets.filter(|source| {
        let ours = lexgen_core::internal::derive(renamed(source).parse().unwrap());
        let theirs = logos_codegen::generate(source.parse().unwrap());
        !format!("{ours} {theirs}").contains("compile_error")
    });
    let accepted: Vec<String> = accepted.take(SETS).collect();
    assert_eq!(accepted.len(), SETS, "too few rule sets are accepted by both");
    for (index, source) in accepted.iter().enumerate() {
        let ours = renamed(source);
        writeln!(code, "mod ours_{index} {{ #[derive(lexgen::Lexer)] {ours} }}").unwrap();
        writeln!(code, "mod theirs_{index} {{ #[derive(logos::Logos)] {source} }}").unwrap();
        writeln!(pairs, "pair!(ours_{index}, theirs_{index}, {source:?}),").unwrap();
    }
    writeln!(code, "static PAIRS: &[Pair] = &[{pairs}];").unwrap();
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("pairs.rs"), code).unwrap();
}

/// The steps of `docs/from-logos.md`.
fn renamed(source: &str) -> String {
    format!("#[lexer(error = ())] {}", source.replace("#[logos(", "#[lexer("))
}

fn logos_enum(rng: &mut Rng) -> String {
    let mut source = "#[logos(subpattern pair = \"ab|ba\")]\n".to_owned();
    if rng.u32(..4) == 0 {
        source += "#[logos(utf8 = false)]\n";
    }
    if rng.bool() {
        writeln!(source, "#[logos(skip {:?})]", pattern(rng, 1)).unwrap();
    }
    source += "pub enum Token {\n";
    for variant in 0..rng.usize(2..=5) {
        let (name, text) =
            if rng.u32(..3) == 0 { ("token", word(rng, 3)) } else { ("regex", pattern(rng, 3)) };
        writeln!(source, "    #[{name}({text:?}{})] V{variant},", pick(rng, OPTIONS)).unwrap();
    }
    source + "}"
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(..if depth == 0 { 2 } else { 7 }) {
        0 => word(rng, 2),
        1 => pick(rng, CLASSES).to_owned(),
        2 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        3 => format!("({}){}", pattern(rng, depth - 1), pick(rng, &["+", "{2}", "{1,3}"])),
        _ => {
            let (first, second) = (pattern(rng, depth - 1), pattern(rng, depth - 1));
            format!("{first}({second}){}", pick(rng, &["", "*", "?"]))
        }
    }
}

fn word(rng: &mut Rng, longest: usize) -> String {
    (0..rng.usize(1..=longest)).map(|_| pick(rng, LETTERS)).collect()
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}
