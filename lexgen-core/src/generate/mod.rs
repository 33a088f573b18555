//! Finds the lexers in the text of a Rust file, for the command and for build scripts.
//!
//! A derive is handed one enum, with its `cfg`s decided. This module does that part of rustc's work.

mod conditions;
mod declaration;
mod error;
mod walk;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{DeriveInput, Item};

pub use conditions::Condition;
pub use declaration::Declaration;
pub use error::{GenerateError, Mistake};
use walk::DeriveNames;

use crate::codegen::attributes::Dialect;

/// Does the work of `#[derive(Lexer)]` ahead of time, for a build script.
///
/// `source` is the text of a Rust file. The result is that file, formatted, with each enum that
/// derives `Lexer` followed by its lexer and freed of lexgen's attributes. It is fit for `include!`,
/// and needs the crate `lexgen-rs` in the same version as this one.
///
/// ```
/// let code = lexgen_core::generate(r#"#[derive(Lexer)] enum Token { #[token("+")] Plus }"#)?;
/// assert!(code.starts_with("enum Token {\n    Plus,\n}\n"));
///
/// let error = lexgen_core::generate("#[derive(Lexer)]\nenum Token { #[regex(\"a*\")] A }");
/// assert_eq!(error.unwrap_err().mistakes()[0].line(), 2);
/// # Ok::<(), lexgen_core::GenerateError>(())
/// ```
///
/// # Errors
///
/// If `source` is not Rust, has no lexer, or has one that the derive refuses. Also if a `cfg` or
/// `cfg_attr` decides what rules a lexer has, as a build script cannot know every condition.
pub fn generate(source: &str) -> Result<String, GenerateError> {
    let expand = || {
        // An enum for logos is left to its derive, which may be the real one.
        let file =
            SourceFile::parse_in(&[Dialect::Lexgen], source, &[]).map_err(|error| vec![error])?;
        if !file.conditions.is_empty() {
            return Err(file.conditions.iter().map(Condition::undecided).collect());
        }
        if file.declarations.is_empty() {
            let message = "no enum has `#[derive(Lexer)]`";
            return Err(vec![syn::Error::new(proc_macro2::Span::call_site(), message)]);
        }
        file.expand()
    };
    expand().map_err(|errors| GenerateError::new(source, &errors))
}

/// A Rust file and its lexers.
pub struct SourceFile {
    syntax: syn::File,
    names: DeriveNames,
    /// The items that derive `Lexer` or `Logos`, in order.
    pub declarations: Vec<Declaration>,
    /// The conditions that were consulted to find and read them, each once.
    pub conditions: Vec<Condition>,
}

impl SourceFile {
    /// Reads `text` as rustc would if just the conditions in `set` held.
    pub fn parse(text: &str, set: &[Condition]) -> syn::Result<SourceFile> {
        Self::parse_in(&[Dialect::Lexgen, Dialect::Logos], text, set)
    }

    fn parse_in(dialects: &[Dialect], text: &str, set: &[Condition]) -> syn::Result<SourceFile> {
        // As rustc does, so that a line break in a literal is always `\n`.
        let mut syntax = syn::parse_file(&text.replace("\r\n", "\n"))
            .map_err(|error| syn::Error::new(error.span(), format!("not valid Rust: {error}")))?;
        let names = DeriveNames::in_file(&mut syntax, dialects);
        let mut candidates = Vec::new();
        walk::items(&mut syntax, |scopes, item| {
            let candidate = derive_input(item).filter(|item| names.may_derive(&item.attrs));
            candidates.extend(candidate.map(|item| (scopes.to_vec(), item)));
        });

        let mut resolver = conditions::Resolver::new(set, &names);
        let mut declarations = Vec::new();
        for (scopes, mut item) in candidates {
            resolver.resolve(&mut item)?;
            declarations.extend(Declaration::new(scopes, item, &names));
        }
        let conditions = resolver.consulted;
        Ok(SourceFile { syntax, names, declarations, conditions })
    }

    /// The whole file, formatted, with each lexer written out.
    pub fn expand(mut self) -> Result<String, Vec<syn::Error>> {
        let mut errors = Vec::new();
        walk::items(&mut self.syntax, |_, item| {
            if let Item::Use(import) = item
                && self.names.may_be_imported_by(&import.tree)
            {
                import.attrs.push(syn::parse_quote!(#[allow(unused_imports)]));
            } else if let Some(input) = derive_input(item)
                && let Some(declaration) = self.declarations.iter().find(|found| found.is(&input))
            {
                match declaration.expansion() {
                    Ok(tokens) => *item = Item::Verbatim(tokens),
                    Err(found) => errors.extend(found),
                }
            }
        });
        // `include!` refuses the documentation of a file.
        self.syntax.attrs.retain(|attribute| !attribute.path().is_ident("doc"));
        if errors.is_empty() { format(self.syntax.into_token_stream()) } else { Err(errors) }
    }
}

/// `item` as a derive would see it. Structs and unions count, so that they get the derive's error.
fn derive_input(item: &Item) -> Option<DeriveInput> {
    match item {
        Item::Enum(item) => Some(item.clone().into()),
        Item::Struct(item) => Some(item.clone().into()),
        Item::Union(item) => Some(item.clone().into()),
        _ => None,
    }
}

fn format(tokens: TokenStream) -> Result<String, Vec<syn::Error>> {
    Ok(prettyplease::unparse(&syn::parse2(tokens).map_err(|error| vec![error])?))
}
