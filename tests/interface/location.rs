//! Lines and columns.

use lexgen::{Lexer, Location};

#[derive(Lexer)]
#[lexer(skip_bom, skip "[ \r\n]+", extras = Vec<String>)]
enum Token {
    #[regex("[^ \r\n!]+")]
    #[token("!", |lex| { let place = lex.location(); lex.extras.push(place.to_string()) })]
    Any,
}

fn numbers(location: Location) -> [usize; 4] {
    [location.line, location.column, location.byte_column, location.utf16_column]
}

fn by_definition(before: &str) -> [usize; 4] {
    let line = before.rsplit('\n').next().unwrap();
    [before.matches('\n').count(), line.chars().count(), line.len(), line.encode_utf16().count()]
        .map(|count| count + 1)
}

#[test]
fn columns_come_in_three_units_and_either_line_end_counts_once() {
    for input in ["a\n\né€😀 b", "a\r\n\r\né€😀 b"] {
        let mut lexer = Token::lexer(input);
        assert_eq!(numbers(lexer.location()), [1, 1, 1, 1]);
        lexer.nth(2);
        assert_eq!(numbers(lexer.location()), [3, 5, 11, 6]);
        lexer.next();
        assert_eq!(numbers(lexer.location()), [3, 6, 12, 7]);
    }
}

#[test]
fn a_callback_may_ask_and_a_skipped_mark_takes_no_column() {
    let mut lexer = Token::lexer("\u{FEFF}!a!\n !");
    assert_eq!(lexer.by_ref().count(), 4);
    assert_eq!(lexer.extras, ["1:1", "1:3", "2:2"]);
}

#[test]
fn locations_in_any_order_follow_the_definition() {
    let long = "\n".repeat(300) + &"😀".repeat(300);
    let pieces = ["a", "é", "€", "😀", " ", " ", "\n", "\r\n", "\r", &long];
    for seed in 0..100 {
        let mut random = fastrand::Rng::with_seed(seed);
        let input: String = (0..60).map(|_| random.choice(pieces).unwrap()).collect();
        let mut lexer = Token::lexer(&input);
        let mut checkpoints = vec![lexer.checkpoint()];
        while lexer.next().is_some() {
            checkpoints.push(lexer.checkpoint());
        }
        random.shuffle(&mut checkpoints);
        for checkpoint in checkpoints {
            lexer.rewind(checkpoint);
            lexer = lexer.morph();
            let expected = by_definition(&input[..lexer.span().start]);
            assert_eq!(numbers(lexer.location()), expected, "seed {seed}");
        }
    }
}

/// Counting from the start of the line each time would take hours.
#[test]
fn asking_at_every_token_of_one_long_line_is_linear() {
    let input = "abcdefghi ".repeat(100_000);
    let mut lexer = Token::lexer(&input);
    while lexer.next().is_some() {
        assert_eq!(lexer.location().column, lexer.span().start + 1);
    }
}
