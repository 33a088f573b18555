//! The options of a whole lexer: `#[lexer(…)]`.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Lifetime, Lit};

use super::arguments::{self, Input, Key, end_of_argument};
use super::attribute::{self, RuleAttribute};
use super::callback::Callback;
use super::diagnostics::{Diagnostics, refuse};
use super::dialect::Emulation;
use super::literal::Literal;
use super::modes::DeclaredMode;
use super::syntax::{Cursor, trees};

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

/// All `#[lexer(…)]` attributes of an enum together.
#[derive(Default)]
pub struct Settings {
    /// The path of the runtime.
    pub runtime: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    /// The drop-in's `source`, unless that is `str` or `[u8]`.
    pub source: Option<TokenStream>,
    pub logos: Emulation,
    /// The error type, and the callback that makes it.
    pub error: Option<(TokenStream, Option<Callback>)>,
    /// Whether it has `utf8 = false`.
    pub reads_bytes: bool,
    /// The lifetime of the input. `Some(None)` is `lifetime = none`.
    pub lifetime: Option<Option<Lifetime>>,
    /// The type given for each type parameter.
    pub types: Vec<(Ident, TokenStream)>,
    /// The modes besides `Initial`.
    pub modes: Option<Vec<DeclaredMode>>,
    pub skip_bom: bool,
    pub display: Option<()>,
    pub max_states: Option<usize>,
    pub(super) subpatterns: Vec<(Ident, Literal)>,
    /// The names of the subpatterns that have no literal.
    pub(super) broken_subpatterns: Vec<Ident>,
    pub(super) has_broken_lifetime: bool,
    /// If a `modes(…)` is wrong, the names in it.
    pub(super) guessed_modes: Option<Vec<Ident>>,
    pub(super) skips: Vec<RuleAttribute>,
    /// The names of the options read so far.
    given: Vec<String>,
}

impl Settings {
    /// Adds the arguments of one attribute.
    pub(super) fn add(&mut self, arguments: &TokenStream, diagnostics: &mut Diagnostics) {
        arguments::for_each(arguments, diagnostics, &mut |input| {
            let key = if self.logos.is_on && input.cursor.is_at("source") {
                input.key(&["source"])?
            } else {
                self.refuse_misplaced(input)?;
                input.key(OPTIONS)?
            };
            let value = input.cursor;
            let result = self.parse_value(input, key);
            if result.is_none() {
                self.recover(key.option, value, input.diagnostics);
            }
            result
        });
    }

    fn parse_value(&mut self, input: &mut Input, key: Key) -> Option<()> {
        input.once(key, &mut self.given)?;
        match key.option {
            "skip" => self.parse_skip(input, key)?,
            "extras" => {
                input.equals(key)?;
                self.extras = Some(input.ty()?);
            }
            "source" => {
                input.equals(key)?;
                self.source = Some(input.ty()?);
            }
            "error" => self.parse_error(input, key)?,
            "utf8" => self.reads_bytes = !input.boolean(key)?,
            "crate" => {
                input.equals(key)?;
                self.runtime = Some(input.path()?);
            }
            "lifetime" => self.parse_lifetime(input)?,
            "modes" => {
                let mut modes = Vec::new();
                input.list(key, &mut |input| {
                    modes.push(DeclaredMode::parse(input)?);
                    Some(())
                })?;
                self.modes = Some(modes);
            }
            "skip_bom" => self.skip_bom = true,
            "display" if input.cursor.is_at("=") => refuse!(
                input.diagnostics,
                key.written,
                "on the enum, `display` takes no value\n\
                 help: write `display` here, and `#[lexer(display = \"…\")]` on a variant"
            ),
            "display" => self.display = Some(()),
            "max_states" => self.max_states = Some(input.number(key)?),
            _ => self.parse_definition(input, key)?,
        }
        Some(())
    }

