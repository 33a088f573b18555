//! Turns the action that a scan returns into a token, by way of its callback and its change of mode.

use lexgen_automata::rules::set::Action;
use proc_macro2::TokenStream;
use quote::quote;

use super::callback::{Unnamed, call_at, located_at};
use super::interface::{Interface, name_of};
use super::start_conditions;
use crate::codegen::attributes::{Effect, Shape, Variant};

impl Interface<'_> {
    /// `__unit` and `__text`, for the effects that are plain, and `__calls_back`.
    pub(super) fn plain(&self, effects: &[&Effect]) -> TokenStream {
        let (private, input, source) =
            (&self.private, &self.definition.signature.input, self.source());
        let [mut units, mut texts, mut text_actions] = [const { None::<TokenStream> }; 3];
        let mut table = Vec::new();
        for effect in effects {
            let Some(index) = effect.variant else { continue };
            let variant = &self.definition.variants[index];
            let (action, token) =
                (self.actions.constant(effect.action), self.token(variant, &quote!(_text)));
            let arm = quote!(#action => Some(#token),);
            if let Shape::Value(_) = variant.shape {
                texts.get_or_insert_default().extend(arm);
                add_choice(&mut text_actions, action);
            } else {
                units.get_or_insert_default().extend(arm);
                table.resize(table.len().max(effect.action.0 as usize + 1), quote!(None,));
                table[effect.action.0 as usize] = quote!(Some(#token),);
            }
        }
        let mut items = TokenStream::new();
        if let Some(units) = units {
            let table = TokenStream::from_iter(table);
            // A debug build would copy the table for each token, and a large token is slow to copy.
            items.extend(quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __unit(_action: ::core::primitive::u32) -> #private::Option<Self> {
                    use #private::{None, Some};
                    #[cfg(not(debug_assertions))]
                    if ::core::mem::size_of::<Self>() <= 32 {
                        return #private::pick(const { [#table] }, _action);
                    }
                    match _action { #units _ => None }
                }
            });
        }
        if let Some(texts) = texts {
            // With the text in hand, these differ only in their tag.
            items.extend(quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __text(_action: ::core::primitive::u32, _text: impl ::core::ops::FnOnce() -> &#input #source) -> #private::Option<Self> {
                    use #private::{None, Some};
                    let _text = match _action { #text_actions => _text(), _ => return None };
                    match _action { #texts _ => None }
                }
            });
        }
        if let Some(body) = self.calls_back() {
            items.extend(quote! {
                #[inline(always)]
                fn __calls_back(_action: ::core::primitive::u32) -> ::core::primitive::bool { #body }
            });
        }
        items
    }

    /// The body of `__calls_back`, unless there is no callback.
    fn calls_back(&self) -> Option<TokenStream> {
        // An error callback may follow any action that is not plain. The error of a custom source
        // is extended to a boundary, as by a callback.
        let settings = &self.definition.settings;
        if matches!(settings.error, Some((_, Some(_)))) || settings.source.is_some() {
            return Some(quote!(true));
        }
        let (mut actions, mut has_special) = (None, false);
        for effect in &self.definition.effects {
            if effect.callback.is_some() {
                add_choice(&mut actions, self.actions.constant(effect.action));
                has_special |= self.is_special(effect);
            }
        }
        if has_special {
            let private = &self.private;
            add_choice(
                &mut actions,
                quote!(#private::UNEXPECTED | #private::UNTERMINATED | #private::END),
            );
        }
        actions.map(|actions| quote!(::core::matches!(_action, #actions)))
    }

    /// The body of `__act`, if there are any `effects`.
    pub(super) fn act(&self, effects: &[&Effect]) -> Option<TokenStream> {
        let Interface { runtime, private, definition, .. } = self;
        let mut arms = TokenStream::new();
        for effect in effects {
            let (action, outcome) = (self.actions.constant(effect.action), self.outcome(effect));
            let allowed = effect.variant.map(|variant| &definition.variants[variant].allowed);
            arms.extend(quote!(#allowed #action => #outcome,));
        }
        let refuse = quote!(#private::Outcome::Refuse(#runtime::ErrorKind::Rejected));
        (!effects.is_empty()).then(|| quote!(match _action { #arms _ => #refuse }))
    }

    /// Whether an effect is that of a fallback or an end, which no scan returns.
    pub(super) fn is_special(&self, effect: &Effect) -> bool {
        self.definition.set.specials().any(|rule| rule.action == effect.action)
    }

    /// Whether a scan can return an effect's action.
    pub(super) fn is_scanned(&self, effect: &Effect) -> bool {
        self.definition.set.rules.iter().any(|rule| rule.action == effect.action)
    }

    /// `__variant`, if a rule asks for the previous token.
    pub(super) fn variant_index(&self) -> Option<TokenStream> {
        if !start_conditions::has_previous(self.definition) {
            return None;
        }
        let mut arms = TokenStream::new();
        for (index, variant) in self.definition.variants.iter().enumerate() {
            let (name, action) = (name_of(variant), self.actions.constant(Action(index as u32)));
            arms.extend(quote!(Self::#name { .. } => #action,));
        }
        Some(quote! {
            #[inline(always)]
            fn __variant(_token: &Self) -> ::core::primitive::u32 { match _token { #arms } }
        })
    }

    /// The token of a variant that has no callback.
    fn token(&self, variant: &Variant, text: &TokenStream) -> TokenStream {
        let (name, private) = (name_of(variant), &self.private);
        match &variant.shape {
            Shape::Value(field) => {
                let text = located_at(field, text.clone());
                let value = call_at(field, quote!(#private::Field::from_text), text);
                quote!(Self::#name(#value))
            }
            _ if variant.has_brackets => quote!(Self::#name {}),
            _ => quote!(Self::#name),
        }
    }

    fn usual_outcome(&self, variant: Option<&Variant>) -> TokenStream {
        let Interface { private, lexer, .. } = self;
        match variant.map(|variant| self.token(variant, &quote!(#lexer.slice()))) {
            Some(token) => quote!(#private::Outcome::Emit(#token)),
            None => quote!(#private::Outcome::<Self, _>::Skip),
        }
    }

    fn outcome(&self, effect: &Effect) -> TokenStream {
        let Interface { private, lexer, mode_type, definition, .. } = self;
        let variant = effect.variant.map(|variant| &definition.variants[variant]);
        let outcome = effect.callback.as_ref().map_or_else(
            || match effect.variant.filter(|_| !effect.captures.is_empty()) {
                Some(index) => self.fields_from_groups(effect, index),
                None => self.usual_outcome(variant),
            },
            |callback| {
                let (policy, error) = match &definition.settings.error {
                    Some((error, _)) => (quote!(#private::IntoError), quote!(#error)),
                    None => (quote!(#private::AnyError), quote!(#private::Rejection)),
                };
                let unit_field = self.unit_field(variant);
                let (function, value, token) = match variant
                    .map(|variant| (name_of(variant), &variant.shape))
                {
                    _ if unit_field.is_some() => {
                        (quote!(without_value), quote!(()), quote!(#unit_field))
                    }
                    Some((name, Shape::Value(_))) => {
                        (quote!(with_value), quote!(_), quote!(Self::#name))
                    }
                    Some((_, Shape::Whole)) => {
                        (quote!(with_value), quote!(_), quote!(::core::convert::identity::<Self>))
                    }
                    _ => (quote!(without_value), quote!(()), self.usual_outcome(variant)),
                };
                let unnamed = Unnamed { value, error };
                let call = match effect.captures.is_empty() {
                    true => (self.call_always_ok(callback, variant, &unnamed.error))
                        .unwrap_or_else(|| self.call(callback, Some(&unnamed))),
                    false => self.call_with_groups(effect, callback, &unnamed),
                };
                call_at(callback, quote!(#private::#function), quote!(#token, #policy, #call))
            },
        );
        let outcome = self.with_groups(effect, outcome);
        let Some(change) = effect.change else { return outcome };
        let change = start_conditions::change(change, &|mode| {
            let mode = self.mode(mode);
            quote!(#mode_type::#mode)
        });
        let is_certain = effect.is_certain() && !self.is_special(effect);
        quote!(#private::change_mode(#outcome, #lexer, #private::Change::#change, #is_certain))
    }
}

/// Adds `choice` to a pattern.
fn add_choice(pattern: &mut Option<TokenStream>, choice: TokenStream) {
    match pattern {
        Some(pattern) => pattern.extend(quote!(| #choice)),
        None => *pattern = Some(choice),
    }
}
