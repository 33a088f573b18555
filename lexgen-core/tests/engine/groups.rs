//! Groups hold what the regex crate gives for `^(?:pattern)$`.

use std::ops::Range;

use fastrand::Rng;
use lexgen_core::internal::*;
use lexgen_core::{ErrorKind, LexError, Lexer, Regex, Rule};
use regex_automata::meta;

type Spans = Vec<Option<Range<usize>>>;

/// A pattern that is likely to be ambiguous. Its groups are `g0`, `g1` and so on.
fn random_pattern(rng: &mut Rng, depth: u32, atoms: &[&str], groups: &mut usize) -> String {
    let kind = if depth == 0 { 0 } else { rng.u32(..10) };
    let count = match kind {
        0 => return atoms[rng.usize(..atoms.len())].to_owned(),
        1..=4 => rng.usize(2..4),
        _ => 1,
    };
    let parts: Vec<_> = (0..count).map(|_| random_pattern(rng, depth - 1, atoms, groups)).collect();
    match kind {
        1..=3 => parts.concat(),
        // The regex crate moves a common prefix out of a choice, unless groups keep it apart.
        4 => format!("(?:({}))", parts.join(")|(")),
        5..=7 => {
            let counts = ["*", "+", "?", "*", "{2}", "{0,2}", "{1,3}", "{2,}"];
            let laziness = if rng.u32(..4) == 0 { "?" } else { "" };
            format!("(?:{}){}{laziness}", parts[0], counts[rng.usize(..counts.len())])
        }
        _ => {
            *groups += 1;
            format!("(?<g{}>{})", *groups - 1, parts[0])
        }
    }
}

/// All texts of up to four characters, and some longer ones.
fn texts(rng: &mut Rng) -> Vec<String> {
    let letters = ['a', 'b', 'é', ' '];
    let mut texts = vec![String::new()];
    for index in 0..1 + 4 + 16 + 64 {
        texts.extend(letters.map(|letter| format!("{}{letter}", texts[index])));
    }
    texts.extend((0..40).map(|_| (0..rng.usize(5..12)).map(|_| letters[rng.usize(..2)]).collect()));
    texts
}

fn expected(reference: &meta::Regex, names: &[String], text: &str) -> Option<Spans> {
    let mut found = reference.create_captures();
    reference.captures(text, &mut found);
    let span = |name: &String| Some(found.get_group_by_name(name)?.range());
    found.is_match().then(|| names.iter().map(span).collect())
}

fn read(pattern: &str, symbols: Symbols) -> Pattern {
    Reader::standalone(&Text::Str(pattern.into()), Case::Exact, symbols).unwrap()
}

/// Returns how many matches were compared.
fn compare(seed: u64, atoms: &[&str], symbols: Symbols) -> usize {
    let (mut rng, mut count) = (Rng::with_seed(seed), 0);
    let pattern = random_pattern(&mut rng, 4, atoms, &mut count);
    let names: Vec<String> = (0..count).map(|group| format!("g{group}")).collect();
    let reference = meta::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let read = read(&pattern, symbols);
    let groups = match Groups::new(&read, &names, symbols) {
        Ok(groups) => groups,
        Err(error) if error.kind() == ErrorKind::Limit => return 0,
        Err(error) => {
            assert!(read.has_lookaround(), "{pattern}: {error}");
            return 0;
        }
    };
    let slow = Groups::by_derivatives(&read, &names, symbols).unwrap();
    let library = Regex::new(&pattern).ok();
    let mut compared = 0;
    for text in texts(&mut rng) {
        let Some(expected) = expected(&reference, &names, &text) else {
            assert!(library.as_ref().is_none_or(|regex| regex.captures(&text).is_none()));
            continue;
        };
        assert_eq!(groups.find(text.as_bytes()), expected, "{pattern} on {text:?}");
        if text.len() < 4 {
            assert_eq!(slow.find(text.as_bytes()), expected, "{pattern} on {text:?}");
        }
        if let Some(found) = library.as_ref().and_then(|regex| regex.captures(&text)) {
            let spans: Spans = names.iter().map(|name| found.span(name)).collect();
            assert_eq!(spans, expected, "{pattern} on {text:?}");
        }
        for (name, span) in names.iter().zip(&expected) {
            assert!(span.is_some() || !read.always_takes(name), "{name} of {pattern}");
        }
        compared += usize::from(count > 0);
    }
    compared
}

