use crate::{lexgen, on_source};

fn summary(patterns: &[&str]) -> Vec<String> {
    summary_with(&[], patterns)
}

fn summary_with(flags: &[&str], patterns: &[&str]) -> Vec<String> {
    let variants = (0..).zip(patterns).map(|(n, pattern)| format!("#[regex({pattern:?})] V{n},"));
    let source = format!("#[derive(Lexer)] enum T {{ {} }}", variants.collect::<String>());
    let run = on_source("check", source, flags, "");
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    run.lines()
}

#[test]
fn a_sound_lexer_gets_a_summary() {
    // After `a` and after `b` the derivatives differ, `c*d` and `c+d|d`, but not their strings.
    let expected = [
        "T (line 1)",
        "rules: 1, for 1 variant",
        "states: 4 before minimising, 3 after",
        "backs up: never",
    ];
    assert_eq!(summary(&["ac*d|b(cc*d|d)"]), expected);
}

#[test]
fn the_summary_tells_how_far_the_lexer_backtracks() {
    assert_eq!(summary(&["a", "abc"])[3], "backs up: by a bounded distance");
    assert!(summary(&["a", "ab*c"])[3].starts_with("backs up: by any distance"));
}

#[test]
fn a_lookahead_that_the_rule_itself_proves_bounds_the_distance() {
    for pattern in [r"([^%]|%(?!>))+", r"([^\]]|\](?!\]>))+", "(a(?=a|b))+", r"(x(?!xy))+"] {
        let lines = summary(&[pattern]);
        assert_eq!(lines[3], "backs up: by a bounded distance", "{pattern}");
        assert!(lines[4].starts_with("`V0` can fail after"), "{pattern}: {}", lines[4]);
    }
    // Here a run of `b` can go on while the lookahead fails at each step, or stays undecided.
    for pattern in ["ab+(?!b|c)", "ab+(?=c)", "ab+(?=b*c)"] {
        let lines = summary(&["a", pattern]);
        assert!(lines[3].starts_with("backs up: by any distance"), "{pattern}");
        assert!(lines[4].starts_with("`V1` can fail any distance"), "{pattern}: {}", lines[4]);
    }
}

#[test]
fn a_syntax_error_inside_a_callback_is_found() {
    let source = r#"#[derive(Lexer)] enum T { #[token("a", |lex| { lex.bump(1 2) })] A }"#;
    on_source("check", source, &[], "").fails(1, "expected `,`");
}

#[test]
fn an_example_of_backtracking_has_the_text_that_a_lookbehind_needs() {
    let cause = r#"`V1` can fail after "ab", back to "a", with "xy" before it"#;
    assert_eq!(summary(&["a", "(?<=xy)abc"])[4], cause);
}

#[test]
fn every_error_is_drawn_on_the_source() {
    let run = lexgen(&["check", "mistakes.rs", "--enum", "Refused"]);
    let expected = r#"error: `Open`: unclosed group
 --> mistakes.rs:7:13
  |
7 |     #[regex("ü(b")]
  |             ^^^^^
  |
  = pattern: ü(b
              ^

error: `Hex` and `Word` both match "a", and both have priority 2
 --> mistakes.rs:5:13
  |
5 |     #[regex("[a-z]+")]
  |             ^^^^^^^^
  |
  = help: give one a higher `priority`, or narrow one with `except`

"#;
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (1, "", expected));
}

#[test]
fn a_warning_is_a_finding_and_keeps_the_summary() {
    let run = lexgen(&["check", "mistakes.rs", "--enum", "Suspicious"]);
    assert_eq!((run.status, run.lines()[0].as_str()), (1, "Suspicious (line 12)"));
    assert!(run.err.starts_with("warning: `If` can never win"), "{}", run.err);
    assert!(run.err.contains("mistakes.rs:15:13"), "{}", run.err);
}

#[test]
fn a_struct_gets_the_error_of_the_derive() {
    on_source("check", "#[derive(Lexer)] struct S;", &[], "").fails(1, "only for an enum");
}

#[test]
fn the_summary_names_the_rules_that_backtrack() {
    let expected = [
        r#"`V3` can fail any distance after "/*", back to "/""#,
        r#"`V0` can fail after "0.", back to "0""#,
    ];
    assert_eq!(summary(&[r"0(\.0)?", r"\.", "/", r"/\*[^*]*\*/", "'[^']*'"])[4..], expected);
    // `V1` still matches in the loop, and `V2` has left the race before it.
    let expected =
        [r#"`V1` can fail after "ab", back to "a""#, r#"`V2` can fail after "ab", back to "a""#];
    assert_eq!(summary(&["a", "abc+", "abd"])[4..], expected);
}

#[test]
fn a_long_list_of_such_rules_is_cut_short_unless_all_are_asked_for() {
    let mut patterns = Vec::from_iter((0..10).map(|digit| format!("a-{digit}")));
    patterns.push("a".into());
    let patterns = Vec::from_iter(patterns.iter().map(String::as_str));
    let lines = summary(&patterns);
    assert_eq!((lines.len(), lines[12].as_str()), (13, "and 2 other rules, which `--all` names"));
    let expected = (0..10).map(|rule| format!(r#"`V{rule}` can fail after "a-", back to "a""#));
    assert_eq!(summary_with(&["--all"], &patterns)[4..], Vec::from_iter(expected));
}
