//! An enum that is only renamed gives the tokens, spans and errors that logos gives.

#![allow(deprecated)] // The warning of a rule that can never win.

use std::ops::Range;

type Items = Vec<(Result<usize, ()>, Range<usize>)>;

struct Pair {
    source: &'static str,
    ours: fn(&str) -> Items,
    theirs: fn(&str) -> Items,
}

macro_rules! pair {
    (@items $lexer:ty) => {
        |text| {
            let lexer = <$lexer>::new(text.as_ref()).spanned();
            lexer.map(|(item, span)| (item.map(|token| token as usize), span)).collect()
        }
    };
    ($ours:ident, $theirs:ident, $source:literal) => {
        Pair {
            source: $source,
            ours: pair!(@items lexgen::Lexer<$ours::Token>),
            theirs: pair!(@items logos::Lexer<$theirs::Token>),
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/pairs.rs"));

#[test]
fn random_text_gives_the_same_items() {
    // No two begin with the same byte: the next test shows why.
    let symbols = ['a', 'a', 'a', 'b', 'b', 'b', 'c', 'A', 'B', '0', ' ', '\n', 'é', '€', 'ж'];
    let (mut rng, mut tokens, mut errors) = (fastrand::Rng::with_seed(4), 0, 0);
    for Pair { source, ours, theirs } in PAIRS {
        for length in (0..24).chain([150]).cycle().take(200) {
            let text: String = (0..length).map(|_| symbols[rng.usize(..symbols.len())]).collect();
            let expected = theirs(&text);
            assert_eq!(ours(&text), expected, "on {text:?}, with\n{source}");
            tokens += expected.iter().filter(|(item, _)| item.is_ok()).count();
            errors += expected.iter().filter(|(item, _)| item.is_err()).count();
        }
    }
    assert!(tokens > 10_000 && errors > 10_000, "{tokens} tokens and {errors} errors");
}

#[test]
fn only_logos_takes_a_character_into_an_error_for_its_first_byte() {
    #[derive(lexgen::Lexer, logos::Logos, Debug, PartialEq)]
    #[lexer(error = ())]
    enum Token {
        #[token("aé")]
        Pair,
        #[token("è")]
        Single,
    }
    let ours: Vec<_> = lexgen::Lexer::new("aè").spanned().collect();
    assert_eq!(ours, [(Err(()), 0..1), (Ok(Token::Single), 1..3)]);
    let theirs: Vec<_> = logos::Lexer::<Token>::new("aè").spanned().collect();
    assert_eq!(theirs, [(Err(()), 0..3)]);
}
