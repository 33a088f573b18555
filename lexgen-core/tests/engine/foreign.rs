//! Syntax of other tools that means something else here, and the help that says what to write.

use lexgen_core::{Error, ErrorKind, Lexer, Regex, Rule};

fn lexer(subpattern: &str, rule: Rule) -> Lexer<()> {
    Lexer::builder().subpattern("digit", subpattern).rule((), rule).build().unwrap()
}

fn warnings(pattern: &str) -> Vec<Error> {
    lexer("[0-9]", Rule::regex(pattern)).warnings().to_vec()
}

/// The first text in backticks after `help:`.
fn advice(error: &Error) -> String {
    error.to_string().split_once("help:").unwrap().1.split('`').nth(1).unwrap().to_owned()
}

#[test]
fn a_possessive_repetition_is_warned_of_with_a_pattern_that_means_it() {
    for operator in ["++", "*+", "?+", "{2}+", "{2,}+", "{1,3}+"] {
        let possessive = format!("x[ab]{operator}b?c");
        let [warning] = &warnings(&possessive)[..] else { panic!("{possessive}") };
        assert_eq!(warning.span(), Some(5..5 + operator.len()));
        assert!(warning.to_string().contains(&format!("`{operator}` is not possessive")));

        for rest in ["bc", "c", "ac"] {
            let reference = fancy_regex::Regex::new(&format!("^x[ab]{operator}{rest}$")).unwrap();
            let advised = lexer("0", Rule::regex(&format!("x{}{rest}", advice(warning))));
            for text in ["xc", "xbc", "xac", "xabc", "xaac", "xaabc", "xaaabc", "xababac"] {
                let tokens: Vec<_> = advised.tokens(text).collect();
                let is_match = matches!(tokens[..], [(Ok(_), _)]);
                assert_eq!(is_match, reference.is_match(text).unwrap(), "{reference} on {text}");
            }
        }
    }
}

#[test]
fn other_repetitions_of_repetitions_are_left_alone() {
    for pattern in ["(a+)+", "(?:a{2})+", r"\++", "a[*+]+", "xa+*", "a{2}{3}", "a+?+b", "a{2}+?b"] {
        assert_eq!(warnings(pattern), [], "{pattern}");
    }
}

#[test]
fn a_subpattern_in_a_class_is_warned_of() {
    for (pattern, start, instead) in [
        ("[a-z(?&digit)]+", 4, "(?:[…]|(?&digit))"),
        (r"é[é\\(?&digit)]", 7, "(?:[…]|(?&digit))"),
        ("[^(?&digit)]", 2, "(?!(?&digit))[^…]"),
    ] {
        let [warning] = &warnings(pattern)[..] else { panic!("{pattern}") };
        assert_eq!((warning.span(), &*advice(warning)), (Some(start..start + 9), instead));
    }
    for pattern in ["[(?&)]", "[(?&other)]", r"[\(?&digit)]", "[a&](?&digit)", "[(?&digits)]"] {
        assert_eq!(warnings(pattern), [], "{pattern}");
    }
}

#[test]
fn warnings_reach_through_subpatterns_exceptions_and_closers() {
    for found in [
        lexer("a++", Rule::regex("(?&digit)")),
        lexer("0", Rule::regex("[a-z]+").except("a++")),
        lexer("0", Rule::regex("!").until("[a(?&digit)]")),
    ] {
        assert_eq!(found.warnings().len(), 1);
    }
}

#[test]
fn an_octal_escape_is_told_its_hexadecimal_form() {
    for (pattern, span, instead) in [
        (r"[a-z\200-\377]+", 4..8, r"\x80"),
        (r"é\0", 2..4, r"\x00"),
        (r"\33\[", 0..3, r"\x1B"),
        (r"\0101", 0..4, r"\x08"),
        (r"\777", 0..4, r"\x{1FF}"),
    ] {
        let error = Regex::new(pattern).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Unsupported, Some(span)));
        assert_eq!(advice(&error), instead);
    }
    for pattern in [r"(a)\1", r"\19", r"\8"] {
        assert!(!Regex::new(pattern).unwrap_err().to_string().contains("octal"), "{pattern}");
    }
}
