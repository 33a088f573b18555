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
fn derive_takes_recursive_subpatterns() {
    let sum = r"s=(?&s)\+(?&s)|1";
    let steps =
        [r"start (?&s)!", r"where s = (?&s)\+(?&s)|1", r"'1' (\+(?&s))*!", "'!' matches ()"];
    check(&["derive", "--subpattern", sum, "(?&s)!", "1!"], 0, &[&steps[..], &["match"]].concat());
    let last = "no match: \"!\" would complete it";
    check(&["derive", "--subpattern", sum, "(?&s)!", "1"], 1, &[&steps[..3], &[last]].concat());
    lexgen(&["compare", "--subpattern", sum, "(?&s)", "1"]).fails(2, "`s` cannot stand here");
    lexgen(&["derive", "--subpattern", "s=(", "1", "1"]).fails(2, "subpattern `s`: unclosed");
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

#[test]
fn no_help_names_what_a_command_line_cannot_set() {
    let large = "[ab]*a[ab]{20}";
    for (arguments, cause) in [
        (&["graph", "--pattern", large][..], "passes the limit"),
        (&["compare", large, "[ab]*a[ab]{10}[ab]{10}c?"], "passes the limit"),
        (&["derive", "^a", "a"], "always matches a whole text"),
        (&["derive", r"(?-u:\xFF)", "a"], "UTF-8"),
    ] {
        let run = lexgen(arguments);
        run.fails(2, cause);
        assert!(!run.err.contains("max_states") && !run.err.contains("#["), "{}", run.err);
    }
}

#[test]
fn a_variant_is_all_that_its_rules_match() {
    let from = |a, b| lexgen(&["compare", "--from", "numbers.rs", a, b]).lines();
    assert!(from("Float", r"inf|[0-9]+\.[0-9]+(e-?[0-9]+)?")[0].starts_with("equal"));
    assert_eq!(from("Float", "Word")[1], r#"both: "inf""#);
    assert_eq!(from("Word", "[a-z]+")[2], r#"only B: "nan""#);
}

#[test]
fn a_subpattern_stands_alone_or_in_a_pattern_and_keeps_its_name() {
    let steps = ["start e-?(?&digit)+", "'e' -?(?&digit)+", "'1' matches (?&digit)*", "match"];
    check(&["derive", "--from", "numbers.rs", "exponent", "e1"], 0, &steps);
    assert_eq!(lexgen(&["compare", "Int", "(?&digit)+", "--from", "numbers.rs"]).status, 0);
}

#[test]
fn a_lexer_of_bytes_is_derived_by_bytes() {
    let run = lexgen(&["derive", "--from", "bytes.rs", "Magic", "é"]);
    assert_eq!(run.lines()[2], "no match: nothing can match after byte 1");
    let run = lexgen(&["compare", "--from", "bytes.rs", "Magic", "Word"]);
    assert_eq!(run.lines()[1], r#"only A: b"\xff\xfe""#);
}

#[test]
fn what_is_left_out_of_a_variant_is_told() {
    let run = lexgen(&["compare", "--from", "numbers.rs", "Hash", "Comment"]);
    let expected = "note: `Hash` is taken without its lookaround\n\
                    note: `Comment` is taken without its `until`, as an opener\n";
    assert_eq!(run.err, expected);
    assert_eq!(run.lines()[1..], [r##"only A: "#""##, r#"only B: "/*""#]);
}

#[test]
fn a_name_that_gives_no_pattern_is_trouble() {
    lexgen(&["derive", "--from", "numbers.rs", "Flaot", "1"]).fails(2, "did you mean `Float`?");
    lexgen(&["derive", "--from", "numbers.rs", "End", "1"]).fails(2, "`End` has no rule");
    lexgen(&["derive", "--enum", "Token", "a", "a"]).fails(2, "--from <FILE.rs>");
}

#[test]
fn variants_that_conflict_can_be_compared() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lexer.rs");
    let source =
        r#"#[derive(Lexer)] enum T { #[regex("[0-9a-f]+")] Hex, #[regex("[a-z]+")] Word }"#;
    std::fs::write(&path, source).unwrap();
    let run = lexgen(&["compare", "--from", path.to_str().unwrap(), "Hex", "Word"]);
    assert_eq!(run.lines()[1..], [r#"both: "a""#, r#"only A: "0""#, r#"only B: "g""#]);
    lexgen(&["compare", "--from", "mistakes.rs", "--enum", "Refused", "Hex", "Word"])
        .fails(2, "unclosed group");
}
