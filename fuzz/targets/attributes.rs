//! The derive answers any enum with well-formed Rust, and never panics.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|source: &str| -> Corpus {
    // The compiler passes on only what is an item.
    let Ok(tokens) = source.parse::<proc_macro2::TokenStream>() else { return Corpus::Reject };
    if syn::parse2::<syn::DeriveInput>(tokens.clone()).is_err() {
        return Corpus::Reject;
    }
    let expansion = lexgen_core::internal::derive(tokens);
    if let Err(error) = syn::parse2::<syn::File>(expansion.clone()) {
        panic!("{error} in {expansion}");
    }
    Corpus::Keep
});
