//! What the text of a pattern means: flags, subpatterns, and logos's dialect.

use lexgen_core::internal::*;
use lexgen_oracle::Interpreter;

use crate::support::rule_set;

fn text(pattern: &str) -> Text {
    Text::Str(pattern.into())
}

#[track_caller]
fn assert_same(reader: &Reader, pattern: &str, meaning: &str) {
    let mut terms = Terms::new(Symbols::Chars, Budget::default());
    let ours = reader.pattern(&text(pattern), Case::Exact).unwrap();
    let theirs = Reader::standalone(&text(meaning), Case::Exact, Symbols::Chars).unwrap();
    let [ours, theirs] = [ours, theirs].map(|read| read.lower(&mut terms).unwrap());
    assert_eq!(ours, theirs, "{pattern} against {meaning}");
}

fn with_part(part: &str) -> Reader {
    let mut reader = Reader::new(Symbols::Chars);
    let parts = [("part".into(), text("(?&inner)")), ("inner".into(), text(part))];
    assert_eq!(reader.define(&parts), []);
    reader
}

#[test]
fn a_subpattern_is_a_group_under_every_flag() {
    for part in [".", "k", "a b", "a+b", "a+?b", "a$", "(?-s:.)", "(?s).", "(?-x)a b", "[a b]"] {
        let reader = with_part(part);
        for flags in ["s", "i", "x", "U", "m", "Rm", "R", "sixm"] {
            for pattern in [format!("(?{flags})<(?&part)"), format!("(?{flags}:<)(?&part)")] {
                assert_same(&reader, &pattern, &pattern.replace("(?&part)", &format!("({part})")));
            }
        }
    }
    assert_same(&with_part("a # b"), "(?x)(?&part)c", "ac");
    assert_same(&with_part("(?s)a"), "(?&part).", "a.");
}

#[test]
fn the_flags_b_and_u_stay_outside_a_subpattern() {
    assert_same(&with_part("a&b"), "(?b)(?&part)", "a&b");
    assert_same(&with_part(r"\w"), "(?-u)(?&part)", r"\w");
}

#[test]
fn a_subpattern_that_a_flag_breaks_is_blamed_at_its_use() {
    let error = with_part("(#)").pattern(&text("(?x)a(?&part)"), Case::Exact).unwrap_err();
    assert_eq!(error.into_error().span(), Some(5..13));
}

#[test]
fn logos_has_no_lazy_repetition_and_folds_all_of_unicode() {
    let reader = with_part("b+?").like_logos();
    assert_same(&reader, "a.*?(?&part)(?U:c*)", "a.*b+c*");

    let mut terms = Terms::new(Symbols::Chars, Budget::default());
    let mut takes_kelvin = |reader: &Reader, literal: Text| {
        let term = reader.literal(&literal, Case::Ignore).unwrap().language(&mut terms).unwrap();
        terms.derivative(term, 0x212A) == Term::EPSILON
    };
    assert!(takes_kelvin(&reader, text("k")));
    assert!(!takes_kelvin(&reader, Text::Bytes("k".into())));
    assert!(!takes_kelvin(&Reader::new(Symbols::Chars), text("k")));
}

#[test]
fn an_error_can_take_in_a_begun_character() {
    let set = RuleSet { errors_take_begun_character: true, ..rule_set(&["aé"]).unwrap() };
    let lexer = Interpreter::new(set.clone(), Automaton::new(&set).unwrap());
    let ends = |input: &str| Vec::from_iter(lexer.pieces(input.as_bytes()).map(|it| it.span.end));
    assert_eq!((ends("aè"), ends("aж"), ends("ab")), (vec![3], vec![1, 3], vec![1, 2]));
}

#[test]
fn characters_are_grouped_by_their_first_byte() {
    let mut expected = vec![CharSet::default(); 256];
    for c in '\u{80}'..=char::MAX {
        let byte = c.encode_utf8(&mut [0; 4]).as_bytes()[0];
        expected[usize::from(byte)].push(c.into(), c.into());
    }
    for byte in 0xC2..=0xF4 {
        assert_eq!(CharSet::with_first_byte(byte), expected[usize::from(byte)], "{byte:X}");
    }
}

#[test]
fn help_speaks_of_what_the_pattern_has() {
    for (pattern, help) in [
        ("a*", "write `+` for `*`"),
        ("a|b*", "write `+` for `*`"),
        ("(a*)+", "write `+` for `*`"),
        ("^a*$", "write `+` for `*`"),
        ("a|b||", "remove the `|` that has nothing beside it"),
        ("||", r"write `\|` for the character"),
        ("(a+|)", "remove the `|`"),
        ("(ab*)?", "remove a `?`"),
        ("a{0,3}", "let the count begin at 1"),
        ("$", r"write `\^` and `\$`"),
        ("(?b)~(a)", "add `&(?s:.+)`"),
        ("", "add one to the pattern"),
        ("a+?", "removing the `?`"),
        ("(?U)a+", "adding a `?`"),
        ("(?U:a)b+?", "removing the `?`"),
    ] {
        let error = Automaton::new(&rule_set(&[pattern]).unwrap()).unwrap_err().remove(0).error;
        assert!(error.to_string().contains(help), "{pattern}: {error}");
    }
}

#[test]
fn a_limit_names_only_a_setting_that_its_caller_has() {
    let help = |error: lexgen_core::Error| error.to_string().lines().last().unwrap().to_owned();
    assert_eq!(help(Budget::new(1).check(2).unwrap_err()), "help: simplify the pattern");
    let set = RuleSet { max_states: 2, ..rule_set(&["abc"]).unwrap() };
    let error = Automaton::new(&set).unwrap_err().remove(0).error;
    assert_eq!(help(error), "help: simplify the pattern, or raise `max_states`");
}
