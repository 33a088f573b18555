//! Whatever is legal in and around an enum leaves its lexer alone.

use crate::{kinds, tokens};

#[test]
fn variants_may_have_any_number_of_rules_and_other_attributes() {
    #[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq, Default)]
    #[repr(u16)]
    #[non_exhaustive]
    #[cfg_attr(all(test, not(windows), not(unix)), lexer(extras = u8))]
    #[cfg_attr(test, lexer(skip " "))]
    enum Token {
        /// It has no rule.
        #[default]
        Root = 700,
        #[cfg(not(test))]
        #[token("a")]
        Absent,
        #[token("a")]
        #[doc(hidden)]
        #[token("b")]
        #[regex("c+")]
        Several = 3,
        #[cfg(test)]
        #[cfg_attr(test, token("d"))]
        Present,
    }
    let numbers = tokens(Token::lexer("a b cc d")).into_iter().map(|token| token as u16);
    assert_eq!(numbers.collect::<Vec<_>>(), [3, 3, 3, 4]);
    assert_eq!(Token::default() as u16, 700);
}

#[test]
fn an_enum_without_rules_matches_nothing() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(display)]
    #[lexer()]
    enum Token {}
    assert_eq!(kinds(Token::lexer("")), []);
    assert_eq!(kinds(Token::lexer("é")), [Err(lexgen::ErrorKind::Unexpected)]);
}

/// Every name here is one that the prelude, the runtime or the generated code has too.
#[allow(clippy::upper_case_acronyms, non_camel_case_types, dead_code)]
mod clashing_names {
    use Token::*;

    struct Lexer;
    struct Result;
    struct Option;
    struct u8;
    struct u32;
    struct usize;
    struct bool;
    struct str;
    trait Iterator {}
    trait Into {}
    mod core {}
    mod lexgen {}

    #[derive(::lexgen::Lexer, Debug, PartialEq, Clone, Copy)]
    #[lexer(skip " +", display, modes(Stack, ALL, r#in))]
    pub enum Token {
        #[fallback]
        Error,
        #[token("none")]
        None,
        #[token("some", |_| true)]
        Some,
        #[token("ok", |_| Err)]
        Ok,
        Err,
        #[token("'", until = "'")]
        String,
        #[token("skip", ::lexgen::skip)]
        Skip,
        #[regex(r"\p{L}+")]
        Source,
        #[token("(", push = Stack)]
        Mode,
        #[token(")", mode(Stack, ALL, r#in), pop)]
        Machine,
        #[regex("[0-9]+")]
        SKIP,
        #[token("type")]
        r#type,
        #[end]
        END,
    }

