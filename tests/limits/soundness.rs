//! The hidden items, called as no generated code would. They may panic, and must do nothing worse.
//! `scripts/test-valgrind.sh` runs this too.

use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::__private::{
    Class, Keyword, Keywords, Lanes, Machine, Match, Stub, Tables, character_width, run,
    starts_with, unit,
};
use lexgen::{Error, Lex, Lexer};

struct Letters;

impl Class for Letters {
    const LOOKS_AHEAD: bool = true;

    fn holds<V: Lanes>(here: V, next: V) -> V {
        here.within(b'a', b'z') & !next.is(b'!')
    }
}

#[test]
fn offsets_past_the_end_read_nothing() {
    const KEYWORDS: [Keyword; 1] = [Keyword::exact(b"a", 1)];
    let keywords = Keywords {
        keywords: &KEYWORDS,
        slots: &[0, 0],
        displacements: &[],
        multiplier: 1,
        ignores_case: false,
        heads_suffice: true,
        hashes_tail: false,
    };
    for length in [0, 1, 7, 8, 16, 17, 40] {
        // Letters follow the input, so a read past its end would change an answer.
        let letters = vec![b'a'; length + 64];
        let input = &letters[..length];
        for at in (length..length + 20).chain(usize::MAX - 20..usize::MAX) {
            assert_eq!(run::<Letters>(input, at), at);
            assert!(!starts_with(input, at, b"a"));
        }
        assert_eq!(keywords.find(input, length + 16, length + 18, 0), 0);
        assert!(catch_unwind(|| character_width(input, length)).is_err());
    }
}

/// A hand-written machine that ends every token at `END`, wherever that is.
struct Liar<const END: usize>;

impl<const END: usize> Machine for Liar<END> {
    const TABLES: &'static Tables<'static> = Stub::TABLES;

    fn scan(_: &[u8], at: usize, _: usize, _: u16) -> Match {
        unit(0, at, END)
    }
}

impl<'s, const END: usize> Lex<'s> for Liar<END> {
    type Source = str;
    type Extras = ();
    type Error = Error;
    type Mode = ();
    type Machine = Self;

    fn __unit(action: u32) -> Option<Self> {
        (action == 0).then_some(Liar)
    }

    fn __error(_: &mut Lexer<'s, Self>, error: Error) -> Error {
        error
    }
}

fn assert_no_text_ends_at<const END: usize>() {
    let text = "é".repeat(200);
    let mut lexer = Liar::<END>::lexer(&text);
    assert!(lexer.next().is_some());
    for text in [Lexer::slice, Lexer::remainder] {
        assert!(catch_unwind(AssertUnwindSafe(|| black_box(text(&lexer)))).is_err());
    }
}

#[test]
fn a_lying_machine_cannot_make_an_invalid_str() {
    assert_no_text_ends_at::<1>();
    assert_no_text_ends_at::<1000>();
}
