//! Writes the data of a machine: its automata and its keywords.

use proc_macro2::{Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::literals::{number, numbers, size};
use super::names::Names;
use super::parts::closer_name;
use crate::codegen::plan::Plan;
use crate::codegen::plan::hash::{Key, Table};
use crate::codegen::plan::tables::{Behind, Label, Row};
use crate::rules::automaton::Delimiter;
use crate::rules::set::RuleSet;

/// `keywords` has an `Option` of a table for each mode.
pub fn automata(
    plan: &Plan,
    set: &RuleSet,
    keywords: &[TokenStream],
    recursions: &TokenStream,
    names: &Names,
) -> TokenStream {
    let tables = &plan.tables;
    let may_rescan = plan.may_rescan;
    let [byte_columns, range_starts, range_columns, block_ranges, starts] = [
        &tables.byte_columns,
        &tables.range_starts,
        &tables.range_columns,
        &tables.block_ranges,
        &tables.starts,
    ]
    .map(|values| numbers(values));
    let behind = tables.behind.as_ref().map_or(quote!(Behind::BLIND), behind);
    let mut states = TokenStream::new();
    tables.rows.iter().for_each(|found| row(found, names, &mut states));
    let closers = tables.closers.iter().map(|&(action, start)| {
        let (action, start) = (names.action(action), number(start));
        quote!((#action, #start))
    });
    let searches = tables.searches.iter().map(|&action| {
        let (action, search) = (names.action(action), closer_name(action));
        quote!((#action, #search))
    });
    let verdicts = tables.verdicts.iter().map(|&(context, action)| {
        let (context, action) = (number(context), names.action(action));
        quote!((#context, #action))
    });
    let RuleSet { skip_bom, errors_take_begun_character, .. } = set;
    quote! {
        Tables {
            skips_bom: #skip_bom,
            errors_take_begun_character: #errors_take_begun_character,
            may_rescan: #may_rescan,
            byte_columns: #byte_columns,
            range_starts: #range_starts,
            range_columns: #range_columns,
            block_ranges: #block_ranges,
            behind: #behind,
            situations: &SITUATIONS,
            starts: #starts,
            closers: &[#(#closers),*],
            searches: &[#(#searches),*],
            verdicts: &[#(#verdicts),*],
            recursions: #recursions,
            states: &[#states],
            keywords: &[#(#keywords),*],
        }
    }
}

fn behind(Behind { kinds, reach, by_last, start }: &Behind) -> TokenStream {
    let (kinds, reach, start) = (size(*kinds), size(*reach), number(*start));
    let by_last =
        by_last.iter().map(|kind| kind.map_or(quote!(FURTHER), |it| size(it).into_token_stream()));
    quote!(Behind { kinds: #kinds, reach: #reach, by_last: &[#(#by_last),*], start: #start })
}

pub fn label_of(label: &Label, names: &Names) -> TokenStream {
    match *label {
        Label::Action(action) => names.action(action),
        Label::Verdict(offset) => {
            let offset = number(offset);
            quote!(VERDICT + #offset)
        }
        Label::Ongoing => quote!(ONGOING),
        Label::HoldsAtEnd => quote!(HOLDS_AT_END),
        Label::HoldsAlways => quote!(HOLDS_ALWAYS),
        Label::Delimiter(Delimiter::Closer) => quote!(CLOSER),
        Label::Delimiter(Delimiter::Opener) => quote!(OPENER),
        Label::Kind(kind) => number(kind).into_token_stream(),
        Label::Run(run, ref accepted) => {
            let (run, accepted) = (number(run), label_of(accepted, names));
            quote!(#accepted + #run * RUN)
        }
        Label::Push(frame) => {
            let frame = number(frame);
            quote!(PUSH + #frame)
        }
        Label::Pop => quote!(POP),
    }
}

fn row(Row { label, first_column, targets }: &Row, names: &Names, states: &mut TokenStream) {
    states.extend(label_of(label, names));
    let comma = TokenTree::from(Punct::new(',', Spacing::Alone));
    let values = [*first_column, targets.len() as u32].into_iter().chain(targets.iter().copied());
    states.extend(
        values.flat_map(|value| [comma.clone(), number(value).into()]).chain([comma.clone()]),
    );
}

pub fn keywords(table: &Table, names: &Names) -> TokenStream {
    let (ignores_case, heads_suffice, hashes_tail) =
        (table.ignores_case, table.key == Key::Head, table.key == Key::Tail);
    let keywords = table.keywords.iter().map(|(_, keyword)| {
        let (text, action) = (Literal::byte_string(&keyword.text), names.action(keyword.action));
        let make = if keyword.ignores_case { quote!(any_case) } else { quote!(exact) };
        quote!(Keyword::#make(#text, #action))
    });
    let places = numbers(&table.keywords.iter().map(|(slot, _)| *slot as u64).collect::<Vec<_>>());
    let (slots, displacements, multiplier) =
        (size(table.slots), numbers(&table.displacements), number(table.multiplier));
    quote! {
        Keywords {
            keywords: &[#(#keywords),*],
            slots: &place::<#slots>(#places),
            displacements: #displacements,
            multiplier: #multiplier,
            ignores_case: #ignores_case,
            heads_suffice: #heads_suffice,
            hashes_tail: #hashes_tail,
        }
    }
}
