//! Decides the `cfg` and `cfg_attr` that bear on a lexer, and leaves all others as they are.

use std::fmt;
use std::str::FromStr;

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Ident, LitStr, Meta, Result, Token};

use super::declaration::is_ours;
use super::walk::DeriveNames;

/// An option that is set or not, such as `unix` or `feature = "std"`.
#[derive(Clone, PartialEq)]
pub struct Condition {
    name: Ident,
    value: Option<String>,
}

impl Condition {
    pub(super) fn undecided(&self) -> Error {
        let message = format!(
            "the lexer depends on `{self}`, which is not known ahead of the build\n\
             help: remove the condition, or use the derive"
        );
        Error::new_spanned(&self.name, message)
    }
}

impl Parse for Condition {
    fn parse(input: ParseStream) -> Result<Self> {
        let name = input.call(Ident::parse_any)?.unraw();
        let value = match input.parse::<Option<Token![=]>>()? {
            Some(_) => Some(input.parse::<LitStr>()?.value()),
            None => None,
        };
        Ok(Condition { name, value })
    }
}

/// Reads `name`, `name="value"` or, since shells eat quotes, `name=value`.
impl FromStr for Condition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once('=') {
            Some((name, value)) if !value.contains('"') => {
                syn::parse_str(&format!("{name}={:?}", value.trim()))
            }
            _ => syn::parse_str(text),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)?;
        self.value.iter().try_for_each(|value| write!(f, "={value:?}"))
    }
}

enum Predicate {
    Constant(bool),
    Condition(Condition),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
    Not(Box<Predicate>),
}

impl Parse for Predicate {
    fn parse(input: ParseStream) -> Result<Self> {
        if input.peek(syn::LitBool) {
            return Ok(Predicate::Constant(input.parse::<syn::LitBool>()?.value));
        }
        if !input.peek2(syn::token::Paren) {
            return input.parse().map(Predicate::Condition);
        }
        let (operator, inside): (Ident, _);
        operator = input.parse()?;
        syn::parenthesized!(inside in input);
        let mut operands = Vec::from_iter(inside.parse_terminated(Predicate::parse, Token![,])?);
        match operator.to_string().as_str() {
            "all" => Ok(Predicate::All(operands)),
            "any" => Ok(Predicate::Any(operands)),
            "not" if operands.len() == 1 => Ok(Predicate::Not(operands.remove(0).into())),
            _ => Err(Error::new_spanned(operator, "expected `all(…)`, `any(…)` or `not(one)`")),
        }
    }
}

/// The arguments of `cfg_attr`, or of `cfg`, which has no attributes.
struct Conditional {
    predicate: Predicate,
    attributes: Punctuated<Meta, Token![,]>,
}

impl Parse for Conditional {
    fn parse(input: ParseStream) -> Result<Self> {
        let predicate = input.parse()?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        Ok(Conditional { predicate, attributes: Punctuated::parse_terminated(input)? })
    }
}

pub struct Resolver<'a> {
    set: &'a [Condition],
    names: &'a DeriveNames,
    pub consulted: Vec<Condition>,
}

impl<'a> Resolver<'a> {
    pub fn new(set: &'a [Condition], names: &'a DeriveNames) -> Self {
        Resolver { set, names, consulted: Vec::new() }
    }

    /// Makes `item` what the derive would be given. A `cfg` on the item itself stays undecided.
    pub fn resolve(&mut self, item: &mut DeriveInput) -> Result<()> {
        self.flatten(&mut item.attrs)?;
        self.retain(&mut item.generics.params, |parameter| match parameter {
            syn::GenericParam::Lifetime(parameter) => &mut parameter.attrs,
            syn::GenericParam::Type(parameter) => &mut parameter.attrs,
            syn::GenericParam::Const(parameter) => &mut parameter.attrs,
        })?;
        let Data::Enum(data) = &mut item.data else { return Ok(()) };
        self.retain(&mut data.variants, |variant| &mut variant.attrs)?;
        for variant in &mut data.variants {
            let fields = match &mut variant.fields {
                Fields::Named(fields) => &mut fields.named,
                Fields::Unnamed(fields) => &mut fields.unnamed,
                Fields::Unit => continue,
            };
            self.retain(fields, |field| &mut field.attrs)?;
        }
        Ok(())
    }

    /// Keeps the parts whose every `cfg` holds, without those attributes.
    fn retain<T>(
        &mut self,
        parts: &mut Punctuated<T, Token![,]>,
        attributes_of: impl Fn(&mut T) -> &mut Vec<Attribute>,
    ) -> Result<()> {
        for mut part in std::mem::take(parts) {
            let attributes = attributes_of(&mut part);
            self.flatten(attributes)?;
            let mut is_kept = true;
            for cfg in attributes.extract_if(.., |attribute| attribute.path().is_ident("cfg")) {
                is_kept &= self.holds(&cfg.parse_args::<Conditional>()?.predicate);
            }
            parts.extend(is_kept.then_some(part));
        }
        Ok(())
    }

    /// Replaces each `cfg_attr` that bears on the lexer with its attributes, or with nothing.
    fn flatten(&mut self, attributes: &mut Vec<Attribute>) -> Result<()> {
        for attribute in std::mem::take(attributes) {
            if !attribute.path().is_ident("cfg_attr") || !self.matters(&attribute.meta)? {
                attributes.push(attribute);
                continue;
            }
            let Conditional { predicate, attributes: inner } = attribute.parse_args()?;
            if self.holds(&predicate) {
                let inner = inner.into_iter().map(|meta| Attribute { meta, ..attribute.clone() });
                let mut inner = inner.collect();
                self.flatten(&mut inner)?;
                attributes.append(&mut inner);
            }
        }
        Ok(())
    }

    fn matters(&self, meta: &Meta) -> Result<bool> {
        if meta.path().is_ident("cfg_attr") {
            let Conditional { attributes, .. } = meta.require_list()?.parse_args()?;
            return attributes.iter().try_fold(false, |any, inner| Ok(any | self.matters(inner)?));
        }
        let is_our_derive =
            meta.path().is_ident("derive") && self.names.occur_in(meta.to_token_stream());
        Ok(is_our_derive || is_ours(meta) || meta.path().is_ident("cfg"))
    }

    /// Evaluates `predicate`. It looks at every operand, so that all conditions are reported.
    fn holds(&mut self, predicate: &Predicate) -> bool {
        match predicate {
            Predicate::Constant(value) => *value,
            Predicate::Condition(condition) => {
                if !self.consulted.contains(condition) {
                    self.consulted.push(condition.clone());
                }
                self.set.contains(condition)
            }
            Predicate::All(parts) => parts.iter().filter(|part| !self.holds(part)).count() == 0,
            Predicate::Any(parts) => parts.iter().filter(|part| self.holds(part)).count() > 0,
            Predicate::Not(inner) => !self.holds(inner),
        }
    }
}
