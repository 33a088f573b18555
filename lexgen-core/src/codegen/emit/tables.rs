//! Writes the data of a machine: the tables of its automata and its keywords.

use lexgen_automata::rules::automaton::Automaton;
use lexgen_automata::rules::set::{Action, RuleSet};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{number, numbers, size, with_rest};
use super::names::Names;
use crate::codegen::plan::Plan;
use crate::codegen::plan::keywords::hash::{Key, Table};
use crate::tables::{Columns, Tables};

/// The engine's `Tables`, without the fields that the lexer has no use for.
///
/// `keywords` has an `Option` of a table for each mode, and `further` has any other fields.
pub fn automata(
    (set, automaton, plan): (&RuleSet, &Automaton, &Plan),
    keywords: &[TokenStream],
    further: TokenStream,
    names: &Names,
) -> TokenStream {
    let tables: &Tables = &plan.tables;
    let (rows, starts) = (Literal::byte_string(&tables.rows), numbers(&tables.starts));
    let (cell_bytes, row_shift) = (number(tables.cell_bytes), number(tables.row_shift));
    let columns = columns(&tables.columns);
    let mut fields = quote! {
        dfa: Dfa { columns: #columns, rows: #rows, cell_bytes: #cell_bytes, row_shift: #row_shift },
        starts: #starts,
    };
    if set.skip_bom {
        fields.extend(quote!(skips_bom: true,));
    }
    // Where all characters past ASCII are alike, a state that takes one of them takes any.
    if set.errors_take_begun_character && tables.columns.range_starts.len() > 1 {
        fields.extend(quote!(errors_take_begun_character: true,));
    }
    if plan.may_rescan {
        fields.extend(quote!(may_rescan: true,));
    }
    if !tables.by_last.is_empty() {
        let (kinds, reach) = (size(automaton.behind.examples.len()), size(automaton.behind.reach));
        let (by_last, start) = (numbers(&tables.by_last), number(tables.behind_start));
        fields.extend(quote! {
            behind: Lookbehind { kinds: #kinds, reach: #reach, by_last: #by_last, start: #start },
        });
    }

    let [mut accept_lists, mut closers, mut searches] = [const { None::<TokenStream> }; 3];
    for &[lookahead, action] in &tables.accept_lists {
        let (lookahead, action) = (number(lookahead), names.action(Action(action)));
        accept_lists.get_or_insert_default().extend(quote!([#lookahead, #action],));
    }
    for &[opener, start] in &tables.closers {
        let (opener, start) = (names.action(Action(opener)), number(start));
        closers.get_or_insert_default().extend(quote!([#opener, #start],));
    }
    for (&action, parts) in &automaton.parts {
        if parts.search().is_some() {
            let (action, search) = (names.action(action), names.actions.function("closer", action));
            searches.get_or_insert_default().extend(quote!((#action, #search),));
        }
    }
    let has_keywords = plan.modes.iter().any(|mode| mode.keywords.is_some());
    for (name, items) in [
        (quote!(accept_lists), accept_lists),
        (quote!(closers), closers),
        (quote!(searches), searches),
        (quote!(keywords), has_keywords.then(|| quote!(#(#keywords),*))),
    ] {
        if let Some(items) = items {
            fields.extend(quote!(#name: &[#items],));
        }
    }
    with_rest(quote!(Tables), quote!(#fields #further), 12, quote!(EMPTY))
}

/// The engine's `Columns`.
pub fn columns(columns: &Columns) -> TokenStream {
    let (bytes, blocks) = (Literal::byte_string(&columns.bytes), numbers(&columns.blocks));
    let (starts, ranges) = (numbers(&columns.range_starts), numbers(&columns.range_columns));
    quote!(Columns { bytes: #bytes, range_starts: #starts, range_columns: #ranges, blocks: #blocks })
}

/// The runtime's `Keywords`, without the options that are as usual.
pub fn keywords(table: &Table, names: &Names) -> TokenStream {
    let (mut keywords, mut places) = (TokenStream::new(), TokenStream::new());
    for (index, keyword) in table.keywords.iter().enumerate() {
        let (text, action) = (Literal::byte_string(&keyword.text), names.action(keyword.action));
        let (make, slot) = (
            if keyword.ignores_case { quote!(any_case) } else { quote!(exact) },
            size(table.places[index]),
        );
        keywords.extend(quote!(Keyword::#make(#text, #action),));
        places.extend(quote!(#slot,));
    }
    let (slots, multiplier) = (size(table.slots), number(table.multiplier));
    let mut fields = quote!(keywords: &[#keywords], slots: &place::<#slots>(&[#places]), multiplier: #multiplier,);
    if !table.displacements.is_empty() {
        let displacements = numbers(&table.displacements);
        fields.extend(quote!(displacements: #displacements,));
    }
    if table.ignores_case {
        fields.extend(quote!(ignores_case: true,));
    }
    match table.key {
        Key::Head => fields.extend(quote!(heads_suffice: true,)),
        Key::Length => {}
        Key::Tail => fields.extend(quote!(hashes_tail: true,)),
    }
    quote!(Keywords { #fields ..Keywords::USUAL })
}
