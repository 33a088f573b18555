//! Each subcommand on a lexer with a recursive rule.

use crate::{lexgen, on_source, piped};

#[test]
fn the_graph_shows_the_calls() {
    let graph = lexgen(&["graph", "recursive.rs"]).out;
    assert!(
        ["\"call 0\"", "\"return 0\"", "Group", "Less"].iter().all(|it| graph.contains(it)),
        "{graph}"
    );
    assert!(!lexgen(&["graph", "recursive.rs", "--only", "Less"]).out.contains("call"));
}

#[test]
fn tokens_are_explained() {
    let lines = piped(&["tokens", "recursive.rs", "--explain"], "<<<>>").lines().join("\n");
    assert!(lines.contains("Less \"<\"") && lines.contains("Group \"<<>>\""), "{lines}");
    assert!(lines.contains("lost: its match is shorter"), "{lines}");
}

#[test]
fn check_counts_the_rule() {
    let run = lexgen(&["check", "recursive.rs"]);
    assert!(run.status == 0 && run.out.contains("`Group` is recursive"), "{run:?}");
}

#[test]
fn derive_takes_the_variant() {
    let lines = lexgen(&["derive", "--from", "recursive.rs", "Group", "<>"]).lines();
    assert_eq!(lines, ["start group = <(?&group)*>", "'<' (?&group)*>", "'>' matches ()", "match"]);
}

const NEST: &str = "n=<(?&n)*>";

fn summary(variants: &str) -> Vec<String> {
    let source =
        format!(r#"#[derive(Lexer)] #[lexer(subpattern n = "<(?&n)*>")] enum T {{ {variants} }}"#);
    on_source("check", source, &[], "").lines()
}

#[test]
fn check_names_the_rules_that_back_up() {
    let lone = summary(r#"#[regex("(?&n)")] A"#);
    assert!(lone[2].starts_with("states: `A` is recursive, and has"), "{lone:?}");
    assert_eq!(lone[4..], ["`A` is recursive, so any distance is assumed"]);

    let lines = summary(r#"#[regex("(?&n)")] A, #[token("<")] B, #[token("<>ab")] C"#);
    let causes = [
        r#"`A` can fail any distance after "<<", back to "<""#,
        r#"`C` can fail after "<>a", back to "<>""#,
    ];
    assert_eq!(lines[5..], causes);
}

#[test]
fn check_warns_of_perl_s_recursion() {
    for derive in ["Lexer", "Logos"] {
        let source = format!(r#"#[derive({derive})] enum T {{ #[regex("<(a|(?R))*>")] A }}"#);
        let run = on_source("check", source, &[], "");
        assert!(run.err.starts_with("warning: `A`: `(?R)` does not recurse"), "{run:?}");
        assert!(run.status == 1 && run.err.contains("`subpattern name = "), "{run:?}");
    }
}

#[test]
fn the_graph_shows_what_is_left_of_a_recursive_pattern() {
    let of_lexer = lexgen(&["graph", "recursive.rs", "--derivatives"]).out;
    let of_pattern =
        lexgen(&["graph", "--subpattern", NEST, "--pattern", "(?&n)", "--derivatives"]).out;
    for (graph, name) in [(of_lexer, "group"), (of_pattern, "n")] {
        for rest in ["(?&amp;n)", "(?&amp;n)*>", "(?&amp;n)*>, then return", "(), then return"] {
            let label = format!("label=\"{}\"", rest.replace(";n)", &format!(";{name})")));
            assert!(graph.contains(&label), "{label}: {graph}");
        }
        assert!(graph.contains("\"call 0\"") && graph.contains("peripheries=2"), "{graph}");
    }
}

#[test]
fn the_graph_of_a_pattern_takes_subpatterns() {
    let graph = |subpattern| lexgen(&["graph", "--subpattern", subpattern, "--pattern", "(?&n)+"]);
    assert_eq!(graph("n=ab"), lexgen(&["graph", "--pattern", "(ab)+"]));
    graph("n=(?&n)a|b").fails(2, "`n` is left-recursive");
    graph("m=a").fails(2, "define it: `--subpattern 'n=…'`");
    lexgen(&["graph", "recursive.rs", "--subpattern", NEST]).fails(2, "cannot be used with");
}

#[test]
fn compare_tells_why_it_takes_no_recursion() {
    let why = "recursive patterns cannot be compared";
    lexgen(&["compare", "--subpattern", NEST, "(?&n)", "<>"]).fails(2, why);
    lexgen(&["compare", "--from", "recursive.rs", "Less", "Group"]).fails(2, why);
    lexgen(&["compare", "--from", "recursive.rs", "group", "Less"]).fails(2, why);
    assert!(!lexgen(&["compare", "--help"]).out.contains("may use itself"));
}

#[test]
fn a_mistake_is_shown_in_its_own_subpattern() {
    for pattern in ["a(?=b)(?&x)?", "a(?=b)"] {
        let run = lexgen(&["derive", "--subpattern", &format!("x={pattern}"), "(?&x)", "a"]);
        run.fails(2, "subpattern `x`: lookaround cannot stand here");
        run.fails(2, &format!("pattern: {pattern}\n             ^^^^^\n"));
    }
}
