//! Puts the code and the data of all modes together, as an implementation of `Machine`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::literals::size;
use super::names::Names;
use super::scan::Scan;
use super::{parts, recursion, situations, tables};
use crate::codegen::attributes::Definition;
use crate::codegen::plan::Plan;
use crate::rules::automaton::Automaton;
use crate::rules::set::ModeId;

pub fn machine(definition: &Definition, automaton: &Automaton, plan: &Plan) -> TokenStream {
    let mut names = Names::new(definition);
    let (mut scanners, mut scans, mut keywords) = (TokenStream::new(), Vec::new(), Vec::new());
    for (index, mode) in plan.modes.iter().enumerate() {
        let table = mode.keywords.as_ref().map(|_| keywords_name(index).into_token_stream());
        let body = Scan { code: &mode.scan, names: &mut names, keywords: table.as_ref() }.body();
        let body = recursion::scan(&plan.recursions, index, body, &mut names);
        let (name, doc) = (
            format_ident!("scan_{index}"),
            format!(" The mode `{}`.", definition.set.modes[index]),
        );
        scanners.extend(quote! {
            #[doc = #doc]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(input: &[u8], mut at: usize, previous: Kind) -> Match { #body }
        });
        scanners.extend(mode.keywords.as_ref().map(|table| {
            let (name, table) = (keywords_name(index), tables::keywords(table, &names));
            quote!(const #name: &Keywords = &#table;)
        }));
        scans.push(quote!(#name(input, at, previous)));
        keywords.push(table.map_or(quote!(None), |table| quote!(Some(#table))));
    }
    let scan = by_mode(&scans);
    let (is_sparse, is_small) = (plan.modes.iter().any(|mode| mode.is_sparse), plan.is_small());
    let recursions = recursion::table(plan, &mut names);
    let automata =
        tables::automata((&definition.set, automaton, plan), &keywords, recursions, &names);
    for (&action, found) in &automaton.parts {
        scanners.extend(parts::functions(action, found, &mut names));
    }
    let situations = situations::table(definition, &names);
    let definitions = names.definitions();
    quote! {
        #scanners

        impl Machine for __Machine {
            const TABLES: &'static Tables<'static> = &TABLES;
            const IS_SPARSE: bool = #is_sparse;
            const IS_SMALL: bool = #is_small;

            #[inline(always)]
            fn scan(input: &[u8], at: usize, mode: usize, previous: Kind) -> Match { #scan }
        }

        #definitions
        const SITUATIONS: Situations = #situations;
        /// All automata, for the table engine: the column of each character, and packed rows of states.
        const TABLES: Tables = #automata;
    }
}

fn keywords_name(mode: ModeId) -> Ident {
    format_ident!("KEYWORDS_{mode}")
}

/// The one of `choices` that is for the current mode.
fn by_mode(choices: &[TokenStream]) -> TokenStream {
    match choices {
        [earlier @ .., last] if !earlier.is_empty() => {
            let modes = (0..earlier.len()).map(size);
            quote!(match mode { #(#modes => #earlier,)* _ => #last })
        }
        _ => quote!(#(#choices)*),
    }
}
