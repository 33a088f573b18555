use crate::PARSERS;

#[test]
fn each_parser_builds_the_tree() {
    for (source, tree) in [
        ("x", "x"),
        ("1 + 2 * x", "(1 + (2 * x))"),
        ("(1 + 2)\r\n* x", "((1 + 2) * x)"),
        ("a + b + c * d * e", "((a + b) + ((c * d) * e))"),
    ] {
        for (name, parse) in PARSERS {
            assert_eq!(parse(source).unwrap().to_string(), tree, "{name}");
        }
    }
}

#[test]
fn each_parser_points_to_the_fault() {
    for (source, span) in [
        ("1 + * 2", 4..5),
        ("one two", 4..7),
        ("(1 two)", 3..6),
        ("(1 + 2 ", 6..6),
        ("1 +", 3..3),
        ("", 0..0),
        ("1 + é", 4..6),
        ("1 + 4294967296", 4..14),
    ] {
        for (name, parse) in PARSERS {
            assert_eq!(parse(source).unwrap_err().span, span, "{name} on {source:?}");
        }
    }
}

#[test]
fn each_parser_draws_its_error_on_the_source() {
    let source = "2 *\n(x + )";
    let titles = [
        r#"expected "(" or Number or Name"#,
        "found ')' expected an operand",
        "expected an operand",
    ];
    for ((_, parse), title) in PARSERS.into_iter().zip(titles) {
        let expected = format!("error: {title}\n  |\n2 | (x + )\n  |      ^");
        assert_eq!(parse(source).unwrap_err().draw(source), expected);
    }
}

#[test]
fn each_parser_passes_on_the_error_of_the_lexer() {
    let source = "1 + 4294967296";
    let expected = "error: the number is too large\n  |\n1 | 1 + 4294967296\n  |     ^^^^^^^^^^";
    for (name, parse) in PARSERS {
        assert_eq!(parse(source).unwrap_err().draw(source), expected, "{name}");
    }
}
