//! Puts the code and the data of all modes together, as an implementation of `Machine`.

use lexgen_automata::rules::automaton::Automaton;
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::size;
use super::names::{Actions, Names, ident, snake_case};
use super::{classes, groups, recursion, scan, start_conditions, tables};
use crate::codegen::attributes::Definition;
use crate::codegen::plan::Plan;

/// The items of the machine: first its direct code, and then what that names.
pub fn machine(
    definition: &Definition,
    automaton: &Automaton,
    plan: &Plan,
    actions: &Actions,
) -> TokenStream {
    let mut names = Names::new(actions);
    let (mut functions, mut data, mut by_mode) =
        (TokenStream::new(), TokenStream::new(), TokenStream::new());
    let (mut keywords, mut body) = (Vec::new(), TokenStream::new());
    let has_previous = start_conditions::has_previous(definition);
    let previous = if has_previous { quote!(previous) } else { quote!(_) };
    for (index, mode) in plan.modes.iter().enumerate() {
        let mut table_name = None;
        if let Some(table) = &mode.keywords {
            let (name, table) = (names.constant("keywords"), tables::keywords(table, &names));
            data.extend(quote! {
                /// A perfect hash of the words that are tokens of their own.
                const #name: &Keywords = &#table;
            });
            table_name = Some(name);
        }
        body = scan::body(&mode.scan, table_name.as_ref(), &mut names, &mut data);
        body = recursion::scan(&plan.recursions, index, body, &mut names);
        keywords.push(table_name.map_or(quote!(None), |name| quote!(Some(#name))));
        if plan.modes.len() > 1 {
            let mode_name = definition.set.modes[index].trim_start_matches("r#");
            let name = names.constant(&format!("scan_{}", snake_case(mode_name)));
            let name = ident(&name.to_string().to_ascii_lowercase());
            let doc = format!(" The automaton of the mode `{mode_name}`.");
            let (parameter, argument) = match has_previous {
                true => (quote!(previous: Kind), quote!(previous)),
                false => (quote!(), quote!()),
            };
            functions.extend(quote! {
                #[doc = #doc]
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name(input: &[u8], mut at: usize, #parameter) -> Match { #body }
            });
            let number = size(index);
            let pattern = if index + 1 < plan.modes.len() { quote!(#number) } else { quote!(_) };
            by_mode.extend(quote!(#pattern => #name(input, at, #argument),));
        }
    }
    let scan = match plan.modes.len() {
        1 => {
            quote!(fn scan(input: &[u8], mut at: usize, _: usize, #previous: Kind) -> Match { #body })
        }
        _ => {
            quote!(fn scan(input: &[u8], at: usize, mode: usize, #previous: Kind) -> Match { match mode { #by_mode } })
        }
    };
    let mut hints = TokenStream::new();
    if plan.modes.iter().any(|mode| mode.is_sparse) {
        hints.extend(quote! { const IS_SPARSE: bool = true; });
    }
    if plan.is_small() {
        hints.extend(quote! { const IS_SMALL: bool = true; });
    }
    for (&action, found) in &automaton.parts {
        functions.extend(groups::functions(action, found, &mut names));
    }
    let mut further = TokenStream::new();
    further.extend(recursion::field(plan, &mut names));
    further.extend(start_conditions::field(definition, &names));
    let tables = tables::automata((&definition.set, automaton, plan), &keywords, further, &names);
    for (class, name) in names.classes() {
        data.extend(classes::class(class, name));
    }
    quote! {
        impl Machine for __Machine {
            /// The automaton. It finds the next token from `at` on, and each `match` is a state.
            ///
            /// `break 'name` jumps to the state that follows the block `'name`, and `continue 'name`
            /// to the state that begins the loop `'name`. `run` passes over the bytes of a class.
            /// What is rare goes by `give_up` to the slow path, which walks `TABLES`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #scan

            const TABLES: &'static Tables<'static> = &TABLES;
            #hints
        }

        #functions
        #data

        /// The automaton for the slow path: a column for each character, and packed rows of states.
        const TABLES: Tables = #tables;
    }
}
