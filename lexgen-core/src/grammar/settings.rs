//! The options of a whole lexer: `#[lexer(…)]`.

use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, Lifetime, LitBool, LitInt, Path, Result, Token, Type};

use super::arguments::{self, Literal, names, parenthesized, set_once, value};
use super::attribute::{RuleAttribute, RuleOptions, checked_callback};
use super::diagnostics::Diagnostics;

const OPTIONS: &[&str] = &[
    "skip",
    "extras",
    "error",
    "utf8",
    "subpattern",
    "crate",
    "lifetime",
    "type",
    "modes",
    "skip_bom",
    "display",
    "max_states",
];

/// Options of logos that have no counterpart, and what to do.
const RETIRED: &[(&str, &str)] = &[
    ("source", "write `utf8 = false` to read bytes; the default is `str`"),
    ("export_dir", "the command `lexgen graph FILE.rs` draws the automaton"),
];

/// All `#[lexer(…)]` attributes of an enum together.
#[derive(Default)]
pub struct Settings {
    /// The path of the runtime.
    pub runtime: Option<Path>,
    pub extras: Option<Type>,
    /// The error type, and the callback that makes it.
    pub error: Option<(Type, Option<Expr>)>,
    pub is_utf8: Option<bool>,
    /// The lifetime of the input. `Some(None)` is `lifetime = none`.
    pub lifetime: Option<Option<Lifetime>>,
    /// The type given for each type parameter.
    pub types: Vec<(Ident, Type)>,
    /// The modes besides `Initial`.
    pub modes: Option<Vec<Ident>>,
    pub skip_bom: Option<()>,
    pub display: Option<()>,
    pub max_states: Option<usize>,
    pub(super) subpatterns: Vec<(Ident, Literal)>,
    pub(super) skips: Vec<RuleAttribute>,
}

impl Settings {
    /// Adds the arguments of one attribute.
    pub(super) fn add(&mut self, arguments: TokenStream, diagnostics: &mut Diagnostics) {
        arguments::for_each(arguments, diagnostics, |input, diagnostics| {
            self.parse_option(input, diagnostics)
        });
    }

    fn parse_option(&mut self, input: ParseStream, diagnostics: &mut Diagnostics) -> Result<()> {
        if let Ok(name) = input.fork().call(Ident::parse_any)
            && let Some((_, help)) = RETIRED.iter().find(|(retired, _)| name == retired)
        {
            return Err(Error::new_spanned(
                &name,
                format!("lexgen has no option `{name}`\nhelp: {help}"),
            ));
        }
        let (written, option) = arguments::option_name(input, OPTIONS, diagnostics)?;
        let name = &Ident::new(option, written.span());
        match option {
            "skip" => self.parse_skip(input, name, diagnostics),
            "extras" => set_once(&mut self.extras, value(input, name)?, name),
            "error" => self.parse_error(input, name, diagnostics),
            "utf8" => set_once(&mut self.is_utf8, value::<LitBool>(input, name)?.value, name),
            "crate" => set_once(&mut self.runtime, value(input, name)?, name),
            "lifetime" => set_once(&mut self.lifetime, lifetime(input)?, name),
            "modes" => set_once(&mut self.modes, names(input, name)?, name),
            "skip_bom" => set_once(&mut self.skip_bom, (), name),
            "display" => set_once(&mut self.display, (), name),
            "max_states" => {
                set_once(&mut self.max_states, value::<LitInt>(input, name)?.base10_parse()?, name)
            }
            "type" => define(&mut self.types, input, name),
            _ => define(&mut self.subpatterns, input, name),
        }
    }

    fn parse_skip(
        &mut self,
        input: ParseStream,
        name: &Ident,
        diagnostics: &mut Diagnostics,
    ) -> Result<()> {
        match parenthesized(input) {
            Some(inside) if !inside.is_empty() => {
                self.skips.extend(RuleAttribute::parse(inside, false, diagnostics))
            }
            None if !input.peek(Token![=]) && !arguments::is_at_end(input) => {
                let pattern = input.parse()?;
                self.skips.push(RuleAttribute {
                    is_token: false,
                    pattern,
                    options: RuleOptions::default(),
                });
            }
            _ => {
                return Err(Error::new_spanned(
                    name,
                    "expected `skip \"…\"` or `skip(\"…\", options)`",
                ));
            }
        }
        Ok(())
    }

    fn parse_error(
        &mut self,
        input: ParseStream,
        name: &Ident,
        diagnostics: &mut Diagnostics,
    ) -> Result<()> {
        let Some(inside) = parenthesized(input) else {
            return set_once(&mut self.error, (value(input, name)?, None), name);
        };
        if inside.is_empty() {
            return Err(Error::new_spanned(
                name,
                "expected `error = T` or `error(T, callback = f)`",
            ));
        }
        let (mut error, mut callback, mut is_first) = (None, None, true);
        arguments::for_each(inside, diagnostics, |input, diagnostics| {
            if std::mem::take(&mut is_first) {
                error = Some(input.parse()?);
                return Ok(());
            }
            let name = Ident::new("callback", input.span());
            if input.peek(Ident::peek_any) && input.peek2(Token![=]) {
                arguments::option_name(input, &["callback"], diagnostics)?;
                input.parse::<Token![=]>()?;
            }
            set_once(&mut callback, checked_callback(input.parse()?)?, &name)
        });
        error.map_or(Ok(()), |error| set_once(&mut self.error, (error, callback), name))
    }
}

fn lifetime(input: ParseStream) -> Result<Option<Lifetime>> {
    let wrong = input.error("expected `lifetime = 'a` or `lifetime = none`");
    input.parse::<Token![=]>().map_err(|_| wrong.clone())?;
    if input.peek(Lifetime) {
        return input.parse().map(Some);
    }
    if input.parse::<Ident>().is_ok_and(|word| word == "none") { Ok(None) } else { Err(wrong) }
}

/// Reads `name = value` after `option`.
fn define<T: syn::parse::Parse>(
    known: &mut Vec<(Ident, T)>,
    input: ParseStream,
    option: &Ident,
) -> Result<()> {
    let name = (input.call(Ident::parse_any))
        .map_err(|_| Error::new_spanned(option, format!("expected `{option} NAME = …`")))?;
    if known.iter().any(|(other, _)| *other == name) {
        return Err(Error::new_spanned(&name, format!("`{option} {name}` is given twice")));
    }
    let value = value(input, &name)?;
    known.push((name, value));
    Ok(())
}
