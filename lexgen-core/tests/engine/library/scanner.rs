//! The scanner against the interpreter, and the work that it does on hostile input.

use fastrand::Rng;
use lexgen_core::internal::*;
use lexgen_oracle::Position;

use crate::lexing::random_rules;
use crate::support::{Pair, rule, rule_set};
use crate::tree::random_text;

/// Later rules win ties.
fn scanner(patterns: &[&str]) -> Pair {
    let mut set = rule_set(patterns).unwrap();
    set.rules.iter_mut().zip(0..).for_each(|(rule, index)| rule.priority = index);
    Pair::new(&set).unwrap()
}

/// Compares all that can be seen of a scan, and counts its pieces.
#[track_caller]
fn check(Pair { scanner, reference }: &Pair, input: &str, mode: usize) -> usize {
    let bytes = input.as_bytes();
    let case = || {
        let names = Vec::from_iter(reference.set.rules.iter().map(|rule| &rule.name));
        format!("{input:?} under {names:?}")
    };
    let (mut position, mut pieces) = (Position::in_mode(mode), scanner.pieces(bytes, mode));
    let mut count = 0;
    while let Some(piece) = reference.next_piece(bytes, &mut position) {
        assert_eq!(pieces.next().as_ref(), Some(&piece), "{}", case());
        assert_eq!((pieces.mode(), pieces.depth()), (position.mode(), position.depth()));
        if count % 5 == 0 {
            reference.assert_candidates(bytes, &piece, &pieces.candidates(&piece));
        }
        count += 1;
    }
    assert_eq!((pieces.next(), pieces.next()), (None, None), "{}", case());
    count
}

/// Short stretches, some of them repeated until they cross several blocks of the memo.
fn repetitive_text(rng: &mut Rng) -> String {
    let stretch = |rng: &mut Rng| {
        let times = if rng.bool() { 1 } else { rng.usize(..50) };
        String::from_iter(random_text(rng, 3)).repeat(times)
    };
    (0..rng.usize(..6)).map(|_| stretch(rng)).collect()
}

#[test]
fn the_scanner_agrees_with_the_interpreter_on_random_rules() {
    let mut pieces = 0;
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let (_, set) = random_rules(&mut rng);
        let set = RuleSet { skip_bom: rng.bool(), errors_take_begun_character: rng.bool(), ..set };
        let Some(scanner) = Pair::new(&set) else { continue };
        for mark in ["", "", "", "\u{FEFF}"] {
            pieces +=
                check(&scanner, &(mark.to_owned() + &repetitive_text(&mut rng)), rng.usize(..2));
        }
    }
    assert!(pieces > 50_000, "only {pieces} pieces were compared");
}

#[test]
fn the_memo_never_changes_a_token() {
    let mut rng = Rng::with_seed(0);
    for patterns in [
        &["[abé]", "(a|é)+b", "(aaa)+ "][..],
        &["[abé]", "a(?=(..)*b)", "é(?![^\n]*\n)"],
        &["a", "[aé]+(?=(aa)* )", "[^b]*b\n$"],
    ] {
        let scanner = scanner(patterns);
        for _ in 0..60 {
            check(&scanner, &repetitive_text(&mut rng), 0);
        }
    }
}

#[test]
fn a_scanner_leaves_out_only_what_is_unwanted() {
    let set = rule_set(&["[ab]+", "é", r"\s"]).unwrap();
    let reference = Pair::new(&set).unwrap().reference;
    let automaton = Automaton::new(&set).unwrap();
    let scanner = Scanner::dropping(set, automaton, &|action| action == Action(2)).unwrap();
    let is_wanted = |piece: &Piece| piece.outcome != Outcome::Match(Action(2));
    let mut rng = Rng::with_seed(0);
    for input in (0..50).map(|_| repetitive_text(&mut rng)) {
        let expected = reference.pieces(input.as_bytes()).filter(is_wanted);
        assert!(scanner.pieces(input.as_bytes(), 0).filter(is_wanted).eq(expected), "{input:?}");
    }
}

#[test]
fn characters_of_every_width_find_their_class() {
    let edges = "\0a\x7F\u{80}é\u{7FF}\u{800}的\u{D7FF}\u{E000}\u{FFFF}\u{10000}🦀\u{10FFFF}";
    for class in [r"\p{L}", "é", r"\x7F-\u{800}", r"\u{FFFF}", r"\u{10000}", "🦀", "a"] {
        check(&scanner(&[&format!("[{class}]"), &format!("[^{class}]+")]), edges, 0);
    }
    let rules = vec![
        rule("é+", 0, Symbols::Bytes).unwrap(),
        rule(r"(?-u:\x80)", 1, Symbols::Bytes).unwrap(),
    ];
    let set = RuleSet { symbols: Symbols::Bytes, rules, ..rule_set(&[]).unwrap() };
    check(&Pair::new(&set).unwrap(), edges, 0);
}

