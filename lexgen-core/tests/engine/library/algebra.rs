//! Matching, the laws of the operators, and the questions about whole languages.

use lexgen_core::{Dfa, ErrorKind, Matcher, Regex, Status};

use super::{assert_equivalent, regex, regexes};
use crate::tree::{Dialect, Tree, all_texts, members, random_text, trees};

/// The pattern of `tree`, built with the combinators wherever there is one.
fn combined(tree: &Tree) -> Regex {
    match tree {
        Tree::Concat(a, b) => combined(a).concat(&combined(b)),
        Tree::Or(a, b) => combined(a).or(&combined(b)),
        Tree::And(a, b) => combined(a).and(&combined(b)),
        Tree::Not(body) => combined(body).not(),
        Tree::Repeat { body, min: 0, max: None, .. } => combined(body).star(),
        _ => regex(&tree.pattern()),
    }
}

#[test]
fn every_way_to_match_agrees_with_the_naive_matcher() {
    for (tree, mut rng) in trees(Dialect::Boolean, 400) {
        let regex = if rng.bool() { combined(&tree) } else { regex(&tree.pattern()) };
        let (dfa, reversed) = (regex.to_dfa().unwrap(), regex.reverse());
        let mut matcher = regex.matcher();
        assert_eq!(regex.is_nullable(), tree.matches(&[]), "{tree}");
        for _ in 0..12 {
            let chars = random_text(&mut rng, 7);
            let (text, matches) = (String::from_iter(&chars), tree.matches(&chars));
            let case = format!("{tree} on {text:?}");
            let bytes = |chars: &[char]| String::from_iter(chars).len();
            assert_eq!(regex.is_match(&text), matches, "{case}");
            assert_eq!(dfa.is_match(&text), matches, "{case}");
            assert_eq!(regex.derivative_str(&text).is_nullable(), matches, "{case}");
            assert_eq!(
                reversed.is_match(&String::from_iter(chars.iter().rev())),
                matches,
                "{case}"
            );

            let prefix = members(tree.ends(&chars, 0)).next_back().map(|end| bytes(&chars[..end]));
            assert_eq!(regex.longest_prefix(&text), prefix, "{case}");
            let suffix = (0..=chars.len()).map(|at| &chars[at..]).find(|rest| tree.matches(rest));
            assert_eq!(regex.longest_suffix(&text), suffix.map(bytes), "{case}");

            let (first, second) = text.split_at(bytes(&chars[..rng.usize(..=chars.len())]));
            let state = chars.iter().fold(dfa.start(), |state, &c| dfa.next(state?, c));
            let status = match state {
                _ if matches => Status::Match,
                Some(_) => Status::Partial,
                None => Status::Dead,
            };
            assert_eq!(matcher.reset().feed(first).feed(second).status(), Ok(status), "{case}");
        }
    }
}

#[test]
fn an_example_is_a_shortest_match() {
    let texts = all_texts(3);
    for (tree, _) in trees(Dialect::Boolean, 400) {
        let regex = regex(&tree.pattern());
        let example = regex.example().unwrap();
        assert_eq!(example.is_none(), regex.to_dfa().unwrap().state_count() == 0, "{tree}");
        assert!(example.iter().all(|example| regex.is_match(example)), "{tree}");
        if let Some(short) = texts.iter().find(|text| tree.matches(text)) {
            assert!(example.unwrap().chars().count() <= short.len(), "{tree}");
        }
    }
}

#[test]
fn the_laws_hold() {
    let (epsilon, nothing) = (regex(""), regex(r"[^\s\S]"));
    for pair in regexes(150).windows(2) {
        let (r, s) = (&pair[0], &pair[1]);
        assert_equivalent(&r.and(s).not(), &r.not().or(&s.not()));
        assert_equivalent(&r.or(s).not(), &r.not().and(&s.not()));
        // Through text, since the combinators cancel two reversals without doing either.
        assert_equivalent(&regex(&r.reverse().to_string()).reverse(), r);
        let d = |regex: &Regex| regex.derivative('a');
        let if_nullable = if r.is_nullable() { &epsilon } else { &nothing };
        assert_equivalent(&d(&r.concat(s)), &d(r).concat(s).or(&if_nullable.concat(&d(s))));
        assert_equivalent(&d(&r.star()), &d(r).concat(&r.star()));
        assert_equivalent(&d(&r.or(s)), &d(r).or(&d(s)));
        assert_equivalent(&d(&r.and(s)), &d(r).and(&d(s)));
        assert_equivalent(&d(&r.not()), &d(r).not());
        assert_equivalent(&d(r).derivative('b'), &r.derivative_str("ab"));
    }
}

#[test]
fn a_difference_has_a_shortest_witness() {
    let (strict, loose) = (regex("0|[1-9][0-9]*"), regex("[0-9]+"));
    assert_eq!(strict.is_subset(&loose), Ok(true));
    assert_eq!(loose.is_subset(&strict), Ok(false));
    assert_eq!(strict.is_equivalent(&loose), Ok(false));
    assert_eq!(loose.minus(&strict).example(), Ok(Some("00".into())));
    assert_eq!(regex("(a*b)*a*").is_equivalent(&regex("[ab]*")), Ok(true));
    assert_eq!(regex("(?b)a*b&a*c").is_empty(), Ok(true));
}

#[test]
fn to_regex_is_plain_and_equal_to_its_source() {
    for source in regexes(300) {
        let text = source.to_dfa().unwrap().to_regex().unwrap().to_string();
        assert!(!text.starts_with("(?b)"), "{source} gave {text}");
        assert_equivalent(&regex(&text), &source);
    }
}

#[test]
fn transitions_list_what_next_does() {
    let dfa = regex(r"[^b-y]x|é").to_dfa().unwrap();
    let ranges = [
        ('\0'..='a', 1),
        ('z'..='è', 1),
        ('é'..='é', 2),
        ('ê'..='\u{D7FF}', 1),
        ('\u{E000}'..=char::MAX, 1),
    ];
    assert_eq!(dfa.transitions(0), ranges);
    assert_eq!((dfa.next(0, 'é'), dfa.next(0, 'b')), (Some(2), None));
}

/// L_k = { u#w#v$w : w in {0,1}^k, u and v in {0,1,#}* }, from Owens, Reppy and Turon (2009).
#[test]
fn the_family_l_k_has_its_known_sizes() {
    for (k, states) in [(1, 15), (2, 106), (3, 3057)] {
        let words = (0..1 << k).map(|w| format!(r"[01#]*#{w:0k$b}#[01#]*\${w:0k$b}"));
        let dfa = regex(&words.collect::<Vec<_>>().join("|")).to_dfa().unwrap();
        assert_eq!(dfa.state_count(), states);
    }
}

#[test]
fn errors_have_a_kind_and_a_span() {
    for (pattern, kind, span) in [
        ("a(b", ErrorKind::Syntax, 1..2),
        ("(?b)a&", ErrorKind::Syntax, 5..6),
        ("^a", ErrorKind::Unsupported, 0..1),
        ("ab*?", ErrorKind::Unsupported, 1..4),
        ("(a{1000}){1000}", ErrorKind::Limit, 1..8),
    ] {
        let error = Regex::new(pattern).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, Some(span)), "{pattern}");
    }
}

#[test]
fn threads_share_a_regex() {
    fn is_shareable<T: Clone + Send + Sync>() {}
    is_shareable::<(Regex, Dfa, Matcher)>();
    let even = regex("(aa)*");
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                for length in 0..1000 {
                    assert_eq!(even.is_match(&"a".repeat(length)), length % 2 == 0);
                }
            });
        }
    });
}
