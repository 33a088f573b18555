//! The previous token, modes that inherit, and fallbacks and ends with conditions.

use crate::{lexgen, piped};

#[test]
fn tokens_follows_them() {
    let run = piped(&["tokens", "start_conditions.rs"], "-a#-(?(");
    let expected = [
        r#"1:1 Sign "-" in Initial"#,
        r#"1:2 Name "a" in Initial"#,
        r##"1:3 Note "#" in Initial"##,
        r#"1:4 Minus "-" in Initial"#,
        r#"1:5 Open "(" in Initial"#,
        r#"1:6 Broken "?" in Inner"#,
        r#"1:7 Open "(" in Initial"#,
        r#"1:8 Broken "" in Inner"#,
        r#"1:8 End "" in Initial"#,
    ];
    assert_eq!(
        (run.lines(), run.status, run.err),
        (expected.map(String::from).into(), 0, "".into())
    );
}

#[test]
fn explain_tells_which_of_them_broke_a_tie() {
    let lines =
        piped(&["tokens", "start_conditions.rs", "--explain", "--mode", "Inner"], "-a").lines();
    let expected = [
        r#"1:1 Sign "-" in Inner"#,
        r#"`Sign` matched "-" and won"#,
        r#"`Minus` matched "-" and lost: both have priority 2, and it does not ask for the previous token"#,
        r#"1:2 Argument "a" in Inner"#,
        r#"`Argument` matched "a" and won"#,
        r#"`Name` matched "a" and lost: both have priority 2, and it is inherited"#,
    ];
    assert_eq!(lines[..6], expected);
}

#[test]
fn check_counts_the_kinds_of_previous_token() {
    let lines = lexgen(&["check", "start_conditions.rs"]).lines();
    assert!(lines.contains(&"previous: 2 kinds of token are told apart".into()), "{lines:?}");
}

#[test]
fn graph_has_a_start_for_each() {
    let graph = lexgen(&["graph", "start_conditions.rs", "--mode", "Inner"]).out;
    for label in [
        "\"Inner, after Name or Argument\"",
        "\"Inner, not after Name or Argument\"",
        "Open, switch to Initial, push Inner",
    ] {
        assert!(graph.contains(label), "no {label} in {graph}");
    }
}