const ATOMS: &[&str] = &["a", "b", "a", "[ab]", ".", "é", "[^a]", "ab", "", "a*", ".*?"];

#[test]
fn random_patterns_have_the_groups_of_the_regex_crate() {
    let compared: usize = (0..250).map(|seed| compare(seed, ATOMS, Symbols::Chars)).sum();
    assert!(compared > 1_000, "{compared}");
}

#[test]
fn so_they_have_in_bytes() {
    let compared: usize = (500..580).map(|seed| compare(seed, ATOMS, Symbols::Bytes)).sum();
    assert!(compared > 1_000, "{compared}");
}

#[test]
fn assertions_choose_among_the_ways() {
    let atoms = ["a", "b", ".", " ", ".*", r"(?-u:\b)", "(?m:^)", "$"];
    let compared: usize = (0..120).map(|seed| compare(seed, &atoms, Symbols::Chars)).sum();
    assert!(compared > 1_000, "{compared}");
}

#[test]
fn a_group_at_a_fixed_distance_needs_no_automaton() {
    let needs_automaton = |pattern| {
        Groups::all(&read(pattern, Symbols::Chars), Symbols::Chars).unwrap().automaton().is_some()
    };
    assert!(!needs_automaton(r"(?<a>[0-9]{4})-(?<b>é|ö)(?<c>\w+):(?<d>[a-z])\b"));
    assert!(needs_automaton(r"(?<a>\w)\w+"));
}

#[test]
fn a_complement_in_a_group_takes_as_much_as_it_can() {
    let regex = Regex::new(r"(?b)<(?<body>~(.*--.*))(?<dashes>-*)>~((?<hidden>x))").unwrap();
    let found = regex.captures("<a-b--->").unwrap();
    let groups: Vec<_> = found.iter().collect();
    assert_eq!(groups, [("body", Some("a-b-")), ("dashes", Some("--")), ("hidden", None)]);
    assert_eq!(found.name("unknown"), None);
    assert_eq!(regex.or(&regex).captures("<>").unwrap().iter().count(), 0);
}

#[test]
fn the_library_has_no_limit_on_groups() {
    let pattern = "(?<before>[ab]*)a[ab]{20}(?<after>[ab]*)";
    let names = ["before".to_owned(), "after".to_owned()];
    let refused = Groups::new(&read(pattern, Symbols::Chars), &names, Symbols::Chars);
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::Limit);
    let text = format!("abba{}", "b".repeat(23));
    let found = Regex::new(pattern).unwrap().captures(&text).unwrap();
    assert_eq!((found.name("before"), found.name("after")), (Some("abb"), Some("bbb")));
}

#[test]
fn a_lexer_at_run_time_has_groups_and_closers() {
    let quoted = Rule::regex("<(?<tag>a+)>").until(r" *\k<tag>!").escape("%").capture("inside");
    let lexer = Lexer::builder()
        .skip(Rule::token(" "))
        .rule(
            "pair",
            Rule::regex("(?<key>[a-z]+)(=(?<value>[0-9]+))?").capture("value").capture("key"),
        )
        .rule("pair", Rule::regex("(?<value>[0-9]+)").capture("value"))
        .rule("quoted", quoted)
        .build()
        .unwrap();
    let tag = "a".repeat(5_000);
    let inside = format!("%{tag}!{}", tag.repeat(4));
    let text = format!("a=1 b 2 <{tag}>{inside}  {tag}! <a>");
    let found: Vec<_> =
        lexer.captures(&text).map(|(token, _, groups)| (token, format!("{groups:?}"))).collect();
    let expected = [
        (Ok("pair"), r#"{"value": Some("1"), "key": Some("a")}"#.to_owned()),
        (Ok("pair"), r#"{"value": None, "key": Some("b")}"#.to_owned()),
        (Ok("pair"), r#"{"value": Some("2")}"#.to_owned()),
        (Ok("quoted"), format!(r#"{{"inside": Some("{inside}")}}"#)),
        (Err(LexError::Unterminated), "{}".to_owned()),
    ];
    assert_eq!(found, expected);

    let refusal = |rule| Lexer::builder().rule((), rule).build().unwrap_err().to_string();
    assert!(refusal(Rule::regex("(?<key>a)").capture("kye")).contains("did you mean `key`?"));
    assert!(refusal(Rule::regex("a").until(r"\k<b>")).contains("the opener has no group `b`"));
    assert!(refusal(Rule::token("a").escape("b")).contains("`escape` needs `until`"));
}
