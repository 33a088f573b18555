//! Random enums give the tokens, spans and errors that logos gives, on the drop-in and renamed.

#![deny(warnings)]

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
    ($library:ident, $ours:ident, $theirs:ident, $source:literal) => {
        Pair {
            source: $source,
            ours: pair!(@items $library::Lexer<$ours::Token>),
            theirs: pair!(@items logos_16::Lexer<$theirs::Token>),
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/pairs.rs"));

#[test]
fn a_renamed_enum_gives_the_same_items() {
    // No two begin with the same byte: the last test shows why.
    compare(RENAMINGS, "aaabbbcAB0 \né€ж");
}

#[test]
fn the_drop_in_gives_the_same_items() {
    compare(
        REPLACEMENTS,
        "aaaabbbbcABks0 \néèÈ€\u{20AD}ж\u{212A}ſ😀😁한\u{D7FF}\u{E000}\u{10FFFF}",
    );
}

#[test]
fn the_drop_in_accepts_what_logos_accepts() {
    assert!(REFUSED.is_empty(), "{}", REFUSED.join("\n\n"));
}

fn compare(pairs: &[Pair], symbols: &str) {
    let symbols: Vec<char> = symbols.chars().collect();
    let (mut rng, mut tokens, mut errors) = (fastrand::Rng::with_seed(4), 0, 0);
    let inputs = (16_000 / pairs.len()).max(200);
    for Pair { source, ours, theirs } in pairs {
        for length in (0..24).chain([150]).cycle().take(inputs) {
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
fn logos_and_the_drop_in_take_a_character_into_an_error_for_its_first_byte() {
    macro_rules! items {
        ($library:ident, $($attributes:tt)*) => {{
            $($attributes)*
            enum Token {
                #[token("aé")]
                Pair,
                #[token("è")]
                Single,
            }
            let items: fn(&str) -> Items = pair!(@items $library::Lexer<Token>);
            items("aè")
        }};
    }
    let renamed = items!(lexgen, #[derive(lexgen::Lexer)] #[lexer(error = ())]);
    assert_eq!(renamed, [(Err(()), 0..1), (Ok(1), 1..3)]);
    let theirs = items!(logos_16, #[derive(logos_16::Logos)] #[logos(crate = logos_16)]);
    assert_eq!(theirs, [(Err(()), 0..3)]);
    assert_eq!(items!(drop_in, #[derive(drop_in::Logos)] #[logos(crate = drop_in)]), theirs);
}
