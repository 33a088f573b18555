//! Recursive rules, against a plain recogniser.

use fastrand::Rng;
use lexgen_core::internal::*;
use lexgen_core::{ErrorKind, LexError, Lexer, Rule};

use crate::chart::{Chart, Side, named};
use crate::support::Pair;

/// Delimiters around anything, as most recursive rules are. It is often not deterministic.
fn bracketed(rng: &mut Rng, count: usize) -> Side {
    let set = |rng: &mut Rng, sets: &[&'static str]| Side::Set(rng.choice(sets).unwrap());
    let item = |rng: &mut Rng| match rng.usize(..6) {
        0..3 => Side::Use(rng.usize(..count)),
        3 => Side::Sequence(vec![set(rng, &["<", ">", "a"]), Side::NotBefore(rng.char('a'..'c'))]),
        _ => Side::random(rng, 0, 1),
    };
    let items = Side::Choice((0..rng.usize(1..4)).map(|_| item(rng)).collect());
    let mut parts = vec![set(rng, &["<", "<", "<a"])];
    parts.extend((rng.usize(..3) == 0).then(|| set(rng, &["a", "b"])));
    parts.push(Side::Star(Box::new(items)));
    parts.push(set(rng, &[">", ">", ">b"]));
    parts.extend((rng.usize(..5) == 0).then(|| Side::NotBefore(rng.char('a'..'c'))));
    match rng.usize(..4) {
        0 => Side::Star(Box::new(Side::Choice(vec![Side::Set("c"), Side::Sequence(parts)]))),
        _ => Side::Sequence(parts),
    }
}

/// Equations, and rules over them whose priority is their index.
fn lexers() -> impl Iterator<Item = (Vec<Side>, Vec<Side>, Lexer<usize>, Rng)> {
    (0..500).filter_map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(1..3);
        let side = |rng: &mut Rng| match rng.usize(..4) {
            0 => Side::random(rng, count, 2),
            _ => bracketed(rng, count),
        };
        let sides: Vec<Side> = (0..count).map(|_| side(&mut rng)).collect();
        let mut rules = vec![Side::Set("<ab"), Side::Use(0)];
        rules.extend(rng.bool().then(|| bracketed(&mut rng, count)));
        rules
            .extend(rng.bool().then(|| Side::Sequence(vec![Side::Use(count - 1), Side::Set("c")])));
        let tail = Side::Star(Box::new(Side::Set("<>a")));
        rules
            .extend(rng.bool().then(|| Side::Sequence(vec![Side::Set("<"), tail, Side::Set(">")])));
        rng.shuffle(&mut rules);
        let builder =
            named(&sides).iter().fold(Lexer::builder(), |all, it| all.subpattern(&it.0, &it.1));
        let builder = rules.iter().enumerate().fold(builder, |all, (index, rule)| {
            all.rule(index, Rule::regex(&rule.to_string()).priority(index))
        });
        match builder.build() {
            Ok(lexer) => Some((sides, rules, lexer, rng)),
            Err(error) => {
                let kinds = [ErrorKind::Unsupported, ErrorKind::EmptyMatch];
                assert!(kinds.contains(&error.kind()), "{:?}: {error}", named(&sides));
                None
            }
        }
    })
}

/// Mostly balanced.
fn text(rng: &mut Rng, length: usize) -> String {
    let (mut text, mut depth) = (String::new(), 0usize);
    while text.len() < length {
        let piece = rng.choice(["<", "<", "<a", "<b", ">", ">", "a", "b", "c"]).unwrap();
        let piece = if text.len() + depth >= length { ">" } else { piece };
        depth =
            (depth + usize::from(piece.starts_with('<'))).saturating_sub(usize::from(piece == ">"));
        text += piece;
    }
    text
}

#[test]
fn tokens_are_the_longest_matches_of_the_chart() {
    let (mut count, mut nested) = (0, 0);
    for (sides, rules, lexer, mut rng) in lexers() {
        count += 1;
        for length in [6, 10, 14, 14, 20, 20, 30] {
            let text = text(&mut rng, length);
            let chart = Chart::new(&sides, &text);
            for (token, span) in lexer.tokens(&text) {
                let longest = |(index, rule): (usize, &Side)| {
                    Some((rule.ends(1 << span.start, &chart).checked_ilog2()? as usize, index))
                };
                let expected = rules.iter().enumerate().filter_map(longest).max();
                let found = token.ok().map(|token| (span.end, token));
                assert_eq!(found, expected, "{text} at {span:?}: {:?} {rules:?}", named(&sides));
                nested += usize::from(found.is_some() && text[span].matches('<').count() > 2);
            }
        }
    }
    assert!(count > 100 && nested > 200, "{count} lexers, {nested} nested tokens");
}

