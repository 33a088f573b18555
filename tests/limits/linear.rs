//! Inputs on which backtracking would be quadratic. `differential` does the same for random rules.

#![cfg(debug_assertions)] // Steps are counted only there.

use lexgen::__private::take_steps;
use lexgen::{Lexer, Stream, Streamable};

use crate::{Trickle, c};

/// `lex` gets `piece` repeated, and returns its number of items, which must be `items` a piece.
#[track_caller]
fn assert_linear(piece: &str, items: usize, lex: impl Fn(&str) -> usize) {
    let [short, long] = [1000, 10_000].map(|count| {
        let text = piece.repeat(count);
        take_steps();
        assert_eq!(lex(&text), items * count);
        take_steps()
    });
    assert!(short >= 1000 && long <= 11 * short, "{short} steps become {long}");
}

fn streamed<T: Streamable<Extras = ()>>(text: &str, read_size: usize) -> usize {
    let mut stream = Stream::<T, _>::new(Trickle(text.as_bytes(), read_size));
    std::iter::from_fn(|| stream.next_token().unwrap().map(drop)).count()
}

macro_rules! assert_linear_every_way {
    ($token:ty, $piece:literal, $items:literal) => {
        assert_linear($piece, $items, |text| <$token>::lexer(text).count());
        assert_linear($piece, $items, |text| {
            let mut lexer = <$token>::lexer(text);
            std::iter::from_fn(|| lexer.peek().and_then(|_| lexer.next())).count()
        });
        assert_linear($piece, $items, |text| streamed::<$token>(text, 1));
        assert_linear($piece, $items, |text| streamed::<$token>(text, 1000));
    };
}

#[test]
fn a_long_opener_whose_callback_waits_for_its_closer() {
    #[derive(Lexer)]
    enum Token {
        #[regex("<[a-z]+>", |lex| lex.bump_until(";"))]
        Tag,
    }
    assert_linear("a", 1, |text| text.len() * streamed::<Token>(&format!("<{text}>{text};"), 1));
}

#[test]
fn comments_that_never_close() {
    assert_linear_every_way!(c::Token, "/* ", 2);
}

#[test]
fn groups_that_never_close() {
    assert_linear_every_way!(crate::recursion::Token, "(", 1);
    assert_linear_every_way!(crate::recursion::Token, r"(\", 2);
    assert_linear_every_way!(crate::recursion::Token, r"\((aaaaaaaaaaaaaaaaaaaaaaaaaaaa)", 3);
}

#[test]
fn groups_that_close_and_then_fail() {
    #[derive(Lexer)]
    #[lexer(subpattern group = r"\((?&group)*\)")]
    enum Token {
        #[regex("[()]")]
        Short,
        #[regex("(?&group)!")]
        Group,
        #[regex(r"<(?&group)")]
        Angle,
        #[regex("<[^?]*[?]")]
        Long,
    }
    let nest = |text: &str| text.to_owned() + &")".repeat(text.len());
    assert_linear("(", 2, |text| Token::lexer(&nest(text)).count());
    assert_linear("(", 2, |text| streamed::<Token>(&nest(text), 1));
    assert_linear_every_way!(Token, "<()", 1);
}

#[test]
fn a_loop_that_fails() {
    #[derive(Lexer)]
    enum Token {
        #[token("a")]
        #[token("xyz")]
        #[token("é")]
        Short,
        #[regex("a+b|(xyz)*w|é+b")]
        Long,
    }
    assert_linear_every_way!(Token, "a", 1);
    assert_linear_every_way!(Token, "xyz", 1);
    assert_linear_every_way!(Token, "é", 1);
}

#[test]
fn several_loops_and_phases_that_fail_over_the_same_text() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[abc]")]
        Short,
        #[regex("(a{7})+x|(a{3})+y")]
        Phases,
        #[regex("b[bc]+x|c[bc]+y")]
        Loops,
    }
    assert_linear_every_way!(Token, "a", 1);
    assert_linear_every_way!(Token, "bc", 2);
}

#[test]
fn context_that_is_pending_over_a_whole_token() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[abc]", priority = 1)]
        Short,
        #[regex("(?=a*x)a+|(b(?!b*$))+|(?<=cc)c+(x|^)")]
        Long,
    }
    assert_linear_every_way!(Token, "a", 1);
    assert_linear_every_way!(Token, "b", 1);
    assert_linear_every_way!(Token, "c", 1);
}

#[test]
fn skips_and_modes_that_back_up() {
    #[derive(Lexer)]
    #[lexer(modes(Other), skip("-", mode(Initial, Other)))]
    enum Token {
        #[token("a", switch = Other)]
        #[token("a", mode = Other, switch = Initial)]
        Flip,
        #[regex("[a-]+x")]
        #[regex("[a-]+y", mode = Other)]
        Long,
    }
    assert_linear_every_way!(Token, "a--", 1);
}

