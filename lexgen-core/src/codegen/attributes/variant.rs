//! Reads the attributes on a variant.

use lexgen_automata::pattern::Text;
use lexgen_automata::rules::set::TokenKind;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::attribute::{RuleAttribute, RuleOptions};
use super::callback::Callback;
use super::diagnostics::{Diagnostics, refuse, report};
use super::settings::Settings;
use super::special::SpecialAttribute;
use super::syntax::{Attribute, Cursor, Form, Shape, Variant, compact, flattened};
use super::{arguments, captures};

/// What the attributes on the variants say, before any pattern is parsed.
#[derive(Default)]
pub(super) struct Written {
    pub rules: Vec<RuleAttribute>,
    pub specials: Vec<SpecialAttribute>,
    /// One for each variant read so far.
    pub tokens: Vec<TokenKind>,
}

impl Written {
    /// Adds the rules of the next variant, and sets its `text` and `allowed`.
    pub fn add(
        &mut self,
        variant: &mut Variant,
        settings: &Settings,
        diagnostics: &mut Diagnostics,
    ) {
        for attribute in &variant.field_attributes {
            refuse_misplaced(attribute, diagnostics);
        }
        let first_rule = self.rules.len();
        let (mut is_trivia, mut display) = (false, None);
        for attribute in &variant.attributes {
            match attribute.name.as_str() {
                "token" | "regex" => _ = self.add_rule(attribute, variant, settings, diagnostics),
                "fallback" | "end" => self.add_special(attribute, variant, diagnostics),
                "trivia" if attribute.form == Form::Bare => is_trivia = true,
                "trivia" => {
                    report!(diagnostics, &attribute.tokens, "`#[trivia]` takes no arguments");
                }
                "lexer" => read_display(attribute, settings, &mut display, diagnostics),
                _ => refuse_misplaced(attribute, diagnostics),
            }
        }
        // Until now, the text is the variant's name.
        let name = variant.text.clone();
        let count = self.rules.len() - first_rule;
        let mut has_fixed_text = count > 0;
        for number in 1..count + 1 {
            let rule = &mut self.rules[first_rule + number - 1];
            has_fixed_text &= rule.is_token && rule.options.until.is_none();
            rule.name =
                if count == 1 { format!("`{name}`") } else { format!("rule {number} of `{name}`") };
        }
        if let Some(text) = display {
            variant.text = text;
        } else if has_fixed_text {
            let bytes = self.rules[first_rule].pattern.text.as_bytes();
            variant.text = match str::from_utf8(bytes) {
                Ok(text) => String::from(text),
                Err(_) => format!("{}", bytes.escape_ascii()),
            };
        }
        variant.allowed = allowed(&variant.attributes);
        self.tokens.push(TokenKind { name, is_trivia });
    }

    fn add_rule(
        &mut self,
        attribute: &Attribute,
        variant: &Variant,
        settings: &Settings,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let Attribute { name, arguments, tokens, .. } = attribute;
        if arguments.is_empty() {
            refuse!(diagnostics, tokens, "expected arguments, as in `#[{name}(\"…\")]`")
        }
        let mut rule = RuleAttribute::parse(arguments, diagnostics)?;
        (rule.is_token, rule.variant) = (name == "token", Some(self.tokens.len()));
        captures::fit(&mut rule, Some(variant), tokens, diagnostics);
        let RuleOptions { callback, captures, .. } = &mut rule.options;
        match (&callback, &variant.shape) {
            _ if !captures.is_empty() => {}
            (Some(written), _) if written.only_slices() && holds_slice(variant, settings) => {
                *callback = None;
            }
            // A custom source has slices of its own, and the lexer by itself has only bytes.
            (None, Shape::Value(_)) if settings.source.is_some() => {
                *callback = Some(Callback::new(&quote!(|_lexer| _lexer.slice())));
            }
            _ => {}
        }
        self.rules.push(rule);
        Some(())
    }

