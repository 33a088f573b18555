//! A lexer whose rules are known only at run time.

mod builder;
mod rule;

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::ops::{Index, Range};

pub use builder::LexerBuilder;
pub use rule::Rule;

use lexgen_automata::error::Error;
use lexgen_automata::rules::set::MAX_MODE_DEPTH;

use super::captures::Captures;
use super::scanner::{Outcome, Piece, Pieces, Position, Scanner};

/// A lexer built from rules at run time, with the meaning that they have in the derive.
///
/// It yields tokens of type `T` from a `str`, or from a `[u8]` if that is `Input`.
///
/// ```
/// use lexgen_core::{LexError, Lexer, Rule};
///
/// let lexer = Lexer::builder()
///     .skip(Rule::regex(" +"))
///     .rule("let", Rule::token("let"))
///     .rule("name", Rule::regex("[a-z]+"))
///     .build()?;
/// let tokens: Vec<_> = lexer.tokens("let x?").collect();
/// assert_eq!(tokens, [(Ok("let"), 0..3), (Ok("name"), 4..5), (Err(LexError::Unexpected), 5..6)]);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
pub struct Lexer<T, Input: ?Sized = str> {
    scanner: Scanner,
    /// The token of each action. Skips have none.
    tokens: Vec<Option<T>>,
    warnings: Vec<Error>,
    input: PhantomData<fn(&Input)>,
}

impl<T> Lexer<T> {
    /// A builder with no rules.
    pub fn builder() -> LexerBuilder<T> {
        LexerBuilder::default()
    }
}

impl<T, Input: AsRef<[u8]> + ?Sized> Lexer<T, Input> {
    /// The tokens and errors of `input`, each with its span in bytes.
    pub fn tokens<'a>(&'a self, input: &'a Input) -> Tokens<'a, T> {
        let pieces = self.scanner.pieces(input.as_ref(), 0);
        Tokens { pieces, modes: &self.scanner.set.modes, tokens: &self.tokens }
    }

    /// The same, each with the groups that its rule [captures](Rule::capture). An error has none.
    pub fn captures<'a>(
        &'a self,
        input: &'a Input,
    ) -> impl Iterator<Item = (Result<T, LexError>, Range<usize>, Captures<'a, Input>)>
    where
        T: Clone,
        Input: Index<Range<usize>, Output = Input>,
    {
        let mut tokens = self.tokens(input);
        std::iter::from_fn(move || {
            let (item, piece) = tokens.next_piece()?;
            let names = self.scanner.parts(&piece).map(|parts| parts.names.clone());
            let groups =
                Captures::new(input, names.unwrap_or_default(), tokens.pieces.groups(&piece));
            Some((item, piece.span, groups))
        })
    }

    /// The rules that can never win, and those that can swallow the opener of another.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }
}

impl<T: fmt::Debug, Input: ?Sized> fmt::Debug for Lexer<T, Input> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tokens: Vec<&T> = self.tokens.iter().flatten().collect();
        f.debug_struct("Lexer").field("tokens", &tokens).finish_non_exhaustive()
    }
}

/// The iterator of [`Lexer::tokens`].
#[derive(Clone)]
pub struct Tokens<'a, T> {
    pieces: Pieces<'a>,
    modes: &'a [String],
    tokens: &'a [Option<T>],
}

/// What [`Tokens`] know between two tokens, apart from the offset. The default is that at the start.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LexerState(Position);

impl<'a, T> Tokens<'a, T> {
    /// The name of the mode that the next token will be read in.
    pub fn mode(&self) -> &'a str {
        &self.modes[self.pieces.mode()]
    }

    /// The modes and the previous token, for [`resume`](Self::resume).
    pub fn state(&self) -> LexerState {
        LexerState(self.pieces.state())
    }

    /// Goes on from `offset` in `state`, which may come from another input of the same lexer.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the input, or inside a character.
    #[track_caller]
    pub fn resume(&mut self, offset: usize, state: &LexerState) {
        self.pieces.resume(offset, &state.0);
    }
}

impl<T: Clone> Iterator for Tokens<'_, T> {
    type Item = (Result<T, LexError>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_piece().map(|(item, piece)| (item, piece.span))
    }
}

impl<T: Clone> Tokens<'_, T> {
    #[inline]
    fn next_piece(&mut self) -> Option<(Result<T, LexError>, Piece)> {
        loop {
            let piece = self.pieces.next()?;
            let item = match piece.outcome {
                Outcome::Match(action) | Outcome::Fallback(action) => {
                    match self.tokens.get(action.0 as usize) {
                        Some(Some(token)) => Ok(token.clone()),
                        _ => continue,
                    }
                }
                Outcome::Unexpected => Err(LexError::Unexpected),
                Outcome::Unterminated => Err(LexError::Unterminated),
                Outcome::TooDeep => Err(LexError::TooDeep),
            };
            return Some((item, piece));
        }
    }
}

impl<T: Clone> FusedIterator for Tokens<'_, T> {}

impl<T> fmt::Debug for Tokens<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("mode", &self.mode()).finish_non_exhaustive()
    }
}

/// Why a stretch of input is no token. Lexing goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches.
    Unexpected,
    /// The input ended inside a token.
    Unterminated,
    /// The token would push more than 65,536 modes.
    TooDeep,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LexError::Unexpected => f.write_str("unexpected input"),
            LexError::Unterminated => f.write_str("the input ends inside a token"),
            LexError::TooDeep => {
                write!(f, "modes or a recursive rule are nested more than {MAX_MODE_DEPTH} deep")
            }
        }
    }
}

impl std::error::Error for LexError {}
