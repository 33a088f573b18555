//! The forms of a callback, and what each return type means.

use std::num::ParseIntError;

use lexgen::ErrorKind::Rejected;
use lexgen::{Filter, FilterResult, Lexer, Skip};

use crate::{kinds, spans, tokens};

#[derive(Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unmatched,
    Number,
    Said(&'static str),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Fault::Number
    }
}

impl From<&'static str> for Fault {
    fn from(text: &'static str) -> Self {
        Fault::Said(text)
    }
}

/// Picks by the digit that ends the match.
fn pick<T, const N: usize>(text: &str, choices: [T; N]) -> T {
    choices.into_iter().nth(text[text.len() - 1..].parse().unwrap()).unwrap()
}

#[test]
fn return_types_for_a_field() {
    use FilterResult as Three;
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[token("v", |_| 0)]
        #[regex(r"o\d", |lex| pick(lex.slice(), [Some(1), None]))]
        #[regex(r"r\d", |lex| pick(lex.slice(), [Ok(2), Err("r")]))]
        #[regex(r"f\d", |lex| pick(lex.slice(), [Filter::Emit(3), Filter::Skip]))]
        #[regex(r"t\d", |lex| pick(lex.slice(), [Three::Emit(4), Three::Skip, Three::Error("t")]))]
        Value(u16),
    }
    let items = |input| Token::lexer(input).collect::<Vec<_>>();
    assert_eq!(items("vo0r0f0t0"), [0, 1, 2, 3, 4].map(|value| Ok(Token::Value(value))));
    assert_eq!(items("f1t1"), []);
    assert_eq!(items("o1r1t2"), [Fault::Unmatched, "r".into(), "t".into()].map(Err));
}

#[test]
fn return_types_for_a_unit_variant() {
    use FilterResult as Three;
    use Token::{Other, Unit};
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[token("u", |_| ())]
        #[token("s", |_| Skip)]
        #[token("S", lexgen::skip)]
        #[token("k", |_| Other)]
        #[token("n", |_| None)]
        #[token("e", |_| Err("e"))]
        #[regex(r"b\d", |lex| pick(lex.slice(), [true, false]))]
        #[regex(r"o\d", |lex| pick(lex.slice(), [Some(()), None]))]
        #[regex(r"r\d", |lex| pick(lex.slice(), [Ok(()), Err("r")]))]
        #[regex(r"p\d", |lex| pick(lex.slice(), [Ok(Skip), Err("p")]))]
        #[regex(r"q\d", |lex| pick(lex.slice(), [Ok(Other), Err("q")]))]
        #[regex(r"f\d", |lex| pick(lex.slice(), [Filter::Emit(()), Filter::Skip]))]
        #[regex(r"g\d", |lex| pick(lex.slice(), [Filter::Emit(Other), Filter::Skip]))]
        #[regex(r"t\d", |lex| pick(lex.slice(), [Three::Emit(()), Three::Skip, Three::Error("t")]))]
        #[regex(r"w\d", |lex| pick(lex.slice(), [Three::Emit(Other), Three::Skip, Three::Error("w")]))]
        Unit,
        Other,
    }
    let items = |input| Token::lexer(input).collect::<Vec<_>>();
    assert_eq!(items("ub0o0r0f0t0"), [(); 6].map(|()| Ok(Unit)));
    assert_eq!(items("kq0g0w0"), [(); 4].map(|()| Ok(Other)));
    assert_eq!(items("sSp0f1g1t1w1"), []);
    assert_eq!(items("nb1o1"), [(); 3].map(|()| Err(Fault::Unmatched)));
    assert_eq!(items("er1p1q1t2w2"), ["e", "r", "p", "q", "t", "w"].map(|text| Err(text.into())));
}

#[test]
fn return_types_for_a_skip_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, extras = u32)]
    #[lexer(skip("u", |lex| lex.extras += 1), skip("s", |_| Skip), skip("S", lexgen::skip))]
    #[lexer(skip(r"r\d", callback = |lex| pick(lex.slice(), [Ok(()), Err("r")])))]
    #[lexer(skip(r"p\d", |lex| pick(lex.slice(), [Ok(Skip), Err("p")]), priority = 9))]
    enum Token {
        #[token(".")]
        Dot,
    }
    let mut lexer = Token::lexer("usSur0p0.r1p1u").spanned();
    let expected = [(Ok(Token::Dot), 8..9), (Err("r".into()), 9..11), (Err("p".into()), 11..13)];
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), expected);
    assert_eq!((lexer.extras, lexer.span()), (3, 14..14));
}

