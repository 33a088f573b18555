//! What logos 0.16 accepts and 0.14 does not, and what it does.

#![deny(warnings)]

use logos::{Lexer, Logos, Skip, Span};

#[test]
fn skips_and_errors_have_callbacks() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Stray(Span);
    fn even(lex: &mut Lexer<Token>) -> Result<Skip, Stray> {
        if lex.slice().len() == 2 { Ok(Skip) } else { Err(Stray(9..9)) }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Stray, callback = |lex| Stray(lex.span())) extras = usize)]
    #[logos(skip("\n", |lex| lex.extras += 1) skip("-+", even, priority = 3))]
    #[logos(export_dir = "target/graphs")]
    enum Token {
        #[token("a", |_| false)]
        Refused,
        #[regex("=+", even)]
        #[token("b")]
        Letter,
    }
    let mut lexer = Token::lexer("?\n--a-==b");
    let errors = [0..1, 4..5, 9..9].map(|span| Err(Stray(span)));
    assert!(lexer.by_ref().eq(errors.into_iter().chain([Ok(Token::Letter)])));
    assert_eq!(lexer.extras, 1);
}

#[test]
fn a_lazy_repetition_is_greedy() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("<.*?>")]
        Tag,
        #[regex("#.+?")]
        #[regex("%.*", allow_greedy = true)]
        Comment,
    }
    let items: Vec<_> = Token::lexer("<a><b>#cd").spanned().collect();
    assert_eq!(items, [(Ok(Token::Tag), 0..6), (Ok(Token::Comment), 6..9)]);
}

#[test]
fn a_pattern_may_end_in_an_assertion() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[regex(r"a(?-u:\b)", priority = 3)]
        Alone,
        #[regex("b$", priority = 3)]
        Last,
        #[regex("[ab]")]
        Other,
    }
    assert!(
        Token::lexer("aa bb").eq([Token::Other, Token::Alone, Token::Other, Token::Last].map(Ok))
    );
}

#[test]
fn the_kind_of_input_and_its_lifetime_may_be_given() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false, lifetime = 'text, extras = &'other str)]
    enum Token<'other, 'text> {
        #[regex(br"[\x80-\xFF]+")]
        High(&'text [u8]),
        #[token("$", |lex| lex.extras)]
        Variable(&'other str),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = true, lifetime = none)]
    enum Owning<'other> {
        #[token(b"a", |_| "static")]
        Text(&'other str),
    }
    let expected = [Ok(Token::High(b"\xFF")), Ok(Token::Variable("x"))];
    assert!(Token::lexer_with_extras(b"\xFF$", "x").eq(expected));
    let token = Owning::lexer(&String::from("a")).next();
    assert_eq!(token, Some(Ok(Owning::Text("static"))));
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u8, skip " ")]
enum Word {
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn a_morph_may_replace_the_extras() {
    let mut lexer = Word::lexer_with_extras("a b", 1);
    assert_eq!(Word::lex(&mut lexer), Some(Ok(Word::Word)));
    let morphed: [Lexer<Word>; 3] = [
        lexer.clone().morph_with_extras(5),
        lexer.clone().morph_map_extras(|extras| extras + 1),
        lexer.morph_default_extras(),
    ];
    assert_eq!(
        morphed.map(|lexer| (lexer.span(), lexer.extras)),
        [(0..1, 5), (0..1, 2), (0..1, 0)]
    );
}

#[test]
fn a_partial_lexer_stops_at_what_could_go_on() {
    for mut lexer in [Lexer::<Word>::new_partial("ab cd"), Lexer::partial_with_extras("ab cd", 1)] {
        assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Word::Word)), None));
        assert_eq!((lexer.span(), lexer.remainder()), (3..3, "cd"));
    }
}

#[test]
fn a_lexer_shows_its_source_and_extras() {
    assert_eq!(format!("{:?}", Word::lexer("a")), r#"Lexer { source: "a", extras: 0, .. }"#);
}

/// The example of `docs/from-logos.md`.
#[test]
fn the_best_of_the_longest_matches_wins() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("type")]
        Type,
        #[token(":")]
        Colon,
        #[regex("[a-z]+(::[a-z]+)*")]
        Path,
        #[token("...")]
        Dots,
    }
    assert!(Token::lexer("type:").eq([Ok(Token::Type), Ok(Token::Colon)]));
    let items: Vec<_> = Token::lexer("..").spanned().collect();
    assert_eq!(items, [(Err(()), 0..2)]);
}

#[test]
fn one_branch_can_end_at_the_end_of_the_input() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a$|b")]
        Last,
        #[token("a", priority = 1)]
        Other,
    }
    assert!(Token::lexer("aba").eq([Ok(Token::Other), Ok(Token::Last), Ok(Token::Last)]));
}

#[test]
fn the_hidden_trait_moves_both_ends_of_a_token() {
    use logos::internal::LexerInternal;

    fn run(lex: &mut Lexer<Token>) {
        let mut end = lex.span().end;
        while lex.read::<u8>(end) == Some(b'=') {
            end += 1;
        }
        lex.end(end);
    }
    fn first(lex: &mut Lexer<Token>) {
        lex.end_to_boundary(lex.offset() + 1);
    }
    fn tail(lex: &mut Lexer<Token>) -> bool {
        lex.trivia();
        lex.bump(1);
        !lex.is_prefix()
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("<", run)]
        Longer,
        #[regex("é+", first)]
        Shorter,
        #[token("\\", tail)]
        Later,
    }
    let items: Vec<_> = Token::lexer("<==éé\\x<").spanned().collect();
    let tokens = [Token::Longer, Token::Shorter, Token::Shorter, Token::Later, Token::Longer];
    assert_eq!(
        items,
        Vec::from_iter(tokens.map(Ok).into_iter().zip([0..3, 3..5, 5..7, 8..9, 9..10]))
    );
    assert!(Lexer::<Token>::new_partial("").is_prefix());
}

#[test]
fn a_subpattern_keeps_its_own_mode() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false, subpattern accent = r"\xE9")]
    enum Token {
        #[regex(b"(?&accent)")]
        Accent,
    }
    assert!(Token::lexer(b"\xC3\xA9\xE9").eq([Ok(Token::Accent), Err(())]));
}

#[test]
fn a_field_of_the_unit_type_takes_what_a_unit_variant_does() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("-", |_| Skip)]
        #[regex("a+", |lex| lex.slice().len() == 1)]
        #[token("b", |_| Some(()))]
        Empty(()),
    }
    assert!(Token::lexer("a-aa-b").eq([Ok(Token::Empty(())), Err(()), Ok(Token::Empty(()))]));
}

#[test]
fn sound_callbacks_get_no_warning_whatever_their_lifetimes() {
    fn bounded<'short, 's: 'short>(lex: &'short mut Lexer<'s, Token<'s>>) -> &'s str {
        &lex.slice()[1..]
    }
    fn of_anything(_: impl Sized) -> &'static str {
        "any"
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("@[a-z]", bounded)]
        #[token("*", of_anything)]
        Text(&'s str),
    }
    assert!(Token::lexer("@x*").eq([Ok(Token::Text("x")), Ok(Token::Text("any"))]));
}
