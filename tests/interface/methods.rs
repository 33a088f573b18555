//! The methods of the lexer, apart from modes, locations and going back.

use lexgen::ErrorKind::{Rejected, Unexpected};
use lexgen::{Lexer, Span, SpannedIter};

use crate::{kinds, spans, tokens};

/// It is not `Clone`, though its lexer is.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = u8)]
enum Token<'s> {
    #[regex("[a-z]+", |lex| { lex.extras += 1; lex.slice() })]
    Word(&'s str),
    #[regex("[0-9]", |lex| lex.bump(lex.slice().parse().unwrap()))]
    Counted,
    #[regex("<[A-Z]", |lex| lex.bump_until(format!("{}>", &lex.slice()[1..])))]
    Tagged,
    #[token("=")]
    #[token("==")]
    Equals,
}
use Token::*;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32)]
enum Any {
    #[regex(".")]
    Character,
}

#[test]
fn the_span_is_empty_before_the_first_token_and_after_the_last() {
    let mut lexer = Token::lexer(" ab é ");
    let mut seen = vec![(lexer.span(), lexer.slice(), lexer.remainder())];
    for _ in 0..4 {
        lexer.next();
        seen.push((lexer.span(), lexer.slice(), lexer.remainder()));
    }
    let source = lexer.source();
    drop(lexer);
    let expected: [(Span, _, _); 5] =
        [(0..0, "", source), (1..3, "ab", " é "), (4..6, "é", " "), (7..7, "", ""), (7..7, "", "")];
    assert_eq!(seen, expected);
    assert_eq!(source, " ab é ");
}

#[test]
fn bump_works_before_between_and_inside_tokens() {
    let mut lexer = Token::lexer("#!ab?? 3é?cd");
    lexer.bump(2);
    assert_eq!(lexer.slice(), "#!");
    assert_eq!(lexer.next(), Some(Ok(Word("ab"))));
    lexer.bump(2);
    assert_eq!(lexer.slice(), "ab??");
    assert_eq!(spans(lexer), [(Ok(Counted), 7..11), (Ok(Word("cd")), 11..13)]);
}

#[test]
#[should_panic = "bump(3) passes the end of the input: 2 bytes remain"]
fn bump_past_the_end_panics() {
    Token::lexer("3ab").next();
}

#[test]
#[should_panic = "passes the end of the input"]
fn bump_does_not_wrap_around() {
    let mut lexer = Token::lexer("ab");
    lexer.next();
    lexer.bump(usize::MAX);
}

#[test]
#[should_panic = "bump(1) ends inside a character"]
fn bump_into_a_character_panics() {
    Token::lexer("é").bump(1);
}

#[test]
fn bump_until_takes_the_closer_or_else_all_the_rest() {
    assert_eq!(spans(Token::lexer("<A>éB>A><B A>")), [(Ok(Tagged), 0..9), (Err(Rejected), 9..14)]);
    let mut lexer = Token::lexer("ab");
    assert!(lexer.bump_until(""));
    assert_eq!(lexer.span(), 0..0);
}

#[test]
fn a_partial_lexer_stops_where_more_input_could_change_the_token() {
    for (input, count, start) in [("a b", 1, 2), ("a =", 1, 2), ("a ==", 2, 4), ("a <A>", 1, 2)] {
        let mut lexer = Lexer::<Token>::new_partial(input);
        assert_eq!((lexer.by_ref().count(), lexer.span()), (count, start..start), "{input}");
    }
    let lexer = Lexer::<Any>::partial_with_extras("?a", 0);
    assert_eq!(kinds(lexer.morph_default_extras::<Token>()), [Err(Unexpected)]);
}

#[test]
fn the_morph_family_keeps_the_place() {
    let mut lexer = Token::lexer_with_extras("ab cd", 6);
    lexer.next();
    let morphs: [(Lexer<Any>, u32); 4] = [
        (lexer.clone().morph(), 7),
        (lexer.clone().morph_with_extras::<Any>(1), 1),
        (lexer.clone().morph_default_extras::<Any>(), 0),
        (lexer.morph_map_extras::<Any, _>(|words| u32::from(words) * 2), 14),
    ];
    for (mut morphed, extras) in morphs {
        assert_eq!((morphed.extras, morphed.slice()), (extras, "ab"));
        assert_eq!((morphed.nth(1), morphed.slice()), (Some(Ok(Any::Character)), "c"));
        assert_eq!(tokens(morphed.morph_default_extras::<Token>()), [Word("d")]);
    }
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut lexer = Token::lexer("a b c");
    lexer.next();
    let mut clone = lexer.clone();
    assert_eq!((clone.by_ref().count(), clone.extras), (2, 3));
    assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Word("b"))), 2));
}

#[test]
fn debug_shows_the_current_token() {
    let mut lexer = Token::lexer("ab c");
    lexer.next();
    assert_eq!(format!("{lexer:?}"), r#"Lexer { span: 0..2, slice: "ab", extras: 1, .. }"#);
}

#[test]
fn the_iterators_with_offsets_deref_to_the_lexer() {
    let mut spanned: SpannedIter<Token> = Token::lexer("a ?b").spanned();
    assert_eq!(spanned.next(), Some((Ok(Word("a")), 0..1)));
    spanned.bump(2);
    spanned.extras += 1;
    assert_eq!((spanned.slice(), spanned.extras), ("a ?", 2));
    assert_eq!(spanned.clone().collect::<Vec<_>>(), [(Ok(Word("b")), 3..4)]);

    let mut triples = Token::lexer(" a?").triples();
    assert_eq!(triples.next(), Some(Ok((1, Word("a"), 2))));
    assert_eq!(triples.next().unwrap().unwrap_err().span(), 2..3);
    assert_eq!(triples.slice(), "?");
}

#[test]
fn a_lexer_can_be_shared_sent_and_dropped_after_its_input() {
    fn shareable<T: Send + Sync + Unpin + std::panic::UnwindSafe>(value: T) -> T {
        value
    }
    let mut lexer;
    let input = String::from("a b");
    lexer = shareable(Token::lexer(&input));
    let count = std::thread::scope(|scope| scope.spawn(|| lexer.by_ref().count()).join());
    assert_eq!(count.unwrap(), 2);
}
