//! Reads an annotated enum. With `emit`, this is the only stage that knows Rust's syntax.

mod arguments;
mod attribute;
mod callback;
mod captures;
mod conditions;
mod diagnostics;
mod dialect;
mod effects;
mod given;
mod literal;
mod logos;
mod modes;
mod rules;
mod settings;
mod signature;
mod special;
pub mod syntax;
mod variant;

use lexgen_automata::pattern::Reader;
use lexgen_automata::rules::automaton::Finding;
use lexgen_automata::rules::set::RuleSet;
use proc_macro2::{Ident, TokenStream};

pub use callback::Callback;
pub use diagnostics::Diagnostics;
use diagnostics::{error_on, report};
pub use dialect::Dialect;
use dialect::Emulation;
pub use effects::Effect;
use rules::{Origin, Rules};
pub use settings::Settings;
pub use signature::Signature;
use syntax::{Attribute, Cursor, Form, any, rename_lifetime};
pub use syntax::{Item, Shape, Variant};
use variant::Written;

/// All that an enum says about its lexer. Whatever had a mistake is left out.
pub struct Definition {
    /// The rules.
    pub set: RuleSet,
    /// What each action does, apart from `Action::SKIP`.
    pub effects: Vec<Effect>,
    /// The variants, in order.
    pub variants: Vec<Variant>,
    /// The derive that it is written for.
    pub dialect: Dialect,
    /// Reads further patterns as the enum's own were read, with its subpatterns.
    pub reader: Reader,
    /// The names of the subpatterns, in order.
    pub subpatterns: Vec<String>,
    pub(crate) item: Item,
    pub(crate) settings: Settings,
    pub(crate) signature: Signature,
    /// The enum's `#[allow(…)]` attributes, which also hold for its rules.
    pub(crate) allowed: TokenStream,
    origins: Vec<Origin>,
}

impl Definition {
    /// Reads as much of an enum as is right, and reports the rest.
    pub fn read(item: &TokenStream, dialect: Dialect, diagnostics: &mut Diagnostics) -> Definition {
        let (mut item, mut variants) = Item::parse(item);
        let emulation = match dialect {
            Dialect::Lexgen => Emulation::default(),
            Dialect::Logos => logos::translate(&mut item, &mut variants),
        };
        resolve_alias(&mut item, &mut variants);
        let mut settings = read_settings(&item, emulation, diagnostics);
        let signature = Signature::new(&item, &mut settings, diagnostics);
        let mut written = Written::default();
        std::mem::swap(&mut written.rules, &mut settings.skips);
        for skip in &mut written.rules {
            captures::fit(skip, None, &item.ident, diagnostics);
        }
        if !item.is_enum {
            let derive = dialect.derive_name();
            report!(diagnostics, &item.ident, "`{derive}` can be derived only for an enum");
        }
        for variant in &mut variants {
            written.add(variant, &settings, diagnostics);
        }

        let mut rules = Rules::new(&settings, dialect, written.tokens, diagnostics);
        for rule in &written.rules {
            rules.add(rule);
        }
        for &is_end in &[false, true] {
            for special in &written.specials {
                if special.is_end == is_end {
                    rules.add_special(special);
                }
            }
        }
        let Rules { mut set, modes, effects, origins, reader, subpatterns, .. } = rules;
        (set.modes, set.parents) = (modes.names, modes.parents);
        // A rule that was left out may be the one that a mode lacks.
        if let (Some(declared), true) = (&settings.modes, diagnostics.errors.is_empty()) {
            refuse_empty_mode(&set, 0, &item.ident, diagnostics);
            for mode in 1..set.modes.len() {
                refuse_empty_mode(&set, mode, &declared[mode - 1].name, diagnostics);
            }
        }
        Definition {
            allowed: variant::allowed(&item.attributes),
            set,
            effects: effects.list,
            variants,
            dialect,
            reader,
            subpatterns,
            item,
            settings,
            signature,
            origins,
        }
    }

    /// A finding of the engine, as an error on the rule that it is about.
    pub fn locate(&self, finding: &Finding) -> syn::Error {
        error_on(&self.origins[finding.rule].literal, format_args!("{}", finding.error))
    }

    /// A warning of the engine, unless `#[allow(deprecated)]` on the variant or the enum silences it.
    pub fn warning(&self, finding: &Finding) -> Option<syn::Error> {
        let Origin { literal, variant } = &self.origins[finding.rule];
        let silences = |at: Cursor| at.is_at_any(&["deprecated", "warnings"]);
        if any(&self.allowed, &silences)
            || matches!(*variant, Some(index) if any(&self.variants[index].allowed, &silences))
        {
            return None;
        }
        let (error, place) = (&finding.error, if variant.is_some() { "variant" } else { "enum" });
        Some(error_on(
            literal,
            format_args!("{error}\nnote: to keep it, put `#[allow(deprecated)]` on the {place}"),
        ))
    }
}

fn refuse_empty_mode(set: &RuleSet, mode: usize, place: &Ident, diagnostics: &mut Diagnostics) {
    for rule in &set.rules {
        if set.applies(rule, mode) {
            return;
        }
    }
    let name = &set.modes[mode];
    report!(
        diagnostics,
        place,
        "the mode `{name}` has no rules\nhelp: give a rule `mode = {name}`"
    );
}

/// Writes the enum's own name for the input's lifetime in place of each `'s` in its attributes.
fn resolve_alias(item: &mut Item, variants: &mut [Variant]) {
    let Some(name) = signature::aliased_lifetime(item) else { return };
    if read_settings(item, Emulation::default(), &mut Diagnostics::default()).lifetime.is_some() {
        return;
    }
    let name = name.clone();
    let rename = |attributes: &mut Vec<Attribute>| {
        for attribute in attributes {
            attribute.arguments = rename_lifetime(&attribute.arguments, "s", &name);
        }
    };
    rename(&mut item.attributes);
    for variant in variants {
        rename(&mut variant.attributes);
    }
}

fn read_settings(item: &Item, emulation: Emulation, diagnostics: &mut Diagnostics) -> Settings {
    let mut settings = Settings::default();
    settings.logos = emulation;
    for attribute in &item.attributes {
        if attribute.name != "lexer" {
            variant::refuse_misplaced(attribute, diagnostics);
        }
        match (attribute.name.as_str(), attribute.form) {
            // logos's spelling is read too, so that the user's code still finds its extras.
            ("lexer" | "logos", Form::List) => settings.add(&attribute.arguments, diagnostics),
            ("lexer", _) => report!(
                diagnostics,
                &attribute.tokens,
                "expected arguments, as in `#[lexer(skip \" +\")]`"
            ),
            _ => {}
        }
    }
    settings
}
