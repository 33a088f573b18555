//! Ordinary input needs no heap, and a stream needs little.

use std::io::{self, Read};

use lexgen::{Lexer, Stream};

use crate::heap::{measured, peak};
use crate::{c, sql};

/// Twelve tokens and an error.
const LINE: &str = "if (x->y) return \"ß\" @ 1.e+3; /* a comment */ // and another\n";

#[test]
fn ordinary_input_allocates_nothing() {
    let (text, queries) = (LINE.repeat(500), "Select a, 'b' FROM c;".repeat(500));
    assert_eq!(measured(|| c::Token::lexer(&text).count()), (13 * 500, 0));
    assert_eq!(measured(|| sql::Token::lexer(&queries).count()), (7 * 500, 0));
}

#[test]
fn groups_and_closers_allocate_nothing() {
    #[derive(Lexer, PartialEq)]
    enum Token<'s> {
        #[regex("<(?<tag>[a-z]*)(?<last>[a-z]+)>", until = r" *\k<tag>>")]
        Quoted { last: char, inside: &'s str },
    }
    let text = format!("<{0}z>{1}  {0}>", "a".repeat(50), "a".repeat(500)).repeat(20);
    let expected = Ok(Token::Quoted { last: 'z', inside: &text[53..553] });
    assert_eq!(measured(|| Token::lexer(&text).filter(|item| *item == expected).count()), (20, 0));
}

#[test]
fn shallow_recursion_allocates_nothing() {
    let text = ("(a".repeat(64) + &")".repeat(64)).repeat(100);
    assert_eq!(measured(|| crate::recursion::Token::lexer(&text).count()), (100, 0));
}

#[test]
fn modes_closers_and_looking_around_allocate_nothing() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(modes(Inner))]
    enum Token {
        #[token("(", push = Inner, mode(Initial, Inner))]
        Open,
        #[token(")", pop, mode = Inner)]
        Close,
        #[token("<", until = ">", nested, mode = Inner)]
        Comment,
    }
    let text = ["(".repeat(60), "<<>>".into(), ")".repeat(60)].concat();
    let walk = || {
        let mut lexer = Token::lexer(&text);
        while let Some(peeked) = lexer.clone().peek() {
            assert_eq!(lexer.next(), Some(Ok(peeked.unwrap())));
        }
        lexer.location().column
    };
    assert_eq!(measured(walk), (124, 0));
}

#[test]
fn only_a_long_failed_scan_allocates() {
    let text = "/* ".repeat(100_000);
    let (count, bytes) = measured(|| c::Token::lexer(&text).count());
    assert_eq!(count, 200_000);
    assert!((1..text.len() / 10).contains(&bytes), "{bytes}");
}

/// `count` must give the number of items in `text`, and hold less than half its length on the heap.
#[track_caller]
fn assert_small_memo(text: &str, items: usize, count: impl Fn(&str) -> usize) {
    let (found, peak) = peak(|| count(text));
    assert_eq!(found, items);
    assert!((1..text.len() / 2).contains(&peak), "{peak} bytes for {} of input", text.len());
}

#[test]
fn the_memo_is_small_where_many_states_fail() {
    #[derive(Lexer)]
    enum Token {
        #[token("a")]
        Short,
        #[regex("(a{200})+b")]
        Long,
    }
    assert_small_memo(&"a".repeat(65_000), 65_000, |text| Token::lexer(text).count());
}

#[test]
fn the_memo_is_small_where_a_recursive_rule_fails() {
    #[derive(Lexer)]
    #[lexer(subpattern group = r"\(([^()]|(?&group))*\)")]
    enum Token {
        #[regex("h(?&group)")]
        Call,
        #[regex("[h()x]")]
        Short,
    }
    let nest = |depth| "(".repeat(depth) + &")".repeat(depth);
    for inside in [nest(1000).repeat(100), nest(1).repeat(100_000), "x".repeat(200_000)] {
        let text = format!("h({inside}");
        assert_small_memo(&text, text.len(), |text| Token::lexer(text).count());
    }
}

#[test]
fn a_streams_memory_does_not_follow_its_input() {
    let text = LINE.repeat(1000);
    let copies = |count| {
        let empty: Box<dyn Read> = Box::new(io::empty());
        let reader = (0..count).fold(empty, |all, _| Box::new(all.chain(text.as_bytes())));
        measured(|| {
            let mut stream = Stream::<c::Token, _>::new(reader);
            std::iter::from_fn(|| stream.next_token().unwrap()).count()
        })
    };
    let (few, many) = (copies(4), copies(60));
    assert_eq!((many.0, many.1), (15 * few.0, few.1));
    assert!(many.1 < 300_000, "{many:?}");
}
