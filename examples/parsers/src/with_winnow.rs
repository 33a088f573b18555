//! winnow reads a slice of tokens. Its errors carry an index, which a second list turns into a span.

use lexgen::Span;
use winnow::combinator::{eof, opt, terminated};
use winnow::error::ContextError;
use winnow::error::StrContext::Expected;
use winnow::error::StrContextValue::{CharLiteral, Description};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::error::SyntaxError;
use crate::token::Token;
use crate::tree::Expr;

type Input<'t, 's> = TokenSlice<'t, Token<'s>>;

pub fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let (tokens, spans): (Vec<Token>, Vec<Span>) = Token::lexer(source)
        .spanned()
        .map(|(token, span)| token.map(|token| (token, span)))
        .collect::<Result<_, _>>()?;
    let end = spans.last().map_or(0, |span| span.end);
    let mut whole = terminated(sum, eof.context(Expected(Description("an operator"))));
    whole.parse(TokenSlice::new(&tokens)).map_err(|error| SyntaxError {
        span: spans.get(error.offset()).cloned().unwrap_or(end..end),
        message: error.inner().to_string(),
    })
}

fn sum<'s>(input: &mut Input<'_, 's>) -> winnow::Result<Expr<'s>> {
    let mut left = product(input)?;
    while opt(token(Token::Plus)).parse_next(input)?.is_some() {
        left = left.sum(product(input)?);
    }
    Ok(left)
}

fn product<'s>(input: &mut Input<'_, 's>) -> winnow::Result<Expr<'s>> {
    let mut left = atom(input)?;
    while opt(token(Token::Star)).parse_next(input)?.is_some() {
        left = left.product(atom(input)?);
    }
    Ok(left)
}

fn atom<'s>(input: &mut Input<'_, 's>) -> winnow::Result<Expr<'s>> {
    if opt(token(Token::Open)).parse_next(input)?.is_some() {
        let close = token(Token::Close).context(Expected(CharLiteral(')')));
        return terminated(sum, close).parse_next(input);
    }
    let leaf = any.verify_map(|token: &Token<'s>| match *token {
        Token::Number(number) => Some(Expr::Number(number)),
        Token::Name(name) => Some(Expr::Name(name)),
        _ => None,
    });
    leaf.context(Expected(Description("an operand"))).parse_next(input)
}

fn token<'t, 's: 't>(wanted: Token<'s>) -> impl Parser<Input<'t, 's>, (), ContextError> {
    any.verify(move |found: &Token| *found == wanted).void()
}
