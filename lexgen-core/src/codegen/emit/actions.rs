//! Turns the action that a scan returns into a token, by way of its callback and its change of mode.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::callback::{Unnamed, call_at, located_at};
use super::interface::{Interface, name_of};
use super::situations;
use crate::codegen::attributes::{Effect, Shape, Variant};

impl Interface<'_> {
    /// `__unit` and `__text`, for the effects that are plain, and `__calls_back`.
    pub(super) fn plain(&self, effects: &[&Effect]) -> TokenStream {
        let (private, input, source) =
            (&self.private, &self.definition.signature.input, self.source());
        let (mut units, mut texts) = (Vec::new(), Vec::new());
        for effect in effects {
            let Some(variant) = effect.variant.map(|index| &self.definition.variants[index]) else {
                continue;
            };
            let list = if let Shape::Value(_) = variant.shape { &mut texts } else { &mut units };
            list.push((
                Literal::u32_unsuffixed(effect.action.0),
                effect.action.0 as usize,
                self.token(variant, &quote!(_text)),
            ));
        }
        let arms = |list: &[(Literal, usize, TokenStream)]| {
            let mut arms = TokenStream::new();
            for (action, _, token) in list {
                arms.extend(quote!(#action => #private::Some(#token),));
            }
            quote!(match _action { #arms _ => #private::None })
        };
        let mut items = TokenStream::new();
        if !units.is_empty() {
            let (mut table, body) = (Vec::new(), arms(&units));
            for (_, action, token) in &units {
                table.resize_with(table.len().max(action + 1), || quote!(#private::None));
                table[*action] = quote!(#private::Some(#token));
            }
            // A debug build would copy the table for each token, and a large token is slow to copy.
            items.extend(quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __unit(_action: ::core::primitive::u32) -> #private::Option<Self> {
                    #[cfg(not(debug_assertions))]
                    if ::core::mem::size_of::<Self>() <= 32 {
                        return #private::pick(const { [#(#table),*] }, _action);
                    }
                    #body
                }
            });
        }
        if !texts.is_empty() {
            // With the text in hand, these differ only in their tag.
            let (actions, body) = (texts.iter().map(|it| &it.0), arms(&texts));
            items.extend(quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __text(_action: ::core::primitive::u32, _text: impl ::core::ops::FnOnce() -> &#input #source) -> #private::Option<Self> {
                    if !::core::matches!(_action, #(#actions)|*) { return #private::None; }
                    let _text = _text();
                    #body
                }
            });
        }
        let calls_back = self.calls_back();
        quote! {
            #items

            #[inline(always)]
            fn __calls_back(_action: ::core::primitive::u32) -> ::core::primitive::bool { #calls_back }
        }
    }

    /// The body of `__calls_back`. An error callback may follow any action that is not plain.
    fn calls_back(&self) -> TokenStream {
        let effects = self.definition.effects.iter().filter(|effect| effect.callback.is_some());
        let number = |effect: &Effect| Literal::u32_unsuffixed(effect.action.0).into_token_stream();
        let mut actions: Vec<_> = effects.clone().map(number).collect();
        if effects.clone().any(|effect| self.is_special(effect)) {
            let private = &self.private;
            actions.push(quote!(#private::UNEXPECTED | #private::UNTERMINATED | #private::END));
        }
        match &self.definition.settings.error {
            Some((_, Some(_))) => quote!(true),
            // The error of a custom source is extended to a boundary, as by a callback.
            _ if self.definition.settings.source.is_some() => quote!(true),
            _ if actions.is_empty() => quote!(false),
            _ => quote!(::core::matches!(_action, #(#actions)|*)),
        }
    }

    /// The body of `__act`.
    pub(super) fn act(&self, effects: &[&Effect]) -> TokenStream {
        let Interface { runtime, private, definition, .. } = self;
        let mut arms = TokenStream::new();
        for effect in effects {
            let (action, outcome) =
                (Literal::u32_unsuffixed(effect.action.0), self.outcome(effect));
            let allowed = effect.variant.map(|variant| &definition.variants[variant].allowed);
            arms.extend(quote!(#allowed #action => #outcome,));
        }
        let refuse = quote!(#private::Outcome::Refuse(#runtime::ErrorKind::Rejected));
        if arms.is_empty() { refuse } else { quote!(match _action { #arms _ => #refuse }) }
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
        let set = &self.definition.set;
        let asks = set.rules.iter().any(|rule| rule.previous.is_some())
            || set.specials().any(|rule| rule.previous.is_some());
        let names = self.definition.variants.iter().map(name_of);
        let indices = (0..self.definition.variants.len()).map(Literal::usize_unsuffixed);
        asks.then(|| {
            quote! {
                #[inline(always)]
                fn __variant(_token: &Self) -> ::core::primitive::u32 {
                    match _token { #(Self::#names { .. } => #indices,)* }
                }
            }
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
        let change = situations::change(change, |mode| {
            let mode = self.mode(mode);
            quote!(#mode_type::#mode)
        });
        let is_certain = effect.is_certain() && !self.is_special(effect);
        quote!(#private::change_mode(#outcome, #lexer, #private::Change::#change, #is_certain))
    }
}
