//! What logos 0.14, 0.15 and 0.16 all accept, and what it does.

#![deny(warnings)]

use std::fmt::Debug;
use std::num::ParseIntError;

use logos::source::{Chunk, Source};
use logos::{Filter, FilterResult, Lexer, Logos, Skip, Span, SpannedIter};

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip " +")]
enum Simple {
    #[regex("[a-z]+")]
    Word,
    #[token("\"")]
    Quote,
}

#[test]
fn a_lexer_tells_where_it_is() {
    let mut lexer = Simple::lexer("ab ?cd é ");
    assert_eq!((lexer.span(), lexer.slice()), (0..0, ""));
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Simple::Word)), Some(Err(()))));
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (3..4, "?", "cd é "));
    lexer.bump(1);
    assert_eq!((lexer.slice(), lexer.source()), ("?c", "ab ?cd é "));
    #[allow(deprecated)]
    let range = lexer.range();
    assert_eq!(range, 3..5);

    let mut rest: SpannedIter<Simple> = lexer.clone().spanned();
    assert_eq!(rest.next(), Some((Ok(Simple::Word), 5..6)));
    assert_eq!(rest.clone().collect::<Vec<_>>(), [(Err(()), 7..9)]);
    rest.bump(3);
    assert_eq!((rest.next(), rest.span(), rest.next()), (None, 10..10, None));
    assert_eq!(lexer.count(), 2);
}

#[test]
fn generic_code_has_the_associated_types_and_their_bounds() {
    fn first<'s, T>(text: &'s str) -> T
    where
        T: Logos<'s, Source = str, Extras = ()>,
    {
        let item: Result<T, T::Error> = T::lexer(text).next().unwrap();
        assert!(item.as_ref().err().cloned() != Some(<T as Logos>::Error::default()));
        item.unwrap()
    }
    fn slices<'s, T: Logos<'s>>(source: &'s T::Source) -> Vec<<T::Source as Source>::Slice<'s>>
    where
        <T as Logos<'s>>::Extras: Default,
    {
        let mut lexer: Lexer<'s, T> = Logos::lexer(source);
        let found: Vec<_> = std::iter::from_fn(|| lexer.next().map(|_| lexer.slice())).collect();
        assert_eq!(found.first(), source.slice(0..source.len().min(1)).as_ref());
        found
    }
    fn count<T: for<'s> Logos<'s, Source = str, Extras = ()>>(text: String) -> usize {
        Lexer::<T>::new(&text).count()
    }
    struct Parser<'s, T: Logos<'s>>(std::iter::Peekable<SpannedIter<'s, T>>);
    fn is_shared<T: Send + Sync + Unpin + std::panic::UnwindSafe>(_: &T) {}

    fn boxed<'s, T>(text: &'s str) -> Box<dyn Iterator<Item = Result<T, ()>> + Send + Sync + 's>
    where
        T: Logos<'s, Source = str, Extras = (), Error = ()> + Send + Sync + 's,
    {
        Box::new(T::lexer(text))
    }

    assert_eq!(boxed::<Simple>("a b").count(), 2);
    assert_eq!(first::<Simple>(" a"), Simple::Word);
    assert_eq!(slices::<Simple>("a bc"), ["a", "bc"]);
    assert_eq!(count::<Simple>("a b".into()), 2);
    let mut parser = Parser(<Simple as Logos>::lexer("a").spanned().peekable());
    assert_eq!(parser.0.peek(), Some(&(Ok(Simple::Word), 0..1)));
    is_shared(&parser);
}

#[test]
fn the_users_own_methods_are_found() {
    trait Parse {
        fn peek(&self) -> &'static str;
        fn error(&mut self, message: &str) -> String;
        fn location(&self) -> usize;
        fn mode(self) -> u8;
    }
    impl Parse for Lexer<'_, Simple> {
        fn peek(&self) -> &'static str {
            "mine"
        }
        fn error(&mut self, message: &str) -> String {
            format!("{message} at {}", self.location())
        }
        fn location(&self) -> usize {
            self.span().start
        }
        fn mode(self) -> u8 {
            7
        }
    }
    let lexer = &mut Simple::lexer("");
    assert_eq!((lexer.peek(), lexer.error("lost")), ("mine", "lost at 0".into()));
    assert_eq!(lexer.clone().mode(), 7);

    #[derive(Logos)]
    enum Own {
        #[token("a")]
        A,
    }
    impl Own {
        fn lexer(text: &str) -> usize {
            <Self as Logos>::lexer(text).count()
        }
    }
    assert_eq!(Own::lexer("aa"), 2);
}

