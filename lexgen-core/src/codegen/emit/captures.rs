//! Hands the groups of a token to its fields, or to its callback.

use proc_macro2::Delimiter::{Brace, Parenthesis};
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::callback::{self, Unnamed, call_at};
use super::interface::{Interface, name_of};
use super::literals::size;
use crate::codegen::attributes::{Callback, Effect};

/// The variable that holds the groups. Callbacks cannot see it.
fn groups() -> Ident {
    Ident::new("_groups", Span::mixed_site())
}

impl Interface<'_> {
    /// `outcome`, after the groups of `effect` have been found.
    pub(super) fn with_groups(&self, effect: &Effect, outcome: TokenStream) -> TokenStream {
        if effect.captures.is_empty() {
            return outcome;
        }
        let (private, lexer, groups) = (&self.private, &self.lexer, groups());
        let (name, count) =
            (self.actions.function("captures", effect.action), size(effect.captures.len()));
        let find =
            if self.is_stub { quote!(|_| [[0; 2]; #count]) } else { quote!(__Machine::#name) };
        quote!({
            let #groups = #private::groups(#lexer, #find);
            #outcome
        })
    }

    /// The outcome of a rule whose groups are the fields of the variant at `index`.
    pub(super) fn fields_from_groups(&self, effect: &Effect, index: usize) -> TokenStream {
        let (private, lexer, groups) = (&self.private, &self.lexer, groups());
        let variant = &self.definition.variants[index];
        let mut values = TokenStream::new();
        for group in 0..variant.fields.len().min(effect.captures.len()) {
            let (field, number) = (&variant.fields[group], size(group));
            if let Some(label) = &field.name {
                let mut label = label.clone();
                label.set_span(label.span().located_at(Span::call_site()));
                quote!(#label:).to_tokens(&mut values);
            }
            let function =
                if effect.captures[group].is_optional { "optional_field" } else { "field" };
            let function = Ident::new(function, Span::call_site());
            let value = call_at(&field.ty, quote!(#private::#function), quote!(&#groups, #number));
            quote!(#value?,).to_tokens(&mut values);
        }
        let brackets = if variant.has_named_fields { Brace } else { Parenthesis };
        let (name, values) = (name_of(variant), Group::new(brackets, values));
        quote!(#private::with_fields(#lexer, || ::core::result::Result::Ok(Self::#name #values)))
    }

    /// A call of `callback` with the lexer, and then the groups of `effect`.
    pub(super) fn call_with_groups(
        &self,
        effect: &Effect,
        callback: &Callback,
        unnamed: &Unnamed,
    ) -> TokenStream {
        let (groups, mut texts) = (groups(), TokenStream::new());
        for group in 0..effect.captures.len() {
            let (capture, number) = (&effect.captures[group], size(group));
            let method = if capture.is_optional { "optional_text" } else { "text" };
            let method = Ident::new(method, Span::call_site());
            let text = callback::located_at(&capture.name, quote!(#groups.#method(#number)));
            quote!(#text,).to_tokens(&mut texts);
        }
        callback::call_with(callback, &self.lexer_for(callback), &texts, &self.private, unnamed)
    }
}
