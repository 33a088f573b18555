//! The warning for a rule that can swallow the opener of another.

use lexgen_core::internal::*;
use lexgen_oracle::Interpreter;

use crate::support::{rule, rule_set};

/// `rival`, and then a rule for each opener and closer.
fn rules(rival: &str, delimiters: &[(&str, &str)], symbols: Symbols) -> RuleSet {
    let mut rules = vec![rule(rival, 0, symbols).unwrap()];
    for (opener, closer) in delimiters {
        let closer = Closer {
            pattern: rule(closer, 0, symbols).unwrap().pattern,
            nested: false,
            escape: None,
        };
        let opener = rule(opener, rules.len(), symbols).unwrap();
        rules.push(ParsedRule { closer: Some(closer), priority: 100, ..opener });
    }
    RuleSet { symbols, rules, ..rule_set(&[]).unwrap() }
}

fn warnings(set: &RuleSet) -> Vec<String> {
    let found = Automaton::new(set).unwrap().warnings.into_iter();
    let found = found.filter(|found| found.concern == Concern::SwallowsOpener);
    found.map(|found| found.error.to_string()).collect()
}

/// Does as the only warning says, which must leave none.
#[track_caller]
fn cured(mut set: RuleSet) -> Interpreter {
    let [warning] = &warnings(&set)[..] else { panic!("{} is not warned of", set.rules[0].name) };
    let literal = warning.split_once("`except = r").unwrap().1.trim_end_matches('`');
    let literal = literal.trim_matches('#');
    set.rules[0].except =
        Some(rule(&literal[1..literal.len() - 1], 0, set.symbols).unwrap().pattern);
    assert_eq!(warnings(&set), [""; 0]);
    Interpreter::new(set.clone(), Automaton::new(&set).unwrap())
}

fn first(lexer: &Interpreter, input: &str) -> (Outcome, usize) {
    lexer.pieces(input.as_bytes()).next().map(|piece| (piece.outcome, piece.span.end)).unwrap()
}

#[test]
fn the_warning_names_both_rules_and_the_cure() {
    let expected = r#"`--[^\n]*` can swallow the opener of `--\[\[`: it is the longer match on "--[[]]a"
help: give it `except = r"--\[\[(?s:.)*"`"#;
    assert_eq!(warnings(&rules(r"--[^\n]*", &[(r"--\[\[", r"\]\]")], Symbols::Chars)), [expected]);
}

