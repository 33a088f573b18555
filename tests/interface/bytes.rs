//! Lexers with `utf8 = false`.

use lexgen::ErrorKind::{Unexpected, Unterminated};
use lexgen::Lexer;

use crate::{spans, tokens};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, display, skip b"\0+", subpattern high = br"[\xF8-\xFE]")]
enum Token<'s> {
    #[token(b"\xCA\xFE")]
    Magic,
    #[token(b"get", ignore(case))]
    Get,
    #[regex(b"(?&high)+")]
    High(&'s [u8]),
    #[regex(r"\p{Greek}+")]
    Greek(&'s [u8]),
    #[regex(b"#.", |lex| lex.slice()[1])]
    Byte(u8),
    #[regex(r"(?-u)=[^a]")]
    NotA,
    #[token(b"<", until = b"\xFF>")]
    #[token("[", |lex| lex.bump_until(b"\xFF]"))]
    Block,
}

#[test]
fn byte_strings_match_bytes_and_strings_match_their_encoding() {
    use Token::*;
    assert_eq!(
        tokens(Token::lexer(b"\xCA\xFE\0\0GeT\xF8\xFE\xCE\xB1#\xC3=\x80<\xFF\xFF>[]\xFF]")),
        [Magic, Get, High(b"\xF8\xFE"), Greek("α".as_bytes()), Byte(0xC3), NotA, Block, Block]
    );
}

#[test]
fn errors_and_bumps_may_split_a_character() {
    let expected = [(Err(Unexpected), 0..1), (Err(Unexpected), 1..2), (Err(Unterminated), 2..3)];
    assert_eq!(spans(Token::lexer(b"\xC3\xA9\xCA")), expected);

    let mut lexer = Token::lexer("é".as_bytes());
    lexer.bump(1);
    assert_eq!((lexer.slice(), lexer.remainder()), (&[0xC3][..], &[0xA9][..]));
}

#[test]
fn display_escapes_what_is_not_text() {
    assert_eq!(format!("{} {}", Token::Magic, Token::Get), r"\xca\xfe get");
}