    fn add_special(
        &mut self,
        attribute: &Attribute,
        variant: &Variant,
        diagnostics: &mut Diagnostics,
    ) {
        let special = SpecialAttribute::parse(attribute, self.tokens.len(), diagnostics);
        if special.options.callback.is_none() {
            if special.is_broken {
                return;
            }
            if let Shape::Whole = variant.shape {
                return report!(
                    diagnostics,
                    &attribute.tokens,
                    "`#[{}]` needs a variant with no field, or with one for the text\n\
                     help: or give it a callback that returns the whole token",
                    attribute.name
                );
            }
        }
        self.specials.push(special);
    }
}

/// Whether a variant's field is written as the type of a token's text.
fn holds_slice(variant: &Variant, settings: &Settings) -> bool {
    let Shape::Value(field) = &variant.shape else { return false };
    let trees = flattened(field);
    let mut field = Cursor::new(&trees);
    let is_reference = field.eat("&");
    field.lifetime();
    is_reference && compact(&field) == if settings.reads_bytes { "[u8]" } else { "str" }
}

/// Reads `#[lexer(display = "…")]` into `text`.
fn read_display(
    attribute: &Attribute,
    settings: &Settings,
    text: &mut Option<String>,
    diagnostics: &mut Diagnostics,
) {
    if !is_display(attribute) {
        return report!(
            diagnostics,
            &attribute.tokens,
            "`#[lexer(…)]` belongs on the enum\nhelp: on a variant, it takes only `display = \"…\"`"
        );
    }
    arguments::for_each(&attribute.arguments, diagnostics, &mut |input| {
        let key = input.key(&["display"])?;
        let Text::Str(written) = &input.literal_value(key)?.text else {
            refuse!(input.diagnostics, key.written, "`display` takes a string, and no bytes")
        };
        if settings.display.is_none() {
            refuse!(
                input.diagnostics,
                key.written,
                "this text would never be shown\nhelp: add `#[lexer(display)]` to the enum"
            )
        }
        if text.is_some() {
            refuse!(input.diagnostics, key.written, "`display` is given twice")
        }
        *text = Some(written.clone());
        Some(())
    });
}

/// Whether the first argument of `attribute` is `display`.
pub(super) fn is_display(attribute: &Attribute) -> bool {
    Cursor::new(&flattened(&attribute.arguments)).is_at("display")
}

/// The lints that `attributes` allow or expect. rustc does not apply them to what a derive writes.
///
/// A copy of an expectation would have to be met on its own, so it becomes an `#[allow(…)]`.
pub(super) fn allowed(attributes: &[Attribute]) -> TokenStream {
    let mut allowed = TokenStream::new();
    for Attribute { name, form, arguments, .. } in attributes {
        if *form == Form::List && (name == "allow" || name == "expect") {
            quote!(#[allow(#arguments)]).to_tokens(&mut allowed);
        }
    }
    allowed
}

/// Reports an attribute that is lexgen's or logos's, and has no meaning where it stands.
pub(super) fn refuse_misplaced(attribute: &Attribute, diagnostics: &mut Diagnostics) {
    let Attribute { name, form, tokens, .. } = attribute;
    let message = match name.as_str() {
        "token" | "regex" | "fallback" | "end" | "trivia" => {
            return report!(diagnostics, tokens, "`#[{name}]` belongs on a variant");
        }
        "lexer" => "`#[lexer(…)]` belongs on the enum",
        "logos" => "`#[logos(…)]` is logos's spelling\nhelp: write `#[lexer(…)]`, on the enum",
        // With arguments, it is another derive's.
        "error" if *form == Form::Bare => {
            "`#[error]` is an old spelling of logos's\n\
             help: remove it to get `Err` for unmatched input, or write `#[fallback]` to get this variant"
        }
        _ => return,
    };
    report!(diagnostics, tokens, "{message}");
}
