//! Whole-text matching, once both lazy automata know the transitions that the texts take.

use anyhow::{Result, ensure};
use fastrand::Rng;
use lexgen_core::Regex;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::{Anchored, Input};

use crate::table::Table;
use crate::timing::race;

/// A pattern, and texts of `length` characters drawn from `characters`.
struct Workload {
    name: &'static str,
    pattern: &'static str,
    characters: &'static str,
    length: std::ops::Range<usize>,
}

const LONG: std::ops::Range<usize> = 10_000..20_000;

const WORKLOADS: [Workload; 6] = [
    Workload {
        name: "words, long",
        pattern: r"([a-z]+|[0-9]+|[ ,.]+)*",
        characters: "etaoinshrdlu  ,.019",
        length: LONG,
    },
    Workload {
        name: "512 states, long",
        pattern: "(a|b)*a(a|b){8}",
        characters: "ab",
        length: LONG,
    },
    Workload {
        name: "Cyrillic, long",
        pattern: r"[\w ]*",
        characters: "оеаинтсрвлкмдп  ",
        length: LONG,
    },
    Workload {
        name: "Chinese, long",
        pattern: r"[\w。]*",
        characters: "的一是不了人我在有他。",
        length: LONG,
    },
    Workload {
        name: "names, short",
        pattern: r"[\p{XID_Start}_]\p{XID_Continue}*",
        characters: "etaoinshrdlu_ET1",
        length: 1..16,
    },
    Workload {
        name: "numbers, short",
        pattern: r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        characters: "01234567890123456789.e",
        length: 1..10,
    },
];

pub fn run() -> Result<()> {
    let mut table =
        Table::new(&["Warm is_match", "lexgen, MB/s", "regex-automata, MB/s", "Times faster"]);
    for workload in WORKLOADS {
        let texts = workload.texts();
        let regex = Regex::new(workload.pattern)?;
        let lazy = DFA::new(&format!("(?:{})$", workload.pattern))?;
        let mut cache = lazy.create_cache();
        let mut reference = |text: &str| {
            let found = lazy.try_search_fwd(&mut cache, &Input::new(text).anchored(Anchored::Yes));
            found.expect("it is not configured to give up").is_some()
        };
        // This also warms both.
        for text in &texts {
            ensure!(regex.is_match(text) == reference(text), "they disagree on {text:?}");
        }
        let (ours, theirs) = race(
            || texts.iter().filter(|text| regex.is_match(text)).count(),
            || texts.iter().filter(|text| reference(text)).count(),
        );
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        table.push(vec![
            workload.name.into(),
            format!("{:.0}", megabytes / ours),
            format!("{:.0}", megabytes / theirs),
            format!("{:.2}", theirs / ours),
        ]);
    }
    table.print();
    Ok(())
}

impl Workload {
    /// About a million characters in all.
    fn texts(&self) -> Vec<String> {
        let mut rng = Rng::with_seed(0);
        let characters: Vec<char> = self.characters.chars().collect();
        let mut text = || {
            let length = rng.usize(self.length.clone());
            (0..length).map(|_| characters[rng.usize(..characters.len())]).collect()
        };
        (0..2_000_000 / (self.length.start + self.length.end)).map(|_| text()).collect()
    }
}
