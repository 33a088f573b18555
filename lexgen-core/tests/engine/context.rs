//! Lookahead, lookbehind and assertions anywhere in a pattern, against fancy-regex, which backtracks.

use std::ops::Range;

use fancy_regex::Regex;
use fastrand::Rng;
use lexgen_core::ErrorKind;
use lexgen_core::internal::*;
use lexgen_oracle::Interpreter;

use crate::support::{rule, rule_set};

const LETTERS: [char; 9] = ['a', 'a', 'a', 'b', 'b', 'é', ' ', '\n', '\r'];
const SETS: [&str; 10] = ["a", "a", "b", "é", " ", "[ab]", "[^a]", ".", r"[b\n]", "(?s:.)"];
const REPEATS: [&str; 7] = ["*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"];
const LONGEST_TEXT: usize = 6;

/// Each assertion, and the same in words that fancy-regex has.
const ASSERTIONS: [(&str, &str); 11] = [
    ("^", "^"),
    ("$", "$"),
    ("(?m:^)", "(?m:^)"),
    ("(?m:$)", "(?m:$)"),
    (r"\b", r"\b"),
    (r"\B", r"\B"),
    (r"\b{start}", r"(?:\b(?=[abé]))"),
    (r"\b{end-half}", "(?![abé])"),
    (r"(?-u:\b)", "(?:(?<=[ab])(?![ab])|(?<![ab])(?=[ab]))"),
    ("(?Rm:^)", r"(?:^|(?<=\n)|(?<=\r)(?!\n))"),
    ("(?Rm:$)", r"(?:$|(?=\r)|(?<!\r)(?=\n))"),
];

/// Writes random patterns. An assertion of the table stands as `<` and its index and `>`.
struct Patterns(Rng);

impl Patterns {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.usize(..choices.len())]
    }

    /// A pattern that does not match the empty string.
    fn solid(&mut self, depth: u32) -> String {
        match if depth == 0 { 0 } else { self.0.u32(..7) } {
            0 => self.pick(&SETS).into(),
            1 => format!("(?:{}|{})", self.solid(depth - 1), self.solid(depth - 1)),
            2 => format!("(?:{})+", self.solid(depth - 1)),
            3 | 4 => self.any(depth - 1) + &self.solid(depth - 1),
            _ => self.solid(depth - 1) + &self.any(depth - 1),
        }
    }

    fn any(&mut self, depth: u32) -> String {
        match self.0.u32(..8) {
            0..4 => self.assertion(depth),
            4 => {
                let choice = format!("(?:{}|{})", self.solid(depth), self.assertion(depth));
                choice + self.pick(&["", "", "{2}", "{2,3}", "*"])
            }
            5 => self.solid(depth),
            _ => format!("(?:{}){}", self.solid(depth), self.pick(&REPEATS)),
        }
    }

    fn assertion(&mut self, depth: u32) -> String {
        match self.0.u32(..5) {
            0 | 1 => format!("<{}>", self.0.usize(..ASSERTIONS.len())),
            2 | 3 => format!("(?{}{})", self.pick(&["=", "!"]), self.solid(depth.min(2))),
            _ => {
                let branches: Vec<_> = (0..self.0.usize(1..3)).map(|_| self.fixed(depth)).collect();
                format!("(?<{}{})", self.pick(&["=", "!"]), branches.join("|"))
            }
        }
    }

    /// A pattern whose matches all have one length, which is not 0.
    fn fixed(&mut self, depth: u32) -> String {
        let mut parts: Vec<String> = (0..self.0.usize(1..3)).map(|_| self.solid(0)).collect();
        if depth > 0 && self.0.bool() {
            parts.insert(self.0.usize(..=parts.len()), self.assertion(depth - 1));
        }
        parts.concat()
    }

    /// A pattern in which every choice has an order, so that it has one match as in Perl.
    fn lazy(&mut self) -> String {
        let (body, repeat) = (self.solid(2), self.pick(&["*?", "+?", "{1,3}?"]));
        let stop = if self.0.bool() { self.fixed(2) } else { self.assertion(1) };
        format!(
            "{}(?:{body}){repeat}{stop}",
            self.solid(0) + self.pick(&["", "", "<4>", "(?=.*b)"])
        )
    }

    fn text(&mut self) -> String {
        (0..self.0.usize(1..=LONGEST_TEXT)).map(|_| self.0.choice(LETTERS).unwrap()).collect()
    }
}

