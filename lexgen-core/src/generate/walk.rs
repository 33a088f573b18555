//! Visits the items of a file at any depth, and tells which of their paths mean our derive.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Ident, Item};

use crate::codegen::attributes::Dialect;

/// Calls `visit` on each item, with the names of the modules and functions around it.
pub fn items(file: &mut syn::File, visit: impl FnMut(&[String], &mut Item)) {
    Walker { scopes: Vec::new(), visit }.visit_file_mut(file);
}

struct Walker<F> {
    scopes: Vec<String>,
    visit: F,
}

impl<F: FnMut(&[String], &mut Item)> Walker<F> {
    fn within(&mut self, scope: String, walk: impl FnOnce(&mut Self)) {
        self.scopes.push(scope);
        walk(self);
        self.scopes.pop();
    }
}

impl<F: FnMut(&[String], &mut Item)> VisitMut for Walker<F> {
    fn visit_item_mut(&mut self, item: &mut Item) {
        (self.visit)(&self.scopes, item);
        visit_mut::visit_item_mut(self, item);
    }

    fn visit_item_mod_mut(&mut self, item: &mut syn::ItemMod) {
        self.within(item.ident.to_string(), |this| visit_mut::visit_item_mod_mut(this, item));
    }

    fn visit_item_fn_mut(&mut self, item: &mut syn::ItemFn) {
        self.within(item.sig.ident.to_string(), |this| visit_mut::visit_item_fn_mut(this, item));
    }

    fn visit_impl_item_fn_mut(&mut self, item: &mut syn::ImplItemFn) {
        let name = item.sig.ident.to_string();
        self.within(name, |this| visit_mut::visit_impl_item_fn_mut(this, item));
    }
}

/// The names of our derives, and those that a file gives them with `use … as`.
pub struct DeriveNames(Vec<(String, Dialect)>);

impl DeriveNames {
    pub fn in_file(file: &mut syn::File, dialects: &[Dialect]) -> DeriveNames {
        let own = dialects.iter().map(|&dialect| (dialect.derive_name().to_owned(), dialect));
        let mut names = DeriveNames(own.collect());
        names.visit_file_mut(file);
        names
    }

    /// Which of `Lexer` and `Logos` a path in `#[derive(…)]` names, if either.
    pub fn dialect_of(&self, path: &syn::Path) -> Option<Dialect> {
        self.find(&path.segments.last()?.ident)
    }

    /// Whether an item with these attributes has one of our derives under some conditions.
    pub fn may_derive(&self, attributes: &[Attribute]) -> bool {
        attributes.iter().any(|attribute| {
            (attribute.path().is_ident("derive") || attribute.path().is_ident("cfg_attr"))
                && self.occur_in(attribute.meta.to_token_stream())
        })
    }

    /// Whether an import may be there for the derive alone.
    pub fn may_be_imported_by(&self, tree: &syn::UseTree) -> bool {
        match tree {
            syn::UseTree::Path(path) => self.may_be_imported_by(&path.tree),
            syn::UseTree::Group(group) => group.items.iter().any(|it| self.may_be_imported_by(it)),
            syn::UseTree::Glob(_) => true,
            _ => self.occur_in(tree.to_token_stream()),
        }
    }

    pub fn occur_in(&self, tokens: TokenStream) -> bool {
        tokens.into_iter().any(|tree| match tree {
            TokenTree::Ident(name) => self.find(&name).is_some(),
            TokenTree::Group(group) => self.occur_in(group.stream()),
            _ => false,
        })
    }

    fn find(&self, name: &Ident) -> Option<Dialect> {
        self.0.iter().find(|(known, _)| name == known).map(|(_, dialect)| *dialect)
    }
}

impl VisitMut for DeriveNames {
    fn visit_use_rename_mut(&mut self, import: &mut syn::UseRename) {
        if let Some(dialect) = self.find(&import.ident) {
            self.0.push((import.rename.to_string(), dialect));
        }
    }
}