    /// Refuses an option that only logos or only a rule has, and the `B` of `modes = A, B`.
    fn refuse_misplaced(&mut self, input: &mut Input) -> Option<()> {
        let Input { cursor, diagnostics } = input;
        let mut value = *cursor;
        let Some(name) = value.word() else { return Some(()) };
        match &*name.to_string() {
            "source" => {
                self.reads_bytes |= value.next().group(Delimiter::Bracket).is_some();
                refuse!(
                    diagnostics,
                    name,
                    "lexgen has no option `source`\n\
                     help: write `utf8 = false` to read bytes; the default is `str`"
                )
            }
            "export_dir" => refuse!(
                diagnostics,
                name,
                "lexgen has no option `export_dir`\n\
                 help: the command `lexgen graph FILE.rs` draws the automaton"
            ),
            "trivia" => refuse!(
                diagnostics,
                name,
                "`trivia` is an attribute of a variant\nhelp: write `#[trivia]` there"
            ),
            "mode" => {
                self.recover("modes", value, diagnostics);
                refuse!(
                    diagnostics,
                    name,
                    "`mode` is an option of a rule\n\
                     help: to declare modes, write `modes(…)`; for a skip rule, write `skip(\"…\", mode = …)`"
                )
            }
            option if attribute::OPTIONS.contains(&option) => refuse!(
                diagnostics,
                name,
                "`{name}` is an option of a rule\nhelp: for a skip rule, write `skip(\"…\", {name} …)`"
            ),
            word if self.modes.is_some()
                && value.is_at_end()
                && matches!(word.chars().next(), Some(first) if first.is_uppercase()) =>
            {
                self.recover("modes", *cursor, diagnostics);
                refuse!(
                    diagnostics,
                    name,
                    "unknown option `{name}`\nhelp: list all modes together, as in `modes(…, {name})`"
                )
            }
            _ => Some(()),
        }
    }

    /// Guesses what a wrong option meant, so that what depends on it has no errors of its own.
    fn recover(&mut self, option: &str, mut value: Cursor, diagnostics: &Diagnostics) {
        match option {
            "extras" if self.extras.is_none() => self.extras = Some(any_type(diagnostics)),
            "error" if self.error.is_none() => self.error = Some((any_type(diagnostics), None)),
            // Bytes, since every pattern can be read for those.
            "utf8" if !value.next().is_at_any(&["true", "false"]) => self.reads_bytes = true,
            "lifetime" => self.has_broken_lifetime = true,
            "subpattern" => {
                if let Some(name) = value.word() {
                    self.broken_subpatterns.push(name.clone());
                }
            }
            "modes" => {
                self.modes.get_or_insert_default();
                let guessed = self.guessed_modes.get_or_insert_default();
                collect_names(&end_of_argument(value).since(value), guessed);
            }
            _ => {}
        }
    }

    fn parse_skip(&mut self, input: &mut Input, key: Key) -> Option<()> {
        let rule = match input.cursor.group(Delimiter::Parenthesis) {
            Some(group) if !group.stream().is_empty() => {
                RuleAttribute::parse(&group.stream(), input.diagnostics)
            }
            None if !input.cursor.is_at("=") && !input.cursor.is_at_end() => {
                Some(RuleAttribute::new(input.literal()?))
            }
            _ => refuse!(
                input.diagnostics,
                key.written,
                "expected `skip \"…\"` or `skip(\"…\", options)`"
            ),
        };
        self.skips.push(rule?);
        Some(())
    }

