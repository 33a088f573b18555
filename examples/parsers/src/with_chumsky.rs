//! chumsky reads a slice of `(token, span)`, and its errors carry those spans.

use chumsky::input::ValueInput;
use chumsky::prelude::*;

use crate::error::SyntaxError;
use crate::token::Token;
use crate::tree::Expr;

pub fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let tokens: Vec<(Token, SimpleSpan)> = Token::lexer(source)
        .spanned()
        .map(|(token, span)| token.map(|token| (token, span.into())))
        .collect::<Result<_, _>>()?;
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    let input = tokens.as_slice().map((end..end).into(), |(token, span)| (token, span));
    sum().parse(input).into_result().map_err(|errors| {
        // The parser has no recovery, so there is one error.
        let error = &errors[0];
        SyntaxError { span: error.span().into_range(), message: error.reason().to_string() }
    })
}

fn sum<'t, 's: 't, I>() -> impl Parser<'t, I, Expr<'s>, extra::Err<Rich<'t, Token<'s>>>>
where
    I: ValueInput<'t, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|sum| {
        let leaf = select! {
            Token::Number(number) => Expr::Number(number),
            Token::Name(name) => Expr::Name(name),
        };
        let group = sum.delimited_by(just(Token::Open), just(Token::Close));
        let atom = leaf.or(group).labelled("an operand");
        let factors = just(Token::Star).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, Expr::product);
        let terms = just(Token::Plus).ignore_then(product.clone()).repeated();
        product.foldl(terms, Expr::sum)
    })
}
