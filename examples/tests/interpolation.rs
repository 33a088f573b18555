use super::Token::{self, *};
use super::{SAMPLE, common, list};

fn tokens(source: &str) -> Vec<(Token, &str)> {
    Token::lexer(source).spanned().map(|(item, span)| (item.unwrap(), &source[span])).collect()
}

#[test]
fn each_brace_returns_to_where_it_opened() {
    #[rustfmt::skip]
    let expected = [
        (OpenQuote, "\""), (Text, "a "), (OpenCode, "${"), (OpenBrace, "{"), (CloseBrace, "}"),
        (OpenQuote, "\""), (OpenCode, "${"), (Name, "b"), (CloseBrace, "}"), (Text, "}"),
        (CloseQuote, "\""), (CloseBrace, "}"), (Text, " c"), (CloseQuote, "\""), (Name, "d"),
    ];
    assert_eq!(tokens(r#""a ${ {} "${b}}" } c" d"#), expected);
}

#[test]
fn a_dollar_opens_code_only_before_a_brace() {
    let expected = [(Escape, r"\$"), (Text, "{"), (Text, "$"), (OpenCode, "${")];
    assert_eq!(tokens(r#""\${$${}""#)[1..5], expected);
}

#[test]
fn strings_nest_deeply() {
    let source = "\"${".repeat(1000) + &"}\"".repeat(1000);
    let expected = [[OpenQuote, OpenCode].repeat(1000), [CloseBrace, CloseQuote].repeat(1000)];
    let found: Vec<_> = tokens(&source).into_iter().map(|(token, _)| token).collect();
    assert_eq!(found, expected.concat());
}

#[test]
fn unbalanced_input_is_an_error() {
    for (source, message) in [
        ("a }", "<sample>:1:3: this brace closes nothing: `}`\n"),
        ("\"${a}", "<sample>:1:6: a string or a brace is still open\n"),
    ] {
        let mut errors = Vec::new();
        assert_eq!(common::run(&[], source, list, &mut std::io::sink(), &mut errors), 1);
        assert_eq!(String::from_utf8(errors).unwrap(), message);
    }
}

#[test]
fn crlf_gives_the_same_listing() {
    common::assert_crlf_lists_as_lf(&format!("{SAMPLE}\n\"a\nb\"\n"), list);
}
