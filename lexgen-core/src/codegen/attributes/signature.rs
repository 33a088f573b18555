//! Works out which form of a generic enum the lexer is for, and which lifetime is the input's.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::diagnostics::{Diagnostics, report};
use super::given::Given;
use super::settings::Settings;
use super::syntax::{Item, Parameter, ParameterKind, any, rename_lifetime, rewrite};

/// The head of the generated `impl`s.
pub struct Signature {
    /// The lifetime of the input.
    pub input: Lifetime,
    /// Whether that lifetime is among the `parameters`.
    pub borrows_input: bool,
    /// The parameters that stay generic, with their bounds.
    pub parameters: Vec<TokenStream>,
    /// The enum with its arguments.
    pub token: TokenStream,
    pub where_clause: TokenStream,
}

impl Signature {
    /// Also writes the types of `type T = U` into the other types of `settings`.
    pub(super) fn new(item: &Item, settings: &mut Settings, diagnostics: &mut Diagnostics) -> Self {
        let own = own_lifetime(item, settings, diagnostics);
        let input = match own {
            Some(own) => Lifetime { apostrophe: own.span(), ident: own.clone() },
            None if has_lifetime(item, "s") => Lifetime::new("'__input", Span::call_site()),
            None => Lifetime::new("'s", Span::call_site()),
        };
        // Without a `lifetime` option, logos takes every lifetime in a `type` for the input's.
        let keeps_static = !settings.logos.is_on || settings.lifetime.is_some();
        let mut given = Given { item, types: Vec::new() };
        for (name, written) in &settings.types {
            if item.parameter(ParameterKind::Type, &name.to_string()).is_some() {
                given
                    .types
                    .push((name.clone(), fill_lifetimes(written, item, &input, keeps_static)));
            } else {
                report!(diagnostics, name, "`{}` has no type parameter `{name}`", item.ident);
            }
        }
        if let Some(extras) = &mut settings.extras {
            *extras = given.substitute(extras);
        }
        if let Some(source) = &mut settings.source {
            *source = given.substitute(&fill_lifetimes(source, item, &input, true));
        }
        if let Some((error, _)) = &mut settings.error {
            *error = given.substitute(error);
        }
        let mut signature = Signature::with(&given, input);
        signature.borrows_input = own.is_some();
        if own.is_none() && signature.mentions_input(signature.token.clone()) {
            signature.parameters.insert(0, signature.input.to_token_stream());
            signature.borrows_input = true;
        }
        signature
    }

    /// The head of an `impl` for every form of the enum, whatever types are given.
    pub fn generic(&self, item: &Item) -> Signature {
        Signature::with(&Given { item, types: Vec::new() }, self.input.clone())
    }

    fn with(given: &Given, input: Lifetime) -> Signature {
        let (mut parameters, mut arguments) = (Vec::new(), TokenStream::new());
        for Parameter { kind, name, argument, declaration } in &given.item.parameters {
            let argument = given.substitute(argument);
            arguments = if arguments.is_empty() { argument } else { quote!(#arguments, #argument) };
            if *kind != ParameterKind::Type || given.type_of(name).is_none() {
                parameters.push(given.substitute(declaration));
            }
        }
        let name = &given.item.ident;
        let token = if arguments.is_empty() { quote!(#name) } else { quote!(#name<#arguments>) };
        let where_clause = given.where_clause();
        Signature { input, borrows_input: false, parameters, token, where_clause }
    }

    /// `tokens`, with the lifetime called `name` in place of the input's.
    pub fn with_input(&self, tokens: TokenStream, name: &str) -> TokenStream {
        let new = Ident::new(name, Span::call_site());
        rename_lifetime(&tokens, &self.input.ident.to_string(), &new)
    }

    /// Whether the input's lifetime occurs in `tokens`, perhaps as a part of `Self`.
    pub fn mentions_input(&self, tokens: TokenStream) -> bool {
        let occurs_in = |tokens: &TokenStream| {
            any(tokens, &|mut at| matches!(at.lifetime(), Some(name) if *name == self.input.ident))
        };
        occurs_in(&tokens) || any(&tokens, &|at| at.is_at("Self")) && occurs_in(&self.token)
    }
}

/// The enum's first lifetime, unless it has one called `'s`.
///
/// In attributes `'s` then stands for it, as in logos, if no `lifetime` option says otherwise.
pub(super) fn aliased_lifetime(item: &Item) -> Option<&Ident> {
    match item.parameters.as_slice() {
        [first, ..] if first.kind == ParameterKind::Lifetime && !has_lifetime(item, "s") => {
            Some(&first.name)
        }
        _ => None,
    }
}

fn has_lifetime(item: &Item, name: &str) -> bool {
    item.parameter(ParameterKind::Lifetime, name).is_some()
}

/// The name of the lifetime parameter that is the input's, if one is.
fn own_lifetime<'a>(
    item: &'a Item,
    settings: &Settings,
    diagnostics: &mut Diagnostics,
) -> Option<&'a Ident> {
    // Lifetimes come before all other parameters.
    match (&settings.lifetime, item.parameters.as_slice()) {
        (Some(None), _) => return None,
        (Some(Some(named)), _) => {
            if let Some(own) = item.parameter(ParameterKind::Lifetime, &named.ident.to_string()) {
                return Some(&own.name);
            }
            report!(
                diagnostics,
                named,
                "the enum has no lifetime `{named}`\n\
                 help: declare `<{named}>` on the enum, or name a lifetime that it has"
            );
        }
        (None, [first, second, ..])
            if second.kind == ParameterKind::Lifetime && !settings.has_broken_lifetime =>
        {
            report!(
                diagnostics,
                &second.argument,
                "which lifetime is the input's?\n\
                 help: add `#[lexer(lifetime = '{})]`, or `#[lexer(lifetime = none)]`",
                first.name
            );
        }
        (None, _) => {}
    }
    match item.parameters.as_slice() {
        [first, ..] if first.kind == ParameterKind::Lifetime => Some(&first.name),
        _ => None,
    }
}

/// Gives the input's lifetime to `&`, to `'_` and, as logos does, to each that nothing declares.
///
/// The parameters of a function type have elided lifetimes of their own, and `for` declares some.
fn fill_lifetimes(
    written: &TokenStream,
    item: &Item,
    input: &Lifetime,
    keeps_static: bool,
) -> TokenStream {
    let filled = rewrite(written, &|at| match (at.previous(), at.peek()?) {
        (Some(TokenTree::Ident(_)), TokenTree::Group(group))
            if group.delimiter() == Delimiter::Parenthesis =>
        {
            Some(group.to_token_stream())
        }
        _ if at.is_after("'") && at.is_at("_") => Some(input.ident.to_token_stream()),
        _ if at.is_at("&") && !at.next().is_at("'") => Some(quote!(&#input)),
        _ => None,
    });
    if any(&filled, &|at| at.is_at("for")) {
        return filled;
    }
    rewrite(&filled, &|at| {
        let name = if at.is_after("'") { { at }.word()?.to_string() } else { return None };
        let is_kept = name == "_" || name == "static" && keeps_static || has_lifetime(item, &name);
        if is_kept { None } else { Some(input.ident.to_token_stream()) }
    })
}
