//! Rewrites the attributes of `#[derive(Logos)]` in lexgen's spelling, so that one reader serves both.
//!
//! Whatever logos 0.14, 0.15 or 0.16 accepts keeps its meaning. All else passes through, so
//! lexgen's own options work, and mistakes get the reader's errors.

mod subpatterns;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lit;

pub use subpatterns::Pasted;

use super::arguments::end_of_argument;
use super::attribute::OPTIONS;
use super::dialect::Emulation;
use super::syntax::{Attribute, Context, Cursor, Form, Item, Variant, compact, flattened, regroup};
use super::variant::is_display;

/// Makes the enum what it would be for `#[derive(Lexer)]`.
pub fn translate(item: &mut Item, variants: &mut [Variant]) -> Emulation {
    let (mut translation, mut is_before_16) = (Translation::default(), None);
    for attribute in &item.attributes {
        // The derives that stand in for one version of logos add the last two.
        match attribute.name.as_str() {
            "logos" => translation.survey(&attribute.arguments),
            "__logos_before_16" => is_before_16 = Some(true),
            "__logos_16" => is_before_16 = Some(false),
            _ => {}
        }
    }
    // logos passes over its attributes where they mean nothing, and over a bare `#[end]` everywhere.
    for attribute in &mut item.attributes {
        match attribute.name.as_str() {
            "logos" => {
                attribute.arguments = translation.settings(&attribute.arguments);
                attribute.name = String::from("lexer");
            }
            "lexer" | "token" | "regex" | "end" | "error" => ignore(attribute),
            _ => {}
        }
    }
    for variant in variants {
        for attribute in &mut variant.attributes {
            match (attribute.name.as_str(), attribute.form) {
                ("token" | "regex", _) => {
                    attribute.arguments = translation.rule(&attribute.arguments)
                }
                ("logos", _) if is_display(attribute) => attribute.name = String::from("lexer"),
                ("end", Form::List) | ("trivia", Form::Bare) => {}
                ("lexer" | "logos" | "end" | "trivia", _) => ignore(attribute),
                _ => {}
            }
        }
        for attribute in &mut variant.field_attributes {
            if attribute.name != "fallback" && attribute.name != "trivia" {
                ignore(attribute);
            }
        }
    }

    if !translation.has_error {
        add_setting(item, quote!(error = ()));
    }
    // Only before 0.16 is there a `source`, and does a byte string ask for a lexer of bytes.
    let Translation { has_source, has_utf8, has_byte_string, .. } = translation;
    let imports_internal = is_before_16.is_some();
    let is_before_16 = is_before_16.unwrap_or(has_source || has_byte_string && !has_utf8);
    if is_before_16 && has_byte_string && !has_source && !has_utf8 {
        add_setting(item, quote!(utf8 = false));
    }
    Emulation { is_on: true, is_before_16, imports_internal }
}

/// Hides an attribute from the reader.
fn ignore(attribute: &mut Attribute) {
    attribute.name = String::new();
}

fn add_setting(item: &mut Item, arguments: TokenStream) {
    let (name, tokens) = (String::from("lexer"), TokenStream::new());
    item.attributes.push(Attribute { name, form: Form::List, arguments, tokens });
}

#[derive(Default)]
struct Translation {
    has_modes: bool,
    has_error: bool,
    has_source: bool,
    has_utf8: bool,
    has_byte_string: bool,
}

impl Translation {
    /// Notes which options a `#[logos(…)]` has.
    fn survey(&mut self, settings: &TokenStream) {
        let trees = flattened(settings);
        let mut cursor = Cursor::new(&trees);
        while let Some(setting) = next_argument(&mut cursor) {
            self.has_modes |= setting.is_at("modes");
            self.has_error |= setting.is_at("error");
            self.has_source |= setting.is_at("source");
            self.has_utf8 |= setting.is_at("utf8");
        }
    }

