//! Calls a user's callback, so that its types are inferred and its errors point to it.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::codegen::attributes::Callback;
use crate::codegen::attributes::syntax::{Closure, Context, Cursor, trees};

/// The two types of a `Result`, for a closure whose body names only the other one.
pub struct Unnamed {
    pub value: TokenStream,
    pub error: TokenStream,
}

/// A call of `callback`.
pub fn call(
    callback: &Callback,
    lexer: &TokenStream,
    private: &TokenStream,
    unnamed: Option<&Unnamed>,
) -> TokenStream {
    // A direct call lets `&mut Lexer` coerce to `&Lexer`. Only `call` gives a parameter its type.
    let (function, is_direct) = match callback.closure() {
        Some(closure) => {
            let function = adopt(callback, &closure, &closure.parameters, unnamed);
            (function, takes_shared_reference(&closure))
        }
        None if callback.is_path() => return followed_by(callback, &arguments(callback, lexer)),
        None => (callback.to_token_stream(), !callback.may_hold_closure()),
    };
    match is_direct {
        true => call_at(callback, quote!((#function)), lexer.clone()),
        false => call_at(callback, quote!(#private::call), quote!(#lexer, #function)),
    }
}

/// A call of `callback` with `more` arguments after the lexer, each followed by a comma.
///
/// A closure gets them as one tuple, so that one function can give its parameters their types.
pub fn call_with(
    callback: &Callback,
    lexer: &TokenStream,
    more: &TokenStream,
    private: &TokenStream,
    unnamed: &Unnamed,
) -> TokenStream {
    let Some(closure) = callback.closure() else {
        return followed_by(callback, &arguments(callback, &quote!(#lexer, #more)));
    };
    let (mut patterns, mut types) = (TokenStream::new(), TokenStream::new());
    let mut parameters = closure.parameters;
    let first = parameters.until(",");
    parameters.skip();
    while let Some(mut parameter) = parameters.part(",") {
        let pattern = parameter.until(":");
        patterns = quote!(#patterns #pattern,);
        types = if parameter.eat(":") { quote!(#types #parameter,) } else { quote!(#types _,) };
    }
    let function = adopt(callback, &closure, &quote!(#first, (#patterns): (#types)), Some(unnamed));
    let borrow = if takes_shared_reference(&closure) { quote!(&) } else { quote!(&mut) };
    call_at(callback, quote!(#private::call_with), quote!(#borrow *#lexer, (#more), #function))
}

/// A call of a function by its `path`, with advice if its lifetimes are wrong.
///
/// `lexer_type` is the type of the lexer, with `'_` for the input's lifetime.
pub fn call_checked(
    path: &Callback,
    lexer: &TokenStream,
    lexer_type: &TokenStream,
    private: &TokenStream,
) -> TokenStream {
    let check = quote!(#private::check::<fn(&()) -> &mut #lexer_type, _, _>);
    let search = call_at(path, check, quote!(&#path, #lexer));
    // With a span of the user's, since rustc lets a derive use what is deprecated.
    let method = Ident::new("checked", ends(path).1);
    let (empty, arguments) = (arguments(path, &TokenStream::new()), arguments(path, lexer));
    quote!(#search.#method #empty #arguments)
}

/// `function(inside)`, whose errors underline all of `place`. Lints still know it for a macro's.
pub fn call_at(place: &dyn ToTokens, function: TokenStream, inside: TokenStream) -> TokenStream {
    let start = Span::call_site().located_at(ends(place).0);
    let mut call = TokenStream::new();
    for mut tree in function {
        let is_dollar_crate = matches!(&tree, TokenTree::Ident(name) if name == "$crate");
        tree.set_span(if is_dollar_crate { tree.span().located_at(start) } else { start });
        tree.to_tokens(&mut call);
    }
    arguments(place, &inside).to_tokens(&mut call);
    call
}

/// `tokens`, whose errors point to `place`. Their names mean what they did.
pub fn located_at(place: &dyn ToTokens, tokens: TokenStream) -> TokenStream {
    let (mut span, last) = ends(place);
    let mut located = TokenStream::new();
    for mut tree in tokens {
        tree.set_span(tree.span().located_at(span));
        tree.to_tokens(&mut located);
        span = last;
    }
    located
}

fn followed_by(function: &Callback, arguments: &Group) -> TokenStream {
    quote!(#function #arguments)
}

/// `(inside)`, at the end of `place`.
fn arguments(place: &dyn ToTokens, inside: &TokenStream) -> Group {
    group_at(place, Delimiter::Parenthesis, inside.clone())
}

fn group_at(place: &dyn ToTokens, delimiter: Delimiter, inside: TokenStream) -> Group {
    let mut group = Group::new(delimiter, inside);
    group.set_span(Span::call_site().located_at(ends(place).1));
    group
}

/// The spans of the first and the last token. Stable Rust cannot join them.
fn ends(place: &dyn ToTokens) -> (Span, Span) {
    match trees(place).as_slice() {
        [] => (Span::call_site(), Span::call_site()),
        [only] => (only.span(), only.span()),
        [first, .., last] => (first.span(), last.span()),
    }
}

fn takes_shared_reference(closure: &Closure) -> bool {
    let mut ty = { closure.parameters }.until(",");
    ty.part(":");
    let is_reference = ty.eat("&");
    ty.lifetime();
    is_reference && !ty.is_at("mut")
}

/// `closure` with bars and braces of the derive's own, so that lints see only the user's body.
///
/// `|lex| lex.slice()` is how a callback is written, whatever a lint would rather have.
fn adopt(
    callback: &Callback,
    closure: &Closure,
    parameters: &dyn ToTokens,
    unnamed: Option<&Unnamed>,
) -> TokenStream {
    let Closure { head, output, body, .. } = *closure;
    // This completes the type of `|lex| Ok(lex.slice().parse()?)` and of `|_| Err(Tab)`.
    let result = |types: TokenStream| quote!(-> ::core::result::Result<#types>);
    let output = match unnamed {
        Some(Unnamed { error, .. }) if output.is_empty() && callback.always_returns("Ok") => {
            result(quote!(_, #error))
        }
        Some(Unnamed { value, .. }) if output.is_empty() && callback.always_returns("Err") => {
            result(quote!(#value, _))
        }
        _ => output.to_token_stream(),
    };
    let block = group_at(&body, Delimiter::Brace, statements(body));
    let bar = located_at(callback, quote!(|));
    quote!(#head #bar #parameters #bar #output #block)
}

/// A closure's body, less the braces or parentheses around all of it.
fn statements(body: Cursor) -> TokenStream {
    let Some(TokenTree::Group(group)) = body.peek() else { return body.to_token_stream() };
    let is_redundant = match group.delimiter() {
        Delimiter::Brace => true,
        Delimiter::Parenthesis => is_one_expression(Cursor::new(&trees(&group.stream()))),
        _ => false,
    };
    if is_redundant && body.len() == 1 { group.stream() } else { body.to_token_stream() }
}

/// Whether parentheses around `inside` make no tuple.
fn is_one_expression(mut inside: Cursor) -> bool {
    inside.skip_expression(Context::Value).is_some() && inside.is_empty()
}
