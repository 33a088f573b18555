//! Collects errors, so that all of them are reported at once.

use std::fmt::Arguments;

use lexgen_automata::error::nearest;
use proc_macro2::TokenStream;
use quote::ToTokens;

/// Records an error on some tokens. The message is a format string.
macro_rules! report {
    ($diagnostics:expr, $tokens:expr, $($message:tt)*) => {
        $diagnostics.error($tokens, format_args!($($message)*))
    };
}

/// Records an error as `report!` does, and returns `None`.
macro_rules! refuse {
    ($diagnostics:expr, $tokens:expr, $($message:tt)*) => {{
        $diagnostics.error($tokens, format_args!($($message)*));
        return None;
    }};
}

pub(super) use {refuse, report};

/// The errors found so far, each on the tokens at fault.
#[derive(Default)]
pub struct Diagnostics {
    /// In the order in which they were found.
    pub errors: Vec<syn::Error>,
}

impl Diagnostics {
    pub(super) fn error(&mut self, tokens: &dyn ToTokens, message: Arguments) {
        self.errors.push(error_on(tokens, message));
    }

    /// Says that `name` is none of the `known` names of its kind, and what to write.
    pub(super) fn unknown(&mut self, kind: &str, place: &dyn ToTokens, name: &str, known: &[&str]) {
        if let Some(meant) = similar(name, known) {
            return report!(self, place, "unknown {kind} `{name}`\nhelp: did you mean `{meant}`?");
        }
        report!(self, place, "unknown {kind} `{name}`\nhelp: write one of {}", quoted(known));
    }

    /// The latest error, as code that can stand in for what was wrong.
    ///
    /// rustc reports the same error only once, and has no more to say about code that holds one.
    pub(super) fn stand_in(&self) -> TokenStream {
        match self.errors.as_slice() {
            [.., latest] => latest.to_compile_error(),
            [] => TokenStream::new(),
        }
    }
}

pub(super) fn error_on(tokens: &dyn ToTokens, message: Arguments) -> syn::Error {
    syn::Error::new_spanned(tokens, message)
}

/// The `known` name of which `name` may be a misspelling.
pub(super) fn similar<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    nearest(name, known.iter().copied())
}

/// "`a`, `b`, `c`".
pub(super) fn quoted(names: &[&str]) -> String {
    let mut list = String::new();
    for name in names {
        list += &format!("{}`{name}`", if list.is_empty() { "" } else { ", " });
    }
    list
}

/// "no field", "one field" or "2 fields".
pub(super) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        1 => format!("one {noun}"),
        _ => format!("{count} {noun}s"),
    }
}
