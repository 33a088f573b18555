//! The default error, custom ones, and error callbacks.

use lexgen::{ErrorKind, Lexer, Span};

#[test]
fn the_default_error_has_a_kind_a_span_and_a_message() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-9]+", |_| false)]
        #[regex("'[a-z]*'")]
        Any,
    }
    let errors: Vec<_> = Token::lexer("\u{FEFF}é 12 'a 'b").map(Result::unwrap_err).collect();
    let expected = [
        (ErrorKind::Unexpected, 0..3, "unexpected byte-order mark at bytes 0..3"),
        (ErrorKind::Unexpected, 3..5, "unexpected character 'é' at bytes 3..5"),
        (ErrorKind::Rejected, 6..8, "invalid token at bytes 6..8"),
        (ErrorKind::Unexpected, 9..11, "unexpected input at bytes 9..11"),
        (ErrorKind::Unterminated, 12..14, "unterminated token at bytes 12..14"),
    ];
    assert_eq!(errors.len(), expected.len());
    for (error, (kind, span, message)) in errors.into_iter().zip(expected) {
        assert_eq!((error.kind(), error.span()), (kind, span));
        let boxed: Box<dyn core::error::Error + Send + Sync> = error.into();
        assert_eq!(boxed.to_string(), message);
    }
}

#[test]
fn the_error_may_be_the_unit_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = ())]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(drop))]
        Byte(u8),
    }
    assert_eq!(Token::lexer("1?256").collect::<Vec<_>>(), [Ok(Token::Byte(1)), Err(()), Err(())]);
}

/// It has no `Default`, `Clone` or `Eq`.
#[derive(Debug, PartialEq)]
struct Found<'s>(ErrorKind, &'s str, Span);

#[test]
fn an_error_callback_sees_the_text_and_the_cause() {
    fn found<'s>(lex: &Lexer<'s, Token>) -> Found<'s> {
        Found(lex.error().kind(), lex.slice(), lex.span())
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Found<'s>, callback = found))]
    enum Token {
        #[token("no", |_| false)]
        #[token("<", until = ">")]
        Any,
    }
    let expected = [
        Found(ErrorKind::Unexpected, "?", 0..1),
        Found(ErrorKind::Rejected, "no", 1..3),
        Found(ErrorKind::Unterminated, "<a", 3..5),
    ];
    assert_eq!(Token::lexer("?no<a").collect::<Vec<_>>(), expected.map(Err));
}

#[test]
fn an_error_callback_may_look_ahead_take_more_text_and_be_converted() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, error(String, |lex| {
        lex.extras += 1;
        if lex.slice() == "!" {
            lex.peek();
            lex.bump_until(";");
        }
        if lex.error().kind() == ErrorKind::Unexpected { lex.slice() } else { "other" }
    }))]
    enum Token {
        #[token("a")]
        A,
    }
    let mut lexer = Token::lexer("!?a;a?");
    let items: Vec<_> = lexer.by_ref().collect();
    assert_eq!(items, [Err("!?a;".into()), Ok(Token::A), Err("?".into())]);
    assert_eq!(lexer.extras, 2);
}

#[test]
fn a_custom_error_may_wrap_the_default_one() {
    #[derive(Debug)]
    struct Wrapper(lexgen::Error);
    impl From<lexgen::Error> for Wrapper {
        fn from(error: lexgen::Error) -> Self {
            Wrapper(error)
        }
    }
    #[derive(Lexer, Debug)]
    #[lexer(skip "a", error(Wrapper, |lex| lex.error()))]
    enum Wrapped {}
    #[derive(Lexer, Debug)]
    #[lexer(skip "a", error(lexgen::Error))]
    enum Named {}

    assert_eq!(Wrapped::lexer("a?").next().unwrap().unwrap_err().0.span(), 1..2);
    assert_eq!(Named::lexer("a?").next().unwrap().unwrap_err().span(), 1..2);
}
