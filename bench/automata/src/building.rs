//! The time from the text of some rules to their minimal automaton.

use std::collections::HashSet;

use anyhow::{Result, anyhow, ensure};
use lexgen_core::internal::{
    AcceptList, Action, Alphabet, Automaton, Case, ClassDfa, ParsedRule, Reader, RuleSet, Symbols,
    Text,
};
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use crate::rule_sets::{self, Source};
use crate::table::Table;
use crate::timing::race;

pub type Dense = dense::DFA<Vec<u32>>;

pub fn run() -> Result<()> {
    let mut table =
        Table::new(&["Minimal DFA", "States", "lexgen, ms", "regex-automata, ms", "Times faster"]);
    for (name, sources) in rule_sets::all().into_iter().chain([("L_3", rule_sets::family(3))]) {
        let patterns: Vec<String> = sources.iter().map(Source::pattern).collect();
        let (alphabet, minimal) = build(&sources)?;
        let mut dense = None;
        let (ours, theirs) = race(|| build(&sources), || dense = Some(build_dense(&patterns)));
        check_agreement(&alphabet, &minimal, &dense.expect("a race has a round")?)
            .map_err(|error| error.context(name))?;
        table.push(vec![
            name.into(),
            (minimal.states.len() - 1).to_string(),
            format!("{:.2}", ours * 1e3),
            format!("{:.2}", theirs * 1e3),
            format!("{:.1}", theirs / ours),
        ]);
    }
    table.print();
    Ok(())
}

/// lexgen alone, which is quick enough to run unoptimised, as Cargo builds the derive.
pub fn scale() -> Result<()> {
    let mut table = Table::new(&["Keywords", "500, ms", "5,000, ms", "Ratio"]);
    let (few, many) = (rule_sets::keywords(500), rule_sets::keywords(5000));
    build(&few).and(build(&many))?;
    let (few, many) = race(|| build(&few), || build(&many));
    table.push(vec![
        "beside Unicode names".into(),
        format!("{:.1}", few * 1e3),
        format!("{:.1}", many * 1e3),
        format!("{:.1}", many / few),
    ]);
    table.print();

    let mut table = Table::new(&["Minimal DFA", "lexgen, ms"]);
    for (name, sources) in rule_sets::all() {
        build(&sources)?;
        let (time, _) = race(|| build(&sources), || ());
        table.push(vec![name.into(), format!("{:.1}", time * 1e3)]);
    }
    table.print();
    Ok(())
}

/// What the derive does: it reads the rules, explores and ranks them, and minimises.
fn build(sources: &[Source]) -> Result<(Alphabet, ClassDfa<AcceptList>)> {
    let symbols = Symbols::Chars;
    let reader = Reader::new(symbols);
    let mut rules = Vec::new();
    for (index, source) in (0..).zip(sources) {
        let pattern = match source {
            Source::Token(text) => reader.literal(&Text::Str(text.clone()), Case::Exact)?,
            Source::Keyword(text) => reader.literal(&Text::Str(text.clone()), Case::Ignore)?,
            Source::Regex(text) => (reader.pattern(&Text::Str(text.clone()), Case::Exact))
                .map_err(|unreadable| unreadable.into_error())?,
        };
        rules.push(ParsedRule {
            captures: Vec::new(),
            name: format!("rule {index}"),
            priority: pattern.default_priority(),
            pattern,
            except: None,
            closer: None,
            action: Action(index),
            token: None,
            modes: vec![0],
            previous: None,
            change: None,
        });
    }
    let set = RuleSet { rules, ..RuleSet::new(symbols) };
    let automaton = Automaton::new(&set).map_err(|findings| anyhow!("{}", findings[0].error))?;
    let minimal = automaton.minimal(0);
    Ok((automaton.alphabet, minimal))
}

/// With no acceleration, which a minimal automaton does not need.
fn build_dense(patterns: &[String]) -> Result<Dense> {
    Ok(dense_builder(|config| config.accelerate(false).minimize(true)).build_many(patterns)?)
}

/// For an anchored automaton that finds longest matches, with no captures.
pub fn dense_builder(configure: fn(dense::Config) -> dense::Config) -> dense::Builder {
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    let mut builder = dense::Builder::new();
    builder.configure(configure(config));
    builder.thompson(thompson::Config::new().which_captures(WhichCaptures::None));
    builder
}

/// Walks both automata together, on a character of each class. Our winner must match in theirs.
fn check_agreement(alphabet: &Alphabet, ours: &ClassDfa<AcceptList>, theirs: &Dense) -> Result<()> {
    let samples = alphabet.classes().iter().flat_map(|class| class.first());
    let samples: Vec<Vec<u8>> = samples.map(|symbol| Symbols::Chars.encode(&[symbol])).collect();
    let start = theirs.start_state(&start::Config::new().anchored(Anchored::Yes))?;
    let mut pending = vec![(ours.starts[0], start)];
    let mut seen = HashSet::new();
    while let Some((our, their)) = pending.pop() {
        if !seen.insert((our, their)) {
            continue;
        }
        let end = theirs.next_eoi_state(their);
        let count = if theirs.is_match_state(end) { theirs.match_len(end) } else { 0 };
        let mut matched = (0..count).map(|index| theirs.match_pattern(end, index).as_u32());
        let agree = match ours[our].label.first() {
            Some((_, action)) => matched.any(|rule| rule == action.0),
            None => count == 0,
        };
        ensure!(agree, "the automata disagree in state {}", our.0);
        for (class, bytes) in (0..).zip(&samples) {
            let next = bytes.iter().fold(their, |state, &byte| theirs.next_state(state, byte));
            pending.push((ours[our].next(class), next));
        }
    }
    Ok(())
}
