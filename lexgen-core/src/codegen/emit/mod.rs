//! Writes a lexer as Rust. Nothing here can fail.
//!
//! The code has two parts. The machine knows nothing of the user's types, and has a block of its
//! own. The `impl`s on the enum hold the user's callbacks, so they bring no name into scope.

mod actions;
mod callback;
mod captures;
mod classes;
mod closer;
mod drop_in;
mod first;
mod groups;
mod interface;
mod literals;
mod machine;
mod names;
mod recursion;
mod scan;
mod start_conditions;
mod tables;

use lexgen_automata::rules::automaton::Automaton;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::codegen::attributes::Definition;
use crate::codegen::plan::Plan;
use interface::Interface;

/// The lexer of an enum whose rules are right.
pub fn lexer(
    definition: &Definition,
    automaton: &Automaton,
    plan: &Plan,
    warnings: &[syn::Error],
) -> TokenStream {
    let interface = Interface::new(definition);
    let (runtime, modes) = (&interface.runtime, interface.modes());
    let (impls, actions) = (interface.impls(), interface.actions.definition());
    let machine = machine::machine(definition, automaton, plan, &interface.actions);
    let mut raised = TokenStream::new();
    for found in warnings {
        raised.extend(warning(found));
    }
    quote! {
        const _: () = {
            const _: () = {
                use #runtime::__private::*;
                #machine
            };

            #[doc(hidden)]
            #[derive(::core::fmt::Debug)]
            pub enum __Machine {}

            #actions
            #impls
            #raised
        };
        #modes
    }
}

/// The errors, and enough of a lexer that the code which uses it has none of its own.
pub fn stub(definition: &Definition, errors: &[syn::Error]) -> TokenStream {
    let mut interface = Interface::new(definition);
    interface.is_stub = true;
    let (impls, actions, modes) =
        (interface.impls(), interface.actions.definition(), interface.modes());
    let mut code = TokenStream::new();
    for error in errors {
        code.extend(error.to_compile_error());
    }
    quote!(#code const _: () = { #actions #impls }; #modes)
}

/// On stable Rust, the only warning that a macro can raise is that of something deprecated.
fn warning(warning: &syn::Error) -> TokenStream {
    let note = warning.to_string();
    let name = quote_spanned!(warning.span()=> SUSPICIOUS_RULE);
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const SUSPICIOUS_RULE: () = ();
            #name
        };
    }
}
