//! The entry point of `#[derive(Lexer)]`. Depend on `lexgen-rs`, which re-exports it.

use proc_macro::TokenStream;

/// Generates a lexer from the `#[token]` and `#[regex]` rules on an enum's variants.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, fallback, end, logos, error))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_core::internal::derive(input.into()).into()
}
