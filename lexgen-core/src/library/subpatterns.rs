//! Reads the named patterns of a run-time lexer or of a grammar.

use lexgen_automata::error::{Error, ErrorKind};
use lexgen_automata::pattern::{Reader, Text};
use rustc_hash::FxHashSet;

/// Lets `reader` know the patterns by their names. An error calls each a `noun`.
pub fn define(mut reader: Reader, noun: &str, named: &[(String, String)]) -> Result<Reader, Error> {
    let mut names = FxHashSet::default();
    if let Some((name, _)) = named.iter().find(|(name, _)| !names.insert(name)) {
        let message = format!("{noun} `{name}` is defined twice");
        return Err(Error::new(ErrorKind::InvalidRule, message));
    }
    let texts = named.iter().map(|(name, pattern)| (name.clone(), Text::Str(pattern.clone())));
    match reader.define(&Vec::from_iter(texts)).into_iter().next() {
        Some((index, error)) => Err(error.about(&format!("{noun} `{}`", named[index].0))),
        None => Ok(reader),
    }
}
