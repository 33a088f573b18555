//! `lexgen derive` and `lexgen compare`.

use crate::lexgen;

#[track_caller]
fn check(arguments: &[&str], status: i32, expected: &[&str]) {
    let run = lexgen(arguments);
    assert_eq!(run.lines(), expected);
    assert_eq!((run.status, run.err.as_str()), (status, ""));
}

#[test]
fn derive_shows_each_step() {
    let steps = ["start ab*", "'a' matches b*", "'b' matches b*", "match"];
    check(&["derive", "ab*", "ab"], 0, &steps);
    check(&["derive", "-1", "-"], 1, &["start -1", "'-' 1", "no match: \"1\" would complete it"]);
    check(&["derive", "a?", ""], 0, &["start matches a?", "match"]);
}

#[test]
fn derive_stops_where_no_match_is_left() {
    let last = "no match: nothing can match after character 2";
    check(&["derive", "äb", "ä\nb"], 1, &["start äb", "'ä' b", r"'\n' [^\s\S]", last]);
}

#[test]
fn compare_names_the_relation_and_gives_witnesses() {
    for (a, b, status, relation, witnesses) in [
        ("a+", "aa*", 0, "equal", &[r#"both: "a""#][..]),
        ("a+", "a*", 1, "narrower", &[r#"both: "a""#, r#"only B: """#]),
        ("-?1", "1", 1, "wider", &[r#"both: "1""#, r#"only A: "-1""#]),
        ("a|b", "b|c", 1, "overlapping", &[r#"both: "b""#, r#"only A: "a""#, r#"only B: "c""#]),
        ("a", r"\x1B", 1, "disjoint", &[r#"only A: "a""#, r#"only B: "\u{1b}""#]),
        ("(?b)a&b", "a", 1, "narrower", &[r#"only B: "a""#]),
    ] {
        let run = lexgen(&["compare", a, b]);
        assert_eq!((run.status, run.out.split(':').next()), (status, Some(relation)));
        assert_eq!(run.lines()[1..], *witnesses);
    }
}

#[test]
fn a_bad_pattern_is_trouble() {
    lexgen(&["derive", "a(", "a"]).fails(2, "error: unclosed group");
    lexgen(&["compare", "a", "b["]).fails(2, "error: B: unclosed character class");
    lexgen(&["graph", "--pattern", "*"]).fails(2, "error: repetition operator");
}