#[test]
fn a_closure_is_a_real_closure() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", error = Fault)]
    enum Token<'a> {
        #[regex(r"a\d+", |lex| Ok(lex.slice()[1..].parse()?))]
        #[regex(r"b\d+", |lex| Some(lex.slice()[1..].parse::<u8>().ok()? / 2))]
        #[regex(r"c\d+", |lex| {
            if lex.slice() == "c0" {
                return Err(Fault::Said("zero"));
            }
            Ok(lex.slice()[1..].parse()?)
        })]
        #[regex(r"d\d+", |lex| match lex.slice()[1..].parse()? {
            0 => Ok(1),
            other => if other > 9 { Ok(9) } else { Ok(other) },
        })]
        #[regex(r"e\d+", |lex| -> Result<u8, ParseIntError> { lex.slice()[1..].parse() })]
        #[regex(r"f\d+", move |lex| lex.slice()[1..].parse())]
        Byte(u8),
        #[regex("x+", |lex: &mut Lexer<'a, Token<'a>>| &lex.slice()[1..])]
        #[regex("y+", |lex: &mut Lexer<'s, Self>| &lex.slice()[1..])]
        #[regex("z+", |lex: &Lexer<'a, Self>| &lex.slice()[1..])]
        Tail(&'a str),
    }
    assert_eq!(
        tokens(Token::lexer("a1 b4 c3 d0 d77 e5 f6")),
        [1, 2, 3, 1, 9, 5, 6].map(Token::Byte)
    );
    assert_eq!(tokens(Token::lexer("xx yyy z")), ["x", "yy", ""].map(Token::Tail));
    let faults: Vec<_> = Token::lexer("a256 b256 c0 d256").map(Result::unwrap_err).collect();
    assert_eq!(faults, [Fault::Number, Fault::Unmatched, Fault::Said("zero"), Fault::Number]);
}

#[test]
fn a_path_or_any_other_expression_is_called() {
    mod helpers {
        pub fn constant<'s, T: lexgen::Lex<'s>, const N: usize>(
            _: &mut lexgen::Lexer<'s, T>,
        ) -> usize {
            N
        }
    }
    fn shared(lex: &Lexer<Token>) -> usize {
        lex.span().end
    }
    fn code(number: usize) -> impl Fn(&mut Lexer<Token>) -> usize {
        move |_| number
    }
    macro_rules! eight {
        () => {
            |lex| lex.span().len() + 7
        };
    }
    // Names that the options or the generated code use too.
    use {shared as callback, shared as ignore, shared as lexer, shared as push};

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", shared)]
        #[token("b", helpers::constant::<_, 20>)]
        #[token("c", Token::start)]
        #[token("d", priority = 2, callback = Self::start,)]
        #[token("e", code(50))]
        #[token("f", callback)]
        #[token("g", ignore)]
        #[token("h", eight!())]
        #[token("i", lexer)]
        #[token("j", callback = push)]
        Number(usize),
    }
    impl Token {
        fn start(lex: &mut Lexer<Self>) -> usize {
            lex.span().start
        }
    }
    let expected = [1, 20, 2, 3, 50, 6, 7, 8, 9, 10];
    assert_eq!(tokens(Token::lexer("abcdefghij")), expected.map(Token::Number));
}

#[test]
fn a_name_near_an_options_is_a_callback_wherever_it_stands() {
    fn length(lex: &mut Lexer<Token>) -> usize {
        lex.slice().len()
    }
    fn node(size: usize) -> impl Fn(&Lexer<Token>) -> usize {
        move |_| size
    }
    use {length as body, length as map, length as op, length as posh};

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("a+", priority = 1, op)]
        #[regex("b+", ignore(case), map, priority = 1)]
        #[token("<", until = ">", nested, body)]
        #[token("c", priority = 2, node(u8::BITS as usize))]
        Size(usize),
        #[fallback(after(Size), posh)]
        Stray(usize),
    }
    use Token::*;
    assert_eq!(tokens(Token::lexer("aaB<<>>c?")), [Size(2), Size(1), Size(4), Size(8), Stray(1)]);
}