#[test]
fn the_cure_gives_the_opener_its_token() {
    for (rival, opener, closer, token, rest) in [
        (r"--[^\n]*", r"--\[\[", r"\]\]", "--[[ c ]]", " b"),
        (r"--[^\n]*", r"--\[=*\[", r"\]=*\]", "--[==[ c ]==]", " b"),
        (r"#[^\n]*", "#=", "=#", "#= c =#", " b"),
        (r"#[^\n]*", "(?i)#cs", "#ce", "#CS c #ce", " b"),
        (r"//[^\n]*", r"//\{", r"\n", "//{ c\n", "b"),
        ("<[^>]*>", "<!--", "-->", "<!-- a > b -->", ""),
        ("[^<]+", r"\{\{", r"\}\}", "{{ a }}", " b"),
        ("[-+*/]+", r"/\*", r"\*/", "/**/", "+"),
        (r#""([^"]|"")*""#, r#"""""#, r#"""""#, r#""""a"b""""#, ""),
        ("«[^\n]*", "««", "»»", "«« a »»", " b"),
    ] {
        for symbols in [Symbols::Chars, Symbols::Bytes] {
            let lexer = cured(rules(rival, &[(opener, closer)], symbols));
            let found = first(&lexer, &format!("{token}{rest}"));
            assert_eq!(found, (Outcome::Match(Action(1)), token.len()), "{rival}");
        }
    }
}

#[test]
fn one_cure_covers_every_opener_and_the_old_exception() {
    let mut set = rules("#[^\n]*", &[("#=", "=#"), (r"#\|", r"\|#")], Symbols::Chars);
    set.rules[0].except = Some(rule("#!.*", 0, Symbols::Chars).unwrap().pattern);
    let lexer = cured(set);
    let ends = ["#= =# a", "#| |# a", "#! a", "# a"].map(|input| first(&lexer, input).1);
    assert_eq!(ends, [5, 5, 1, 3]);
}

/// The same, with `rival` as the subpattern `p`.
fn recursive(rival: &str, delimiters: &[(&str, &str)], symbols: Symbols) -> RuleSet {
    let (mut set, mut reader) = (rules("a", delimiters, symbols), Reader::new(symbols));
    assert_eq!(reader.define(&[("p".into(), Text::Str(rival.into()))]), []);
    set.rules[0].pattern = reader.pattern(&Text::Str("(?&p)".into()), Case::Exact).unwrap();
    set
}

#[test]
fn a_recursive_rule_is_warned_of_and_cured_alike() {
    let parentheses = r"\(([^()]|(?&p))*\)";
    for (rival, opener, closer, token) in [
        (parentheses, r"\(\*", r"\*\)", "(* a ) b *)"),
        (parentheses, r"[!(]\*", r"\*\)", "(* a ) b *)"),
        (parentheses, r"\({12}", "!", "(((((((((((( )))))))))))) !"),
        (r"< ?(?&p)?>", "<<", "!", "<< >>!"),
    ] {
        for symbols in [Symbols::Chars, Symbols::Bytes] {
            let set = recursive(rival, &[(opener, closer)], symbols);
            let uncured = Interpreter::new(set.clone(), Automaton::new(&set).unwrap());
            assert_eq!(first(&uncured, token).0, Outcome::Match(Action(0)));
            assert_eq!(first(&cured(set), token), (Outcome::Match(Action(1)), token.len()));
        }
    }
}

#[test]
fn recursive_rules_that_are_meant_to_run_on_are_left_alone() {
    for (rival, opener, closer) in [
        (r"\(([^()]|(?&p))*\)", r"/\*", r"\*/"),
        (r"\(\*\*([^()*]|(?&p))*\*\)", r"\(\*", r"\*\)"),
        (r"\(([a-z ]|(?&p))*\)", r"\(\*", r"\*\)"),
    ] {
        let set = recursive(rival, &[(opener, closer)], Symbols::Chars);
        assert_eq!(warnings(&set), [""; 0], "{rival}");
    }
}

#[test]
fn rules_that_are_meant_to_run_on_are_left_alone() {
    for (rival, opener, closer) in [
        ("[A-Za-z]+", "REM", r"\n"),
        ("[A-Z]+", "BEGIN", "END"),
        (r"\w+", "__END__", r"\x00"),
        ("@[a-z]+", "@comment", "@end"),
        ("[-<>!]+", "--", r"\n"),
        ("<+", "<<", ">>"),
        (r"///[^\n]*", "//", r"\n"),
        (r"/\*\*([^*]|\*+[^*/])*\*+/", r"/\*", r"\*/"),
        (r"/\*.*?\*/|//.*", r"/\*", r"\*/"),
        (r"\{\{ *[a-z]+ *\}\}", r"\{\{", r"\}\}"),
        ("'[a-z]+", "'", "'"),
        (r#""[^"]*""#, r#"""""#, r#"""""#),
        (r#""[^"]*""#, r"/\*", r"\*/"),
        ("<.{1,5}", "<<", ">>"),
    ] {
        assert_eq!(
            warnings(&rules(rival, &[(opener, closer)], Symbols::Chars)),
            [""; 0],
            "{rival}"
        );
    }
    let mut apart = rules("#.*", &[("#=", "=#")], Symbols::Chars);
    apart.modes.push("Inner".into());
    apart.rules[1].modes = vec![1];
    assert_eq!(warnings(&apart), [""; 0]);
}