#[test]
fn extras_are_a_field_and_pass_through_a_morph() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>)]
    enum Outer<'text> {
        #[regex("[a-z]", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Letter(&'text str),
    }
    #[derive(Clone)]
    #[repr(align(64))]
    struct Aligned(usize);
    impl From<Vec<&str>> for Aligned {
        fn from(letters: Vec<&str>) -> Self {
            Aligned(letters.len())
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Aligned)]
    enum Inner {
        #[token("1", |lex| lex.extras.0 += 10)]
        One,
    }
    let mut outer = Outer::lexer_with_extras("ab1", vec!["first"]);
    assert_eq!(outer.nth(1), Some(Ok(Outer::Letter("b"))));
    let moved: Vec<&str> = outer.clone().extras;
    assert_eq!(moved, ["first", "a", "b"]);
    let mut inner = outer.morph::<Inner>();
    assert_eq!((inner.span(), inner.next()), (1..2, Some(Ok(Inner::One))));
    let Lexer { extras, .. } = inner;
    assert_eq!(extras.0, 13);
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    Other,
    Number,
    Own,
}

impl From<ParseIntError> for Mistake {
    fn from(_: ParseIntError) -> Self {
        Mistake::Number
    }
}

#[test]
fn callbacks_may_return_every_documented_type() {
    fn is_short(lex: &Lexer<Token>) -> bool {
        lex.slice().len() == 1
    }
    fn or_error<T>(lex: &Lexer<Token>, value: T) -> Result<T, Mistake> {
        if is_short(lex) { Ok(value) } else { Err(Mistake::Own) }
    }
    fn or_skip<T>(lex: &Lexer<Token>, value: T) -> Filter<T> {
        if is_short(lex) { Filter::Emit(value) } else { Filter::Skip }
    }
    fn or_either<T>(lex: &Lexer<Token>, value: T) -> FilterResult<T, Mistake> {
        match lex.slice().len() {
            1 => FilterResult::Emit(value),
            2 => FilterResult::Skip,
            _ => FilterResult::Error(Mistake::Own),
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Mistake)]
    enum Token {
        #[token("a", |_| ())]
        #[regex("b+", is_short)]
        #[regex("c+", |lex| is_short(lex).then_some(()))]
        #[regex("d+", |lex| or_error(lex, ()))]
        #[regex("e+", |lex| or_skip(lex, ()))]
        #[regex("f+", callback = |lex| or_either(lex, ()))]
        #[token("g", |_| Token::Value(0))]
        #[regex("h+", |lex| or_error(lex, Token::Value(1)))]
        #[regex("i+", |lex| or_skip(lex, Token::Value(2)))]
        #[regex("j+", |lex| or_either(lex, Token::Value(3)))]
        Unit,
        #[token("k", |_| 4)]
        #[regex("l+", |lex| is_short(lex).then_some(5))]
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[regex("m+", |lex| or_skip(lex, 6))]
        #[regex("n+", |lex| or_either(lex, 7))]
        Value(u8),
        #[token(" ", logos::skip)]
        #[token(",", |_| logos::Skip)]
        #[token(";", |_| Skip)]
        Blank,
    }
    let items = |text| Token::lexer(text).collect::<Vec<_>>();
    assert_eq!(items("a b,c;def"), [const { Ok(Token::Unit) }; 6]);
    assert_eq!(items("ghijklmn8"), Vec::from_iter((0..9).map(|value| Ok(Token::Value(value)))));
    assert_eq!(items("eeffiijjmmnn"), []);
    assert_eq!(items("bbccll?"), [const { Err(Mistake::Other) }; 4]);
    assert_eq!(items("ddfffhhjjjnnn"), [const { Err(Mistake::Own) }; 5]);
    assert_eq!(items("256"), [Err(Mistake::Number)]);
}

#[test]
fn a_closure_may_run_another_lexer() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("<[a-z ]*>", |lex| Simple::lexer(lex.slice()).flatten().count())]
        #[token("'", |lex| {
            let mut inner = Simple::lexer_with_extras(lex.remainder(), ());
            let words = inner.by_ref().take_while(Result::is_ok).count();
            lex.bump(inner.span().end);
            words
        })]
        Words(usize),
    }
    assert!(Token::lexer("<a b>'c'<>").eq([2, 1, 0].map(|count| Ok(Token::Words(count)))));
}

#[test]
fn a_callback_may_have_the_name_of_an_option_of_lexgen() {
    macro_rules! functions {
        ($($name:ident)*) => {$(
            fn $name(_: &mut Lexer<Token>) -> String {
                stringify!($name).into()
            }
        )*};
    }
    functions!(push pop nested mode until);
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", push)]
        #[token("b", pop)]
        #[token("c", nested, priority = 3)]
        #[token("d", mode)]
        #[token("e", until)]
        Called(String),
    }
    let names = ["push", "pop", "nested", "mode", "until"];
    assert!(Token::lexer("abcde").eq(names.map(|name| Ok(Token::Called(name.into())))));
}

