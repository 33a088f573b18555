//! Groups and closers of random rules: the derive, streams and the library against the interpreter,
//! and that against the regex crate.

use std::io::Read;
use std::ops::Range;

use fastrand::Rng;
use lexgen::{ErrorKind, Lex, Span, Stream};
use lexgen_core::internal::{Outcome, Scanner, analyse};
use lexgen_differential::Reads;
use lexgen_oracle::Interpreter;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

/// The groups of a token or the kind of an error, and its span.
type Item = (Result<Vec<Option<Span>>, ErrorKind>, Span);

struct Rule {
    pattern: &'static str,
    closer: Option<&'static str>,
    escape: &'static str,
    is_nested: bool,
}

struct Subject {
    source: &'static str,
    rule: Rule,
    names: &'static [&'static str],
    lex: fn(&str) -> Vec<Item>,
    stream: fn(&mut dyn Read) -> Vec<Item>,
}

macro_rules! subject {
    ($set:ident, $source:literal, $rule:expr, $($name:ident)*) => {{
        fn item(token: Result<$set, lexgen::Error>, span: Span) -> Item {
            (token.map(|$set::Match { $($name),* }| vec![$($name),*]).map_err(|error| error.kind()), span)
        }
        Subject {
            source: $source,
            rule: $rule,
            names: &[$(stringify!($name)),*],
            lex: |text| {
                let lexer = <$set as Lex>::lexer(text.as_ref());
                lexer.spanned().map(|(token, span)| item(token, span)).collect()
            },
            stream: |reader| {
                let mut stream = Stream::<$set, _>::new(reader);
                let next = || stream.next_token().unwrap().map(|(token, span)| item(token, span.start as usize..span.end as usize));
                std::iter::from_fn(next).collect()
            },
        }
    }};
}

include!(concat!(env!("OUT_DIR"), "/parts.rs"));

/// The groups of `regex` in a match at the start of `text`.
fn groups(regex: &PikeVM, text: &str, names: &[&str]) -> Vec<Option<Span>> {
    let mut found = regex.create_captures();
    regex.captures(&mut regex.create_cache(), Input::new(text).anchored(Anchored::Yes), &mut found);
    assert!(found.is_match(), "{text:?} is no match");
    names.iter().map(|name| Some(found.get_group_by_name(name)?.range())).collect()
}

/// The match that ends first from `from` on, and does not begin after an escape.
fn first_match(pattern: &str, text: &str, from: usize, escape: &str) -> Option<Range<usize>> {
    let regex = PikeVM::new(pattern).unwrap();
    let (mut cache, mut unescaped, mut best) = (regex.create_cache(), from, None::<Range<usize>>);
    for start in (from..=text.len()).filter(|&at| text.is_char_boundary(at)) {
        if best.as_ref().is_some_and(|best| best.end <= start) {
            break;
        }
        if !escape.is_empty()
            && text.as_bytes()[unescaped.min(start)..start].ends_with(escape.as_bytes())
        {
            unescaped = start + 1;
            continue;
        }
        let input = Input::new(text).range(start..).anchored(Anchored::Yes).earliest(true);
        let found = regex.find(&mut cache, input).map(|found| found.range());
        best = best.into_iter().chain(found).min_by_key(|it| it.end);
    }
    best
}

/// The groups and the length of the token at the start of `text`, unless its closer is missing.
fn closed(rule: &Rule, opener: &PikeVM, text: &str) -> Option<(Vec<Option<Span>>, usize)> {
    let [t, u] = groups(opener, text, &["t", "u"]).try_into().unwrap();
    let literal =
        |group: &Option<Span>| format!("(?:{})", &text[group.clone().unwrap_or_default()]);
    let closer = rule.closer?.replace(r"\k<t>", &literal(&t)).replace(r"\k<u>", &literal(&u));
    let opened = text.find('>')? + 1;
    let (mut at, mut depth) = (opened, 1);
    loop {
        let close = first_match(&closer, text, at, rule.escape)?;
        let open =
            rule.is_nested.then(|| first_match(rule.pattern, text, at, rule.escape)).flatten();
        (at, depth) = match open.filter(|open| open.end < close.end) {
            Some(open) => (open.end, depth + 1),
            None => (close.end, depth - 1),
        };
        if depth == 0 {
            return Some((vec![t, Some(opened..close.start)], at));
        }
    }
}

