//! The library's `Lexer` beside a multi-pattern DFA of regex-automata, on the same rules and text.

use std::ops::Range;

use anyhow::{Context, Result, ensure};
use lexgen_core::{Lexer, Rule};
use regex_automata::dfa::Automaton;
use regex_automata::{Anchored, Input};

use crate::building::{Dense, dense_builder};
use crate::generated;
use crate::packages::{Metadata, read};
use crate::rule_sets::{self, Source};
use crate::table::Table;
use crate::timing::race;

/// The index of a rule, and its match.
type Token = (usize, Range<usize>);

pub fn run() -> Result<()> {
    let metadata = Metadata::load()?;
    let [json, c, rust, sql] = rule_sets::all().map(|(_, sources)| Contenders::new(sources));
    let (json, c, rust, sql) = (json?, c?, rust?, sql?);
    let sqlite = read(&metadata.sqlite()?)?;
    let workloads = [
        ("cargo metadata (JSON)", &json, vec![metadata.text.clone()]),
        ("sqlite3.c (C)", &c, vec![sqlite.clone()]),
        ("syn (Rust)", &rust, metadata.rust_sources("syn")?),
        ("sqruff's files (SQL)", &sql, metadata.sql_sources()?),
        ("non-ASCII names (Rust)", &rust, vec![generated::non_ascii_names()]),
        ("lines of sqlite3.c (C)", &c, sqlite.lines().map(String::from).collect()),
    ];
    let mut table =
        Table::new(&["Run-time lexer", "MB/s", "× its search", "× a loop on its table"]);
    for (name, contenders, texts) in workloads {
        let texts: Vec<String> =
            texts.iter().flat_map(|text| contenders.between_errors(text)).collect();
        texts.iter().try_for_each(|text| contenders.check(text)).context(name)?;
        let ours = || digest(&texts, |text| contenders.ours(text));
        let (first, search) = race(ours, || digest(&texts, |text| contenders.theirs(text, search)));
        let (second, walk) = race(ours, || digest(&texts, |text| contenders.theirs(text, walk)));
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        table.push(vec![
            name.into(),
            format!("{:.0}", megabytes / first.min(second)),
            format!("{:.2}", search / first),
            format!("{:.2}", walk / second),
        ]);
    }
    table.print();
    Ok(())
}

/// Uses every part of every token.
fn digest<'a, I: Iterator<Item = Token>>(texts: &'a [String], lex: impl Fn(&'a str) -> I) -> usize {
    let mut digest = 0usize;
    for text in texts {
        for (rule, span) in lex(text) {
            digest = digest.wrapping_add(rule ^ span.start ^ span.end);
        }
    }
    digest
}

struct Contenders {
    lexer: Lexer<usize>,
    dense: Dense,
    skip: usize,
}

impl Contenders {
    /// The first source is the skip rule.
    fn new(sources: Vec<Source>) -> Result<Contenders> {
        // regex-automata gives a tie to the first pattern, so the literals go first.
        let (patterns, literals): (Vec<_>, Vec<_>) =
            sources.into_iter().partition(|source| matches!(source, Source::Regex(_)));
        let skip = literals.len();
        let sources: Vec<Source> = literals.into_iter().chain(patterns).collect();
        let mut builder = Lexer::builder();
        for (index, source) in sources.iter().enumerate() {
            let rule = match source {
                Source::Token(text) => Rule::token(text),
                Source::Keyword(text) => Rule::token(text).ignore_case(),
                Source::Regex(pattern) => Rule::regex(pattern),
            };
            builder = if index == skip { builder.skip(rule) } else { builder.rule(index, rule) };
        }
        let patterns: Vec<String> = sources.iter().map(Source::pattern).collect();
        let dense = dense_builder(|config| config).build_many(&patterns)?;
        Ok(Contenders { lexer: builder.build()?, dense, skip })
    }

    /// regex-automata has no notion of an error, so the few that real text has are cut out.
    fn between_errors(&self, text: &str) -> Vec<String> {
        let errors =
            self.lexer.tokens(text).filter(|(token, _)| token.is_err()).map(|(_, span)| span);
        let mut at = 0;
        let stretch =
            |error: Range<usize>| text[std::mem::replace(&mut at, error.end)..error.start].into();
        errors.chain(std::iter::once(text.len()..text.len())).map(stretch).collect()
    }

    /// The tokens before the first error, as for the others.
    fn ours<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Token> {
        self.lexer.tokens(text).map_while(|(token, span)| Some((token.ok()?, span)))
    }

    fn theirs<'a>(
        &'a self,
        text: &'a str,
        longest: impl Fn(&Dense, &[u8], usize) -> Option<(usize, usize)>,
    ) -> impl Iterator<Item = Token> {
        let mut at = 0;
        let matches = std::iter::from_fn(move || {
            let (rule, end) = longest(&self.dense, text.as_bytes(), at)?;
            Some((rule, std::mem::replace(&mut at, end)..end))
        });
        matches.filter(|(rule, _)| *rule != self.skip)
    }

    fn check(&self, text: &str) -> Result<()> {
        ensure!(self.lexer.tokens(text).all(|(token, _)| token.is_ok()), "the text has an error");
        ensure!(self.ours(text).eq(self.theirs(text, search)), "the search finds other tokens");
        ensure!(self.ours(text).eq(self.theirs(text, walk)), "the loop finds other tokens");
        Ok(())
    }
}

/// The rule and the end of the longest match at `start`, by regex-automata's own search.
#[inline]
fn search(dense: &Dense, text: &[u8], start: usize) -> Option<(usize, usize)> {
    let found = dense.try_search_fwd(&Input::new(text).range(start..).anchored(Anchored::Yes));
    found.ok()?.map(|found| (found.pattern().as_usize(), found.offset()))
}

/// The same by a loop of our own, which saves setting up a search. A match shows one byte late.
#[inline]
fn walk(dense: &Dense, text: &[u8], start: usize) -> Option<(usize, usize)> {
    let mut state = dense.universal_start_state(Anchored::Yes)?;
    let mut best = None;
    for (at, &byte) in (start..).zip(&text[start..]) {
        state = dense.next_state(state, byte);
        if dense.is_special_state(state) {
            if dense.is_match_state(state) {
                best = Some((state, at));
            } else if dense.is_dead_state(state) {
                break;
            }
        }
    }
    state = dense.next_eoi_state(state);
    let (state, end) = if dense.is_match_state(state) { (state, text.len()) } else { best? };
    Some((dense.match_pattern(state, 0).as_usize(), end))
}
