//! Fits classes and patterns into the labels of a graph.

use lexgen_core::internal::{Alphabet, CharSet};

const MAX_LINE: usize = 72;

pub fn label(classes: &CharSet, alphabet: &Alphabet) -> String {
    show_blanks(&alphabet.members(classes).label(alphabet.symbols()))
}

/// Escapes the blanks that a reader would miss: those at either end of a pattern, or beside another.
pub fn show_blanks(pattern: &str) -> String {
    let is_seen = |beside: Option<char>| beside.is_some_and(|c| c != ' ');
    let show = |(at, c): (usize, char)| {
        let (before, after) = (&pattern[..at], &pattern[at + c.len_utf8()..]);
        let is_plain =
            c != ' ' || is_seen(before.chars().next_back()) && is_seen(after.chars().next());
        if is_plain { c.to_string() } else { "[ ]".into() }
    };
    pattern.char_indices().map(show).collect()
}

pub fn shorten(mut line: String) -> String {
    if let Some((cut, _)) = line.char_indices().nth(MAX_LINE) {
        line.replace_range(cut.., "…");
    }
    line
}
