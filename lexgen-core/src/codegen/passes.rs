//! The passes from an annotated enum to its lexer, in order.

use lexgen_automata::rules::automaton::{Automaton, Concern, Finding};
use proc_macro2::TokenStream;

use crate::codegen::attributes::{Definition, Diagnostics, Dialect};
use crate::codegen::plan::Plan;
use crate::codegen::{emit, work};

/// An enum whose rules are right, and its lexer.
pub struct Analysis {
    /// What the enum says.
    pub definition: Definition,
    /// What that means.
    pub automaton: Automaton,
    /// How it is carried out.
    pub plan: Plan,
    /// What is suspicious in the rules.
    pub warnings: Vec<syn::Error>,
}

impl Analysis {
    /// The last pass: the code of the lexer.
    pub(crate) fn emit(&self) -> TokenStream {
        let Analysis { definition, automaton, plan, .. } = self;
        // Of what logos accepts in silence, only the command warns.
        let is_raised = |found: &&Finding| {
            definition.dialect == Dialect::Lexgen || found.concern == Concern::SwallowsOpener
        };
        let warnings = automaton.warnings.iter().filter(is_raised);
        let warnings: Vec<_> = warnings.filter_map(|found| definition.warning(found)).collect();
        emit::lexer(definition, automaton, plan, &warnings)
    }
}

/// An enum with mistakes.
pub struct Refusal {
    /// The parts that are right.
    pub definition: Definition,
    /// The mistakes.
    pub errors: Vec<syn::Error>,
}

/// Runs every pass but the last.
pub fn analyse(item: &TokenStream) -> Result<Analysis, Box<Refusal>> {
    analyse_in(Dialect::Lexgen, item)
}

/// The same, for an enum that is written in `dialect`.
pub fn analyse_in(dialect: Dialect, item: &TokenStream) -> Result<Analysis, Box<Refusal>> {
    let mut diagnostics = Diagnostics::default();
    let definition = Definition::read(item, dialect, &mut diagnostics);
    match compile(&definition, diagnostics.errors) {
        Ok((automaton, plan)) => {
            let warnings = warnings(&definition, &automaton);
            Ok(Analysis { definition, automaton, plan, warnings })
        }
        Err(errors) => {
            let errors = errors.into_iter().map(|error| dialect.reword(error)).collect();
            Err(Box::new(Refusal { definition, errors }))
        }
    }
}

/// The passes after the reading of attributes, which found `errors`.
fn compile(
    definition: &Definition,
    errors: Vec<syn::Error>,
) -> Result<(Automaton, Plan), Vec<syn::Error>> {
    let automaton = automaton(definition, errors)?;
    let plan = Plan::new(&definition.set, &automaton, &work::of_actions(definition))
        .map_err(|error| vec![syn::Error::new_spanned(&definition.item.ident, error)])?;
    Ok((automaton, plan))
}

/// Built even after earlier `errors`, so that one compilation reports every mistake.
fn automaton(
    definition: &Definition,
    mut errors: Vec<syn::Error>,
) -> Result<Automaton, Vec<syn::Error>> {
    match Automaton::new(&definition.set) {
        Ok(automaton) if errors.is_empty() => return Ok(automaton),
        Ok(_) => {}
        Err(findings) => errors.extend(findings.iter().map(|found| definition.locate(found))),
    }
    Err(errors)
}

fn warnings(definition: &Definition, automaton: &Automaton) -> Vec<syn::Error> {
    automaton.warnings.iter().filter_map(|found| definition.warning(found)).collect()
}

/// What `#[derive(Lexer)]` expands to. After errors that includes a stub, so that none cascades.
pub fn derive(input: TokenStream) -> TokenStream {
    derive_in(Dialect::Lexgen, input)
}

/// The same, for an enum that is written in `dialect`.
pub fn derive_in(dialect: Dialect, input: TokenStream) -> TokenStream {
    match analyse_in(dialect, &input) {
        Ok(analysis) => analysis.emit(),
        Err(refusal) => emit::stub(&refusal.definition, &refusal.errors),
    }
}
