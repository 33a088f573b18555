#![deny(warnings)]

use lexgen::{Lexer, Skip};
use std::str::FromStr;

fn blank(_: &mut Lexer<Token>) -> Skip {
    Skip
}

#[derive(Lexer)]
enum Token {
    #[token(" ", blank)]
    Blank,
    #[regex("[0-9+", |lex| u8::from_str(lex.slice()))]
    Number(u8),
}

fn main() {
    Token::lexer("").next();
}
