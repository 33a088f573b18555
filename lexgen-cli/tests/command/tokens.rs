use serde_json::{Value, json};

use crate::{JSON, Run, lexgen, on_source, piped, savings};

#[path = "../lexers/script.rs"]
mod script;

fn objects(run: &Run) -> Vec<Value> {
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_token_has_its_line_column_and_text() {
    let run = piped(&["tokens", JSON], "{\"ü\": 1.5,\n  null}");
    let expected = [
        r#"1:1 OpenBrace "{""#,
        r#"1:2 String "\"ü\"""#,
        r#"1:5 Colon ":""#,
        r#"1:7 Number "1.5""#,
        r#"1:10 Comma ",""#,
        r#"2:3 Null "null""#,
        r#"2:7 CloseBrace "}""#,
    ];
    assert_eq!(run.lines(), expected);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
}

#[test]
fn unmatched_input_is_a_finding_and_lexing_goes_on() {
    let run = piped(&["tokens", JSON, "-"], "?1\"a");
    let expected =
        [r#"1:1 error(Unexpected) "?""#, r#"1:2 Number "1""#, r#"1:3 error(Unterminated) "\"a""#];
    assert_eq!((run.status, run.lines()), (1, expected.map(String::from).into()));
}

#[test]
fn the_tokens_are_those_of_the_compiled_lexer() {
    let input = "if größe==x /* a /* b */ */ \"if\r\n\" # c\r\n12 ? iffy /* open";
    let mut lexer = script::Token::lexer(input);
    let mut expected = Vec::new();
    while let Some(item) = lexer.next() {
        let name = item.map_or_else(|error| format!("{:?}", error.kind()), |ok| format!("{ok:?}"));
        let (span, place) = (lexer.span(), lexer.location());
        expected.push(json!([name, span.start, span.end, place.line, place.column, lexer.slice()]));
    }
    let rows = objects(&piped(&["tokens", "script.rs", "--json", "--keep-crlf"], input));
    let found = rows.iter().map(|row| {
        let name = row.get("token").unwrap_or(&row["error"]);
        json!([name, row["start"], row["end"], row["line"], row["column"], row["text"]])
    });
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[test]
fn control_characters_are_escaped() {
    let input = "\"\x1B[2J\0\u{9B}\x7F\t\"";
    let text = piped(&["tokens", "script.rs"], input);
    assert_eq!(text.lines()[1], r#"1:2 Content "\u{1b}[2J\0\u{9b}\u{7f}\t" in Text"#);
    let json = piped(&["tokens", "script.rs", "--json"], input);
    assert_eq!(objects(&json)[1]["text"], input.trim_matches('"'));
    assert!(!json.out.contains(|c: char| c.is_control() && c != '\n'));
}

#[test]
fn callbacks_that_are_passed_over_are_named() {
    let run = piped(&["tokens", "script.rs", "--json"], "999");
    assert_eq!(objects(&run)[0]["callback"], true);
    assert!(run.err.starts_with("note: passed over the callbacks of `Int`"), "{}", run.err);
    assert!(run.err.contains("or change the mode"), "{}", run.err);
    assert_eq!(piped(&["tokens", "script.rs"], "if").err, "");
}

#[test]
fn explain_tells_where_lookaround_holds_and_where_it_stops_a_rule() {
    let source = r#"#[derive(Lexer)] enum T { #[regex("(?<=aa)a(b|$)", priority = 3)] Third, #[token("a")] A }"#;
    let expected = [
        r#"1:1 A "a""#,
        r#"`A` matched "a" and won"#,
        r#"`Third` matched "a" and was stopped by its lookaround"#,
        r#"1:2 A "a""#,
        r#"`A` matched "a" and won"#,
        r#"`Third` matched "a" and was stopped by its lookaround"#,
        r#"1:3 Third "ab""#,
        r#"`Third` matched "ab" and won"#,
        r#"`A` matched "a" and lost: its match is shorter"#,
    ];
    assert_eq!(on_source("tokens", source, &["--explain"], "aaab").lines(), expected);
}

#[test]
fn explain_names_the_rules_that_except_or_after_has_stopped() {
    let source = r#"#[derive(Lexer)] enum T {
        #[regex("[a-zé]+", except = "né")] Name, #[token("-1", after(Name))] Less, #[token("-")] Minus }"#;
    let expected = [
        r#"1:1 Minus "-""#,
        r#"`Minus` matched "-" and won"#,
        r#"`Less` matched "-1" and was stopped by its condition on the previous token"#,
        r#"1:2 error(Unexpected) "1""#,
        r#"1:3 Name "n""#,
        r#"`Name` matched "n" and won"#,
        r#"`Name` matched "né" and was stopped by its `except`"#,
        r#"1:4 Name "é""#,
    ];
    assert_eq!(on_source("tokens", source, &["--explain"], "-1né").lines(), expected);
}

#[test]
fn explain_tells_why_each_other_rule_lost() {
    let expected = [
        r#"1:1 If "if" in Initial"#,
        r#"`If` matched "if" and won"#,
        r#"`Name` matched "if" and lost: priority 2 is below 4"#,
        r#"1:3 Equal "==" in Initial"#,
        r#"`Equal` matched "==" and won"#,
        r#"`Assign` matched "=" and lost: its match is shorter"#,
        r#"1:5 X "x" in Initial"#,
        r#"`X` matched "x" and won"#,
        r#"`Name` matched "x" and lost: both have priority 2, and it is wider"#,
        r#"1:6 (skip) "\t" in Initial"#,
        r#"1:7 error(Unterminated) "/*" in Initial"#,
        r#"`Comment` matched "/*" and won as an opener, but its closer is missing"#,
        r#"1:9 End """#,
    ];
    assert_eq!(piped(&["tokens", "script.rs", "--explain"], "if==x\t/*").lines(), expected);
    let rules = json!([
        { "rule": "Name", "priority": 2, "end": 4, "verdict": "won" },
        { "rule": "If", "priority": 4, "end": 2, "verdict": "shorter" },
    ]);
    let run = piped(&["tokens", "script.rs", "--explain", "--json"], "iffy");
    assert_eq!(objects(&run)[0]["rules"], rules);
}

#[test]
fn rules_with_the_same_effect_tie() {
    let source = r#"#[derive(Lexer)] enum T { #[regex("[ab]")] #[regex("[bc]")] A }"#;
    let run = on_source("tokens", source, &["--explain"], "b");
    assert!(run.lines()[2].ends_with(r#"of `A` matched "b" and tied: it has the same effect"#));
}

#[test]
fn an_input_gives_the_same_tokens_however_it_is_saved() {
    let expected = [
        r##"1:1 LineComment "#ä" in Initial"##,
        r#"2:1 Comment "/*\n*/" in Initial"#,
        r#"3:3 X "x" in Initial"#,
        r#"4:1 End """#,
    ];
    let file = tempfile::NamedTempFile::new().unwrap();
    for input in savings("#ä\n/*\n*/x\n") {
        std::fs::write(&file, &input).unwrap();
        assert_eq!(piped(&["tokens", "script.rs"], input).lines(), expected);
        assert_eq!(
            lexgen(&["tokens", "script.rs", file.path().to_str().unwrap()]).lines(),
            expected
        );
    }
}

#[test]
fn offsets_count_both_bytes_of_crlf() {
    let rows = objects(&piped(&["tokens", JSON, "--json"], "1\r\n\r\n22\r\n"));
    let spans: Vec<_> = rows.iter().map(|row| json!([row["start"], row["end"]])).collect();
    assert_eq!(spans, [json!([0, 1]), json!([5, 7])]);
}

#[test]
fn a_lexer_that_tells_crlf_from_lf_gets_a_note() {
    assert_eq!(piped(&["tokens", "script.rs"], "x\r\n/*\r\n*/\r\n").err, "");
    let run = piped(&["tokens", "script.rs"], "x\r\n# note\r\n");
    assert!(run.err.contains("tells them apart, first on line 2"), "{}", run.err);
}

#[test]
fn an_unreadable_input_is_trouble() {
    piped(&["tokens", JSON], b"[\n\"\xE9\"]").fails(2, "standard input: not UTF-8 at byte 3");
    lexgen(&["tokens", JSON, "absent.json"]).fails(2, "error: absent.json: ");
}

#[test]
fn a_lexer_of_bytes_gets_them_raw() {
    let input = b"\xFF\xFEab\r\n\xC3";
    let run = piped(&["tokens", "bytes.rs"], input);
    let expected = [
        r#"1:1 Magic "\xff\xfe""#,
        r#"1:3 Word "ab""#,
        r#"1:5 Break "\r\n""#,
        r#"2:1 Noise "\xc3""#,
    ];
    assert_eq!((run.status, run.lines()), (0, expected.map(String::from).into()));
    assert_eq!(
        objects(&piped(&["tokens", "bytes.rs", "--json"], input))[0]["bytes"],
        json!([255, 254])
    );
}

#[test]
fn input_that_ends_inside_a_pushed_mode_gets_a_warning() {
    let run = piped(&["tokens", "script.rs"], "\"closed\"\r\n x \"open");
    let expected = "warning: the input ends inside the mode `Text`, at depth 1: \
                    nothing pops what \"\\\"\" pushed at 2:4\n";
    assert_eq!((run.status, run.err.as_str()), (0, expected));
    assert_eq!(piped(&["tokens", "script.rs"], "\"closed\"").err, "");

    let source = r#"#[derive(Lexer)] #[lexer(modes(In))] enum T {
        #[token("(", mode(Initial, In), push = In)] Open,
        #[token(")", mode = In, pop)] Close,
        #[token("!", switch = In)] Switch,
    }"#;
    let warning = |input| on_source("tokens", source, &[], input).err;
    assert!(warning("((()()").ends_with("depth 2: nothing pops what \"(\" pushed at 1:2\n"));
    assert_eq!(warning("!"), "");
}

#[test]
fn lexing_can_start_in_any_mode() {
    let run = piped(&["tokens", "script.rs", "--mode", "Text"], "if 1");
    assert_eq!((run.lines()[0].as_str(), run.err.as_str()), (r#"1:1 Content "if 1" in Text"#, ""));
    lexgen(&["tokens", "script.rs", "--mode", "Txt"]).fails(2, "did you mean `Text`?");
}

#[test]
fn lines_are_those_of_the_input_as_it_was_saved() {
    let lines = piped(&["tokens", JSON], "1\r2\r\r\n3").lines();
    assert_eq!(lines, [r#"1:1 Number "1""#, r#"2:1 Number "2""#, r#"4:1 Number "3""#]);
}

/// Reading to the end for each token would take many minutes.
#[test]
fn scans_that_fail_far_ahead_are_not_repeated() {
    let source = r#"#[derive(Lexer)] #[lexer(skip r"\s")] enum T {
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
        #[regex(r"/(?=[^;]*;)", priority = 9)] BeforeSemicolon,
        #[regex("[/*]")] Sign,
    }"#;
    let run = on_source("tokens", source, &["--explain"], &("/* ".repeat(30_000) + "\r\n"));
    assert_eq!((run.status, run.out.matches(" Sign ").count()), (0, 60_000));
    assert_eq!(run.out.matches("stopped by its lookaround").count(), 30_000);
}

#[test]
fn captured_groups_stand_under_their_token() {
    let source = r#"#[derive(Lexer)] enum Token<'s> {
        #[regex(r"<<(?<dash>-)?(?<tag>[A-Z]+)\n", until = r"(?m:^)\k<tag>$")]
        Here { dash: Option<char>, inside: &'s str },
    }"#;
    let input = "<<A\r\né A\r\nA";
    let lines = [r#"1:1 Here "<<A\né A\nA""#, "dash = None", r#"inside = "é A\n""#];
    assert_eq!(on_source("tokens", source, &[], input).lines(), lines);
    let groups = json!({ "dash": null, "inside": { "start": 5, "end": 11, "text": "é A\n" } });
    assert_eq!(objects(&on_source("tokens", source, &["--json"], input))[0]["groups"], groups);
}
