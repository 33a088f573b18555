//! The `impl`s on the user's enum, and the enum of its modes.

use lexgen_automata::charset::Symbols;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::callback::{self, Unnamed, call_at};
use super::names::Actions;
use crate::codegen::attributes::{Callback, Definition, Dialect, Effect, Item, Signature, Variant};
use crate::codegen::work::is_plain;

pub struct Interface<'a> {
    pub item: &'a Item,
    pub definition: &'a Definition,
    /// The crate that the user knows: `lexgen`, or the drop-in `logos`.
    pub library: TokenStream,
    pub runtime: TokenStream,
    pub private: TokenStream,
    pub mode_type: Ident,
    pub actions: Actions,
    /// The parameter that holds the lexer. Callbacks cannot see it, and in code that is written
    /// to a file, it does not hide a function `lexer`.
    pub lexer: Ident,
    /// Whether the enum has errors, and so no machine.
    pub is_stub: bool,
}

impl<'a> Interface<'a> {
    pub fn new(definition: &'a Definition) -> Self {
        let item = &definition.item;
        let name = Ident::new(definition.dialect.library(), Span::call_site());
        let library =
            definition.settings.runtime.as_ref().map_or(quote!(::#name), ToTokens::to_token_stream);
        let runtime = match definition.dialect {
            Dialect::Lexgen => library.clone(),
            Dialect::Logos => quote!(#library::__private::lexgen),
        };
        Interface {
            item,
            definition,
            private: quote!(#runtime::__private),
            runtime,
            library,
            mode_type: format_ident!("{}Mode", item.ident, span = Span::call_site()),
            lexer: Ident::new("_lexer", Span::mixed_site()),
            actions: Actions::new(definition),
            is_stub: false,
        }
    }

    /// All `impl`s on the enum.
    pub fn impls(&self) -> TokenStream {
        let (mut plain, mut others, mut has_effects) = (Vec::new(), Vec::new(), false);
        for effect in &self.definition.effects {
            // A stub keeps the callbacks, or what only they use would be reported as unused.
            if self.is_stub && effect.callback.is_none() {
            } else if is_plain(self.definition, effect) {
                plain.push(effect);
            } else {
                has_effects |= self.is_scanned(effect);
                others.push(effect);
            }
        }
        let callbacks = self.callbacks(&others);
        let (callbacks, face) = match self.definition.dialect {
            Dialect::Lexgen => (callbacks, self.constructors()),
            Dialect::Logos => (self.forward_to_logos(!others.is_empty()), self.logos(callbacks)),
        };
        let lex = self.lex(&plain, has_effects, callbacks);
        let (streamable, display) = (self.streamable(), self.display());
        quote!(#lex #face #streamable #display)
    }

    /// A call of the user's `callback`, with the kind of lexer that it is written for.
    pub fn call(&self, callback: &Callback, unnamed: Option<&Unnamed>) -> TokenStream {
        let library = &self.library;
        let private = quote!(#library::__private);
        let lexer = self.lexer_for(callback);
        if callback.is_path() && self.definition.signature.borrows_input {
            let signature = &self.definition.signature;
            let token = signature.with_input(signature.token.clone(), "_");
            let lexer_type = quote!(#library::Lexer<'_, #token>);
            return callback::call_checked(callback, &lexer, &lexer_type, &private);
        }
        callback::call(callback, &lexer, &private, unnamed)
    }

    /// The lexer, as the kind that `callback` is written for.
    pub fn lexer_for(&self, callback: &Callback) -> TokenStream {
        let (library, lexer) =
            (&self.library, callback::located_at(callback, self.lexer.to_token_stream()));
        match self.definition.dialect {
            Dialect::Lexgen => lexer,
            Dialect::Logos => call_at(callback, quote!(#library::__private::as_logos_lexer), lexer),
        }
    }

    pub fn modes(&self) -> TokenStream {
        let Interface { private, mode_type, .. } = self;
        if self.definition.settings.modes.is_none() {
            return TokenStream::new();
        }
        let modes: Vec<Ident> =
            (0..self.definition.set.modes.len()).map(|mode| self.mode(mode)).collect();
        let docs = modes.iter().map(|mode| format!("Where the rules with `mode = {mode}` apply."));
        let (visibility, doc) =
            (self.visibility(), format!("The modes of the lexer of `{}`.", self.item.ident));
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

    pub fn mode(&self, mode: usize) -> Ident {
        let name = &self.definition.set.modes[mode];
        name.strip_prefix("r#").map_or_else(
            || Ident::new(name, Span::call_site()),
            |raw| Ident::new_raw(raw, Span::call_site()),
        )
    }

    pub fn source(&self) -> TokenStream {
        match self.definition.set.symbols {
            Symbols::Chars => quote!(::core::primitive::str),
            Symbols::Bytes => quote!([::core::primitive::u8]),
        }
    }

    /// The enum's visibility. With the user's own `pub`, an unused item would be the user's dead code.
    fn visibility(&self) -> TokenStream {
        let mut trees: Vec<_> = self.item.vis.to_token_stream().into_iter().collect();
        trees.iter_mut().for_each(|tree| tree.set_span(Span::call_site()));
        trees.into_iter().collect()
    }

    fn extras(&self) -> TokenStream {
        self.definition.settings.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream)
    }

    fn error(&self) -> TokenStream {
        let runtime = &self.runtime;
        let given = self.definition.settings.error.as_ref();
        given.map_or(quote!(#runtime::Error), |(error, _)| quote!(#error))
    }

    /// The `impl` of `name`, a trait of the input's lifetime, with the types that both traits have.
    fn implement(
        &self,
        name: TokenStream,
        source: &TokenStream,
        extras: TokenStream,
        items: TokenStream,
    ) -> TokenStream {
        let Signature { input, parameters, token, where_clause, borrows_input } =
            &self.definition.signature;
        let fresh_input = (!borrows_input).then(|| quote!(#input,));
        let (error, allowed) = (self.error(), &self.definition.allowed);
        quote! {
            #allowed
            #[automatically_derived]
            impl<#fresh_input #(#parameters),*> #name<#input> for #token #where_clause {
                type Source = #source;
                type Extras = #extras;
                type Error = #error;
                #items
            }
        }
    }

    fn lex(&self, plain: &[&Effect], has_effects: bool, callbacks: TokenStream) -> TokenStream {
        let Interface { runtime, private, mode_type, definition, .. } = self;
        let machine = if self.is_stub { quote!(#private::Stub) } else { quote!(__Machine) };
        let has_effects =
            has_effects.then(|| quote! { const __HAS_EFFECTS: ::core::primitive::bool = true; });
        let mode =
            if definition.settings.modes.is_none() { quote!(()) } else { quote!(#mode_type) };
        let (plain, variant_index) = (self.plain(plain), self.variant_index());
        let items = quote! {
            type Mode = #mode;
            type Machine = #machine;
            #has_effects

            #plain
            #variant_index
            #callbacks
        };
        self.implement(
            quote!(#runtime::Lex),
            &self.source(),
            self.extras_with_source(self.extras()),
            items,
        )
    }

    /// `__act` and `__error`, which hold the user's callbacks.
    fn callbacks(&self, effects: &[&Effect]) -> TokenStream {
        let private = &self.private;
        let make_error = match &self.definition.settings.error {
            None => quote!(_error),
            Some((error, None)) => {
                call_at(error, quote!(#private::FromUnmatched::from_unmatched), quote!(_error))
            }
            Some((_, Some(callback))) => {
                let call = self.call(callback, None);
                call_at(callback, quote!(#private::MadeError::into_error), call)
            }
        };
        let (before_act, before_error) =
            (self.before_callbacks(false), self.before_callbacks(true));
        let act = self.act(effects).map(|act| quote!(#before_act #act));
        self.act_and_error(act, quote!(#before_error #make_error))
    }

    /// `__act` and `__error` with these bodies.
    fn act_and_error(&self, act: Option<TokenStream>, make_error: TokenStream) -> TokenStream {
        let Interface { runtime, private, lexer, .. } = self;
        let (input, error) = (&self.definition.signature.input, self.error());
        let act = act.map(|act| quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __act(#lexer: &mut #runtime::Lexer<#input, Self>, _action: ::core::primitive::u32) -> #private::Outcome<Self, #error> {
                #act
            }
        });
        quote! {
            #act

            #[inline]
            fn __error(#lexer: &mut #runtime::Lexer<#input, Self>, _error: #runtime::Error) -> #error {
                #make_error
            }
        }
    }

    /// `lexer` and `lexer_with_extras`, so that they need no trait in scope.
    fn constructors(&self) -> TokenStream {
        let (runtime, visibility) = (&self.runtime, self.visibility());
        let Signature { input, parameters, token, where_clause, borrows_input } =
            &self.definition.signature;
        let fresh_input = (!borrows_input).then(|| quote!(<#input>));
        let (source, extras) = (self.source(), self.extras());
        // Without `for`, extras that have no default would be an error even if `lexer` is never called.
        let constructors = quote! {
            impl<#(#parameters),*> #token #where_clause {
                /// A lexer at the start of `source`, with default extras.
                #[inline(always)]
                #visibility fn lexer #fresh_input(source: &#input #source) -> #runtime::Lexer<#input, Self>
                where
                    for<'_any> #extras: ::core::default::Default,
                {
                    #runtime::Lexer::new(source)
                }

                /// A lexer at the start of `source`.
                #[inline(always)]
                #visibility fn lexer_with_extras #fresh_input(source: &#input #source, extras: #extras) -> #runtime::Lexer<#input, Self> {
                    #runtime::Lexer::with_extras(source, extras)
                }
            }
        };
        // The functions hide any constant or imported variant, which would make a parameter a pattern.
        quote!(const _: () = { fn source() {} fn extras() {} #constructors };)
    }

    /// The trait `Logos`. It holds the callbacks, since an `impl` brings its trait into scope: in that
    /// of `Lex`, a callback's `Other::lexer(…)` would be ambiguous.
    fn logos(&self, callbacks: TokenStream) -> TokenStream {
        let Interface { library, runtime, private, lexer, .. } = self;
        let (input, error) = (&self.definition.signature.input, self.error());
        let native = self.native_source();
        let items = quote! {
            type __Lex = Self;

            #[inline(always)]
            fn lex(#lexer: &mut #library::Lexer<#input, Self>) -> #private::Option<::core::result::Result<Self, #error>> {
                <#runtime::Lexer<#input, Self> as ::core::iter::Iterator>::next(#lexer)
            }

            #native
            #callbacks
        };
        let source = self.definition.settings.source.clone().unwrap_or_else(|| self.source());
        self.implement(quote!(#library::Logos), &source, self.extras(), items)
    }

    /// What `Lex` has in place of the callbacks that `Logos` holds.
    fn forward_to_logos(&self, acts: bool) -> TokenStream {
        let (library, lexer, input) =
            (&self.library, &self.lexer, &self.definition.signature.input);
        let logos = quote!(<Self as #library::Logos<#input>>);
        self.act_and_error(
            acts.then(|| quote!(#logos::__act(#lexer, _action))),
            quote!(#logos::__error(#lexer, _error)),
        )
    }

    /// A stream keeps its extras while its buffer changes, so they must not borrow from it.
    fn streamable(&self) -> TokenStream {
        let (runtime, signature) = (&self.runtime, &self.definition.signature);
        let is_free = match &signature.parameters[..] {
            [] => true,
            [only] => {
                signature.borrows_input
                    && only.to_string() == signature.input.to_token_stream().to_string()
            }
            _ => false,
        };
        if !is_free
            || signature.mentions_input(self.extras_with_source(self.extras()))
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
        if self.definition.settings.display.is_none() || !self.item.is_enum {
            return TokenStream::new();
        }
        let Signature { parameters, token, where_clause, .. } =
            self.definition.signature.generic(self.item);
        let arms = self.definition.variants.iter().map(|variant| {
            let (name, text) = (name_of(variant), &variant.text);
            quote!(Self::#name { .. } => _formatter.pad(#text),)
        });
        quote! {
            #[automatically_derived]
            impl<#(#parameters),*> ::core::fmt::Display for #token #where_clause {
                fn fmt(&self, _formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    match *self { #(#arms)* }
                }
            }
        }
    }
}

/// The variant's name as the derive's own token, so that a `#[deprecated]` on it stays quiet here.
pub fn name_of(variant: &Variant) -> Ident {
    let mut name = variant.name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}
