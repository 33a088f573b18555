use crate::{lexgen, on_source};

fn summary(patterns: &[&str]) -> Vec<String> {
    let variants = (0..).zip(patterns).map(|(n, pattern)| format!("#[regex({pattern:?})] V{n},"));
    let source = format!("#[derive(Lexer)] enum T {{ {} }}", variants.collect::<String>());
    let run = on_source("check", source, &[], "");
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
fn the_summary_tells_how_far_the_lexer_backs_up() {
    assert_eq!(summary(&["a", "abc"])[3], "backs up: by a bounded distance");
    assert!(summary(&["a", "ab*c"])[3].starts_with("backs up: by any distance"));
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