    #[test]
    fn variants_may_be_glob_imported() {
        assert_eq!(
            crate::tokens(Token::lexer("? none some ok 'a' skip é () 1 type")),
            [Error, None, Some, Err, String, Source, Mode, Machine, SKIP, r#type, END]
        );
        assert_eq!(format!("{:?}", TokenMode::r#in), "in");
    }
}

#[test]
fn the_enum_may_come_out_of_a_macro() {
    macro_rules! lexer {
        (
            $visibility:vis $name:ident, $extras:ty, $blank:literal, $priority:expr, $mode:ident,
            $function:path, $closure:expr, $(#[$attribute:meta] $variant:ident),*
        ) => {
            #[derive(lexgen::Lexer, Debug, PartialEq)]
            #[lexer(skip $blank, extras = $extras, modes($mode))]
            $visibility enum $name {
                $(#[$attribute] $variant,)*
                #[regex("f", $function, priority = $priority, mode(Initial, $mode))]
                #[regex("[0-9]+", $closure)]
                #[token("g", |lex| lex.extras)]
                Number(u8),
            }
        };
    }
    fn one(_: &lexgen::Lexer<Token>) -> u8 {
        1
    }
    lexer! {
        pub(crate) Token, u8, " ", 3, Inner, one, |lex| Ok(lex.slice().parse()?),
        #[token("+")] Plus, #[regex("[a-e]", |lex| lex.extras += 3)] Letter
    }
    use Token::*;
    assert_eq!(tokens(Token::lexer("+ a f 2 g")), [Plus, Letter, Number(1), Number(2), Number(3)]);
}

#[test]
fn a_macro_may_pass_the_whole_enum_or_its_fragments() {
    macro_rules! derived {
        ($item:item) => {
            #[derive(lexgen::Lexer, Debug, PartialEq)]
            $item
        };
    }
    macro_rules! lexer {
        ($life:lifetime, $visibility:vis, $field:ty, $number:expr, $option:meta) => {
            derived! {
                #[repr(u8)]
                #[lexer(display, $option)]
                enum Token<$life, const N: usize = { 1 << 1 }> where $field: Copy {
                    #[regex("(?<text>[a-z]+)")]
                    $visibility Word { $visibility text: $field } = $number,
                    #[token("+", |_| [0; 2])]
                    Pair([u8; if 1 < 2 { 2 } else { 3 }]) = if 1 < 2 { 1 << 4 } else { 0 },
                    #[token("-")]
                    Minus = size_of::<Result<u8, u8>>() as u8,
                }
            }
        };
    }
    lexer!('a, , &'a str, 1 << 3, skip(" "));
    let expected = [Token::Word { text: "ab" }, Token::Pair([0; 2]), Token::Minus];
    assert_eq!(tokens(Token::<2>::lexer("ab + -")), expected);
    assert_eq!(Token::<2>::Minus.to_string(), "-");
}

pub mod facade {
    pub use lexgen as runtime;
}

#[test]
fn the_runtime_may_have_another_path() {
    macro_rules! lexer {
        ($name:ident, $($runtime:tt)*) => {
            #[derive(lexgen::Lexer, Debug, PartialEq)]
            #[lexer(crate = $($runtime)*)]
            enum $name {
                #[token("a", |_| true)]
                A,
            }
            assert_eq!(tokens($name::lexer("a")), [$name::A]);
        };
    }
    macro_rules! exported {
        () => {
            lexer!(ByMacro, $crate::declarations::facade::runtime);
        };
    }
    lexer!(Absolute, crate::declarations::facade::runtime);
    lexer!(Relative, facade::runtime);
    exported!();
}

#[test]
#[deny(warnings)]
fn allowed_lints_hold_for_the_rules() {
    #[derive(lexgen::Lexer, Debug)]
    #[allow(unused_mut)]
    enum Token {
        #[regex("[a-z]", priority = 9, callback = |mut lex| lex.bump(0))]
        Letter,
        #[allow(deprecated, reason = "it can never win")]
        #[token("a")]
        Beaten,
        #[allow(unused_variables)]
        #[token("1", |lex| ())]
        Digit,
        #[deprecated]
        #[token("0")]
        Old,
    }
    #[derive(lexgen::Lexer, Debug)]
    #[allow(deprecated)]
    #[lexer(skip("a", priority = 1))]
    enum Other {
        #[token("a")]
        A,
    }
    assert_eq!(format!("{:?}", tokens(Token::lexer("a10"))), "[Letter, Digit, Old]");
    assert_eq!(format!("{:?}", tokens(Other::lexer("a"))), "[A]");
}

#[test]
#[allow(non_camel_case_types)]
fn imported_variants_may_have_the_names_of_the_machines_variables() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum Word {
        #[token("@")]
        at,
        #[regex(r"\w+(\.\w+)?")]
        start,
        #[token("/*", until = "*/")]
        end,
        #[regex("<(ab|ba)+>|<b(ab)*!")]
        entry,
        #[token("1!")]
        #[token("2!")]
        action,
        #[token("+")]
        here,
        #[token("-")]
        input,
        #[token("*")]
        mark,
        #[token("%")]
        mode,
        #[token("&")]
        next,
        #[token("|")]
        width,
    }
    use Word::*;
    assert_eq!(crate::tokens(Word::lexer("@é/**/|")), [at, start, end, width]);
}

#[test]
#[allow(non_camel_case_types, non_upper_case_globals)]
fn imported_names_may_be_those_of_parameters() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(display, error(usize, callback = |_| lexer))]
    enum Word {
        #[token("s")]
        source,
        #[token("e")]
        extras,
        #[token("f")]
        f,
    }
    use Word::*;
    const lexer: usize = 7;
    assert!(Word::lexer_with_extras("sef?", ()).eq([Ok(source), Ok(extras), Ok(f), Err(7)]));
    assert_eq!(extras.to_string(), "e");
}

#[forbid(dead_code, unused, unreachable_code, nonstandard_style, clippy::all, clippy::pedantic)]
mod forbidden_lints {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(skip " +", modes(Inner))]
    enum Token<'s> {
        #[regex("[a-z]+", |lex| lex.slice())]
        Word(&'s str),
        #[token("if")]
        If,
        #[token("(", push = Inner, |lex| lex.bump(0))]
        Open,
        #[token(")", mode = Inner, pop)]
        Close,
    }

    #[test]
    fn generated_code_allows_none() {
        let expected = [Token::If, Token::Word("a"), Token::Open, Token::Close];
        assert_eq!(crate::tokens(Token::lexer("if a ()")), expected);
    }
}

#[test]
#[deny(warnings)]
fn expected_lints_hold_for_the_rules() {
    #[deprecated]
    fn old() {}

    // rustc counts only the variant's own code towards its expectation.
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[allow(unfulfilled_lint_expectations)]
    enum OnVariant {
        #[expect(deprecated, reason = "it is tested")]
        #[token("a", |_| old())]
        A,
    }
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum OnClosure {
        #[token("a", #[expect(deprecated)] |_| old())]
        A,
        #[expect(non_camel_case_types)]
        #[token("b", |_| true)]
        b,
    }
    assert_eq!(tokens(OnVariant::lexer("a")), [OnVariant::A]);
    assert_eq!(tokens(OnClosure::lexer("ab")), [OnClosure::A, OnClosure::b]);
}

#[test]
fn a_pattern_may_be_concatenated_or_stringified() {
    macro_rules! lexer {
        ($blank:expr, $count:literal, $($keyword:ident)*; $operator:tt) => {
            #[derive(lexgen::Lexer, Debug, PartialEq)]
            #[lexer(skip concat!($blank, '+'), skip(concat!("#", true), priority = 9))]
            #[lexer(subpattern digits = ::core::concat!("[0-9]{", $count, "}"))]
            enum Token {
                $(#[token(stringify!($keyword))] $keyword,)*
                #[token(std::stringify!($operator))]
                Operator,
                #[regex(concat!("(?&", stringify!(digits), ")"), except = concat!(0x10, 0))]
                Number,
                #[token(concat!(-1.5, '<'), until = stringify!(>>))]
                Quoted,
            }
        };
    }
    lexer!(concat!(" "), 3, If Else; +=);
    use Token::*;
    assert_eq!(
        tokens(Token::lexer("If  Else#true+= 123 -1.5< > >>")),
        [If, Else, Operator, Number, Quoted]
    );
    assert!(Token::lexer(concat!(0x10, 0)).all(|item| item.is_err()));
}