/// The pattern for lexgen, and the one for fancy-regex.
fn spelled(pattern: &str) -> (String, String) {
    let both = (pattern.to_owned(), pattern.to_owned());
    ASSERTIONS.iter().enumerate().fold(both, |(ours, theirs), (index, assertion)| {
        let mark = format!("<{index}>");
        (ours.replace(&mark, assertion.0), theirs.replace(&mark, assertion.1))
    })
}

/// Finds every end of a match, by asking for each number of characters that could be left.
struct Backtracker(Vec<Regex>);

impl Backtracker {
    fn new(pattern: &str) -> Backtracker {
        let leaving = |left| Regex::new(&format!(r"(?:{pattern})(?=(?s:.){{{left}}}\z)")).unwrap();
        Backtracker((0..LONGEST_TEXT).map(leaving).collect())
    }

    /// The longest first.
    fn ends(&self, text: &str, start: usize) -> Vec<usize> {
        self.0.iter().filter_map(|regex| end_of_match(regex, text, start)).collect()
    }
}

fn end_of_match(regex: &Regex, text: &str, start: usize) -> Option<usize> {
    regex.find_from_pos(text, start).unwrap().filter(|it| it.start() == start).map(|it| it.end())
}

/// Lexes random texts by `subject` and a rule for any other character, and counts its matches.
fn check(
    subject: ParsedRule,
    patterns: &mut Patterns,
    end_of: impl Fn(&str, usize) -> Option<usize>,
) -> usize {
    let name = subject.name.clone();
    let mut set = rule_set(&["(?s:.)"]).unwrap();
    set.rules.push(ParsedRule { priority: 3, action: Action(1), ..subject });
    let automaton = Automaton::new(&set).unwrap_or_else(|findings| panic!("{findings:?}"));
    let lexer = Interpreter::new(set, automaton);
    let mut cases = Vec::new();
    for text in (0..40).map(|_| patterns.text()) {
        let (mut expected, mut start) = (Vec::new(), 0);
        while let Some(first) = text[start..].chars().next() {
            let (action, end) =
                end_of(&text, start).map_or((0, start + first.len_utf8()), |end| (1, end));
            expected.push(Piece {
                outcome: Outcome::Match(Action(action)),
                span: start..end,
                mode: 0,
                previous: 0,
            });
            start = end;
        }
        assert_eq!(Vec::from_iter(lexer.pieces(text.as_bytes())), expected, "{name} on {text:?}");
        cases.push((text, expected));
    }
    let scanner = Scanner::new(lexer.set, lexer.automaton).unwrap();
    for (text, expected) in &cases {
        assert_eq!(
            &Vec::from_iter(scanner.pieces(text.as_bytes(), 0)),
            expected,
            "{name} on {text:?}"
        );
    }
    cases
        .iter()
        .flat_map(|case| &case.1)
        .filter(|it| it.outcome == Outcome::Match(Action(1)))
        .count()
}

/// Runs `case` on `count` seeds, or on `LEXGEN_ROUNDS` times as many.
fn for_seeds(count: u64, case: impl Fn(&mut Patterns) -> usize) {
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let matches: usize =
        (0..count * rounds).map(|seed| case(&mut Patterns(Rng::with_seed(seed)))).sum();
    assert!(matches as u64 > 4 * count, "only {matches} matches were compared");
}

fn read(pattern: &str) -> ParsedRule {
    rule(pattern, 0, Symbols::Chars).unwrap()
}

#[test]
fn the_longest_match_is_the_one_that_backtracking_can_find() {
    for_seeds(250, |patterns| {
        let (ours, theirs) = spelled(&patterns.solid(3));
        let reference = Backtracker::new(&theirs);
        check(read(&ours), patterns, |text, start| reference.ends(text, start).first().copied())
    });
}

#[test]
fn context_holds_in_intersections_complements_and_exceptions() {
    for_seeds(90, |patterns| {
        let [(a, theirs_a), (b, theirs_b)] = [0; 2].map(|_| spelled(&patterns.solid(2)));
        let (subject, needs_b) = match patterns.0.u32(..3) {
            0 => (read(&format!("(?b){a}&{b}(?s:.)*")), true),
            1 => (read(&format!("(?b){a}&~({b}(?s:.)*)")), false),
            _ => (
                ParsedRule { except: Some(read(&format!("{b}(?s:.)*")).pattern), ..read(&a) },
                false,
            ),
        };
        let (a, b) = (Backtracker::new(&theirs_a), Backtracker::new(&(theirs_b + "(?s:.)*")));
        check(subject, patterns, |text, start| {
            let others = b.ends(text, start);
            a.ends(text, start).into_iter().find(|end| others.contains(end) == needs_b)
        })
    });
}

