//! The names in generated code.

use lexgen_automata::collections::Interner;
use lexgen_automata::rules::set::Action;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::literals::size;
use crate::codegen::attributes::Definition;
use crate::codegen::plan::Work;
use crate::codegen::plan::bytes::Class;
use crate::codegen::plan::contract::{END, GIVE_UP, NO_MATCH, RECURSIVE, UNEXPECTED};
use crate::codegen::work;

/// The names of actions, which the machine and the `impl`s on the enum share.
pub struct Actions {
    /// In snake case, in order of number.
    stems: Vec<String>,
    constants: Vec<Ident>,
    work: Vec<Work>,
}

impl Actions {
    /// An action is named after its variant. A variant's further actions get numbers.
    pub fn new(definition: &Definition) -> Actions {
        let (mut stems, mut constants, mut scope) = (Vec::new(), Vec::new(), Scope::default());
        for variant in &definition.variants {
            stems.push(scope.fresh(&snake_case(&variant.name.unraw().to_string())));
        }
        for effect in &definition.effects {
            if effect.action.0 as usize >= definition.variants.len() {
                stems.push(scope.fresh(effect.variant.map_or("skip", |variant| &stems[variant])));
            }
        }
        for stem in &stems {
            constants.push(ident(&stem.to_ascii_uppercase()));
        }
        Actions { stems, constants, work: work::of_actions(definition) }
    }

    /// The constant that holds the number of an action.
    pub fn constant(&self, action: Action) -> TokenStream {
        match action {
            Action::SKIP => quote!(SKIP),
            GIVE_UP => quote!(GIVE_UP),
            RECURSIVE => quote!(RECURSIVE),
            END => quote!(END),
            UNEXPECTED => quote!(UNEXPECTED),
            NO_MATCH => quote!(NO_MATCH),
            Action(number) => {
                let name = &self.constants[number as usize];
                quote!(__action::#name)
            }
        }
    }

    /// The module of those constants.
    pub fn definition(&self) -> TokenStream {
        let mut constants = TokenStream::new();
        for (number, name) in self.constants.iter().enumerate() {
            let number = size(number);
            constants.extend(quote!(pub(super) const #name: u32 = #number;));
        }
        quote! {
            /// What a scan can find: a number for each variant, and for each further callback.
            mod __action { #constants }
        }
    }

    /// Whether an action yields a variant with no fields, and does nothing else.
    pub fn is_unit(&self, action: Action) -> bool {
        Work::of(&self.work, action) == Work::Unit
    }

    /// A word in snake case for what is near an action.
    pub fn stem(&self, action: Option<Action>) -> &str {
        match action {
            Some(Action(number)) if (number as usize) < self.stems.len() => {
                &self.stems[number as usize]
            }
            Some(Action::SKIP) => "skipped",
            _ => "token",
        }
    }

    /// The function that does `job` for an action, such as `closer_of_comment`.
    pub fn function(&self, job: &str, action: Action) -> Ident {
        ident(&format!("{job}_of_{}", self.stem(Some(action))))
    }
}

/// The names of a machine's items.
pub struct Names<'a> {
    pub actions: &'a Actions,
    classes: Vec<(Class, Ident)>,
    scope: Scope,
}

impl<'a> Names<'a> {
    pub fn new(actions: &'a Actions) -> Self {
        Names { actions, classes: Vec::new(), scope: Scope::default() }
    }

    /// The constant that holds the number of an action.
    pub fn action(&self, action: Action) -> TokenStream {
        self.actions.constant(action)
    }

    /// A name for a constant that is not yet taken, made of a stem in snake case.
    pub fn constant(&mut self, stem: &str) -> Ident {
        ident(&self.scope.fresh(&stem.to_ascii_uppercase()))
    }

    /// The type that tests for a class. A new one is named after `stem`, as in `InNumber`.
    pub fn class(&mut self, class: &Class, stem: &str) -> Ident {
        for (known, name) in &self.classes {
            if known == class {
                return name.clone();
            }
        }
        let (mut name, mut is_first) = (String::from("In"), true);
        for letter in stem.chars() {
            if letter != '_' {
                name.push(if is_first { letter.to_ascii_uppercase() } else { letter });
            }
            is_first = letter == '_';
        }
        let name = ident(&self.scope.fresh_with(&name, ""));
        self.classes.push((class.clone(), name.clone()));
        name
    }

    /// The classes that have been named.
    pub fn classes(&self) -> &[(Class, Ident)] {
        &self.classes
    }
}

/// Names that must differ.
#[derive(Default)]
pub struct Scope(Interner<String>);

impl Scope {
    /// `stem`, or if that is taken, `stem_2` and so on.
    pub fn fresh(&mut self, stem: &str) -> String {
        self.fresh_with(stem, "_")
    }

    fn fresh_with(&mut self, stem: &str, joint: &str) -> String {
        let (mut name, mut number) = (stem.to_owned(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{stem}{joint}{number}");
        }
        name
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// `StringLiteral` as `string_literal`.
pub fn snake_case(name: &str) -> String {
    let (mut snake, mut follows_small) = (String::new(), false);
    for letter in name.chars() {
        if follows_small && letter.is_ascii_uppercase() {
            snake.push('_');
        }
        snake.push(letter.to_ascii_lowercase());
        follows_small = letter.is_ascii_lowercase();
    }
    snake
}