fn random_text(rng: &mut Rng, has_closer: bool, length: usize) -> String {
    let unit = rng.choice(["a", "ab", "é", "aab", "b"]).unwrap();
    let tag = unit.repeat(rng.choice([0, 1, 1, 2, 5, 12]).unwrap());
    let openers =
        [format!("<{tag}>"), format!("<{tag},ab>"), tag, "x".repeat(40), "\n".into(), ">".into()];
    let mut pieces = vec!["a", "a", "b", "ab", "é", "ö", ",", unit];
    pieces.extend(openers.iter().filter(|_| has_closer).map(String::as_str));
    let first = if has_closer { &openers[0] } else { "" };
    [first].into_iter().chain((0..length).map(|_| pieces[rng.usize(..pieces.len())])).collect()
}

/// Returns the number of tokens whose groups were compared.
fn check(subject: &Subject, rng: &mut Rng) -> usize {
    let Subject { source, rule, names, .. } = subject;
    let [ours, theirs] = [(); 2].map(|()| analyse(&syn::parse_str(source).unwrap()).ok().unwrap());
    let interpreter = Interpreter::new(ours.definition.set, ours.automaton);
    let scanner = Scanner::new(theirs.definition.set, theirs.automaton).unwrap();
    let end = if rule.closer.is_none() { "$" } else { "" };
    let regex = PikeVM::new(&format!("(?:{}){end}", rule.pattern)).unwrap();
    let mut compared = 0;
    for length in [1, 2, 3, 4, 6, 8, 12, 20, 40, 90].repeat(2) {
        let text = random_text(rng, rule.closer.is_some(), length);
        let input = text.as_bytes();
        let pieces = interpreter.pieces(input).map(|piece| match piece.outcome {
            Outcome::Match(_) => (Ok(interpreter.groups(input, &piece)), piece.span),
            Outcome::Unterminated => (Err(ErrorKind::Unterminated), piece.span),
            _ => (Err(ErrorKind::Unexpected), piece.span),
        });
        let items: Vec<Item> = pieces.collect();
        assert_eq!((subject.lex)(&text), items, "{source} on {text:?}");
        let mut scanned = scanner.pieces(input, 0);
        for (piece, (groups, _)) in interpreter.pieces(input).zip(&items) {
            assert_eq!(scanned.next().as_ref(), Some(&piece), "{source} on {text:?}");
            let groups = groups.clone().unwrap_or_default();
            assert_eq!(scanned.groups(&piece), groups, "{source} on {text:?}");
        }
        for size in [1, 7, 100] {
            assert_eq!(
                (subject.stream)(&mut Reads { input, first: size, later: size }),
                items,
                "{source} on {text:?}, by {size}"
            );
        }
        for (found, span) in &items {
            let Some(rest) = text.get(span.start..) else { continue };
            let expected = match (found, rule.closer) {
                // The regex crate would take the ends of the token for those of the text.
                (Ok(_), None) if rule.pattern.contains(r"\b") => continue,
                (Ok(_), None) => Some((groups(&regex, &text[span.clone()], names), span.len())),
                (Ok(_) | Err(ErrorKind::Unterminated), Some(_)) if rest.contains('>') => {
                    closed(rule, &regex, rest)
                }
                _ => continue,
            };
            let own = |group: &Option<Span>| {
                group.as_ref().map(|it| it.start - span.start..it.end - span.start)
            };
            let found =
                found.as_ref().ok().map(|groups| (groups.iter().map(own).collect(), span.len()));
            assert_eq!(found, expected, "{source} on {rest:?}");
            compared += 1;
        }
    }
    compared
}

#[test]
fn groups_and_closers_are_those_of_the_regex_crate() {
    let seeded = SUBJECTS.iter().zip(0..);
    let compared: usize =
        seeded.map(|(subject, seed)| check(subject, &mut Rng::with_seed(seed))).sum();
    assert!(compared >= 10 * SUBJECTS.len(), "{compared}");
}
