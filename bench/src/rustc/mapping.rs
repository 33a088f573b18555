//! Brings the tokens of both lexers to one form. The README states the mapping in words.

use super::example::Token;
use anyhow::{Result, bail};
use lexgen::Span;
use ra_ap_rustc_lexer::{
    Base, DocStyle, FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize,
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// A kind that both lexers know.
    Shared(Token),
    /// One character of punctuation.
    Mark(TokenKind),
    Error,
}

pub struct Agreement {
    /// How many tokens were compared.
    pub tokens: usize,
    /// Whether the comparison reached the end. The lexers recover from an error in different ways.
    pub is_valid: bool,
}

/// Fails at the first token on which the lexers differ.
pub fn compare(source: &str) -> Result<Agreement> {
    let (mut ours, mut theirs) = (of_lexgen(source).into_iter(), of_rustc(source).into_iter());
    let mut tokens = 0;
    loop {
        match (ours.next(), theirs.next()) {
            (None, None) => return Ok(Agreement { tokens, is_valid: true }),
            (Some((Kind::Error, our)), Some((Kind::Error, their))) if our.start == their.start => {
                return Ok(Agreement { tokens, is_valid: false });
            }
            (our, their) if our == their => tokens += 1,
            (our, their) => {
                let show = |token: Option<(Kind, Span)>| {
                    token.map_or("nothing".into(), |(kind, span)| {
                        format!("{kind:?} {:?} at {span:?}", &source[span.clone()])
                    })
                };
                bail!("lexgen gives {}, and rustc gives {}", show(our), show(their));
            }
        }
    }
}

fn of_lexgen(source: &str) -> Vec<(Kind, Span)> {
    let mut tokens = Vec::new();
    for (item, span) in Token::lexer(source).spanned() {
        match item.map(|token| (token, marks(token))) {
            Err(_) => tokens.push((Kind::Error, span)),
            Ok((token, [])) if is_word(token) => tokens.push((Kind::Shared(Token::Name), span)),
            Ok((token, [])) => tokens.push((Kind::Shared(token), span)),
            Ok((_, marks)) => {
                let starts = span.start..span.start + marks.len();
                let ends = (starts.start + 1..starts.end).chain([span.end]);
                let spans = starts.zip(ends).map(|(start, end)| start..end);
                tokens.extend(marks.iter().copied().map(Kind::Mark).zip(spans));
            }
        }
    }
    tokens
}

/// Whether it is `_` or a keyword, which the example lists together.
fn is_word(token: Token) -> bool {
    let keywords = Token::As as u8..=Token::ReservedWord as u8;
    token == Token::Underscore || keywords.contains(&(token as u8))
}

/// What rustc makes of a piece of punctuation. It is empty for other tokens.
#[rustfmt::skip]
fn marks(token: Token) -> &'static [TokenKind] {
    use {Token as T, TokenKind::*};
    match token {
        T::OpenParen => &[OpenParen],       T::CloseParen => &[CloseParen],
        T::OpenBracket => &[OpenBracket],   T::CloseBracket => &[CloseBracket],
        T::OpenBrace => &[OpenBrace],       T::CloseBrace => &[CloseBrace],
        T::Comma => &[Comma],               T::Semicolon => &[Semi],
        T::Colon => &[Colon],               T::PathSeparator => &[Colon, Colon],
        T::Dot => &[Dot],                   T::DotDot => &[Dot, Dot],
        T::DotDotDot => &[Dot, Dot, Dot],   T::DotDotEq => &[Dot, Dot, Eq],
        T::RightArrow => &[Minus, Gt],      T::LeftArrow => &[Lt, Minus],
        T::FatArrow => &[Eq, Gt],           T::At => &[At],
        T::Pound => &[Pound],               T::Dollar => &[Dollar],
        T::Question => &[Question],         T::Tilde => &[Tilde],
        T::Eq => &[Eq],                     T::EqEq => &[Eq, Eq],
        T::Not => &[Bang],                  T::NotEq => &[Bang, Eq],
        T::Less => &[Lt],                   T::LessEq => &[Lt, Eq],
        T::Greater => &[Gt],                T::GreaterEq => &[Gt, Eq],
        T::Plus => &[Plus],                 T::PlusEq => &[Plus, Eq],
        T::Minus => &[Minus],               T::MinusEq => &[Minus, Eq],
        T::Star => &[Star],                 T::StarEq => &[Star, Eq],
        T::Slash => &[Slash],               T::SlashEq => &[Slash, Eq],
        T::Percent => &[Percent],           T::PercentEq => &[Percent, Eq],
        T::Caret => &[Caret],               T::CaretEq => &[Caret, Eq],
        T::And => &[And],                   T::AndEq => &[And, Eq],
        T::Or => &[Or],                     T::OrEq => &[Or, Eq],
        T::AndAnd => &[And, And],           T::OrOr => &[Or, Or],
        T::ShiftLeft => &[Lt, Lt],          T::ShiftLeftEq => &[Lt, Lt, Eq],
        T::ShiftRight => &[Gt, Gt],         T::ShiftRightEq => &[Gt, Gt, Eq],
        _ => &[],
    }
}

