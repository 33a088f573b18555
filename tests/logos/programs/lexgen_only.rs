//! lexgen's own options and methods, in an enum that derives `Logos`.

#![deny(warnings)]

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(modes(Inner), skip_bom, display, skip(r"\s+", mode(Initial, Inner)))]
enum Token<'s> {
    #[regex("[a-z]+(?!!)", except = "goto")]
    Word(&'s str),
    #[token("/*", nested, until = "*/")]
    Comment,
    #[token("(", push = Inner)]
    #[token("[", enter)]
    Open,
    #[token(")", pop, mode = Inner)]
    Close,
    #[fallback]
    Other,
}

fn enter<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
    lex.push_mode(TokenMode::Inner).is_ok()
}

#[test]
fn the_options_work() {
    use Token::*;
    let expected = [Word("a"), Comment, Open, Other, Close, Open, Close, Word("got"), Word("o")];
    assert!(Token::lexer("\u{FEFF}a /*/**/*/ (b) [ ) goto").eq(expected.map(Ok)));
    assert_eq!(Close.to_string(), ")");
}

#[test]
fn the_methods_and_streams_work() {
    let mut lexer = Token::lexer("a\n (");
    assert_eq!((lexer.peek(), lexer.span()), (Some(Ok(Token::Word("a"))), 0..0));
    assert_eq!(lexer.nth(1), Some(Ok(Token::Open)));
    assert_eq!((lexer.location().line, lexer.mode()), (2, TokenMode::Inner));

    let mut stream = lexgen::Stream::<Token, _>::new(&b"[)"[..]);
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Open), 0..1)));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Close), 1..2)));
}

#[test]
fn captures_and_closers_work() {
    fn twice<'s>(lex: &mut Lexer<'s, Part<'s>>, digits: &'s str) -> u32 {
        lex.extras += 1;
        2 * digits.len() as u32
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = u8, skip("#(?<n>[0-9])", capture(n), |lex, n| lex.extras += n.len() as u8))]
    enum Part<'s> {
        #[regex("(?<key>[a-z]+?)(?<rest>[a-z]*)=(?<value>[0-9]+);")]
        Pair { key: &'s str, rest: &'s str, value: u8 },
        #[regex("%(?<digits>[0-9]+)", twice, capture(digits))]
        Size(u32),
        #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]", capture(inside))]
        Long(&'s str),
    }
    let mut lexer = Part::lexer("abc=1;#2%34[=[]]]=]a=256;");
    let expected = [
        Ok(Part::Pair { key: "a", rest: "bc", value: 1 }),
        Ok(Part::Size(4)),
        Ok(Part::Long("]]")),
        Err(()),
    ];
    assert!(lexer.by_ref().eq(expected));
    assert_eq!(lexer.extras, 2);
}

#[test]
fn conditions_and_states_work() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(display, modes(Inner: Initial), skip(" +", mode(*)))]
    enum Part {
        #[regex("[a-z]+")]
        #[logos(display = "a name")]
        Name,
        #[token("-")]
        Minus,
        #[token("-", not_after(Name))]
        #[token("--", |lex| lex.give_back(1), not_after(Name))]
        Sign,
        #[trivia]
        #[token("(", switch = Initial, push = Inner)]
        Open,
        #[fallback(mode = Inner, pop)]
        #[end(mode = Inner)]
        Broken,
    }
    use Part::*;
    let mut lexer = Part::lexer("--a(-?(");
    assert_eq!((lexer.nth(3), lexer.lookahead(1)), (Some(Ok(Open)), Some((Ok(Broken), 5..6))));
    let mut other = Part::lexer("-?(");
    other.resume(0, &lexer.state());
    assert!(other.eq([Minus, Broken, Open, Broken].map(Ok)));
    assert_eq!(Name.to_string(), "a name");
}

#[test]
fn a_closure_that_ends_in_ok_has_the_lexers_error_unless_it_is_the_fields_value() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Part {
        #[regex("[0-9]+", |lex| Ok(lex.slice().parse::<u8>().map_err(drop)? / 2))]
        Byte(u8),
        #[regex("-[0-9]+", |lex| Ok(lex.slice().parse::<i8>().map_err(|_| 'e')))]
        Wrapped(Result<i8, char>),
    }
    let expected = [Ok(Part::Byte(3)), Err(()), Ok(Part::Wrapped(Err('e')))];
    assert!(Part::lexer("7 700 -700").eq(expected));
}

#[test]
fn a_custom_source_has_the_methods_and_error_callbacks() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(source = String, error(String, callback = |lex| lex.slice().to_owned()))]
    enum Part<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    let text = String::from("€ab");
    let mut lexer = Part::lexer(&text);
    assert_eq!(lexer.peek(), Some(Err("€".into())));
    assert_eq!(lexer.lookahead(1), Some((Ok(Part::Word("ab")), 3..5)));
    assert!(lexer.eq([Err("€".into()), Ok(Part::Word("ab"))]));
}

#[test]
fn generic_code_has_the_methods_too() {
    fn rest_of_line<'s, T: Logos<'s, Source = str, Extras: Clone>>(
        lexer: &mut Lexer<'s, T>,
    ) -> &'s str {
        let start = lexer.checkpoint();
        lexer.bump_until("\n");
        let line = lexer.slice();
        lexer.rewind(start);
        line
    }
    assert_eq!(rest_of_line(&mut Token::lexer("a b\nc")), "a b\n");
}
