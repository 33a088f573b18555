//! Bytes and numbers as a reader expects them.

use proc_macro2::{Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::quote;

use crate::codegen::plan::bytes::ByteSet;

pub fn number(value: impl Into<u64>) -> Literal {
    Literal::u64_unsuffixed(value.into())
}

pub fn size(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn byte(byte: u8) -> Literal {
    Literal::byte_character(byte)
}

/// A slice of numbers.
pub fn numbers<N: Copy + Into<u64>>(values: &[N]) -> TokenStream {
    let mut trees = Vec::new();
    for &value in values {
        trees.push(TokenTree::Literal(number(value)));
        trees.push(TokenTree::Punct(Punct::new(',', Spacing::Alone)));
    }
    let list = TokenStream::from_iter(trees);
    quote!(&[#list])
}

/// A slice of the ranges of a set, each as `b'a'..=b'z'`.
pub fn byte_ranges(bytes: ByteSet) -> TokenStream {
    let mut list = TokenStream::new();
    for (first, last) in bytes.ranges() {
        let (first, last) = (byte(first), byte(last));
        list.extend(quote!(#first..=#last,));
    }
    quote!(&[#list])
}

/// A pattern for the values in some inclusive ranges.
pub fn pattern(ranges: &[(u32, u32)], literal: &dyn Fn(u32) -> Literal) -> TokenStream {
    let mut choices = TokenStream::new();
    for &(first, last) in ranges {
        let (or, low, high) =
            ((!choices.is_empty()).then(|| quote!(|)), literal(first), literal(last));
        choices.extend(match last - first {
            0 => quote!(#or #low),
            1 => quote!(#or #low | #high),
            _ => quote!(#or #low..=#high),
        });
    }
    choices
}

/// A literal of the struct `name`, which has `count` fields. Those that `fields` lacks are as in
/// its constant `rest`. Each of `fields` ends in a comma.
pub fn with_rest(
    name: TokenStream,
    fields: TokenStream,
    count: usize,
    rest: TokenStream,
) -> TokenStream {
    let mut given = 0;
    for token in fields.clone() {
        given += usize::from(matches!(token, TokenTree::Punct(it) if it.as_char() == ','));
    }
    // Clippy warns of a rest that adds nothing.
    if given < count { quote!(#name { #fields ..#name::#rest }) } else { quote!(#name { #fields }) }
}
