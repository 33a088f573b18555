//! Regular expressions by Brzozowski derivatives, and the generator behind `lexgen-rs`.
//!
//! With the default feature `library`, `Regex` matches, combines and compares patterns, `Dfa` is a
//! pattern's minimal automaton, `Grammar` takes derivatives of context-free equations, and `Lexer`
//! cuts text into tokens by rules given at run time.
//! With the feature `generate`, the function of that name writes a lexer from a build script.

#[cfg(feature = "codegen")]
mod codegen;
#[cfg(feature = "generate")]
mod generate;
#[cfg(feature = "library")]
mod library;
#[cfg(any(feature = "codegen", feature = "library"))]
mod tables;

#[cfg(feature = "generate")]
pub use generate::{GenerateError, Mistake, generate};
pub use lexgen_automata::{Error, ErrorKind};
#[cfg(feature = "library")]
pub use library::{
    captures::Captures,
    grammar::Grammar,
    lexer::{LexError, Lexer, LexerBuilder, LexerState, Rule, Tokens},
    regex::{Dfa, Matcher, Regex, Status},
};

/// The stages of the generator, for lexgen's own macro, command and tests. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "codegen")]
    pub use crate::codegen::{
        attributes::{Definition, Dialect, Effect},
        passes::{Analysis, analyse, derive, derive_in},
        plan::{Backtrack, Plan, contract, direct::first, direct::flow, keywords::hash},
    };
    #[cfg(feature = "generate")]
    pub use crate::generate::{Condition, Declaration, SourceFile};
    #[cfg(feature = "library")]
    pub use crate::library::{
        scanner::{Outcome, Piece, Scanner},
        wording::outside_rules,
    };
    pub use lexgen_automata::alphabet::Alphabet;
    pub use lexgen_automata::charset::{CharSet, Symbols};
    pub use lexgen_automata::dfa::{ClassDfa, Explorer, StateId};
    pub use lexgen_automata::error::nearest;
    pub use lexgen_automata::grammar::Equations;
    pub use lexgen_automata::limits::{Budget, DEFAULT_MAX_STATES};
    pub use lexgen_automata::pattern::{Case, Outline, Pattern, Reader, Text, Unreadable};
    pub use lexgen_automata::pda::{Explored, Pushdown, Run, Step, check as check_pushdown};
    pub use lexgen_automata::rules::automaton::{
        AcceptList, Automaton, Concern, Finding, Match, Recursion,
    };
    pub use lexgen_automata::rules::set::{
        Action, Closer, MAX_MODE_DEPTH, ModeChange, ParsedRule, Previous, RuleSet, Special,
        TokenKind,
    };
    pub use lexgen_automata::rules::start_conditions::Kinds;
    pub use lexgen_automata::tdfa::Groups;
    pub use lexgen_automata::term::{Preference, Term, Terms};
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
