//! Offsets past 32 bits, and in a stream that has dropped text.

use lexgen::{Lexer, LexerState, Stream};

use crate::Trickle;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(utf8 = false, skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("if")]
    If,
    #[token(";")]
    Semicolon,
}

const LINE: &[u8] = b"if word;";

/// The tokens of `LINE`, repeated from `origin` on.
fn expected(origin: usize) -> impl Iterator<Item = (Token, std::ops::Range<usize>)> {
    (origin..).step_by(LINE.len()).flat_map(|at| {
        [(Token::If, at..at + 2), (Token::Word, at + 3..at + 7), (Token::Semicolon, at + 7..at + 8)]
    })
}

#[test]
#[cfg(target_pointer_width = "64")]
fn an_input_may_be_longer_than_four_gibibytes() {
    let text = LINE.repeat(20_000);
    let origin = (1 << 32) - text.len() / 2;
    // The zeros are never touched, and so take no memory.
    let mut input = vec![0; origin + text.len()];
    input[origin..].copy_from_slice(&text);
    let mut lexer = Token::lexer(&input);
    lexer.resume(origin, &LexerState::default());
    let tokens = lexer.spanned().map(|(token, span)| (token.unwrap(), span));
    assert!(tokens.eq(expected(origin).take(60_000)));
}

#[test]
fn the_lexer_of_a_stream_counts_the_text_that_was_dropped() {
    let text = LINE.repeat(4_000);
    let mut stream = Stream::<Token, _>::new(Trickle(&text, 8_000));
    let mut expected = expected(0);
    for (token, span) in expected.by_ref().take(3_100) {
        assert_eq!(
            stream.next_token().unwrap(),
            Some((Ok(token), span.start as u64..span.end as u64))
        );
    }
    stream.with_lexer(|lexer| {
        assert!(lexer.source().len() < 16_000);
        for (token, span) in expected.take(1_000) {
            assert_eq!((lexer.next(), lexer.span()), (Some(Ok(token)), span));
        }
    });
}
