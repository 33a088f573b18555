//! Writes the function that searches for the closer of a rule with `until`.

use lexgen_automata::rules::automaton::{Delimiter, Search, Segment};
use lexgen_automata::rules::set::Action;
use lexgen_automata::tdfa::Groups;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{number, numbers, size};
use super::names::{Names, ident};
use super::tables::columns;
use crate::codegen::plan::closer::filler;
use crate::tables::Columns;

/// The search of one action. `groups` are those of its opener, which the closer may repeat.
pub fn search(
    action: Action,
    search: &Search,
    groups: &Groups,
    stem: &str,
    names: &mut Names,
) -> TokenStream {
    let (mut branches, mut most_segments, mut most_states) = (TokenStream::new(), 0, 0);
    for (delimiter, segments) in &search.branches {
        let (class, begins) = filler(search, segments);
        let (class, begins) = (names.class(&class, stem), ident(&format!("{begins:?}")));
        let (is_opener, mut list) = (*delimiter == Delimiter::Opener, TokenStream::new());
        for Segment { group, entries, reach, states, .. } in segments {
            let group = group.map(size).map_or(quote!(None), |group| quote!(Some(#group)));
            let (entry, reach) = (number(entries.start), size(*reach));
            list.extend(quote!(Segment { group: #group, entry: #entry, reach: #reach },));
            most_states = most_states.max(*states);
        }
        most_segments = most_segments.max(segments.len());
        branches.extend(quote! {
            Branch { is_opener: #is_opener, segments: &[#list], pass: pass::<#class>, begins: Begins::#begins },
        });
    }
    let (count, groups) = (size(search.branches.len()), size(groups.places.len()));
    let (most_segments, most_states) = (size(most_segments), size(most_states));
    let sizes = quote!(#count, #most_segments, #most_states, #groups);
    let (columns, rows) =
        (columns(&Columns::new(&search.alphabet)), numbers(&search.rows.concat()));
    let (width, escape) = (size(search.rows[0].len()), Literal::byte_string(&search.escape));
    let (name, groups) =
        (names.actions.function("closer", action), names.actions.function("groups", action));
    quote! {
        fn #name(input: Opened<'_>) -> Closed {
            const CLOSER: Closer = Closer {
                columns: #columns,
                rows: #rows,
                width: #width,
                escape: #escape,
                branches: &[#branches],
            };
            CLOSER.find::<#sizes>(input, #groups)
        }
    }
}
