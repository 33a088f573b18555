//! Writes seeded enums that logos accepts: for logos, for the drop-in, and renamed for lexgen.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use lexgen_core::internal::{Dialect, derive, derive_in};

/// `LEXGEN_SETS` can make them fewer.
const MAX_SETS: usize = 80;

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

/// What one kind of enum is made of.
struct Vocabulary {
    letters: &'static [&'static str],
    repetitions: &'static [&'static str],
    tails: &'static [&'static str],
}

/// What lexgen and logos both read alike.
const SHARED: Vocabulary = Vocabulary {
    letters: &["a", "a", "b", "b", "c", "0", " ", "é", "€"],
    repetitions: &["+", "{2}", "{1,3}"],
    tails: &["", "*", "?"],
};

/// With letters that fold to others, or share a first byte, and with lazy repetitions.
const DIVISIVE: Vocabulary = Vocabulary {
    letters: &["a", "a", "b", "k", "s", " ", "é", "è", "€", "😀", "한"],
    repetitions: &["+", "+?", "{1,3}?"],
    tails: &["", "*", "*?", "??"],
};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=LEXGEN_SETS");
    let parse = |text: String| text.parse().expect("LEXGEN_SETS must be a number");
    let sets = env::var("LEXGEN_SETS").map_or(MAX_SETS, parse).min(MAX_SETS);
    let (mut rng, mut code) = (Rng::with_seed(4), String::new());
    let by_logos = |source: &str| is_accepted(logos_codegen::generate(source.parse().unwrap()));
    let by_lexgen = |source: &str| is_accepted(derive(renamed(source).parse().unwrap()));

    let shared = draw(&mut rng, &SHARED, sets, |source| by_logos(source) && by_lexgen(source));
    let divisive = draw(&mut rng, &DIVISIVE, sets / 2, by_logos);
    let (mut renamings, mut replacements) = (String::new(), String::new());
    for (index, source) in shared.iter().chain(&divisive).enumerate() {
        for library in ["logos_16", "drop_in"] {
            let derive = format!("#[derive({library}::Logos)] #[logos(crate = {library})]");
            writeln!(code, "mod {library}_{index} {{ {derive} {source} }}").unwrap();
        }
        let theirs = format!("logos_16_{index}, {source:?}");
        writeln!(replacements, "pair!(drop_in, drop_in_{index}, {theirs}),").unwrap();
        if index < sets {
            // The warning of a rule that can never win.
            let derive = "#[derive(lexgen::Lexer)] #[allow(deprecated)]";
            writeln!(code, "mod lexgen_{index} {{ {derive} {} }}", renamed(source)).unwrap();
            writeln!(renamings, "pair!(lexgen, lexgen_{index}, {theirs}),").unwrap();
        }
    }
    writeln!(code, "static RENAMINGS: &[Pair] = &[{renamings}];").unwrap();
    writeln!(code, "static REPLACEMENTS: &[Pair] = &[{replacements}];").unwrap();

    let accepted = draw(&mut rng, &DIVISIVE, 4 * sets, by_logos);
    let by_drop_in =
        |source: &&String| is_accepted(derive_in(Dialect::Logos, source.parse().unwrap()));
    let refused: Vec<_> = accepted.iter().filter(|source| !by_drop_in(source)).collect();
    writeln!(code, "static REFUSED: &[&str] = &{refused:?};").unwrap();
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("pairs.rs"), code).unwrap();
}

fn is_accepted(expansion: impl ToString) -> bool {
    !expansion.to_string().contains("compile_error")
}

fn draw(
    rng: &mut Rng,
    words: &Vocabulary,
    count: usize,
    is_kept: impl Fn(&str) -> bool,
) -> Vec<String> {
    let sets = std::iter::repeat_with(|| logos_enum(rng, words)).take(20 * count);
    let kept: Vec<String> = sets.filter(|source| is_kept(source)).take(count).collect();
    assert_eq!(kept.len(), count, "too few rule sets are accepted");
    kept
}

/// The steps of `docs/from-logos.md`.
fn renamed(source: &str) -> String {
    format!("#[lexer(error = ())] {}", source.replace("#[logos(", "#[lexer("))
}

fn logos_enum(rng: &mut Rng, words: &Vocabulary) -> String {
    let mut source = "#[logos(subpattern pair = \"ab|ba\")]\n".to_owned();
    if rng.u32(..4) == 0 {
        source += "#[logos(utf8 = false)]\n";
    }
    if rng.bool() {
        writeln!(source, "#[logos(skip {:?})]", pattern(rng, words, 1)).unwrap();
    }
    source += "pub enum Token {\n";
    for variant in 0..rng.usize(2..=5) {
        let (name, text) = if rng.u32(..3) == 0 {
            ("token", word(rng, words, 3))
        } else {
            ("regex", pattern(rng, words, 3))
        };
        writeln!(source, "    #[{name}({text:?}{})] V{variant},", pick(rng, OPTIONS)).unwrap();
    }
    source + "}"
}

fn pattern(rng: &mut Rng, words: &Vocabulary, depth: u32) -> String {
    match rng.u32(..if depth == 0 { 2 } else { 7 }) {
        0 => word(rng, words, 2),
        1 => pick(rng, CLASSES).to_owned(),
        2 => format!("({}|{})", pattern(rng, words, depth - 1), pattern(rng, words, depth - 1)),
        3 => format!("({}){}", pattern(rng, words, depth - 1), pick(rng, words.repetitions)),
        _ => {
            let (first, second) = (pattern(rng, words, depth - 1), pattern(rng, words, depth - 1));
            format!("{first}({second}){}", pick(rng, words.tails))
        }
    }
}

fn word(rng: &mut Rng, words: &Vocabulary, longest: usize) -> String {
    (0..rng.usize(1..=longest)).map(|_| pick(rng, words.letters)).collect()
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}