    /// The arguments of `#[logos(…)]`.
    fn settings(&mut self, settings: &TokenStream) -> TokenStream {
        let (trees, mut translated) = (flattened(settings), TokenStream::new());
        let mut cursor = Cursor::new(&trees);
        while let Some(setting) = next_argument(&mut cursor) {
            let mut value = setting.next();
            let name = value.since(setting);
            if name.is_at("export_dir") && setting.len() == 3 {
                // logos draws its graph only under its feature `debug`.
            } else if name.is_at("source") && value.eat("=") {
                source(name, value, &mut translated);
            } else if name.is_at("skip")
                && setting.len() == 2
                && let Some(rule) = value.group(Delimiter::Parenthesis)
            {
                let rule = regroup(rule, self.rule(&rule.stream()));
                push_argument(&mut translated, &quote!(#name #rule));
            } else if name.is_at("skip") && value.is_at_literal() {
                self.note_pattern(value);
                // logos passes over whatever follows with no comma.
                push_argument(&mut translated, &value.next().since(setting));
            } else {
                push_argument(&mut translated, &setting);
            }
        }
        translated
    }

    /// The arguments of `#[token]`, `#[regex]` or `skip(…)`.
    fn rule(&mut self, arguments: &TokenStream) -> TokenStream {
        let (trees, mut translated) = (flattened(arguments), TokenStream::new());
        let mut cursor = Cursor::new(&trees);
        self.note_pattern(cursor);
        let mut position = 0;
        while let Some(argument) = next_argument(&mut cursor) {
            position += 1;
            // Where logos has its callback, a name of one of our options is still a function's.
            if position == 2
                && argument.len() == 1
                && argument.is_at_any(OPTIONS)
                && !(argument.is_at("pop") && self.has_modes)
                && !(argument.is_at("nested") && has_closer(cursor))
            {
                push_argument(&mut translated, &quote!(callback = #argument));
            } else if let Some(body) = statements(argument) {
                let head = body.since(argument);
                push_argument(&mut translated, &quote!(#head { #body }));
            } else {
                push_argument(&mut translated, &argument);
            }
        }
        translated
    }

    fn note_pattern(&mut self, pattern: Cursor) {
        if let Some(TokenTree::Literal(literal)) = pattern.peek() {
            self.has_byte_string |= matches!(Lit::new(literal.clone()), Lit::ByteStr(_));
        }
    }
}

/// Translates `source = value`. Any type but `str` is lexed as bytes, since a derive cannot see into it.
fn source(name: Cursor, value: Cursor, settings: &mut TokenStream) {
    let (Some(word), text) = (name.peek(), compact(&value)) else { return };
    let (utf8, is_utf8) = (Ident::new("utf8", word.span()), text == "str");
    push_argument(settings, &quote!(#utf8 = #is_utf8));
    if !is_utf8 && text != "[u8]" {
        push_argument(settings, &quote!(#name = #value));
    }
}

/// The body of a closure, if it is statements. logos puts it in a block, so `|lex| a(); b()` works.
fn statements(mut argument: Cursor) -> Option<Cursor> {
    if argument.eat("callback") {
        argument.eat("=");
    }
    let body = argument.closure()?.body;
    let mut rest = body;
    rest.skip_expression(Context::Value);
    let is_after_block =
        matches!(rest.previous(), Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Brace);
    let goes_on = is_after_block && !rest.is_empty() && !rest.next().is_at("=");
    while !rest.is_empty() && !rest.is_at(";") {
        rest.skip();
    }
    if goes_on || !rest.is_empty() { Some(body) } else { None }
}

fn has_closer(mut arguments: Cursor) -> bool {
    while let Some(argument) = next_argument(&mut arguments) {
        if argument.is_at("until") && argument.len() > 1 {
            return true;
        }
    }
    false
}

/// Takes an argument and its comma, which logos lets be left out after `name(…)`.
fn next_argument<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    let start = *cursor;
    start.peek()?;
    let lacks_comma = cursor.eat_any(&["skip", "error", "ignore"])
        && cursor.any_group().is_some()
        && { *cursor }.word().is_some();
    if !lacks_comma {
        *cursor = end_of_argument(start);
    }
    let argument = cursor.since(start);
    cursor.eat(",");
    Some(argument)
}

fn push_argument(arguments: &mut TokenStream, argument: &dyn ToTokens) {
    argument.to_tokens(arguments);
    quote!(,).to_tokens(arguments);
}
