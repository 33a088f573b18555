//! Recursive subpatterns beside the other options. The recipes of the manual are tests too.

use lexgen::{ErrorKind, Lexer};

#[test]
fn a_rule_that_fails_falls_back_or_is_an_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern list = r"\[((?&item)|,)*\]", subpattern item = "[a-z]|(?&list)")]
    enum Token<'s> {
        #[regex("[a-z]+(?&list)")]
        Index(&'s str),
        #[regex("[a-z]+")]
        Name(&'s str),
        #[token("if")]
        If,
        #[regex("(?&list)")]
        List(&'s str),
    }
    use Token::*;
    let lex = |text| {
        Vec::from_iter(Token::lexer(text).map(|item| item.map_err(|it| (it.kind(), it.span()))))
    };
    assert_eq!(lex("if[a,[b]][]if"), [Ok(Index("if[a,[b]]")), Ok(List("[]")), Ok(If)]);
    assert_eq!(lex("x[[a]"), [Ok(Name("x")), Err((ErrorKind::Unterminated, 1..5))]);
    let unexpected = |span| Err((ErrorKind::Unexpected, span));
    assert_eq!(lex("if[[a?"), [Ok(If), unexpected(2..5), unexpected(5..6)]);
}

#[test]
fn rules_share_an_opener() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern plain = r"\(([^()]|(?&plain))*\)")]
    #[lexer(subpattern quoting = r#"\(([^()"]|"[^"]*"|(?&quoting))*\)"#)]
    enum Token {
        #[regex("(?&plain)")]
        Plain,
        #[regex("(?&quoting)", priority = 5)]
        Quoting,
        #[token("(())")]
        Units,
        #[token("(")]
        Open,
    }
    use Token::*;
    for (text, token, end) in [
        (r#"(")")"#, Quoting, 5),
        (r#"(")"#, Plain, 3),
        ("(a)", Quoting, 3),
        ("(())", Units, 4),
        ("(()", Open, 1),
    ] {
        assert_eq!(Token::lexer(text).spanned().next(), Some((Ok(token), 0..end)), "{text}");
    }
}

#[test]
fn flags_reach_in_and_bytes_are_read() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, subpattern block = br"do([\x80-\xFF ]|(?&block))*od")]
    enum Token {
        #[regex("(?i)!(?&block)")]
        AnyCase,
        #[regex("(?&block)")]
        Small,
    }
    let tokens = Vec::from_iter(Token::lexer(b"!DO \xFFdO odODdo doodod"));
    assert_eq!(tokens, [Ok(Token::AnyCase), Ok(Token::Small)]);
    assert!(Token::lexer(b"do DOod od").next().unwrap().is_err());
}

#[test]
fn a_keyword_does_not_beat_a_longer_match_beside_a_recursive_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +", subpattern pair = "a(?&pair)?b")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("as")]
        As,
        #[regex("[a-z]+:")]
        Label,
        #[token(":")]
        Colon,
        #[regex("(?&pair)!")]
        Balanced,
    }
    for blanks in 0..100 {
        let text = format!("as: as aabb! ab :{}", " ".repeat(blanks));
        let expected = [Token::Label, Token::As, Token::Balanced, Token::Word, Token::Colon];
        assert_eq!(Vec::from_iter(Token::lexer(&text)), expected.map(Ok));
    }
}
