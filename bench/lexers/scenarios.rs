// Lexers that differ in shape from the plain enums of `rules/`. Both lexer crates include this file.
// Each module has a `parser` to time, and `tokens` to compare beforehand.

macro_rules! unit_variants_behind_a_parser {
    () => {
        behind_a_parser!(Lexer<'s, Token>, Token, Token::lexer, |token: &Token| *token as usize);
    };
}

/// The `parser` caller, for any type with `next` and `span`. `$digest` makes a number of a token.
macro_rules! behind_a_parser {
    ($lexer:ty, $token:ty, $start:expr, $digest:expr) => {
        struct Parser<'s> {
            lexer: $lexer,
            current: Option<$token>,
            done: bool,
        }

        impl<'s> Parser<'s> {
            fn new(source: &'s str) -> Self {
                Self { lexer: $start(source), current: None, done: false }
            }

            #[inline(never)]
            fn bump(&mut self) {
                let next = self.lexer.next();
                self.done = next.is_none();
                self.current = next.and_then(Result::ok);
            }

            #[inline]
            fn for_each(mut self, mut take: impl FnMut([usize; 3])) {
                loop {
                    std::hint::black_box(&mut self).bump();
                    if self.done {
                        return;
                    }
                    let span = self.lexer.span();
                    take([self.current.as_ref().map_or(9999, $digest), span.start, span.end]);
                }
            }
        }

        /// Every token's digest, start and end.
        pub fn tokens(source: &str) -> Vec<[usize; 3]> {
            let mut tokens = Vec::new();
            Parser::new(source).for_each(|token| tokens.push(token));
            tokens
        }

        /// A parser that owns its lexer, and calls it out of line.
        #[inline(never)]
        pub fn parser(source: &str) -> usize {
            let mut hash = 0usize;
            Parser::new(source).for_each(|[digest, start, end]| {
                hash = hash.wrapping_mul(3).wrapping_add(digest).wrapping_add(start + end);
            });
            hash
        }
    };
}

macro_rules! scenario {
    ($name:ident, $path:literal) => {
        pub mod $name {
            use crate::prelude::*;
            include!($path);
        }
    };
}

scenario!(morph, "scenarios/morph.rs");
scenario!(escapes, "scenarios/escapes.rs");