#[test]
#[deny(clippy::pedantic)]
fn loose_spellings_and_idle_attributes_are_accepted() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos()]
    // With no comma, the second `skip` is passed over.
    #[logos(extras = u8, skip " " skip "_",)]
    #[extras = "u16"]
    #[token("?")]
    enum Token {
        #[token("a", ignore(case,) priority = 3)]
        #[token("b", ignore(case, case))]
        #[logos(skip "!")]
        Letter,
        #[token("1", |lex| lex.extras += 1; lex.extras)]
        #[token("2", |lex| (lex.extras + 1))]
        #[token("3", |lex| { lex.extras + 2 })]
        Count(u8),
        #[regex("x", |lex| lex.span())]
        Place(Span),
        #[end]
        #[allow(dead_code)]
        End,
    }
    use Token::{Count, Letter, Place};
    let expected = [Letter, Letter, Count(1), Count(2), Count(3), Place(6..7)].map(Ok);
    assert!(Token::lexer("A B123x!_").eq(expected.into_iter().chain([Err(()), Err(())])));
}

#[test]
fn patterns_have_the_meaning_that_logos_gives_them() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern digit = "0-9", subpattern digits = "[(?&digit)]+")]
    enum Token {
        #[token("ok", ignore(case))]
        Ok,
        #[regex("#(?&digits)")]
        Number,
        #[regex("[a-z]", priority = 9)]
        Letter,
        // It never wins, which gets no warning.
        #[token("x")]
        #[allow(dead_code)]
        Beaten,
    }
    let items: Vec<_> = Token::lexer("o\u{212A}#15:x").spanned().collect();
    assert_eq!(
        items,
        [(Ok(Token::Ok), 0..4), (Ok(Token::Number), 4..8), (Ok(Token::Letter), 8..9)]
    );
}

pub mod facade {
    pub use logos::*;
}

#[test]
fn types_and_the_path_of_the_crate_may_be_given() {
    #[derive(facade::Logos, Debug, PartialEq)]
    #[logos(crate = crate::programs::every_version::facade, type S = &str, type N = u8)]
    enum Token<S, N: Debug> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
    }
    assert!(Token::lexer("ab1").eq([Ok(Token::Word("ab")), Ok(Token::Number(1))]));
}

#[test]
fn sources_can_be_read_and_cut() {
    fn check<S: Source + ?Sized>(source: &S, is_text: bool) {
        assert_eq!(
            (source.len(), source.read::<u8>(0), source.read::<u8>(3)),
            (3, Some(b'a'), None)
        );
        assert_eq!(source.read(1), Some(&[0xC3, 0xA9]));
        assert_eq!((source.read::<&[u8; 3]>(1), source.read::<u8>(9)), (None, None));
        assert_eq!((source.slice(0..2).is_none(), source.slice(0..4)), (is_text, None));
        assert_eq!(source.find_boundary(2), if is_text { 3 } else { 2 });
        assert_eq!([2, 3, 4].map(|index| source.is_boundary(index)), [!is_text, true, false]);
        #[allow(unsafe_code)]
        // SAFETY: `é` is at these offsets.
        let unchecked = unsafe { source.slice_unchecked(1..3) };
        assert_eq!(source.slice(1..3), Some(unchecked));
    }
    check("aé", true);
    check(&String::from("aé"), true);
    check("aé".as_bytes(), false);
    check(&Vec::from("aé"), false);
    assert_eq!((<u8 as Chunk>::SIZE, <&[u8; 5] as Chunk>::SIZE), (1, 5));
}

#[test]
fn a_callback_may_be_statements_or_come_from_a_macro() {
    fn switch(_: &mut Lexer<Token>) -> u8 {
        7
    }
    macro_rules! lexer {
        ($path:path, $expression:expr) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(extras = u8)]
            enum Token {
                #[token("p", $path)]
                #[token("e", $expression)]
                #[token("w", |lex| while lex.extras < 3 { lex.extras += 1 } lex.extras)]
                #[token("i", callback = |lex| if lex.extras > 0 { lex.extras = 9 } lex.extras)]
                Number(u8),
            }
        };
    }
    lexer!(switch, switch);
    assert!(Token::lexer("pewi").eq([7, 7, 3, 9].map(|number| Ok(Token::Number(number)))));
}

#[test]
fn a_callback_may_be_made_by_a_call() {
    fn scaled(factor: usize) -> impl Fn(&Lexer<Token>) -> usize {
        move |lex| factor * lex.slice().len()
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("\t+", callback = scaled(4))]
        Indent(usize),
    }
    assert!(Token::lexer("\t\t").eq([Ok(Token::Indent(8))]));
}

#[test]
fn a_field_may_be_a_result_or_a_pointer() {
    type Parsed = Result<u8, ParseIntError>;
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("one", |_| Ok(1))]
        Value(Parsed),
        #[token("*")]
        Pointer(*const str),
    }
    let text = "one*";
    assert!(Token::lexer(text).eq([Ok(Token::Value(Ok(1))), Ok(Token::Pointer(&text[3..]))]));
}

#[test]
fn static_in_a_given_type_is_the_inputs_lifetime() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &'static str)]
    enum Token<S> {
        #[regex("[a-z]+")]
        Word(S),
    }
    let text = "ab".repeat(2);
    assert!(Token::lexer(&text).eq([Ok(Token::Word("abab"))]));
}
