//! The two derives, which share one reader.

use super::diagnostics::error_on;

/// The derive that an enum is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lexer)]`.
    Lexgen,
    /// `#[derive(Logos)]`, with logos's spelling and meaning.
    Logos,
}

impl Dialect {
    /// The name of the derive.
    pub(crate) fn derive_name(self) -> &'static str {
        match self {
            Dialect::Lexgen => "Lexer",
            Dialect::Logos => "Logos",
        }
    }

    /// The crate that the user's code names.
    pub(crate) fn library(self) -> &'static str {
        match self {
            Dialect::Lexgen => "lexgen",
            Dialect::Logos => "logos",
        }
    }

    /// `error`, with this dialect's attribute in place of each `#[lexer(…)]` in its message.
    pub(crate) fn reword(self, error: syn::Error) -> syn::Error {
        if self == Dialect::Lexgen {
            return error;
        }
        let message = error.to_string().replace("#[lexer(", "#[logos(");
        error_on(&error.to_compile_error(), format_args!("{message}"))
    }
}

/// What logos does that no option of lexgen's expresses. All is off for `#[derive(Lexer)]`.
#[derive(Clone, Copy, Default)]
pub struct Emulation {
    /// Whether the derive is `Logos`.
    pub is_on: bool,
    /// Whether the enum is known to be written for a logos before 0.16.
    pub is_before_16: bool,
    /// Whether callbacks see `logos::internal::LexerInternal` with no import.
    ///
    /// Its methods differ by version and can hide a user's, so only a known version has this.
    pub imports_internal: bool,
}
