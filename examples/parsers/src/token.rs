//! The lexer that all three parsers read.

use lexgen::Lexer;

// `display` lets a parser's errors name the tokens.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(display, skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex("[a-z]+")]
    Name(&'s str),
}
