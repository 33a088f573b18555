//! Decides which groups a rule captures, and checks them against its fields or its callback.

use lexgen_automata::pattern::Pattern;
use lexgen_automata::rules::automaton::is_optional;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;

use super::attribute::RuleAttribute;
use super::diagnostics::{Diagnostics, counted, report};
use super::syntax::Variant;

/// A group that becomes a field or an argument.
pub struct Capture {
    /// The field, or the name in `capture(…)`.
    pub name: Ident,
    /// Whether it may take no part in a match.
    pub is_optional: bool,
}

/// Lets a rule with no callback capture the named fields of its `variant`, and checks that there
/// is a place for each group. A skip rule has no variant.
pub(super) fn fit(
    rule: &mut RuleAttribute,
    variant: Option<&Variant>,
    attribute: &dyn ToTokens,
    diagnostics: &mut Diagnostics,
) {
    if rule.is_broken || rule.options.callback.is_some() {
        return;
    }
    let mut listed = TokenStream::new();
    for name in &rule.options.captures {
        name.to_tokens(&mut listed);
    }
    match (variant, rule.options.captures.len()) {
        (Some(variant), 0) if variant.has_named_fields => {
            for field in &variant.fields {
                if let Some(name) = &field.name {
                    rule.options.captures.push(name.clone());
                }
            }
            return;
        }
        (Some(variant), 0) if variant.fields.len() > 1 => report!(
            diagnostics,
            attribute,
            "a variant with several fields needs groups or a callback\n\
             help: name a group for each with `capture(…)`, or add a callback that returns the whole token"
        ),
        (_, 0) => return,
        (Some(variant), _) if variant.has_named_fields && !variant.fields.is_empty() => report!(
            diagnostics,
            &listed,
            "named fields take the groups of their own names\nhelp: remove `capture(…)`"
        ),
        (Some(variant), count) if variant.fields.len() == count => return,
        (Some(variant), count) => report!(
            diagnostics,
            &listed,
            "`capture` names {}, but the variant has {}\n\
             help: name one group for each field, or add a callback that takes the groups",
            counted(count, "group"),
            counted(variant.fields.len(), "field"),
        ),
        (None, _) => report!(
            diagnostics,
            &listed,
            "a skip rule has no fields for these groups\nhelp: add a callback that takes them after the lexer"
        ),
    }
    rule.is_broken = true;
}

/// Those groups of `rule` that its `pattern` has. The others are reported.
pub(super) fn resolve(
    rule: &RuleAttribute,
    pattern: &Pattern,
    diagnostics: &mut Diagnostics,
) -> Vec<Capture> {
    let mut captures = Vec::new();
    for name in &rule.options.captures {
        match is_optional(&name.unraw().to_string(), pattern, rule.options.until.is_some()) {
            Ok(is_optional) => captures.push(Capture { name: name.clone(), is_optional }),
            Err(error) => report!(diagnostics, name, "{}", error.about(&rule.name)),
        }
    }
    captures
}
