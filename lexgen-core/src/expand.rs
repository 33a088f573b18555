//! The passes from an annotated enum to its lexer, in order.

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::automaton::Automaton;
use crate::emit;
use crate::grammar::{Diagnostics, Grammar};
use crate::plan::Plan;

/// An enum whose rules are right, and its lexer.
pub struct Analysis {
    /// What the enum says.
    pub grammar: Grammar,
    /// What that means.
    pub automaton: Automaton,
    /// How it is carried out.
    pub plan: Plan,
    /// The rules that can never win.
    pub warnings: Vec<syn::Error>,
}

/// An enum with mistakes.
pub struct Refusal {
    /// The parts that are right.
    pub grammar: Grammar,
    /// The mistakes.
    pub errors: Vec<syn::Error>,
}

/// Runs every pass but the last.
pub fn analyse(item: &DeriveInput) -> Result<Analysis, Box<Refusal>> {
    let mut diagnostics = Diagnostics::default();
    let grammar = Grammar::from_syn(item, &mut diagnostics);
    match Automaton::new(&grammar.set) {
        Ok(automaton) if diagnostics.errors.is_empty() => {
            match Plan::new(&grammar.set, &automaton, &grammar.silent_actions()) {
                Ok(plan) => {
                    let warnings = automaton
                        .warnings
                        .iter()
                        .filter_map(|found| grammar.warning(found))
                        .collect();
                    return Ok(Analysis { grammar, automaton, plan, warnings });
                }
                Err(error) => diagnostics.error(&item.ident, error),
            }
        }
        Ok(_) => {}
        Err(findings) => {
            diagnostics.errors.extend(findings.iter().map(|found| grammar.locate(found)))
        }
    }
    Err(Box::new(Refusal { grammar, errors: diagnostics.errors }))
}

/// What `#[derive(Lexer)]` expands to. After errors that includes a stub, so that none cascades.
pub fn derive(input: TokenStream) -> TokenStream {
    let item = match syn::parse2(input) {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    match analyse(&item) {
        Ok(Analysis { grammar, plan, warnings, .. }) => {
            emit::lexer(&item, &grammar, &plan, &warnings)
        }
        Err(refusal) => emit::stub(&item, &refusal.grammar, &refusal.errors),
    }
}
