//! Writes the types of `type T = U` in place of their parameters.

use proc_macro2::{Delimiter, Ident, TokenStream};
use quote::{ToTokens, quote};

use super::syntax::{Cursor, Item, ParameterKind, any, flattened, rewrite};

/// Traits of the standard library that have no associated type.
const PLAIN_TRAITS: &[&str] = &[
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Display",
    "Eq",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Sized",
    "Sync",
    "Unpin",
];

/// The types that an enum's parameters are given.
pub struct Given<'a> {
    pub item: &'a Item,
    pub types: Vec<(Ident, TokenStream)>,
}

impl Given<'_> {
    pub fn type_of(&self, parameter: &Ident) -> Option<&TokenStream> {
        for (name, given) in &self.types {
            if name == parameter {
                return Some(given);
            }
        }
        None
    }

    /// `tokens` with the given types. `F::Number` becomes `<Small as Trait>::Number`, since only a
    /// parameter can leave out the trait.
    pub fn substitute(&self, tokens: &TokenStream) -> TokenStream {
        rewrite(tokens, &|mut at| {
            if at.is_after("'") || at.is_after("::") {
                return None;
            }
            let name = at.word()?;
            let given = self.type_of(name)?;
            Some(match &self.trait_of(name) {
                Some(bound) if at.is_at("::") => quote!(<#given as #bound>),
                _ => given.clone(),
            })
        })
    }

    /// The enum's `where` clause, less what only speaks of given types.
    ///
    /// rustc checks that part when it sees the enum with those types, and knows their traits.
    pub fn where_clause(&self) -> TokenStream {
        let mut clause = TokenStream::new();
        for predicate in &self.item.predicates {
            if !self.is_settled(predicate) {
                let predicate = self.substitute(predicate);
                clause = match clause.is_empty() {
                    true => quote!(where #predicate),
                    false => quote!(#clause, #predicate),
                };
            }
        }
        clause
    }

    /// The first bound of `parameter` that may have an associated type, less its `Item = …`.
    fn trait_of(&self, parameter: &Ident) -> Option<TokenStream> {
        let declared = self.item.parameter(ParameterKind::Type, &parameter.to_string())?;
        let mut found = first_trait(&declared.declaration, parameter);
        for predicate in &self.item.predicates {
            if found.is_none() {
                found = first_trait(predicate, parameter);
            }
        }
        found
    }

    /// Whether the given types alone decide `predicate`.
    fn is_settled(&self, predicate: &TokenStream) -> bool {
        let is_given = |mut at: Cursor| matches!(at.word(), Some(it) if self.type_of(it).is_some());
        let is_generic = |mut at: Cursor| {
            let Some(name) = at.word() else { return false };
            let has = |kind| self.item.parameter(kind, &name.to_string()).is_some();
            has(ParameterKind::Const) || has(ParameterKind::Type) && self.type_of(name).is_none()
        };
        let projects = any(predicate, &|at| is_given(at) && at.next().is_at("::"));
        any(predicate, &is_given)
            && !any(predicate, &is_generic)
            && (projects || !any(predicate, &|at| at.is_at("'")))
    }
}

/// If `predicate` is `parameter: bounds`, the first of those that may have an associated type.
fn first_trait(predicate: &TokenStream, parameter: &Ident) -> Option<TokenStream> {
    let trees = flattened(predicate);
    let mut bounds = Cursor::new(&trees);
    if bounds.eat("for") {
        bounds.angle_brackets();
    }
    let mut bounded = bounds.part(":")?;
    if bounded.word()? != parameter || !bounded.is_empty() {
        return None;
    }
    loop {
        let bound = bounds.part("+")?;
        let found = match { bound }.group(Delimiter::Parenthesis) {
            Some(group) => trait_path(Cursor::new(&flattened(&group.stream()))),
            None => trait_path(bound),
        };
        if found.is_some() {
            return found;
        }
    }
}

/// The path of a bound without its `Item = …` and `Item: …`, unless it is a plain trait or a lifetime.
fn trait_path(mut bound: Cursor) -> Option<TokenStream> {
    if bound.eat("for") {
        bound.angle_brackets();
    }
    let start = bound;
    bound.eat("::");
    while bound.next().is_at("::") && !bound.next().next().next().is_at("<") {
        bound = bound.next().next().next();
    }
    if bound.is_at_any(PLAIN_TRAITS) {
        return None;
    }
    bound.word()?;
    let path = bound.since(start);
    bound.eat("::");
    let Some(mut arguments) = bound.angle_brackets() else { return Some(start.to_token_stream()) };
    let mut kept = TokenStream::new();
    while let Some(argument) = arguments.part(",") {
        if { argument }.until("=").until(":").len() == argument.len() {
            kept = quote!(#kept #argument,);
        }
    }
    Some(quote!(#path<#kept>))
}