fn of_rustc(source: &str) -> Vec<(Kind, Span)> {
    let mut tokens = Vec::new();
    let mut start = 0;
    if strip_shebang(source).is_some() {
        start = source.find('\n').map_or(source.len(), |line_feed| line_feed + 1);
        tokens.push((Kind::Shared(Token::Shebang), 0..start));
    }
    for token in tokenize(&source[start..], FrontmatterAllowed::No) {
        let text = &source[start..][..token.len as usize];
        let length = match token.kind {
            TokenKind::LineComment { .. } => text.trim_end_matches('\r').len(),
            _ => text.len(),
        };
        if token.kind != TokenKind::Whitespace {
            tokens.push((kind(token.kind, text), start..start + length));
        }
        start += text.len();
    }
    tokens
}

fn kind(kind: TokenKind, text: &str) -> Kind {
    use TokenKind::*;
    Kind::Shared(match kind {
        LineComment { doc_style } | BlockComment { doc_style, terminated: true } => match doc_style
        {
            None => Token::Comment,
            Some(DocStyle::Outer) => Token::OuterDoc,
            Some(DocStyle::Inner) => Token::InnerDoc,
        },
        Ident => Token::Name,
        RawIdent => Token::RawName,
        Lifetime { starts_with_number: false } | RawLifetime => Token::Lifetime,
        Literal { kind, suffix_start } => {
            return literal(kind, &text[..suffix_start as usize]).map_or(Kind::Error, Kind::Shared);
        }
        BlockComment { .. } | Lifetime { .. } | Frontmatter { .. } | InvalidIdent | Unknown => {
            return Kind::Error;
        }
        UnknownPrefix | UnknownPrefixLifetime | GuardedStrPrefix => return Kind::Error,
        mark => return Kind::Mark(mark),
    })
}

fn literal(kind: LiteralKind, text: &str) -> Option<Token> {
    use LiteralKind::*;
    Some(match kind {
        Int { empty_int: false, .. } => Token::Integer,
        Float { base: Base::Decimal, empty_exponent: false } => Token::Float,
        Char { terminated: true } if is_one_character(&text[1..text.len() - 1]) => Token::Char,
        Byte { terminated: true } if is_one_character(&text[2..text.len() - 1]) => Token::Byte,
        Str { terminated: true } => Token::Str,
        ByteStr { terminated: true } => Token::ByteStr,
        CStr { terminated: true } => Token::CStr,
        RawStr { n_hashes: Some(_) } => Token::RawStr,
        RawByteStr { n_hashes: Some(_) } => Token::RawByteStr,
        RawCStr { n_hashes: Some(_) } => Token::RawCStr,
        _ => return None,
    })
}

/// rustc's lexer passes `'ab'` and `''` on, and its next pass refuses them.
fn is_one_character(content: &str) -> bool {
    let in_escape = |character: &char| character.is_ascii_hexdigit() || "_{}".contains(*character);
    match &*content.chars().collect::<Vec<_>>() {
        [only] => !"'\r\n\t".contains(*only),
        ['\\', letter, rest @ ..] => *letter != '\n' && rest.iter().all(in_escape),
        _ => false,
    }
}
