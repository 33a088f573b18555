//! What `#[derive(Logos)]` needs besides the code of `#[derive(Lexer)]`.

use proc_macro2::TokenStream;
use quote::quote;

use super::callback::call_at;
use super::interface::{Interface, name_of};
use crate::codegen::attributes::syntax::compact;
use crate::codegen::attributes::{Callback, Dialect, Shape, Variant};

impl Interface<'_> {
    /// The extras of lexgen's lexer, which also hold a custom source if there is one.
    pub(super) fn extras_with_source(&self, extras: TokenStream) -> TokenStream {
        let Some(source) = &self.definition.settings.source else { return extras };
        let (library, input) = (&self.library, &self.definition.signature.input);
        quote!(#library::__private::Extras<#input, #source, #extras>)
    }

    /// `Logos::__native`, which finds the text or the bytes in a source.
    pub(super) fn native_source(&self) -> TokenStream {
        let (library, input, native) =
            (&self.library, &self.definition.signature.input, self.source());
        let (source, body) = match &self.definition.settings.source {
            Some(source) => {
                let bytes = call_at(source, quote!(_source.text_or_bytes_of_source), quote!());
                (source, quote!(use #library::__private::HoldsBytes as _; #bytes))
            }
            None => (&native, quote!(_source)),
        };
        quote! {
            #[inline(always)]
            fn __native(_source: &#input #source) -> &#input #native { #body }
        }
    }

    /// The statements before the callbacks of rules, or before that of an error.
    pub(super) fn before_callbacks(&self, is_error: bool) -> TokenStream {
        let (library, lexer, settings) = (&self.library, &self.lexer, &self.definition.settings);
        let mut statements = quote!(let _ = #lexer;);
        if settings.logos.imports_internal {
            statements = quote!(use #library::internal::LexerInternal as _; #statements);
        }
        if is_error && settings.source.is_some() {
            let private = quote!(#library::__private);
            statements = quote!(#statements #private::end_error_at_boundary(#private::as_logos_lexer(#lexer)););
        }
        statements
    }

    /// The token of a variant whose field is `()`, whose callback logos treats as a unit variant's.
    pub(super) fn unit_field(&self, variant: Option<&Variant>) -> Option<TokenStream> {
        let variant @ Variant { shape: Shape::Value(field), .. } = variant? else { return None };
        if self.definition.dialect != Dialect::Logos || compact(field) != "()" {
            return None;
        }
        let (private, name) = (&self.private, name_of(variant));
        Some(quote!(#private::Outcome::Emit(Self::#name(()))))
    }

    /// A call of a closure that always ends in `Ok(…)`, where that may be the field's value.
    pub(super) fn call_always_ok(
        &self,
        callback: &Callback,
        variant: Option<&Variant>,
        error: &TokenStream,
    ) -> Option<TokenStream> {
        let variant @ Variant { shape: Shape::Value(field), .. } = variant? else { return None };
        if self.definition.dialect != Dialect::Logos
            || compact(field) == "()"
            || !callback.closure()?.output.is_empty()
            || !callback.always_returns("Ok")
        {
            return None;
        }
        let (library, name, call) = (&self.library, name_of(variant), self.call(callback, None));
        let function = quote!(#library::__private::always_ok::<#error, _, _, _>);
        Some(call_at(callback, function, quote!(Self::#name, #call)))
    }
}
