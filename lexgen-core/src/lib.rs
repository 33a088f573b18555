//! Regular expressions by Brzozowski derivatives, and the generator behind `lexgen-rs`.
//!
//! With the default feature `library`, `Regex` matches, combines and compares patterns, `Dfa` is a
//! pattern's minimal automaton, and `Lexer` cuts text into tokens by rules given at run time.
//! With the feature `generate`, the function of that name writes a lexer from a build script.

mod alphabet;
mod automaton;
mod charset;
mod dfa;
#[cfg(feature = "codegen")]
mod emit;
mod error;
#[cfg(feature = "codegen")]
mod expand;
#[cfg(feature = "codegen")]
mod grammar;
mod interpreter;
#[cfg(feature = "library")]
mod lexer;
mod limits;
mod pattern;
#[cfg(feature = "codegen")]
mod plan;
#[cfg(feature = "library")]
mod regex;
mod rule;
#[cfg(feature = "generate")]
mod source;
mod term;

pub use error::{Error, ErrorKind};
#[cfg(feature = "generate")]
pub use source::{GenerateError, Mistake, generate};
#[cfg(feature = "library")]
pub use {
    lexer::{LexError, Lexer, LexerBuilder, Rule, Tokens},
    regex::{Dfa, Matcher, Regex, Status},
};

/// The stages of the generator, for lexgen's own macro, command and tests. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::alphabet::Alphabet;
    pub use crate::automaton::{Automaton, Finding, Verdict};
    pub use crate::charset::{CharSet, Symbols};
    pub use crate::dfa::{Dfa, Explorer, StateId};
    pub use crate::interpreter::{Interpreter, Outcome, Piece, Position};
    pub use crate::limits::{Budget, DEFAULT_MAX_STATES};
    pub use crate::pattern::{Case, Reader, Text, Unreadable};
    pub use crate::rule::{Action, Closer, ModeChange, Rule, RuleSet};
    #[cfg(feature = "generate")]
    pub use crate::source::{Condition, Declaration, SourceFile};
    pub use crate::term::{Term, Terms};
    #[cfg(feature = "codegen")]
    pub use crate::{
        expand::{Analysis, Refusal, analyse, derive},
        grammar::{Effect, Grammar, Variant},
        plan::{Plan, Retreat},
    };
}

/// Runs the code in the manual's pages about this crate.
#[cfg(all(doctest, feature = "library"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[cfg(feature = "generate")]
    #[doc = include_str!("../../docs/cli.md")]
    struct Command;
    #[doc = include_str!("../../docs/derivatives.md")]
    struct Derivatives;
    #[doc = include_str!("../../docs/library.md")]
    struct Library;
}
