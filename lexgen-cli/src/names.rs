//! What the parts of a lexer are called in the output.

use lexgen_core::internal::{Action, Definition, Effect, nearest};
use syn::ext::IdentExt;

use crate::report::{Outcome, Stop};

/// How many names a message lists.
const MAX_LISTED: usize = 12;

pub fn effect(definition: &Definition, action: Action) -> Option<&Effect> {
    definition.effects.iter().find(|effect| effect.action == action)
}

pub fn variant(definition: &Definition, index: usize) -> String {
    definition.variants[index].name.unraw().to_string()
}

pub fn variants(definition: &Definition) -> Vec<String> {
    (0..definition.variants.len()).map(|index| variant(definition, index)).collect()
}

/// The index of a name that the user gave, among the lexer's names of this kind.
pub fn find(kind: &str, name: &str, known: &[String]) -> Outcome<usize> {
    known.iter().position(|known| known == name).ok_or_else(|| {
        let mut message = format!("the lexer has no {kind} `{}`", visible(name));
        if let Some(similar) = nearest(name, known.iter().map(String::as_str)) {
            message += &format!("\nhelp: did you mean `{similar}`?");
        }
        let (listed, more) = known.split_at(known.len().min(MAX_LISTED));
        if !listed.is_empty() {
            message += &format!("\nhelp: it has `{}`", listed.join("`, `"));
        }
        if !more.is_empty() {
            message += &format!(" and {} more", more.len());
        }
        Stop::Trouble(message)
    })
}

/// The variant that an action yields, unless it skips.
pub fn token(definition: &Definition, action: Action) -> Option<String> {
    Some(variant(definition, effect(definition, action)?.variant?))
}

/// A number with its noun: `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text` with what a terminal would act on, or not show, written as in Rust.
pub fn visible(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' | '"' | '\'' => c.to_string(),
        _ => c.escape_debug().to_string(),
    };
    text.chars().map(escape).collect()
}