#[test]
fn states_past_the_tables_still_run() {
    let literal: String = ('\u{4E00}'..).take(1600).collect();
    let input = format!("{literal} {literal}{} {literal}", &literal[..4500]);
    assert_eq!(check(&scanner(&[&literal, " "]), &input, 0), 6);
}

/// Where many states fail over the same text, the memo doubles its blocks.
#[test]
fn a_crowded_memo_never_changes_a_token() {
    let scanner = scanner(&["[abé]", "([aé]{37})+b", "é(?=([aé]{23})*b)"]);
    let mut rng = Rng::with_seed(0);
    for _ in 0..4 {
        let mut stretch = || rng.choice(["a", "aaaé"]).unwrap().repeat(rng.usize(100..300)) + "b";
        check(&scanner, &[stretch(), stretch()].concat(), 0);
    }
}

/// The rule for words gives every state of the keywords an edge on nearly every column.
#[test]
fn states_with_wide_rows_and_few_edges_run() {
    let letters = Vec::from_iter(('\u{4E00}'..).take(400));
    let keywords = Vec::from_iter(letters.chunks(2).map(String::from_iter));
    // The last rule backtracks at each word, which leaves that to the table engine.
    let others = [r"[\x00\u{4E00}-\u{5000}]+", " ", r"[\u{4E00}-\u{5000}]+ !"];
    let scanner =
        scanner(&Vec::from_iter(others.into_iter().chain(keywords.iter().map(|it| &**it))));
    let mut rng = Rng::with_seed(0);
    let word = |_| {
        let first = rng.usize(..398);
        let end = rng.choice([" ", " ", "\0 ", "? ", "\u{5000} ", "\u{5001}"]).unwrap();
        String::from_iter(&letters[first..first + rng.usize(1..4)]) + end
    };
    assert!(check(&scanner, &String::from_iter((0..500).map(word)), 0) >= 1000);
}

#[test]
#[cfg(debug_assertions)] // Steps are counted only there.
fn clones_share_the_memo() {
    let scanner = scanner(&["a", "a+b"]).scanner;
    let [short, long] = [1000, 4000].map(|count| {
        let input = "a".repeat(count);
        let mut pieces = scanner.pieces(input.as_bytes(), 0);
        lexgen_machine::steps::take_steps();
        while let Some(peeked) = pieces.clone().next() {
            assert_eq!(pieces.next(), Some(peeked));
        }
        lexgen_machine::steps::take_steps()
    });
    assert!(short >= 1000 && long < 5 * short, "{short} and then {long}");
}

#[test]
#[cfg(debug_assertions)] // Steps are counted only there.
fn work_is_linear_in_the_input() {
    let comment = r"/\*([^*]|\*+[^*/])*\*+/";
    let mut closed = rule_set(&["<", "[a ]"]).unwrap();
    let pattern = rule(">", 0, Symbols::Chars).unwrap().pattern;
    closed.rules[0].closer = Some(Closer { pattern, nested: true, escape: None });
    for (Pair { scanner, reference }, unit, end) in [
        (scanner(&[comment, "[/* ]"]), "/* ", ""),
        (scanner(&["a", "a+b"]), "a", ""),
        (scanner(&["é", "(ééé)+b"]), "é", "c"),
        (scanner(&["a+b"]), "a", "c"),
        (scanner(&["x(?=[^;]*;)"]), "x", ";"),
        (scanner(&["x(?=[^;]*;)"]), "x", ""),
        (scanner(&["x+(?=[^;]*;)", "x"]), "x", ""),
        (scanner(&["x(?!(xx)*;)", "x"]), "x", ";"),
        (Pair::new(&closed).unwrap(), "<a ", ""),
    ] {
        let work = |count: usize| {
            let input = unit.repeat(count) + end;
            let mut pieces = scanner.pieces(input.as_bytes(), 0);
            lexgen_machine::steps::take_steps();
            while let Some(piece) = pieces.next() {
                pieces.candidates(&piece);
            }
            let steps = lexgen_machine::steps::take_steps();
            assert!(steps >= input.len() - 1);
            steps
        };
        let (short, long) = (work(1000), work(4000));
        let name = &reference.set.rules[0].name;
        assert!(long < 5 * short, "{name} on {unit:?}: {short} and then {long}");
    }
}
