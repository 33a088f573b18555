//! Writes the types that test for the classes of bytes that runs pass over.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::literals::{byte, size};
use crate::codegen::plan::bytes::{Class, Comparison, Test};

/// The type `name`, as an implementation of the runtime's `Class`.
pub fn class(class: &Class, name: &Ident) -> TokenStream {
    let Class { members, stops, peeks, tries_spaces } = class;
    let (mut items, mut tests, mut next) = (TokenStream::new(), TokenStream::new(), quote!(_));
    if stops.is_empty() || !members.comparisons.is_empty() {
        tests = test(members, &quote!(here), !stops.is_empty());
    }
    if !stops.is_empty() {
        items.extend(quote! { const LOOKS_AHEAD: bool = true; });
        next = quote!(next);
    }
    for (stop, before) in stops {
        let (and, stop) = ((!tests.is_empty()).then(|| quote!(&)), byte(*stop));
        let before = test(before, &next, true);
        tests.extend(quote!(#and !(here.is(#stop) & #before)));
    }
    if *peeks > 0 {
        let peeks = size(*peeks);
        items.extend(quote! { const PEEKS: usize = #peeks; });
    }
    if *tries_spaces {
        items.extend(quote! { const TRIES_SPACES: bool = true; });
    }
    if class.is_long() {
        items.extend(quote! { const IS_LONG: bool = true; });
    }
    quote! {
        struct #name;
        impl Class for #name {
            #items
            #[inline(always)]
            fn holds<V: Lanes>(here: V, #next: V) -> V { #tests }
        }
    }
}

/// Which of `bytes` pass `test`. As an operand of `&`, it may need brackets.
fn test(test: &Test, bytes: &TokenStream, is_operand: bool) -> TokenStream {
    let mut union = TokenStream::new();
    for &Comparison { first, last, is_lowered } in &test.comparisons {
        let or = (!union.is_empty()).then(|| quote!(|));
        let (lowered, low, high) =
            (is_lowered.then(|| quote!(.lowered())), byte(first), byte(last));
        union.extend(match first == last {
            true => quote!(#or #bytes #lowered.is(#low)),
            false => quote!(#or #bytes #lowered.within(#low, #high)),
        });
    }
    match test.comparisons.len() {
        0 => union = quote!(Nothing::holds(#bytes, #bytes)),
        2.. if is_operand || test.is_negated => union = quote!((#union)),
        _ => {}
    }
    if test.is_negated { quote!(!#union) } else { union }
}