#[test]
fn one_long_token_in_reads_of_a_byte() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[a-zé]+")]
        Word,
        #[token("(", until = ")", nested)]
        Comment,
        #[token("<", |lex| lex.bump_until("->"))]
        Raw,
    }
    for (opener, piece, closer) in [("", "é", ""), ("(", "()", ")"), ("<", "-", "->")] {
        assert_linear(piece, 1, |text| {
            let items = streamed::<Token>(&[opener, text, closer].concat(), 1);
            items * text.len() / piece.len()
        });
    }
}

#[test]
fn skips_with_closers_at_the_end_of_a_partial_input() {
    #[derive(Lexer)]
    #[lexer(skip " +", skip(r"/\*", until = r"\*/"), skip("<(?<tag>a*)", until = r"\k<tag>>"))]
    enum Token {
        #[token("x")]
        X,
    }
    for piece in ["/**/ ", "<aa> /**/"] {
        assert_linear(piece, 0, |text| Lexer::<Token>::new_partial(text).count());
        assert_linear(piece, 0, |text| streamed::<Token>(text, 1));
        assert_linear(piece, 0, |text| streamed::<Token>(text, usize::MAX));
    }
}

#[test]
fn what_follows_a_short_recursive_match_in_reads_of_a_byte() {
    #[derive(Lexer)]
    #[lexer(subpattern group = r"\(([^()]|(?&group))*\)")]
    enum Token {
        #[regex("(?&group)(?= *=>)")]
        Parameters,
        #[regex("(?&group)-*!")]
        Marked,
        #[regex(r"\(\)\.*;")]
        Plain,
        #[regex(" *=>")]
        Arrow,
    }
    for (piece, end, items) in [(" ", "=>", 2), ("-", "!", 1), (".", ";", 1)] {
        assert_linear(piece, 1, |text| {
            assert_eq!(streamed::<Token>(&format!("(){text}{end}"), 1), items);
            text.len()
        });
    }
}

/// Each opener is far from its closer, and a block mostly begins inside some other pair.
#[test]
fn groups_that_fail_around_long_stretches_of_small_ones() {
    #[derive(Lexer)]
    #[lexer(subpattern group = r"\((?&group)*\)")]
    enum Token {
        #[regex("[()]")]
        Short,
        #[regex("(?&group)!")]
        Group,
    }
    let pairs = "()".repeat(10);
    assert_linear(&format!("({pairs}"), 42, |text| {
        Token::lexer(&(text.to_owned() + &format!("){pairs}").repeat(text.len() / 21))).count()
    });
}

#[test]
fn lookahead_of_any_length() {
    #[derive(Lexer)]
    enum Token {
        #[regex("x(?=[^;]*;)", priority = 9)]
        #[regex("y+(?![^;]*!)", priority = 9)]
        Before,
        #[regex("[xy;]")]
        Other,
    }
    assert_linear_every_way!(Token, "x", 1);
    assert_linear_every_way!(Token, "xy", 2);
    for read_size in [1, usize::MAX] {
        assert_linear("x", 1, |text| streamed::<Token>(&format!("{text};"), read_size) - 1);
    }
    assert_linear("x", 1, |text| {
        Token::lexer(&format!("{text};")).filter(|token| matches!(token, Ok(Token::Before))).count()
    });
}

/// Each time, the next token in `Initial` would run to the end.
#[test]
fn a_parser_that_changes_the_mode_before_a_long_token() {
    #[derive(Lexer, PartialEq)]
    #[lexer(modes(Other))]
    enum Token {
        #[token("a")]
        #[token("<", mode = Other, switch = Initial)]
        Short,
        #[token("!")]
        Last,
        #[regex("<[^>]*")]
        Long,
    }
    for count in [0, 1, 8, 9, 30] {
        assert_linear(&format!("{}!<", "a".repeat(count)), count + 2, |text| {
            let (mut lexer, mut items) = (Token::lexer(text), 0);
            while let Some(token) = lexer.next() {
                if token == Ok(Token::Last) {
                    lexer.switch_mode(TokenMode::Other);
                }
                items += 1;
            }
            items
        });
    }
}

#[test]
fn a_peek_scans_no_token_twice_and_clones_extras_only_for_a_callback() {
    #[derive(Default)]
    struct Clones(std::rc::Rc<std::cell::Cell<usize>>);
    impl Clone for Clones {
        fn clone(&self) -> Self {
            self.0.set(self.0.get() + 1);
            Clones(self.0.clone())
        }
    }
    #[derive(Lexer)]
    #[lexer(extras = Clones, modes(Other), skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("(", push = Other)]
        #[token(")", mode = Other, pop)]
        Bracket,
        #[token("!", |_| ())]
        Called,
    }
    let text = "some words () ? ".repeat(100) + "!";
    let run = |peeks: usize| {
        let mut lexer = Token::lexer(&text);
        take_steps();
        while (0..peeks).all(|_| lexer.peek().is_some()) && lexer.next().is_some() {}
        (take_steps(), lexer.extras.0.get())
    };
    assert_eq!(run(3), (run(0).0, 3));
}
