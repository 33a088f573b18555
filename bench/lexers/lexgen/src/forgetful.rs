//! The C lexer without its memory of failed scans, to show what that memory costs.

use lexgen::__private::{Lane, Machine, Outcome, Scan, Tables};
use lexgen::{Error, ErrorKind, Lex, Lexer};

use crate::c;

type Original = <c::Token as Lex<'static>>::Machine;

struct Token(c::Token);

impl Machine for Token {
    const TABLES: &'static Tables = &Tables { may_rescan: false, ..*Original::TABLES };
    const LANE: Option<&'static Lane> = Original::LANE;
    type Blank = <Original as Machine>::Blank;
    type Word = <Original as Machine>::Word;

    #[inline(always)]
    fn scan(input: &[u8], at: usize, mode: usize) -> Scan {
        Original::scan(input, at, mode)
    }

    #[inline(always)]
    fn keyword(input: &[u8], start: usize, end: usize, mode: usize, action: u32) -> u32 {
        Original::keyword(input, start, end, mode, action)
    }
}

impl<'s> Lex<'s> for Token {
    type Source = str;
    type Extras = ();
    type Error = Error;
    type Mode = ();
    type Machine = Self;

    #[inline(always)]
    fn __plain(action: u32, text: impl FnOnce() -> &'s str) -> Option<Self> {
        c::Token::__plain(action, text).map(Token)
    }

    fn __act(_: &mut Lexer<'s, Self>, _: u32) -> Outcome<Self, Error> {
        Outcome::Refuse(ErrorKind::Rejected)
    }

    fn __error(_: &mut Lexer<'s, Self>, error: Error) -> Error {
        error
    }
}

loops!(|token: Token| token.0);
