//! One enum that derives `Lexer` or `Logos`, and the code that takes its place.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Item, Meta, Path, Token};

use super::walk::DeriveNames;
use crate::codegen::attributes::{Definition, Diagnostics, Dialect, Settings};
use crate::codegen::passes::{Analysis, analyse_in};

/// An item that derives `Lexer` or `Logos`.
pub struct Declaration {
    /// Its name, after those of the modules and functions around it: `json::Token`.
    pub path: String,
    /// The line of its name.
    pub line: usize,
    /// Which derive it has.
    pub dialect: Dialect,
    /// The item, with its conditions decided and without the derive.
    item: DeriveInput,
}

impl Declaration {
    /// Returns `None` unless `item` derives `Lexer` or `Logos`.
    pub(super) fn new(
        mut scopes: Vec<String>,
        mut item: DeriveInput,
        names: &DeriveNames,
    ) -> Option<Declaration> {
        let mut dialect = None;
        item.attrs.retain_mut(|attribute| {
            let Some(derives) = derives(attribute) else { return true };
            let others: Vec<&Path> =
                derives.iter().filter(|path| names.dialect_of(path).is_none()).collect();
            dialect = dialect.or(derives.iter().find_map(|path| names.dialect_of(path)));
            attribute.meta = syn::parse_quote!(derive(#(#others),*));
            !others.is_empty()
        });
        scopes.push(item.ident.to_string());
        let line = item.ident.span().start().line;
        Some(Declaration { path: scopes.join("::"), line, dialect: dialect?, item })
    }

    /// Runs the derive's passes up to the plan, or returns its errors.
    pub fn analyse(&self) -> Result<Analysis, Vec<syn::Error>> {
        let analysis = analyse_in(self.dialect, &self.item.to_token_stream());
        let analysis = analysis.map_err(|refusal| refusal.errors)?;
        check_syntax(&analysis.definition)?;
        Ok(analysis)
    }

    /// What the attributes say, or their errors. Whether the rules fit together is not checked.
    pub fn definition(&self) -> Result<Definition, Vec<syn::Error>> {
        let mut diagnostics = Diagnostics::default();
        let definition =
            Definition::read(&self.item.to_token_stream(), self.dialect, &mut diagnostics);
        if diagnostics.errors.is_empty() {
            return check_syntax(&definition).map(|()| definition);
        }
        Err(diagnostics.errors.into_iter().map(|error| self.dialect.reword(error)).collect())
    }

    /// The enum and its lexer, formatted.
    pub fn expand(&self) -> Result<String, Vec<syn::Error>> {
        super::format(self.expansion()?)
    }

    pub(super) fn is(&self, item: &DeriveInput) -> bool {
        self.item.ident.span().start() == item.ident.span().start()
    }

    pub(super) fn expansion(&self) -> Result<TokenStream, Vec<syn::Error>> {
        let lexer = self.analyse()?.emit();
        let generated = syn::parse2::<syn::File>(lexer).map_err(|error| vec![error])?.items;

        let mut item = self.item.clone();
        item.attrs.retain(|attribute| !is_ours(&attribute.meta));
        if let Data::Enum(data) = &mut item.data {
            for variant in &mut data.variants {
                variant.attrs.retain(|attribute| !is_ours(&attribute.meta));
            }
        }
        // The lexer must come and go with its enum.
        let cfgs = item.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let cfgs = quote!(#(#cfgs)*);
        let lints = generated.iter().map(|item| matches!(item, Item::Const(_)).then(allowed_lints));
        Ok(quote!(#item #(#cfgs #lints #generated)*))
    }
}

/// Parses the callbacks and types in the attributes, whose insides the derive leaves to rustc.
fn check_syntax(definition: &Definition) -> Result<(), Vec<syn::Error>> {
    let Settings { extras, source, error, types, .. } = &definition.settings;
    let callbacks = definition.effects.iter().map(|effect| &effect.callback);
    let callbacks = callbacks.chain(error.iter().map(|(_, callback)| callback)).flatten();
    let types = types.iter().map(|(_, given)| given);
    let types = types.chain(extras).chain(source).chain(error.iter().map(|(error, _)| error));
    let errors: Vec<_> = callbacks
        .filter_map(|callback| syn::parse2::<syn::Expr>(callback.to_token_stream()).err())
        .chain(types.filter_map(|written| syn::parse2::<syn::Type>(written.clone()).err()))
        .collect();
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

/// The lints that rustc does not raise in a derive's output, but would in a generated file.
///
/// The derive itself must not allow them, or it would fail where they are forbidden.
fn allowed_lints() -> TokenStream {
    quote! {
        #[allow(dead_code, non_camel_case_types, unreachable_code, unreachable_patterns, unused_assignments)]
        #[allow(unused_doc_comments, unused_labels, unused_lifetimes, unused_mut, unused_variables)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    }
}

fn derives(attribute: &Attribute) -> Option<Punctuated<Path, Token![,]>> {
    let is_derive = attribute.path().is_ident("derive");
    is_derive.then(|| attribute.parse_args_with(Punctuated::parse_terminated).ok())?
}

/// Whether the derive reads this attribute.
pub(super) fn is_ours(meta: &Meta) -> bool {
    ["lexer", "logos", "token", "regex", "fallback", "end", "trivia"]
        .iter()
        .any(|name| meta.path().is_ident(name))
}