#[test]
fn a_lazy_repetition_stops_where_backtracking_does() {
    for_seeds(250, |patterns| {
        let (ours, theirs) = spelled(&patterns.lazy());
        let (subject, reference) = (read(&ours), Regex::new(&theirs).unwrap());
        let mut terms = Terms::new(Symbols::Chars, Budget::default());
        match subject.pattern.lower(&mut terms) {
            Ok(_) => check(subject, patterns, |text, start| end_of_match(&reference, text, start)),
            Err(error) if error.to_string().contains("must not match the empty string") => 0,
            Err(error) => panic!("{error}"),
        }
    });
}

fn findings(patterns: &[&str]) -> Vec<String> {
    let findings =
        Automaton::new(&rule_set(patterns).unwrap()).map_or_else(|it| it, |it| it.warnings);
    findings.iter().map(|it| it.error.to_string().lines().next().unwrap().into()).collect()
}

#[test]
fn an_example_of_a_conflict_has_its_context() {
    for (patterns, example) in [
        (["(?<=[ab])x", "(?<=[bc])x"], r#""x" after "b""#),
        (["(?<=a.)x", "(?<=b)x"], r#""x" after "ab""#),
        (["(?=x[ab])x", "x(?=[bc])"], r#""x" before "b""#),
        (["(?<=a)x", "x(?=b)"], r#""x" between "a" and "b""#),
        (["a$|b", "a|c"], r#""a""#),
    ] {
        let [a, b] = patterns;
        let expected = format!("`{a}` and `{b}` both match {example}, and both have priority 2");
        assert_eq!(findings(&patterns), [expected]);
    }
}

#[test]
fn context_can_part_two_rules_or_make_one_narrower() {
    assert_eq!(findings(&["(?<=a)x", "(?<!a)x"]), [""; 0]);
    assert_eq!(findings(&["(?<=ab)x", "(?<=b)x", "x"]), [""; 0]);
    assert_eq!(findings(&["(?=a*b)a+", "(?=a*c)a+", "a+"]), [""; 0]);
}

#[test]
fn a_rule_that_its_context_defeats_is_reported() {
    for pattern in ["a^b", "a$b", r"a\bb", "(?=a)b", "(?<=a)(?<=b)c", "a(?=b)(?!.)", "a(?<!a)"] {
        assert_eq!(
            findings(&[pattern]),
            [format!("`{pattern}` can never win: it matches nothing")]
        );
    }
    assert_eq!(
        findings(&["(?<=a)[xy]", "(?<=a)x", "(?<=a)y"]),
        [r#"`(?<=a)[xy]` can never win: `(?<=a)x` beats it on "x" after "a""#]
    );
}

fn refusal(pattern: &str) -> (ErrorKind, Option<Range<usize>>) {
    let findings = Automaton::new(&rule_set(&[pattern]).unwrap()).unwrap_err();
    (findings[0].error.kind(), findings[0].error.span())
}

#[test]
fn misuse_and_limits_are_errors() {
    assert_eq!(refusal("x(?<=a+)b"), (ErrorKind::Unsupported, Some(1..8)));
    assert_eq!(refusal("(?b)(?<=~(a))b"), (ErrorKind::Unsupported, Some(4..13)));
    assert_eq!(refusal("(?<=a{256})b"), (ErrorKind::Limit, Some(0..11)));
    assert_eq!(refusal(r"(?<=\ba{255})b"), (ErrorKind::Limit, Some(0..13)));
    assert_eq!(findings(&["(?<=a{255})b"]), [""; 0]);
    for pattern in ["a|$", "(?<=a)", "a*(?=b)", r"(a|\b){2}"] {
        assert_eq!(refusal(pattern).0, ErrorKind::EmptyMatch, "{pattern}");
    }
    for pattern in ["(?<=a.{30})b", "(a(?=.{30}c)|b)+"] {
        assert_eq!(refusal(pattern).0, ErrorKind::Limit, "{pattern}");
    }
}

#[test]
fn an_assertion_inside_a_token_costs_no_context() {
    let size = |pattern| {
        let automaton = Automaton::new(&rule_set(&[pattern]).unwrap()).unwrap();
        (automaton.minimal(0).states.len(), automaton.lookaheads.len(), automaton.behind.reach)
    };
    assert_eq!(size(r"(?!0)[0-9]+"), size("[1-9][0-9]*"));
    assert_eq!(size(r"[a-z]+\b[ a]"), size("[a-z]+ "));
    assert_eq!(size(r#""(?s:.)*?(?<!x)""#), size(r#""([^"x]|x+[^x])*""#));
    assert_eq!(size(&format!(r"{}\b.", "ab".repeat(3000))).1, 0);
}