#[test]
#[allow(clippy::all)]
fn a_callback_ends_at_the_first_comma_that_is_not_its_own() {
    use std::collections::BTreeMap as Map;
    struct Pair {
        left: u8,
    }
    fn size<A, B>() -> u8 {
        size_of::<(A, B)>() as u8
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Map<u8, fn(u8, u8) -> u8>, skip " ")]
    enum Token {
        #[token("a", |_| size::<u8, u8>(), priority = 2)]
        #[token("b", |_| <Map<u8, u8>>::new().len() as u8, priority = 2)]
        #[token("c", |lex| (lex.span().end < 9) as u8 + (1 << 2), priority = 2)]
        #[token("d", |lex| if lex.span().end as u8 != 0 && 1 < 2 { 3 } else { 0 }, priority = 2)]
        #[token("e", |_| -> Result<u8, ()> { Ok(4) }, priority = 2)]
        #[token("f", |_| if let Pair { left: 0..=9 } = (Pair { left: 1 }) { 6 } else { 0 }, priority = 2)]
        #[token("g", |_| Pair { left: 7 }.left, priority = 2)]
        #[token("h", |lex| 'find: loop { break 'find lex.slice().bytes().map(|_| 8).sum::<u8>() }, priority = 2)]
        #[token("i", |lex| return *&mut 9 + lex.remainder()[..0].len() as u8, priority = 2)]
        Number(u8),
    }
    assert_eq!(tokens(Token::lexer("abcdefghi")), [2, 0, 5, 3, 4, 6, 7, 8, 9].map(Token::Number));
}

#[test]
fn the_error_type_of_a_closure_is_completed_after_any_statements() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, extras = u8)]
    enum Token {
        #[regex("a[0-9]+", |lex| { for _ in 0..2 { lex.extras += 1 } Ok(lex.slice()[1..].parse()?) })]
        #[regex("b[0-9]+", |lex| match lex.slice()[1..].parse()? {
            0 => { Ok(lex.extras) }
            n if n < 9 => match n { 1 => Ok(10), _ => Ok(20) },
            n => if n > 99 { Ok(99) } else if n > 50 { Ok(50) } else { Ok(n) }
        })]
        // Not every branch is an `Ok`, so this one keeps its own error type.
        #[regex("c[0-9]*", |lex| match lex.slice() { "c" => Ok(0), text => text[1..].parse() })]
        Byte(u8),
    }
    assert_eq!(tokens(Token::lexer("a1b0b1b77cc5")), [1, 2, 10, 50, 0, 5].map(Token::Byte));
    assert!(Token::lexer("a256c256").eq([Err(Fault::Number), Err(Fault::Number)]));
}

#[test]
fn types_are_inferred_from_the_field() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex(r"\d+", |lex| lex.slice().parse().ok())]
        Int(i128),
        #[regex(r"\d+\.\d+", |lex| lex.slice().parse())]
        #[token("half", |_| 0.5)]
        Float(f32),
        #[regex(r"\?\d*", |lex| lex.slice()[1..].parse::<u8>().ok())]
        Maybe(Option<u8>),
        #[token("[]", |_| Vec::new())]
        List(Vec<char>),
        #[token("no", |_| false)]
        Flag(bool),
    }
    use Token::*;
    assert_eq!(
        tokens(Token::lexer("7 1.5 half ?3 ? [] no")),
        [Int(7), Float(1.5), Float(0.5), Maybe(Some(3)), Maybe(None), List(vec![]), Flag(false)]
    );
}

#[test]
fn with_the_default_error_any_failure_is_rejected() {
    struct Opaque;
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| Err(Opaque))]
        #[token("b", |lex| lex.slice().parse())]
        #[token("c", |lex| Ok(lex.slice().parse::<u8>()? + u8::from(lex.slice().parse::<bool>()?)))]
        #[token("d", |_| FilterResult::Error(Opaque))]
        #[token("e", |_| None)]
        Value(u8),
        #[token("f", |_| false)]
        #[token("g", |_| Err(Opaque))]
        Unit,
    }
    let expected: Vec<_> = (0..7).map(|start| (Err(Rejected), start..start + 1)).collect();
    assert_eq!(spans(Token::lexer("abcdefg")), expected);
}

#[test]
fn the_whole_token_may_have_several_or_named_fields() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token<'s> {
        #[regex("[a-z]=[a-z]", |lex| Token::Pair(&lex.slice()[..1], &lex.slice()[2..]))]
        Pair(&'s str, &'s str),
        #[regex("[0-9]+px", |lex| Some(Self::Size { pixels: lex.slice().strip_suffix("px")?.parse().ok()? }))]
        Size { pixels: u8 },
        #[token("()")]
        Round(),
        #[token("{}")]
        Curly {},
    }
    use Token::*;
    assert_eq!(
        kinds(Token::lexer("k=v 3px 300px () {}")),
        [Ok(Pair("k", "v")), Ok(Size { pixels: 3 }), Err(Rejected), Ok(Round()), Ok(Curly {})]
    );
}

#[test]
fn skipping_by_callback_takes_no_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("-", |_| Skip)]
        #[token(".")]
        Dot,
    }
    let input = "-".repeat(300_000) + ".";
    assert_eq!(spans(Token::lexer(&input)), [(Ok(Token::Dot), 300_000..300_001)]);
}
