//! `after`, `not_after` and `#[trivia]`.

use lexgen::{ErrorKind, Filter, Lexer};

use crate::{kinds, tokens};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +", skip r"\n")]
enum Token {
    #[regex("[a-z]+")]
    #[regex("[A-Z]+", |lex| if lex.slice() == "IF" { Self::Keyword } else { Self::Name })]
    #[regex("[0-9]+", |lex| lex.slice() != "0")]
    #[token("_", |_| Filter::<()>::Skip)]
    #[token("@", |lex| lex.peek() == Some(Ok(Self::Divide)))]
    Name,
    #[token("if")]
    Keyword,
    #[token("/")]
    Divide,
    #[regex("/[a-z ]+/", not_after(Name, Regex))]
    Regex,
    #[token("\n", after(Name, Regex))]
    #[end(after(Name, Regex))]
    Semicolon,
    #[trivia]
    #[token("#")]
    Note,
}
use Token::*;

#[test]
fn the_previous_token_decides() {
    assert_eq!(tokens(Token::lexer("/a/ /a/")), [Regex, Divide, Name, Divide]);
    assert_eq!(
        tokens(Token::lexer("if /a/\n\n/a/")),
        [Keyword, Regex, Semicolon, Regex, Semicolon]
    );
}

#[test]
fn trivia_and_skips_leave_it() {
    assert_eq!(tokens(Token::lexer("a # #\nif #\n")), [Name, Note, Note, Semicolon, Keyword, Note]);
    assert_eq!(tokens(Token::lexer("if _ /a/ _ /")), [Keyword, Regex, Divide]);
}

#[test]
fn after_an_error_there_is_none() {
    for (input, kind) in [("a ? /a/", ErrorKind::Unexpected), ("a 0 /a/", ErrorKind::Rejected)] {
        assert_eq!(kinds(Token::lexer(input)), [Ok(Name), Err(kind), Ok(Regex), Ok(Semicolon)]);
    }
}

#[test]
fn it_is_what_a_callback_yields() {
    let expected = [Keyword, Regex, Name, Divide, Name, Divide].repeat(100);
    assert_eq!(tokens(Token::lexer(&"IF /a/ A /a/ ".repeat(100))), expected);
}

#[test]
fn a_callback_looks_ahead_from_after_its_own_token() {
    assert_eq!(tokens(Token::lexer("@ /a/")), [Name, Divide, Name, Divide]);
}

#[test]
fn a_clone_and_a_checkpoint_keep_it_and_a_morph_forgets_it() {
    let mut lexer = Token::lexer("a /b/");
    lexer.next();
    let checkpoint = lexer.checkpoint();
    assert_eq!(lexer.clone().next(), Some(Ok(Divide)));
    assert_eq!(lexer.clone().morph::<Token>().next(), Some(Ok(Regex)));
    assert_eq!(lexer.by_ref().count(), 3);
    lexer.rewind(checkpoint);
    assert_eq!(lexer.next(), Some(Ok(Divide)));
}

#[test]
fn a_tie_goes_to_the_condition_but_a_priority_beats_it() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Path {
        #[token(".")]
        Dot,
        #[regex("[a-z]+", after(Dot))]
        Field,
        #[token("x")]
        X,
        #[token("if")]
        If,
    }
    use Path::*;
    assert_eq!(tokens(Path::lexer("x.x.if")), [X, Dot, Field, Dot, If]);
}

#[test]
fn a_function_may_be_called_after() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", after)]
        #[token("b", priority = 1, after)]
        #[token("c", priority = 1, alter)]
        Offset(usize),
    }
    fn after(lex: &mut Lexer<Token>) -> usize {
        lex.span().end
    }
    use after as alter;
    assert_eq!(tokens(Token::lexer("abc")), [1, 2, 3].map(Token::Offset));
}

#[test]
fn groups_are_found_in_the_match_that_the_previous_token_allowed() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Shell<'s> {
        #[token("=")]
        Assign,
        #[regex("<(?<tag>[A-Z]+):", until = r"\k<tag>", capture(inside), after(Assign))]
        Here(&'s str),
    }
    assert_eq!(tokens(Shell::lexer("=<END:a bEND")), [Shell::Assign, Shell::Here("a b")]);
}

#[test]
fn a_callback_that_runs_out_of_a_stream_s_buffer_leaves_it() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Markup {
        #[token("=")]
        Assign,
        #[token("<", |lex| lex.bump_until(">"), after(Assign))]
        Value,
        #[token("<")]
        Less,
    }
    let reader = std::io::Read::chain(&b"=<a"[..], &b"b><"[..]);
    let mut stream = lexgen::Stream::<Markup, _>::new(reader);
    let found = std::iter::from_fn(|| stream.next_token().unwrap().map(|(item, _)| item.unwrap()));
    assert_eq!(Vec::from_iter(found), [Markup::Assign, Markup::Value, Markup::Less]);
}
