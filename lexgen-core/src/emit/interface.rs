//! The `impl`s on the user's enum, and the enum of its modes.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::DeriveInput;

use super::callback::{self, Unnamed, call_at, located_at};
use crate::charset::Symbols;
use crate::grammar::{Effect, Grammar, Shape, Signature, Variant};
use crate::rule::ModeChange;

pub struct Interface<'a> {
    item: &'a DeriveInput,
    grammar: &'a Grammar,
    pub runtime: TokenStream,
    private: TokenStream,
    mode_type: Ident,
    /// The parameter that holds the lexer. Callbacks cannot see it, and in code that is written
    /// to a file, it does not hide a function `lexer`.
    lexer: Ident,
}

impl<'a> Interface<'a> {
    pub fn new(item: &'a DeriveInput, grammar: &'a Grammar) -> Self {
        let runtime =
            grammar.settings.runtime.as_ref().map_or(quote!(::lexgen), ToTokens::to_token_stream);
        Interface {
            item,
            grammar,
            private: quote!(#runtime::__private),
            runtime,
            mode_type: format_ident!("{}Mode", item.ident, span = Span::call_site()),
            lexer: Ident::new("_lexer", Span::mixed_site()),
        }
    }

    pub fn impls(&self, effects: Vec<&Effect>, machine: TokenStream) -> TokenStream {
        let parts =
            [self.lex(effects, machine), self.constructors(), self.streamable(), self.display()];
        parts.into_iter().collect()
    }

    pub fn modes(&self) -> TokenStream {
        let Interface { private, mode_type, .. } = self;
        if self.grammar.set.modes.len() == 1 {
            return TokenStream::new();
        }
        let modes: Vec<Ident> =
            (0..self.grammar.set.modes.len()).map(|mode| self.mode(mode)).collect();
        let docs = modes.iter().map(|mode| format!("Where the rules with `mode = {mode}` apply."));
        let (visibility, doc) =
            (&self.item.vis, format!("The modes of the lexer of `{}`.", self.item.ident));
        quote! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #visibility enum #mode_type { #(#[doc = #docs] #modes,)* }

            #[automatically_derived]
            impl #private::Mode for #mode_type {
                type Stack = #private::Stack;
                const ALL: &'static [Self] = &[#(Self::#modes),*];

                #[inline]
                fn index(self) -> ::core::primitive::u8 { self as ::core::primitive::u8 }
            }

            #[automatically_derived]
            impl #private::Declared for #mode_type {}
        }
    }

    fn mode(&self, mode: usize) -> Ident {
        let name = &self.grammar.set.modes[mode];
        name.strip_prefix("r#").map_or_else(
            || Ident::new(name, Span::call_site()),
            |raw| Ident::new_raw(raw, Span::call_site()),
        )
    }

    fn source(&self) -> TokenStream {
        match self.grammar.set.symbols {
            Symbols::Chars => quote!(::core::primitive::str),
            Symbols::Bytes => quote!([::core::primitive::u8]),
        }
    }

    fn extras(&self) -> TokenStream {
        self.grammar.settings.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream)
    }

    fn lex(&self, effects: Vec<&Effect>, machine: TokenStream) -> TokenStream {
        let Interface { runtime, private, lexer, mode_type, grammar, .. } = self;
        let Signature { input, parameters, token, where_clause, borrows_input } =
            &grammar.signature;
        let fresh_input = (!borrows_input).then(|| quote!(#input,));
        let (source, extras) = (self.source(), self.extras());
        let mode = if grammar.set.modes.len() == 1 { quote!(()) } else { quote!(#mode_type) };
        let (error, make_error) = match &grammar.settings.error {
            None => (quote!(#runtime::Error), quote!(_error)),
            Some((error, None)) => (
                quote!(#error),
                call_at(error, quote!(#private::FromUnmatched::from_unmatched), quote!(_error)),
            ),
            Some((error, Some(callback))) => {
                let call = callback::call(callback, lexer, private, None);
                (quote!(#error), call_at(callback, quote!(#private::MadeError::into_error), call))
            }
        };

        let (plain, effects): (Vec<&Effect>, _) = effects.into_iter().partition(|effect| {
            matches!(effect, Effect { variant: Some(_), callback: None, change: None, .. })
        });
        let (plain, mut others) = (self.plain(&plain), TokenStream::new());
        for effect in effects {
            let (action, outcome) =
                (Literal::u32_unsuffixed(effect.action.0), self.outcome(effect));
            let allowed = effect.variant.map(|variant| &grammar.variants[variant].allowed);
            others.extend(quote!(#allowed #action => #outcome,));
        }
        let special = [
            (grammar.fallback, quote!(#private::UNEXPECTED | #private::UNTERMINATED)),
            (grammar.end, quote!(#private::END)),
        ];
        for (variant, actions) in special {
            if let Some(variant) = variant {
                let outcome = self.usual_outcome(Some(&grammar.variants[variant]));
                others.extend(quote!(#actions => #outcome,));
            }
        }
        let refuse = quote!(#private::Outcome::Refuse(#runtime::ErrorKind::Rejected));
        let others =
            if others.is_empty() { refuse } else { quote!(match _action { #others _ => #refuse }) };
        let allowed = &grammar.allowed;
        // `|lex| lex.slice()` is how such a callback is written, whatever clippy would rather have.
        let closures =
            quote!(#[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]);
        quote! {
            #allowed
            #[automatically_derived]
            impl<#fresh_input #(#parameters),*> #runtime::Lex<#input> for #token #where_clause {
                type Source = #source;
                type Extras = #extras;
                type Error = #error;
                type Mode = #mode;
                type Machine = #machine;

                #plain

                #[inline]
                #closures
                fn __act(#lexer: &mut #runtime::Lexer<#input, Self>, _action: ::core::primitive::u32) -> #private::Outcome<Self, #error> {
                    let _ = #lexer;
                    #others
                }

                #[inline]
                #closures
                fn __error(#lexer: &mut #runtime::Lexer<#input, Self>, _error: #runtime::Error) -> #error {
                    let _ = #lexer;
                    #make_error
                }
            }
        }
    }

    /// `__plain`, written so that a token's kind costs no jump, which would often be mispredicted.
    fn plain(&self, effects: &[&Effect]) -> TokenStream {
        let (private, input, source) =
            (&self.private, &self.grammar.signature.input, self.source());
        let is_conversion = self.is_conversion(effects);
        let (mut units, mut arms) = (Vec::new(), TokenStream::new());
        for effect in effects {
            let Some(variant) = effect.variant.map(|index| &self.grammar.variants[index]) else {
                continue;
            };
            let (action, token) = (effect.action.0 as usize, self.token(variant, &quote!(_text())));
            if !is_conversion && !matches!(variant.shape, Shape::Value(_)) {
                units.resize_with(units.len().max(action + 1), || quote!(#private::None));
                units[action] = quote!(#private::Some(#token));
                // A debug build would copy the table for each token.
                arms.extend(quote!(#[cfg(debug_assertions)]));
            }
            let action = Literal::usize_unsuffixed(action);
            arms.extend(quote!(#action => #token,));
        }
        let table = (!units.is_empty()).then(|| {
            quote! {
                #[cfg(not(debug_assertions))]
                if let #private::Some(_token) = #private::pick(const { [#(#units),*] }, _action) {
                    return #private::Some(_token);
                }
            }
        });
        // The compiler finds the conversion only if it optimises this before it inlines it.
        let inline = match is_conversion {
            true => quote!(#[inline]),
            false => {
                quote!(#[cfg_attr(not(debug_assertions), inline(always))] #[allow(unreachable_code)])
            }
        };
        quote! {
            #inline
            fn __plain(_action: ::core::primitive::u32, _text: impl ::core::ops::FnOnce() -> &#input #source) -> #private::Option<Self> {
                #table
                #private::Some(match _action { #arms _ => return #private::None })
            }
        }
    }

    /// Whether the actions are a range of numbers, and each is all there is to its token.
    fn is_conversion(&self, effects: &[&Effect]) -> bool {
        let is_bare =
            |variant: &syn::Variant| variant.fields.is_empty() && variant.discriminant.is_none();
        matches!(&self.item.data, syn::Data::Enum(data) if data.variants.iter().all(is_bare))
            && !effects.is_empty()
            && effects.windows(2).all(|pair| pair[0].action.0 + 1 == pair[1].action.0)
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
        let Interface { private, lexer, mode_type, grammar, .. } = self;
        let variant = effect.variant.map(|variant| &grammar.variants[variant]);
        let outcome = effect.callback.as_ref().map_or_else(
            || self.usual_outcome(variant),
            |callback| {
                let (policy, error) = match &grammar.settings.error {
                    Some((error, _)) => (quote!(#private::IntoError), quote!(#error)),
                    None => (quote!(#private::AnyError), quote!(#private::Rejection)),
                };
                let (function, value, token) = match variant
                    .map(|variant| (name_of(variant), &variant.shape))
                {
                    Some((name, Shape::Value(_))) => {
                        (quote!(with_value), quote!(_), quote!(Self::#name))
                    }
                    Some((_, Shape::Whole)) => {
                        (quote!(with_value), quote!(_), quote!(::core::convert::identity::<Self>))
                    }
                    _ => (quote!(without_value), quote!(()), self.usual_outcome(variant)),
                };
                let call =
                    callback::call(callback, lexer, private, Some(&Unnamed { value, error }));
                call_at(callback, quote!(#private::#function), quote!(#token, #policy, #call))
            },
        );
        let change = match effect.change {
            None => return outcome,
            Some(ModeChange::Pop) => quote!(Pop),
            Some(ModeChange::Push(mode)) => {
                let mode = self.mode(mode);
                quote!(Push(#mode_type::#mode))
            }
            Some(ModeChange::Switch(mode)) => {
                let mode = self.mode(mode);
                quote!(Switch(#mode_type::#mode))
            }
        };
        quote!(#private::change_mode(#outcome, #lexer, #private::Change::#change))
    }

    /// `lexer` and `lexer_with_extras`, so that they need no trait in scope.
    fn constructors(&self) -> TokenStream {
        let (runtime, visibility) = (&self.runtime, &self.item.vis);
        let Signature { input, parameters, token, where_clause, borrows_input } =
            &self.grammar.signature;
        let fresh_input = (!borrows_input).then(|| quote!(<#input>));
        let (source, extras) = (self.source(), self.extras());
        quote! {
            #[automatically_derived]
            #[allow(dead_code)]
            impl<#(#parameters),*> #token #where_clause {
                /// A lexer at the start of `source`, with default extras.
                #[inline]
                #visibility fn lexer #fresh_input(source: &#input #source) -> #runtime::Lexer<#input, Self>
                where
                    <Self as #runtime::Lex<#input>>::Extras: ::core::default::Default,
                {
                    #runtime::Lexer::new(source)
                }

                /// A lexer at the start of `source`.
                #[inline]
                #visibility fn lexer_with_extras #fresh_input(source: &#input #source, extras: #extras) -> #runtime::Lexer<#input, Self> {
                    #runtime::Lexer::with_extras(source, extras)
                }
            }
        }
    }

    /// A stream keeps its extras while its buffer changes, so they must not borrow from it.
    fn streamable(&self) -> TokenStream {
        let (runtime, signature) = (&self.runtime, &self.grammar.signature);
        let is_free = match &signature.parameters[..] {
            [] => true,
            [only] => {
                signature.borrows_input
                    && only.to_string() == signature.input.to_token_stream().to_string()
            }
            _ => false,
        };
        if !is_free
            || signature.mentions_input(self.extras())
            || signature.mentions_input(signature.where_clause.clone())
        {
            return TokenStream::new();
        }
        let owning = signature.with_input(signature.token.clone(), "static");
        let borrowing = signature.with_input(signature.token.clone(), "buffer");
        quote! {
            #[automatically_derived]
            impl #runtime::Streamable for #owning {
                type Token<'buffer> = #borrowing;
            }
        }
    }

    fn display(&self) -> TokenStream {
        if self.grammar.settings.display.is_none() || !matches!(self.item.data, syn::Data::Enum(_))
        {
            return TokenStream::new();
        }
        let (name, (parameters, arguments, where_clause)) =
            (&self.item.ident, self.item.generics.split_for_impl());
        let arms = self.grammar.variants.iter().map(|variant| {
            let (name, text) = (name_of(variant), &variant.text);
            quote!(Self::#name { .. } => f.pad(#text),)
        });
        quote! {
            #[automatically_derived]
            impl #parameters ::core::fmt::Display for #name #arguments #where_clause {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    match *self { #(#arms)* }
                }
            }
        }
    }
}

/// The variant's name as the derive's own token, so that a `#[deprecated]` on it stays quiet here.
fn name_of(variant: &Variant) -> Ident {
    let mut name = variant.name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}
