//! The entry points of the derives. Depend on `lexgen-rs` or `lexgen-logos`, which re-export them.

use lexgen_core::internal::{Dialect, derive_in};
use proc_macro::TokenStream;

/// Generates a lexer from the `#[token]` and `#[regex]` rules on an enum's variants.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, fallback, end, trivia, logos, error))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive_in(Dialect::Lexgen, input.into()).into()
}

/// Generates a lexer from an enum that is written for logos.
#[proc_macro_derive(Logos, attributes(logos, token, regex, fallback, end, trivia, error, extras))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    derive_in(Dialect::Logos, input.into()).into()
}

/// `Logos` for the packages that patch logos 0.14 and 0.15.
#[doc(hidden)]
#[proc_macro_derive(Logos15, attributes(logos, token, regex, fallback, end, trivia, error, extras))]
pub fn derive_logos_15(input: TokenStream) -> TokenStream {
    derive_logos(marked("#[__logos_before_16]", input))
}

/// `Logos` for the package that patches logos 0.16.
#[doc(hidden)]
#[proc_macro_derive(Logos16, attributes(logos, token, regex, fallback, end, trivia, error, extras))]
pub fn derive_logos_16(input: TokenStream) -> TokenStream {
    derive_logos(marked("#[__logos_16]", input))
}

/// `item` with an attribute that tells the generator which version of logos it is written for.
fn marked(attribute: &str, item: TokenStream) -> TokenStream {
    let mut marked: TokenStream = attribute.parse().unwrap_or_default();
    marked.extend(item);
    marked
}
