//! Nothing recurses, even in a debug build.

use lexgen::{Lexer, Stream};

use crate::{c, sql};

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip("#", lexgen::skip))]
enum Token {
    #[token("/*", until = "*/", nested)]
    Comment,
    #[regex("(ab)+")]
    Pairs,
}

#[test]
fn a_token_of_100_megabytes() {
    on_small_stack(|| {
        let text = format!("\"{}\"", "s".repeat(100_000_000));
        let tokens: Vec<_> = c::Token::lexer(&text).spanned().collect();
        assert_eq!(tokens, [(Ok(c::Token::StringLiteral), 0..text.len())]);
    });
}

#[test]
fn a_long_token_that_is_no_run() {
    on_small_stack(|| assert!(Token::lexer(&"ab".repeat(1_000_000)).eq([Ok(Token::Pairs)])));
}

#[test]
fn ten_million_skips() {
    on_small_stack(|| {
        let text = [" ".repeat(10_000_000), "# ".repeat(1_000_000), "ab".into()].concat();
        assert!(Token::lexer(&text).eq([Ok(Token::Pairs)]));
        let mut stream = Stream::<Token, _>::new(&text.as_bytes()[9_000_000..]);
        assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Pairs), 3_000_000..3_000_002)));
    });
}

#[test]
fn comments_nested_a_million_deep() {
    on_small_stack(|| {
        let text = ["/*".repeat(1_000_000), " */".repeat(1_000_000)].concat();
        assert!(Token::lexer(&text).eq([Ok(Token::Comment)]));
    });
}

#[test]
fn the_largest_grammar() {
    use sql::Token::{Abort, Identifier, StringLiteral};
    on_small_stack(|| {
        let text = "abort aborted 'it''s' ".repeat(10);
        assert!(sql::Token::lexer(&text).eq([Abort, Identifier, StringLiteral].map(Ok).repeat(10)));
    });
}

#[test]
fn a_lexer_without_modes_takes_at_most_128_bytes() {
    assert!(size_of::<lexgen::Lexer<crate::c::Token>>() <= 128);
}
