//! What logos accepted until 0.16, and what it does.

#![deny(warnings)]

use std::borrow::Cow;
use std::rc::Rc;

use logos::source::Chunk;
use logos::{Lexer, Logos, Source, Span};

#[test]
fn bytes_are_asked_for_by_the_source_or_by_a_byte_string() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Stated<'s> {
        #[regex("[aé]+")]
        Word(&'s [u8]),
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Implied {
        #[token(b"a")]
        A,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip b"\xFF+")]
    enum Skipping {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str)]
    enum Text {
        #[token(b"a")]
        A,
    }
    assert!(Stated::lexer(b"a\xC3\xA9\xFF").eq([Ok(Stated::Word("aé".as_bytes())), Err(())]));
    assert!(Implied::lexer(b"a\xFF").eq([Ok(Implied::A), Err(())]));
    assert!(Skipping::lexer(b"\xFF\xFFa").eq([Ok(Skipping::A)]));
    assert!(Text::lexer("a").eq([Ok(Text::A)]));
}

#[test]
fn a_rule_may_match_the_empty_string() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]*")]
        Number,
        #[token("+")]
        Plus,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " *")]
    enum Spaced {
        #[token("a")]
        A,
    }
    assert!(Token::lexer("12+3").eq([Token::Number, Token::Plus, Token::Number].map(Ok)));
    assert!(Spaced::lexer("a  a").eq([Ok(Spaced::A), Ok(Spaced::A)]));
}

#[test]
fn only_ascii_case_may_be_ignored_and_a_dot_needs_no_permission() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Word,
        #[regex("#.*")]
        Comment,
    }
    assert!(Token::lexer("Ké#a b").eq([Ok(Token::Word), Ok(Token::Comment)]));
    assert!(Token::lexer("kÉ").chain(Token::lexer("\u{212A}é")).all(|item| item.is_err()));
}

#[test]
#[allow(unsafe_code)]
fn a_source_gives_a_byte_unchecked() {
    // SAFETY: there is a byte at this offset.
    assert_eq!(unsafe { "ab".read_byte_unchecked(1) }, b'b');
}

#[test]
fn a_subpattern_has_the_mode_of_the_rule_that_uses_it() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern tail = r"[\x80-\xBF]", subpattern pair = r"\xC2(?&tail)")]
    #[logos(subpattern other = r"[^a\xC2]", subpattern letter = b"\xE9")]
    enum Piece {
        #[regex(b"(?&pair)+")]
        Pairs,
        #[regex(b"a(?&other)")]
        Bytes,
        #[regex("b(?&letter)")]
        Text,
    }
    let items: Vec<_> = Piece::lexer(b"\xC2\x80\xC2\xBFa\xFFb\xC3\xA9").spanned().collect();
    assert_eq!(
        items,
        [(Ok(Piece::Pairs), 0..4), (Ok(Piece::Bytes), 4..6), (Ok(Piece::Text), 6..9)]
    );
}

#[test]
fn a_source_may_deref_to_text() {
    fn whole<'s>(lex: &mut Lexer<'s, Word<'s>>) -> usize {
        Rc::strong_count(lex.source()) + lex.remainder().len()
    }
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(source = Rc<str>, extras = u128, skip " ")]
    enum Word<'s> {
        #[regex("[a-zé]+")]
        Letters(&'s str),
        #[token("#", whole)]
        Count(usize),
        #[token("+", |lex| lex.extras += 1)]
        Plus,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Rc<str>, extras = u128)]
    enum Rest {
        #[regex(".+")]
        Line,
    }
    let text = Rc::from("été € +# x");
    let mut lexer = Word::lexer(&text);
    assert_eq!(lexer.next(), Some(Ok(Word::Letters("été"))));
    assert_eq!((lexer.next(), lexer.slice()), (Some(Err(())), "€"));
    assert!(lexer.clone().take(2).eq([Ok(Word::Plus), Ok(Word::Count(3))]));
    lexer.next();
    let mut rest = lexer.morph::<Rest>();
    assert_eq!((rest.next(), rest.slice(), rest.extras), (Some(Ok(Rest::Line)), "# x", 1));
}

#[test]
fn a_source_may_be_an_alias_or_borrow() {
    type Bytes = [u8];
    type Held<'a> = Cow<'a, [u8]>;
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Bytes)]
    enum Aliased<'s> {
        #[regex("[0-9]+")]
        Digits(&'s [u8]),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Held<'s>)]
    enum Borrowing {
        #[token("1")]
        One,
    }
    assert!(Aliased::lexer(b"12\xFF").eq([Ok(Aliased::Digits(b"12")), Err(())]));
    assert!(Borrowing::lexer(&Cow::from(&b"1\xC3\xA9"[..])).eq([
        Ok(Borrowing::One),
        Err(()),
        Err(())
    ]));
}

#[test]
#[allow(unsafe_code)]
fn a_source_may_have_slices_of_its_own() {
    struct Owning(Vec<u8>);
    impl AsRef<[u8]> for Owning {
        fn as_ref(&self) -> &[u8] {
            &self.0
        }
    }
    impl Source for Owning {
        type Slice<'a> = Vec<u8>;

        fn len(&self) -> usize {
            self.0.len()
        }
        fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
            self.0.read(offset)
        }
        unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
            self.0[offset]
        }
        fn slice(&self, range: Span) -> Option<Vec<u8>> {
            self.0.get(range).map(Vec::from)
        }
        unsafe fn slice_unchecked(&self, range: Span) -> Vec<u8> {
            self.0[range].to_vec()
        }
        fn is_boundary(&self, index: usize) -> bool {
            index <= self.0.len()
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Owning, skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word(Vec<u8>),
    }
    let source = Owning(b"ab cd".to_vec());
    let mut lexer = Token::lexer(&source);
    assert_eq!(lexer.next(), Some(Ok(Token::Word(b"ab".to_vec()))));
    assert_eq!(lexer.remainder(), b" cd".to_vec());
}
