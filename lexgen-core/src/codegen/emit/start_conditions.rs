//! Writes what depends on the mode and the previous token, besides the start states.

use lexgen_automata::rules::set::{ModeChange, ModeId};
use lexgen_automata::rules::start_conditions::{Kinds, StartCondition};
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{size, with_rest};
use super::names::Names;
use crate::codegen::attributes::Definition;
use crate::codegen::plan::contract::NO_MATCH;

/// Whether a rule asks for the previous token.
pub fn has_previous(definition: &Definition) -> bool {
    Kinds::new(&definition.set).count() > 1
}

/// The field `start_conditions` of the tables, if the lexer has a use for it.
pub fn field(definition: &Definition, names: &Names) -> Option<TokenStream> {
    let (set, kinds) = (&definition.set, &Kinds::new(&definition.set));
    let mut fields = TokenStream::new();
    if kinds.count() > 1 {
        let (count, mut after, mut keeps) = (size(kinds.count()), TokenStream::new(), false);
        let mut add = |variant: Option<usize>| {
            let kind = variant.and_then(|variant| kinds.of_token(variant)).map(size);
            keeps |= kind.is_none();
            after.extend(kind.map_or(quote!(KEPT,), |kind| quote!(#kind,)));
        };
        for variant in 0..definition.variants.len() {
            add(Some(variant));
        }
        for effect in &definition.effects {
            if effect.action.0 as usize >= set.tokens.len() {
                add(effect.variant);
            }
        }
        fields.extend(quote!(kinds: #count, after: &[#after], keeps: #keeps,));
    }
    let (mut fallbacks, mut first_ends, mut ends) =
        (TokenStream::new(), TokenStream::new(), Vec::new());
    for start_condition in StartCondition::all(set, kinds) {
        let fallback =
            names.action(start_condition.fallback(set, kinds).map_or(NO_MATCH, |it| it.action));
        fallbacks.extend(quote!(#fallback,));
        let mut list = Vec::new();
        for rule in start_condition.ends(set, kinds) {
            list.push(rule.action);
        }
        list.push(NO_MATCH);
        let mut place = 0;
        while place < ends.len() && !ends[place..].starts_with(&list) {
            place += 1;
        }
        if place == ends.len() {
            ends.append(&mut list);
        }
        let place = size(place);
        first_ends.extend(quote!(#place,));
    }
    if !set.fallbacks.is_empty() {
        fields.extend(quote!(fallbacks: &[#fallbacks],));
    }
    if !set.ends.is_empty() {
        let mut actions = TokenStream::new();
        for &action in &ends {
            let action = names.action(action);
            actions.extend(quote!(#action,));
        }
        fields.extend(quote!(first_ends: &[#first_ends], ends: &[#actions],));
    }
    (!fields.is_empty()).then(|| {
        let conditions = with_rest(quote!(StartConditions), fields, 6, quote!(NONE));
        quote!(start_conditions: &#conditions,)
    })
}

/// The variant of the runtime's `Change`, with its modes as `mode` writes them.
pub fn change(change: ModeChange, mode: &dyn Fn(ModeId) -> TokenStream) -> TokenStream {
    let (name, modes) = match change {
        ModeChange::Pop => return quote!(Pop),
        ModeChange::Push(to) => (quote!(Push), mode(to)),
        ModeChange::Switch(to) => (quote!(Switch), mode(to)),
        ModeChange::PopAndSwitch(to) => (quote!(PopAndSwitch), mode(to)),
        ModeChange::SwitchAndPush(back, to) => {
            let (back, to) = (mode(back), mode(to));
            (quote!(SwitchAndPush), quote!(#back, #to))
        }
    };
    quote!(#name(#modes))
}
