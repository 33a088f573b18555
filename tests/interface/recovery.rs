//! Modes that inherit, two changes of mode at once, and `#[fallback]` and `#[end]` with options.

use lexgen::{ErrorKind, Filter, Lexer, MAX_MODE_DEPTH};

use crate::{kinds, spans, tokens};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Grandchild: Child, Child: Initial, Apart), skip(" +", mode(*)))]
enum Family {
    #[regex("[a-z]+")]
    Word,
    #[token("if")]
    If,
    #[regex("[a-z]+", mode = Child)]
    ChildWord,
    #[regex("[x-z]", mode(Grandchild, Apart))]
    Letter,
    #[token("(", mode(*), switch = Apart, push = Grandchild)]
    Open,
    #[token(")", mode(*), pop)]
    Close,
    #[token("]", mode(*), switch = Child, pop)]
    Leave,
}

#[test]
fn a_mode_has_its_parents_rules_and_its_own_win_ties() {
    use Family::*;
    assert_eq!(
        tokens(Family::lexer("x ] x if ( x a if")),
        [Word, Leave, ChildWord, If, Open, Letter, ChildWord, If]
    );
}

#[test]
fn switch_goes_with_push_and_with_pop() {
    use FamilyMode::*;
    let mut lexer = Family::lexer("( ( ] ) ]");
    let places = std::iter::from_fn(|| lexer.next().map(|_| (lexer.mode(), lexer.mode_depth())));
    let expected = [(Grandchild, 1), (Grandchild, 2), (Child, 1), (Apart, 0), (Child, 0)];
    assert_eq!(Vec::from_iter(places), expected);
}

#[test]
fn a_push_past_the_limit_leaves_out_its_switch() {
    let input = "(".repeat(MAX_MODE_DEPTH + 1);
    let mut lexer = Family::lexer(&input);
    assert_eq!(lexer.nth(MAX_MODE_DEPTH).unwrap().unwrap_err().kind(), ErrorKind::TooDeep);
    assert_eq!((lexer.mode(), lexer.mode_depth()), (FamilyMode::Grandchild, MAX_MODE_DEPTH));
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Text, Raw: Text), skip " +")]
enum Token<'s> {
    #[end]
    End,
    #[fallback]
    Unknown,
    #[regex("[a-z]+", mode(*))]
    Word,
    #[token("'", push = Text)]
    #[token("`", push = Raw)]
    Open,
    #[fallback(mode = Text, pop)]
    Broken(&'s str),
    #[fallback(mode = Text, after(Open))]
    BadStart,
    #[fallback(mode = Raw, |lex| lex.slice() == "!")]
    Bang,
    #[end(mode = Text, pop)]
    Unclosed,
    #[end(after(Word))]
    Semicolon,
}

#[test]
fn the_nearest_fallback_is_taken() {
    use Token::*;
    let expected = [Unknown, Open, BadStart, Broken("?"), Unknown, End];
    assert_eq!(tokens(Token::lexer("? '???")), expected);
    let expected = [Ok(Open), Ok(Bang), Err(ErrorKind::Unexpected), Ok(Unclosed), Ok(End)];
    assert_eq!(kinds(Token::lexer("`!?")), expected);
}

#[test]
fn a_fallback_changes_the_mode_at_once() {
    use Token::*;
    let expected = [[Open, Word, Broken(" "), Word].repeat(200), vec![Semicolon, End]].concat();
    assert_eq!(tokens(Token::lexer(&"'a  b ".repeat(200))), expected);
}

#[test]
fn every_end_that_applies_is_yielded_once() {
    use Token::*;
    let mut lexer = Token::lexer("'a");
    assert_eq!(spans(lexer.clone())[2..], [Unclosed, Semicolon, End].map(|end| (Ok(end), 2..2)));
    assert_eq!((lexer.by_ref().count(), lexer.next(), lexer.mode_depth()), (5, None, 0));
    assert_eq!(tokens(Lexer::<Token>::new_partial("'")), [Open]);
}

#[test]
fn they_take_callbacks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8)]
    enum Block {
        #[token("{{", |lex| lex.extras += 1)]
        Open,
        #[fallback(|lex| Self::Bad { cause: lex.error().kind() })]
        Bad { cause: ErrorKind },
        #[end(close, not_after(Bad))]
        Close,
        #[end(|lex| lex.extras == 0)]
        End,
    }
    fn close(lex: &mut Lexer<Block>) -> Filter<()> {
        let Some(left) = lex.extras.checked_sub(1) else { return Filter::Skip };
        lex.extras = left;
        lex.give_back(0);
        Filter::Emit(())
    }
    use Block::*;
    use ErrorKind::*;
    assert_eq!(
        tokens(Block::lexer("?{{{{")),
        [Bad { cause: Unexpected }, Open, Open, Close, Close, End]
    );
    assert_eq!(
        kinds(Block::lexer("{{{")),
        [Ok(Open), Ok(Bad { cause: Unterminated }), Err(Rejected)]
    );
}
