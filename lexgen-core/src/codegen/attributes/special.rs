//! The rules that have no pattern, as they are written: `#[fallback(…)]` and `#[end(…)]`.

use proc_macro2::TokenStream;

use super::arguments::{self, Input};
use super::attribute::{OPTIONS, RuleOptions, is_callback};
use super::conditions;
use super::diagnostics::{Diagnostics, quoted, refuse, report};
use super::syntax::{Attribute, Form};

pub struct SpecialAttribute {
    /// Whether it is `#[end]`.
    pub is_end: bool,
    pub options: RuleOptions,
    /// Whether an argument was wrong.
    pub is_broken: bool,
    /// All of the attribute.
    pub tokens: TokenStream,
    /// The index of its variant.
    pub variant: usize,
}

impl SpecialAttribute {
    pub fn parse(attribute: &Attribute, variant: usize, diagnostics: &mut Diagnostics) -> Self {
        let Attribute { name, form, arguments, tokens } = attribute;
        if *form == Form::Value {
            report!(diagnostics, tokens, "expected `#[{name}]` or `#[{name}(options)]`");
        }
        let mut options = RuleOptions::default();
        let mut is_right = arguments::for_each(arguments, diagnostics, &mut |input| {
            refuse_matching(input, name)?;
            options.parse_argument(input)
        });
        is_right &= options.check_callback(diagnostics) && *form != Form::Value;
        let tokens = tokens.clone();
        SpecialAttribute { is_end: name == "end", options, is_broken: !is_right, tokens, variant }
    }
}

/// Refuses a pattern, and the options that are about one.
fn refuse_matching(input: &mut Input, name: &str) -> Option<()> {
    let cursor = input.cursor;
    let fault = if cursor.is_at_literal() {
        String::from("takes no literal")
    } else if cursor.is_at_any(OPTIONS)
        && !cursor.is_at("callback")
        && !cursor.is_at_any(conditions::OPTIONS)
        && !is_callback(cursor)
    {
        format!("has no option `{}`", cursor.peek()?)
    } else {
        return Some(());
    };
    refuse!(
        input.diagnostics,
        &cursor.here(),
        "`#[{name}]` {fault}\nhelp: it takes a callback, and {}",
        quoted(conditions::OPTIONS)
    )
}
