//! lalrpop pulls `(start, token, end)` from the lexer as it goes, and passes its errors through.

use lalrpop_util::{ParseError, lalrpop_mod};

use crate::error::SyntaxError;
use crate::token::Token;
use crate::tree::Expr;

lalrpop_mod!(grammar);

pub fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let tokens = Token::lexer(source).triples();
    grammar::SumParser::new().parse(tokens).map_err(|error| {
        let (span, expected) = match error {
            ParseError::User { error } => return error.into(),
            ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
                (start..end, expected)
            }
            ParseError::UnrecognizedEof { location, expected } => (location..location, expected),
            ParseError::ExtraToken { token: (start, _, end) } => {
                (start..end, vec!["the end".into()])
            }
            ParseError::InvalidToken { location } => (location..location, vec!["a token".into()]),
        };
        SyntaxError { span, message: format!("expected {}", expected.join(" or ")) }
    })
}
