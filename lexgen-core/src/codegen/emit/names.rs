//! Names for actions, for classes of bytes and for labels.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use rustc_hash::FxHashSet;
use syn::Lifetime;
use syn::ext::IdentExt;

use super::literals::{byte, size};
use crate::codegen::attributes::Definition;
use crate::codegen::plan::Work;
use crate::codegen::plan::bytes::{Class, Comparison, Test};
use crate::codegen::plan::contract::{CAREFUL, END, NO_MATCH, RECURSIVE, UNEXPECTED};
use crate::codegen::plan::first::Beginning;
use crate::codegen::work;
use crate::rules::set::Action;

pub struct Names {
    /// In order of number.
    actions: Vec<Ident>,
    work: Vec<Work>,
    classes: Vec<(Class, Ident)>,
    /// The tables of first bytes. Each has its index in its name.
    first_bytes: Vec<Vec<Beginning>>,
    taken: FxHashSet<String>,
}

impl Names {
    pub fn new(definition: &Definition) -> Names {
        let actions = definition.variants.iter().map(|variant| {
            let mut name = variant.name.clone();
            name.set_span(Span::call_site());
            name
        });
        let actions: Vec<Ident> = actions.collect();
        let taken = actions.iter().map(|name| name.unraw().to_string()).collect();
        let mut names = Names {
            actions,
            work: work::of_actions(definition),
            classes: Vec::new(),
            first_bytes: Vec::new(),
            taken,
        };
        for effect in definition
            .effects
            .iter()
            .filter(|effect| effect.action.0 as usize >= definition.variants.len())
        {
            let stem = effect.variant.map_or("Skip".to_owned(), |variant| {
                definition.variants[variant].name.unraw().to_string()
            });
            let name = names.fresh(&stem);
            names.actions.push(name);
        }
        names
    }

    /// The number of an action.
    pub fn action(&self, action: Action) -> TokenStream {
        match action {
            Action::SKIP => quote!(SKIP),
            CAREFUL => quote!(CAREFUL),
            RECURSIVE => quote!(RECURSIVE),
            END => quote!(END),
            UNEXPECTED => quote!(UNEXPECTED),
            NO_MATCH => quote!(NO_MATCH),
            Action(number) => {
                let name = &self.actions[number as usize];
                quote!(Action::#name as u32)
            }
        }
    }

    /// Whether an action yields a variant with no fields, and does nothing else.
    pub fn is_unit(&self, action: Action) -> bool {
        Work::of(&self.work, action) == Work::Unit
    }

    /// A word for what is near an action.
    pub fn stem(&self, action: Option<Action>) -> String {
        match action.and_then(|action| self.actions.get(action.0 as usize)) {
            Some(name) => name.unraw().to_string(),
            None if action == Some(Action::SKIP) => "Skip".to_owned(),
            None => "Token".to_owned(),
        }
    }

    /// The type that tests for a class. A new one is named after `stem`.
    pub fn class(&mut self, class: &Class, stem: &str) -> Ident {
        if let Some((_, name)) = self.classes.iter().find(|(known, _)| known == class) {
            return name.clone();
        }
        let name = self.fresh(&format!("In{stem}"));
        self.classes.push((class.clone(), name.clone()));
        name
    }

    /// The constant that holds a table of first bytes.
    pub fn first_bytes(&mut self, table: &[Beginning]) -> Ident {
        let known = self.first_bytes.iter().position(|known| known == table);
        let index = known.unwrap_or(self.first_bytes.len());
        if known.is_none() {
            self.first_bytes.push(table.to_vec());
        }
        format_ident!("FIRST_BYTES_{index}")
    }

    /// The items that give the names their meaning.
    pub fn definitions(&self) -> TokenStream {
        let actions = &self.actions;
        let classes = self.classes.iter().map(|(class, name)| define_class(class, name));
        let mut tables = TokenStream::new();
        for (index, table) in self.first_bytes.iter().enumerate() {
            let (name, table) =
                (format_ident!("FIRST_BYTES_{index}"), super::first::table(table, self));
            tables.extend(quote!(const #name: &FirstBytes = &#table;));
        }
        quote! {
            #tables
            enum Action { #(#actions),* }
            #(#classes)*
        }
    }

    /// A name that is not yet taken.
    pub fn fresh(&mut self, stem: &str) -> Ident {
        let (mut name, mut number) = (stem.to_owned(), 1);
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{stem}{number}");
        }
        format_ident!("{name}")
    }
}

/// A label such as `'string_literal_7`.
pub fn label(stem: &str, number: usize) -> Lifetime {
    let mut name = String::from("'");
    let mut follows_small = false;
    for letter in stem.chars() {
        if follows_small && letter.is_ascii_uppercase() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
        follows_small = letter.is_ascii_lowercase();
    }
    Lifetime::new(&format!("{name}_{number}"), Span::call_site())
}

fn define_class(
    class @ Class { members, stops, peeks, tries_spaces }: &Class,
    name: &Ident,
) -> TokenStream {
    let peeks =
        (*peeks > 0).then(|| size(*peeks)).map(|peeks| quote!(const PEEKS: usize = #peeks;));
    let tries_spaces = tries_spaces.then(|| quote! { const TRIES_SPACES: bool = true; });
    let is_long = class.is_long().then(|| quote! { const IS_LONG: bool = true; });
    let here = quote!(here);
    let members_test = (stops.is_empty() || !members.comparisons.is_empty())
        .then(|| test(members, &here, !stops.is_empty()));
    let stop_tests = stops.iter().map(|(stop, before)| {
        let (stop, before) = (byte(*stop), test(before, &quote!(next), true));
        quote!(!(here.is(#stop) & #before))
    });
    let tests = members_test.into_iter().chain(stop_tests);
    let (looks_ahead, next) = match stops.is_empty() {
        true => (None, quote!(_)),
        false => (
            Some(quote!(
                const LOOKS_AHEAD: bool = true;
            )),
            quote!(next),
        ),
    };
    quote! {
        pub struct #name;
        impl Class for #name {
            #looks_ahead
            #peeks
            #tries_spaces
            #is_long
            #[inline(always)]
            fn holds<V: Lanes>(here: V, #next: V) -> V { #(#tests)&* }
        }
    }
}

fn test(test: &Test, bytes: &TokenStream, is_operand: bool) -> TokenStream {
    let comparisons = test.comparisons.iter().map(|&Comparison { first, last, is_lowered }| {
        let (lowered, low, high) =
            (is_lowered.then(|| quote!(.lowered())), byte(first), byte(last));
        if first == last {
            quote!(#bytes #lowered.is(#low))
        } else {
            quote!(#bytes #lowered.within(#low, #high))
        }
    });
    let union = match test.comparisons.len() {
        0 => quote!(Nothing::holds(#bytes, #bytes)),
        2.. if is_operand || test.is_negated => quote!((#(#comparisons)|*)),
        _ => quote!(#(#comparisons)|*),
    };
    if test.is_negated { quote!(!#union) } else { union }
}
