//! Writes a lexer as Rust. Nothing here can fail.
//!
//! The code has two parts. The `impl`s on the enum hold the user's callbacks, so they bring no
//! name into scope. The machine knows nothing of the user's types, and has a block of its own.

mod actions;
mod callback;
mod captures;
mod drop_in;
mod first;
mod interface;
mod literals;
mod machine;
mod names;
mod parts;
mod recursion;
mod scan;
mod situations;
mod tables;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::codegen::attributes::Definition;
use crate::codegen::plan::Plan;
use crate::rules::automaton::Automaton;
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
    let impls = interface.impls(definition.effects.iter().collect(), quote!(__Machine));
    let machine = machine::machine(definition, automaton, plan);
    let warnings = warnings.iter().map(warning);
    quote! {
        #modes
        const _: () = {
            #impls

            #[doc(hidden)]
            #[derive(::core::fmt::Debug)]
            pub enum __Machine {}

            const _: () = {
                use #runtime::__private::*;
                #machine
            };
            #(#warnings)*
        };
    }
}

/// The errors, and enough of a lexer that the code which uses it has none of its own.
pub fn stub(definition: &Definition, errors: &[syn::Error]) -> TokenStream {
    let mut interface = Interface::new(definition);
    interface.is_stub = true;
    let (runtime, modes) = (&interface.runtime, interface.modes());
    // Without the callbacks, what only they use would be reported as unused.
    let callbacks = definition.effects.iter().filter(|effect| effect.callback.is_some());
    let impls = interface.impls(callbacks.collect(), quote!(#runtime::__private::Stub));
    let errors = errors.iter().map(syn::Error::to_compile_error);
    quote!(#(#errors)* #modes #impls)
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
