use super::Token::{self, *};
use super::{SAMPLE, common, list};

/// `expected` holds the text of every token, so it also fixes the boundaries.
#[track_caller]
fn check(source: &str, expected: &[(Token, &str)]) {
    let found = Token::lexer(source).spanned().map(|(item, span)| (item.unwrap(), &source[span]));
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[track_caller]
fn check_each(expected: Token, texts: &[&str]) {
    for text in texts {
        check(text, &[(expected, text)]);
    }
}

#[test]
fn comments() {
    check_each(Comment, &["//", "//// a", "// a\rb", "/**/", "/***/", "/* /*! */ /*/ */ */"]);
    check_each(OuterDoc, &["///", "/// a", "/** a */", "/** /* a */ */"]);
    check_each(InnerDoc, &["//!", "/*!*/", "/*! /* a */ */"]);
    check("// a\r\nb", &[(Comment, "// a"), (Name, "b")]);
}

#[test]
fn names_and_keywords() {
    check_each(Name, &["größe", "_a", "fns", "r", "br", "union"]);
    check(
        "fn r#fn _ gen",
        &[(Fn, "fn"), (RawName, "r#fn"), (Underscore, "_"), (ReservedWord, "gen")],
    );
}

#[test]
fn lifetimes_against_characters() {
    check_each(Lifetime, &["'a", "'_", "'static", "'r#fn"]);
    check_each(Char, &["'a'", "'é'", r"'\''", r"'\\'", r"'\u{1F600}'", "'\"'"]);
    check("'a,'b", &[(Lifetime, "'a"), (Comma, ","), (Lifetime, "'b")]);
    check("b'a'..='z'", &[(Byte, "b'a'"), (DotDotEq, "..="), (Char, "'z'")]);
}

#[test]
fn numbers() {
    check_each(Integer, &["0", "1_000u32", "0xE3", "0x1e3f32", "0b_1", "0o7_i8", "1f32"]);
    check_each(Float, &["1.", "1.5", "1e3", "1_e3", "1.5E-_3f64"]);
    check("1..2", &[(Integer, "1"), (DotDot, ".."), (Integer, "2")]);
    check("12.max", &[(Integer, "12"), (Dot, "."), (Name, "max")]);
    check("1.e3", &[(Integer, "1"), (Dot, "."), (Name, "e3")]);
}

#[test]
fn strings() {
    check_each(Str, &[r#""\"\\""#, "\"a\\\r\nb\"", r#""a"suffix"#]);
    check_each(RawStr, &[r#"r"\""#, r###"r##"a"#"##"###, r#"r"a"suffix"#]);
    check(
        r#"b"" c"" br"" cr"""#,
        &[(ByteStr, "b\"\""), (CStr, "c\"\""), (RawByteStr, "br\"\""), (RawCStr, "cr\"\"")],
    );
    check(r###"r#"a"##"###, &[(RawStr, r##"r#"a"#"##), (Pound, "#")]);
}

#[test]
fn shebang_against_attribute() {
    check("#!/bin/x [a]\nb", &[(Shebang, "#!/bin/x [a]\n"), (Name, "b")]);
    check_each(Shebang, &["#!", "#!/bin/x"]);
    check("#![", &[(Pound, "#"), (Not, "!"), (OpenBracket, "[")]);
    check("#! // a\n[", &[(Pound, "#"), (Not, "!"), (Comment, "// a"), (OpenBracket, "[")]);
    check(" #!a", &[(Pound, "#"), (Not, "!"), (Name, "a")]);
}

#[test]
fn errors() {
    let too_many_hashes = format!("r{0}\"\"{0}", "#".repeat(256));
    let unterminated = ["/* /* */", "\"a", "r#\"a\""];
    let forbidden = ["f\"a\"", "if\"a\"", "'ab'", "##", "0x", "1e+", "0b1e3", "0x1.5", "\\"];
    for text in unterminated.into_iter().chain(forbidden).chain([&*too_many_hashes]) {
        assert!(matches!(Token::lexer(text).next(), Some(Err(_))), "{text}");
    }
}

#[test]
fn crlf_gives_the_same_listing() {
    common::assert_crlf_lists_as_lf(&format!("#!/bin/x\n{SAMPLE} /* a\nb */ \"c\nd\""), list);
}
