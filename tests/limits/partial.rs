//! Callbacks whose input is cut, and what looking ahead leaves as it was.

use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lexer, Stream};

use crate::Trickle;
use crate::heap::measured;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = usize, modes(A: Initial, B: Initial), skip "[ \n]+")]
enum Token {
    #[token("a", push = A)]
    OpenA,
    #[token("b", push = B)]
    OpenB,
    #[token(")", pop)]
    Close,
    #[token("}", |lex| { lex.pop_mode(); lex.pop_mode(); let _ = lex.push_mode(TokenMode::B); lex.bump_until(";"); })]
    Replace,
    #[token("x")]
    X,
    #[token("x", mode = A)]
    XInA,
    #[token("p", |lex| Some(lex.peek() == Some(Ok(Token::X))))]
    #[token("c", |lex| Some(lex.clone().next() == Some(Ok(Token::X))))]
    #[token("m", |lex| Some(lex.clone().morph_with_extras::<Other>(()).next() == Some(Ok(Other::X))))]
    Before(bool),
    #[token("\r", |lex| lex.location_of(lex.span().end).line)]
    Return(usize),
    #[token("!", |lex| -> bool { lex.extras += 1; panic!("in a callback") })]
    Panic,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Other {
    #[regex(r"(?m:^)x")]
    First,
    #[regex(r"(?<!^|\n)x")]
    X,
    #[regex("[\né]")]
    Rest,
}

fn streamed(text: &str) -> Vec<Token> {
    let mut stream = Stream::<Token, _>::new(Trickle(text.as_bytes(), 1));
    std::iter::from_fn(|| stream.next_token().unwrap().map(|(item, _)| item.unwrap())).collect()
}

#[test]
fn a_callback_that_runs_again_finds_the_modes_as_they_were() {
    use Token::*;
    // Also where the stack is cut into blocks.
    for depth in [1, 62, 63, 64, 65, 128] {
        let tokens = streamed(&format!("{}bb}}..;x)x", "a".repeat(depth)));
        assert_eq!(tokens[depth..], [OpenB, OpenB, Replace, X, Close, XInA], "{depth}");
    }
}

#[test]
fn a_callback_that_looks_past_a_partial_input_leaves_its_token_undecided() {
    for name in ["p", "c", "m"] {
        let text = format!("{name} x ");
        let mut lexer = Lexer::<Token>::new_partial(&text[..2]);
        assert_eq!((lexer.next(), lexer.span()), (None, 0..0), "{name}");
        assert_eq!(Lexer::new_partial(&text[..]).next(), Some(Ok(Token::Before(true))), "{name}");
        assert_eq!(streamed(&text), [Token::Before(true), Token::X], "{name}");
    }
}

#[test]
fn the_place_after_a_carriage_return_waits_for_the_next_byte() {
    assert_eq!(streamed("\r\n"), [Token::Return(1)]);
    assert_eq!(streamed("\r \r"), [Token::Return(2), Token::Return(3)]);
    assert_eq!(Lexer::<Token>::new_partial("\r").next(), None);
}

#[test]
fn a_panic_while_looking_ahead_changes_nothing() {
    for mut lexer in [Token::lexer("x a b ! "), Lexer::new_partial("x a b ! ")] {
        lexer.next();
        assert!(catch_unwind(AssertUnwindSafe(|| lexer.lookahead(2))).is_err());
        assert_eq!((lexer.span(), lexer.mode_depth(), lexer.extras), (0..1, 0, 0));
        assert!(lexer.take(2).eq([Ok(Token::OpenA), Ok(Token::OpenB)]));
    }
}

#[test]
fn looking_ahead_does_not_copy_a_deep_stack() {
    let depth = 40_000;
    let text = "a".repeat(depth) + &")".repeat(depth);
    let mut lexer = Token::lexer(&text);
    while let (Some(peeked), bytes) = measured(|| (lexer.checkpoint(), lexer.peek()).1) {
        assert!(bytes <= 128, "{bytes} bytes at depth {}", lexer.mode_depth());
        assert_eq!(lexer.next(), Some(peeked));
        let end = lexer.span().end;
        assert_eq!(lexer.mode_depth(), end.min(2 * depth - end));
    }
}

#[test]
fn a_stream_sees_the_text_that_precedes_it() {
    let text = "x x\néxx\nx".repeat(20);
    let whole: Vec<_> = Other::lexer(&text).spanned().collect();
    for (index, (_, span)) in whole.iter().enumerate() {
        let (before, rest) = text.split_at(span.start);
        let mut stream = Stream::<Other, _>::new(Trickle(rest.as_bytes(), 1)).preceded_by(before);
        for (item, span) in &whole[index..] {
            let own = (span.start - before.len()) as u64..(span.end - before.len()) as u64;
            let (found, found_span) = stream.next_token().unwrap().unwrap();
            assert_eq!((&found, found_span), (item, own));
            assert_eq!(stream.location(), Other::lexer(&text).location_of(span.start));
        }
    }
}

#[test]
#[should_panic = "before the first token"]
fn the_preceding_text_cannot_come_late() {
    let mut stream = Stream::<Other, _>::new("x".as_bytes());
    stream.next_token().unwrap();
    _ = stream.preceded_by("x");
}

#[test]
fn a_stream_lends_and_returns_its_reader() {
    let mut stream = Stream::<Token, _>::new(Trickle(b"xab)", 1));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::X), 0..1)));
    assert_eq!(stream.get_ref().0, b"ab)");
    stream.get_mut().read_exact(&mut [0]).unwrap();
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::OpenB), 1..2)));
    assert_eq!(stream.into_inner().0, b")");
}