    fn parse_error(&mut self, input: &mut Input, key: Key) -> Option<()> {
        let Some(group) = input.cursor.group(Delimiter::Parenthesis) else {
            input.equals(key)?;
            self.error = Some((input.ty()?, None));
            return Some(());
        };
        if group.stream().is_empty() {
            refuse!(
                input.diagnostics,
                key.written,
                "expected `error = T` or `error(T, callback = f)`"
            )
        }
        self.error = None;
        arguments::for_each(&group.stream(), input.diagnostics, &mut |input| {
            let Some((_, callback)) = &mut self.error else {
                let written = input.ty();
                let is_right = written.is_some();
                self.error = Some((written.unwrap_or_else(|| any_type(input.diagnostics)), None));
                return if is_right { Some(()) } else { None };
            };
            if callback.is_some() {
                refuse!(input.diagnostics, &input.cursor.here(), "`callback` is given twice")
            }
            *callback = error_callback(input);
            if callback.is_some() {
                return Some(());
            }
            // With no callback the type would have to be `Default`, and that error would follow.
            *callback = Some(Callback::new(&input.diagnostics.stand_in()));
            None
        });
        Some(())
    }

    fn parse_lifetime(&mut self, input: &mut Input) -> Option<()> {
        let place = input.cursor.here();
        let has_equals = input.cursor.eat("=");
        let apostrophe = input.cursor.peek();
        self.lifetime = match (has_equals, apostrophe, input.cursor.lifetime()) {
            (true, Some(apostrophe), Some(name)) => {
                Some(Some(Lifetime { apostrophe: apostrophe.span(), ident: name.clone() }))
            }
            (true, _, None) if input.cursor.eat("none") => Some(None),
            _ => {
                refuse!(input.diagnostics, &place, "expected `lifetime = 'a` or `lifetime = none`")
            }
        };
        Some(())
    }

    /// Reads `name = value` after `type` or `subpattern`.
    fn parse_definition(&mut self, input: &mut Input, key: Key) -> Option<()> {
        let Some(name) = input.cursor.word() else {
            refuse!(input.diagnostics, key.written, "expected `{key} NAME = …`")
        };
        let definition = format!("{key} {name}");
        if self.given.contains(&definition) {
            refuse!(input.diagnostics, name, "`{definition}` is given twice")
        }
        self.given.push(definition);
        input.equals(Key { option: &name.to_string(), written: name })?;
        if key.option == "type" {
            self.types.push((name.clone(), input.ty()?));
        } else {
            self.subpatterns.push((name.clone(), input.literal()?));
        }
        Some(())
    }
}

/// Reads `f` or `callback = f`, after the type in `error(…)`.
fn error_callback(input: &mut Input) -> Option<Callback> {
    if { input.cursor }.word().is_some() && input.cursor.next().is_at("=") {
        let key = input.key(&["callback"])?;
        input.equals(key)?;
    }
    let callback = Callback::parse(input)?;
    callback.check_parameters(&[], input.diagnostics)?;
    Some(callback)
}

/// A type that holds the latest error, and so fits wherever it is used.
fn any_type(diagnostics: &Diagnostics) -> TokenStream {
    let error = diagnostics.stand_in();
    quote!([(); #error])
}

/// Adds each name in `tokens`, also one in quotes, to `names`.
fn collect_names(tokens: &dyn ToTokens, names: &mut Vec<Ident>) {
    let trees = trees(tokens);
    let mut cursor = Cursor::new(&trees);
    while let Some(tree) = cursor.peek() {
        if let Some(name) = { cursor }.name() {
            names.push(name.clone());
        } else if let TokenTree::Group(group) = tree {
            collect_names(&group.stream(), names);
        } else if let TokenTree::Literal(literal) = tree
            && let Lit::Str(text) = &Lit::new(literal.clone())
            && is_plain_name(text.value().as_bytes())
        {
            collect_names(&Ident::new(&text.value(), Span::call_site()), names);
        }
        cursor.skip();
    }
}

/// Whether `Ident::new` is sure to accept `text`. It panics on what is no name.
fn is_plain_name(text: &[u8]) -> bool {
    let is_allowed = |byte: &u8| matches!(byte, b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9' | b'_');
    !matches!(text, [] | [b'0'..=b'9', ..]) && text.iter().all(is_allowed)
}
