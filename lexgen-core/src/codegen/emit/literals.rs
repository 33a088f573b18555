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
    let comma = TokenTree::from(Punct::new(',', Spacing::Alone));
    let list: TokenStream =
        values.iter().flat_map(|&value| [number(value).into(), comma.clone()]).collect();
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
pub fn pattern(ranges: &[(u32, u32)], literal: impl Fn(u32) -> Literal) -> TokenStream {
    let choices = ranges.iter().map(|&(first, last)| {
        let (low, high) = (literal(first), (first < last).then(|| literal(last)));
        match high {
            None => quote!(#low),
            Some(high) if last == first + 1 => quote!(#low | #high),
            Some(high) => quote!(#low..=#high),
        }
    });
    quote!(#(#choices)|*)
}