fn scanner(subpatterns: &[(String, String)], patterns: &[String]) -> Option<Pair> {
    let mut reader = Reader::new(Symbols::Chars);
    let texts = subpatterns.iter().map(|(name, text)| (name.clone(), Text::Str(text.clone())));
    assert_eq!(reader.define(&Vec::from_iter(texts)), []);
    let mut set = crate::support::rule_set(&vec!["a"; patterns.len()]).unwrap();
    for (index, (rule, text)) in set.rules.iter_mut().zip(patterns).enumerate() {
        rule.pattern = reader.pattern(&Text::Str(text.clone()), Case::Exact).unwrap();
        rule.priority = index;
    }
    Pair::new(&set)
}

#[test]
fn the_scanner_agrees_with_the_interpreter_on_long_texts() {
    for (sides, rules, _, mut rng) in lexers().take(30) {
        let rules = Vec::from_iter(rules.iter().map(Side::to_string));
        let Pair { scanner, reference } = scanner(&named(&sides), &rules).unwrap();
        for _ in 0..4 {
            let stretch = |length| text(&mut rng, 8)[..length].repeat(rng.usize(..50));
            let text: String = [1, 2, 8, 3].map(stretch).concat() + &">".repeat(rng.usize(..80));
            let bytes = text.as_bytes();
            let mut pieces = scanner.pieces(bytes, 0);
            for (index, piece) in reference.pieces(bytes).enumerate() {
                assert_eq!(
                    pieces.next().as_ref(),
                    Some(&piece),
                    "{text}: {:?} {rules:?}",
                    named(&sides)
                );
                if index % 16 == 0 {
                    reference.assert_candidates(bytes, &piece, &pieces.candidates(&piece));
                }
            }
        }
    }
}

/// The memo keeps fewer places from 512 bytes after a token's start on.
#[test]
fn the_memo_of_far_places_never_changes_a_token() {
    let group = [("g".to_owned(), r"<([^<>\\]|\\.|(?&g))*>".to_owned())];
    let Pair { scanner, reference } =
        scanner(&group, &["[^a]|a+", "(?&g)!", "(?&g)a{3}>"].map(String::from)).unwrap();
    let (mut rng, mut long_tokens) = (Rng::with_seed(0), 0);
    for _ in 0..12 {
        let filler = "a".repeat(rng.usize(30..90));
        let opening = ["<", "<", "<", "<>", ">", r"\<", r"\>", "é", &filler, &filler];
        let closing = [">", ">", ">", ">", ">!", ">aaa>", "<", r"\>", &filler, &filler];
        let mut half =
            |pieces: [&str; 10]| String::from_iter((0..100).map(|_| rng.choice(pieces).unwrap()));
        let text = half(opening) + &half(closing);
        let expected = Vec::from_iter(reference.pieces(text.as_bytes()));
        assert_eq!(Vec::from_iter(scanner.pieces(text.as_bytes(), 0)), expected, "{text}");
        long_tokens += expected.iter().filter(|piece| piece.span.len() > 1024).count();
    }
    assert!(long_tokens >= 5, "{long_tokens}");
}

