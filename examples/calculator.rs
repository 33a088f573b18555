//! A calculator: tokens with values, an error type of its own, and a parser that peeks.
//!
//! ```sh
//! cargo run --example calculator -- '2 * (0x10 + 5) / -3'
//! ```

use std::io::{self, Write};
use std::num::ParseIntError;
use std::process::ExitCode;

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = Mistake, skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    #[regex("0x[0-9a-fA-F]+", |lex| i64::from_str_radix(&lex.slice()[2..], 16))]
    Number(i64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

#[derive(Debug, Default, PartialEq)]
enum Mistake {
    /// What the lexer makes of input that matches no rule.
    #[default]
    Stray,
    TooLarge,
    Expected(&'static str),
    DivisionByZero,
    TooDeep,
}

/// What the lexer makes of a callback's `Err`. The rules let no other fault through.
impl From<ParseIntError> for Mistake {
    fn from(_: ParseIntError) -> Self {
        Mistake::TooLarge
    }
}

/// The parser recurses, and the stack has an end.
const MAX_DEPTH: usize = 200;

/// The value, or else the mistake and the column at which it came to light.
fn evaluate(text: &str) -> Result<i64, (Mistake, usize)> {
    let mut lexer = Token::lexer(text);
    let value = sum(&mut lexer, 0).and_then(|value| match lexer.next().transpose()? {
        None => Ok(value),
        Some(_) => Err(Mistake::Expected("an operator")),
    });
    value.map_err(|mistake| (mistake, lexer.location().column))
}

fn sum(lexer: &mut Lexer<Token>, depth: usize) -> Result<i64, Mistake> {
    let mut value = product(lexer, depth)?;
    while let Some(Ok(operator @ (Token::Plus | Token::Minus))) = lexer.peek() {
        lexer.next();
        value = apply(operator, value, product(lexer, depth)?)?;
    }
    Ok(value)
}

fn product(lexer: &mut Lexer<Token>, depth: usize) -> Result<i64, Mistake> {
    let mut value = operand(lexer, depth)?;
    while let Some(Ok(operator @ (Token::Times | Token::Divide))) = lexer.peek() {
        lexer.next();
        value = apply(operator, value, operand(lexer, depth)?)?;
    }
    Ok(value)
}

fn operand(lexer: &mut Lexer<Token>, depth: usize) -> Result<i64, Mistake> {
    match lexer.next().transpose()? {
        _ if depth > MAX_DEPTH => Err(Mistake::TooDeep),
        Some(Token::Number(value)) => Ok(value),
        Some(Token::Minus) => apply(Token::Minus, 0, operand(lexer, depth + 1)?),
        Some(Token::Open) => {
            let value = sum(lexer, depth + 1)?;
            let is_closed = lexer.next().transpose()? == Some(Token::Close);
            if is_closed { Ok(value) } else { Err(Mistake::Expected("`)`")) }
        }
        _ => Err(Mistake::Expected("a number")),
    }
}

fn apply(operator: Token, left: i64, right: i64) -> Result<i64, Mistake> {
    let value = match operator {
        Token::Plus => left.checked_add(right),
        Token::Minus => left.checked_sub(right),
        Token::Times => left.checked_mul(right),
        _ if right == 0 => return Err(Mistake::DivisionByZero),
        _ => left.checked_div(right),
    };
    value.ok_or(Mistake::TooLarge)
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.display().to_string()).collect();
    let text = if words.is_empty() { "2 * (0x10 + 5) / -3".to_owned() } else { words.join(" ") };
    let (mistake, column) = match evaluate(&text) {
        Ok(value) => return u8::from(writeln!(io::stdout(), "{text} = {value}").is_err()).into(),
        Err(failure) => failure,
    };
    let message = match mistake {
        Mistake::Stray => "no token begins like this".to_owned(),
        Mistake::TooLarge => "the number does not fit in 64 bits".to_owned(),
        Mistake::Expected(what) => format!("expected {what}"),
        Mistake::DivisionByZero => "division by zero".to_owned(),
        Mistake::TooDeep => format!("nested more than {MAX_DEPTH} deep"),
    };
    eprintln!("{text}\n{:>column$} {message}", "^");
    ExitCode::FAILURE
}

#[cfg(test)]
#[path = "tests/calculator.rs"]
mod tests;
