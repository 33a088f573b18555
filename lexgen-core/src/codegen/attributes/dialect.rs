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