#[test]
#[cfg(debug_assertions)] // Steps are counted only there.
fn the_scanner_is_linear() {
    let group = [("g".to_owned(), r"<([^<>\\]|\\.|(?&g))*>".to_owned())];
    let Pair { scanner, .. } =
        scanner(&group, &["(?s:.)", "(?&g)!", "<[^?]*[?]"].map(String::from)).unwrap();
    for (first, second) in
        [("<", ""), ("<", ">"), (r"<\", ""), (r"\<<aaaaaaaaaaaaaaaaa>", ""), ("<>!", "")]
    {
        let [short, long] = [1000, 10_000].map(|count| {
            let text = first.repeat(count) + &second.repeat(count);
            let mut pieces = scanner.pieces(text.as_bytes(), 0);
            lexgen_machine::steps::take_steps();
            assert!(pieces.by_ref().count() >= count);
            lexgen_machine::steps::take_steps()
        });
        assert!(short >= 1000 && long <= 11 * short, "{first}: {short} steps become {long}");
    }
}

fn build(subpatterns: &[(&str, &str)], rules: &[Rule]) -> Result<Lexer<usize>, lexgen_core::Error> {
    let builder = subpatterns.iter().fold(Lexer::builder(), |all, it| all.subpattern(it.0, it.1));
    rules
        .iter()
        .enumerate()
        .fold(builder, |all, (index, rule)| all.rule(index, rule.clone()))
        .build()
}

#[test]
fn the_depth_is_that_of_the_modes() {
    let lexer = build(&[("g", "<(?&g)*>")], &[Rule::regex("(?&g)")]).unwrap();
    let first = |depth| lexer.tokens(&("<".repeat(depth) + &">".repeat(depth))).next().unwrap();
    assert_eq!(first(65_536), (Ok(0), 0..131_072));
    assert_eq!(first(65_537), (Err(LexError::TooDeep), 0..65_537));
}

#[test]
fn what_one_stack_cannot_run_is_refused() {
    for (pattern, message) in [
        ("a(?&x)?a|b(?&x)?b", r#"subpattern `x`: "aa" has two readings"#),
        ("<([^>]|(?&x))*>", r#"subpattern `x`: "<<" has two readings"#),
        ("a(?&x)?b?", "has two readings"),
        ("a(?&x)?$", "`x`: any number of its levels can end at once"),
        ("(?&x)a|b", "`x` is left-recursive"),
        ("a?(?&x)b|c", "`x` is left-recursive"),
        ("(?&y)(?&x)b|c", "`x` is left-recursive"),
        ("<(?&x)>", "`x` never ends"),
        (r"<\b(?&x)?>", "`x` cannot have lookbehind"),
        ("(<(?&x)>)*", "the rule can match the empty string"),
        ("(?b)<~((?&x))>", "`x` cannot stand under `~`"),
        ("<(?=(?&x))a", "`x` cannot stand in lookaround"),
    ] {
        let error =
            build(&[("x", pattern), ("y", "(a(?&y)b)?")], &[Rule::regex("(?&x)")]).unwrap_err();
        assert!(error.to_string().contains(message), "{pattern}: {error}");
    }
    let group = [("x", "<(?&x)*>")];
    for rule in [
        Rule::regex("(?&x)").until("!"),
        Rule::regex("!").until("(?&x)"),
        Rule::regex("[<>]+").except("(?&x)"),
    ] {
        assert!(build(&group, &[rule]).unwrap_err().to_string().contains("`x` cannot stand"));
    }
}

#[test]
fn ties_are_settled_or_reported() {
    let groups = [("x", "<((?&x)|a)*>"), ("y", "<((?&y)|b)*>")];
    let tied =
        |patterns: [&str; 2]| build(&groups, &patterns.map(|it| Rule::regex(it).priority(1)));
    for (patterns, input) in [
        (["(?&x)", "(?&y)"], r#""<>""#),
        (["(?&x)", "<{12}>{12}|!"], r#""<<<<<<<<<<<<>>>>>>>>>>>>""#),
        (["(?&x)", "<{5}[<>]*"], r#""<<<<<>>>>>""#),
    ] {
        let error = tied(patterns).unwrap_err();
        assert!(error.to_string().contains(&format!("both match {input}")), "{error}");
    }
    // The narrower rule wins.
    let tokens =
        |lexer: Lexer<usize>, text| Vec::from_iter(lexer.tokens(text).map(|it| it.0.unwrap()));
    assert_eq!(tokens(tied(["(?&x)", "<a*>"]).unwrap(), "<a><<>>"), [1, 0]);
    assert_eq!(tokens(tied(["(?&x)", "[<>a]+"]).unwrap(), "<<a>>"), [0]);

    let apart = [Rule::regex("(?&x)").except("[<>]*"), Rule::regex("(?&y)")];
    assert_eq!(tokens(build(&groups, &apart).unwrap(), "<<>><<a>>"), [1, 0]);
    let beaten =
        build(&groups, &[Rule::regex("(?&x)"), Rule::regex("[<>a]+").priority(9)]).unwrap();
    assert!(beaten.warnings()[0].to_string().contains("can never win"));
}

#[test]
fn a_group_that_cannot_be_captured_is_told_why() {
    let subpatterns = [("p", "<(?<body>((?&p)|(?&a))*)>"), ("a", "(?<letter>a)")];
    for (pattern, group, message) in [
        ("(?&p)", "body", "`body` cannot be captured inside the recursive subpattern `p`"),
        ("(?&p)", "letter", "`letter` cannot be captured inside the recursive subpattern `p`"),
        ("(?&p)", "other", "the pattern has no group `other`"),
        ("(?<name>b+)(?&p)", "name", "help: capture it in a rule without recursion, or split"),
    ] {
        let error = build(&subpatterns, &[Rule::regex(pattern).capture(group)]).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}
