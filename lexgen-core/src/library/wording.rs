//! The engine's help speaks of rules. This rewords it for patterns that stand for whole texts.

use lexgen_automata::error::{Error, INVALID_UTF8, MISPLACED_LOOKAROUND};

pub fn explain(error: Error) -> Error {
    if error.message.ends_with(MISPLACED_LOOKAROUND) {
        error.help(
            "here a pattern always matches a whole text, so it needs no `^` or `$`; \
             for a lookahead, use `&` or `~`",
        )
    } else if error.message.ends_with(INVALID_UTF8) {
        error.help("a `Regex` matches text; only a `Lexer` can read bytes")
    } else {
        error
    }
}

/// An error in a pattern that is no rule. One that lies in a subpattern is shown there.
pub fn outside_rules(error: Error) -> Error {
    explain(error).traced("subpattern")
}
