//! The text of a pattern: a literal, or `concat!` or `stringify!` of literals.
//!
//! A derive sees its attributes before any macro in them is expanded, so it expands these two itself.

use lexgen_automata::pattern::Text;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lit;

use super::arguments::{Input, Key, end_of_argument};
use super::diagnostics::refuse;
use super::syntax::{Context, Cursor, flattened};

const EXPECTED: &str = "expected a string literal, such as \"if\" or r\"[a-z]+\"";

/// A string or a byte string.
pub struct Literal {
    pub text: Text,
    pub tokens: TokenStream,
}

impl Input<'_> {
    /// Reads `= "…"`.
    pub fn literal_value(&mut self, key: Key) -> Option<Literal> {
        self.equals(key)?;
        self.literal()
    }

    pub fn literal(&mut self) -> Option<Literal> {
        let start = self.cursor;
        let mut ahead = start;
        let text = if ahead.skip_path(Context::Type).is_some()
            && (ahead.is_at("!") || ahead.is_at_end())
        {
            let mut text = String::new();
            self.expand(&mut text)?;
            Text::Str(text)
        } else {
            match &self.lit() {
                Some(Lit::Str(text)) if text.suffix().is_empty() => Text::Str(text.value()),
                Some(Lit::ByteStr(it)) if it.suffix().is_empty() => Text::Bytes(it.value()),
                _ => refuse!(self.diagnostics, &start.here(), "{EXPECTED}"),
            }
        };
        Some(Literal { text, tokens: self.cursor.since(start).to_token_stream() })
    }

    fn lit(&mut self) -> Option<Lit> {
        let Some(TokenTree::Literal(literal)) = self.cursor.peek() else { return None };
        self.cursor.skip();
        Some(Lit::new(literal.clone()))
    }

    /// Appends the value of a call of `concat!` or `stringify!` to `text`.
    fn expand(&mut self, text: &mut String) -> Option<()> {
        let start = self.cursor;
        self.cursor.eat("::");
        if self.cursor.eat_any(&["core", "std"]) {
            self.cursor.eat("::");
        }
        let is_stringify = self.cursor.is_at("stringify");
        let is_known = self.cursor.eat_any(&["concat", "stringify"]) && self.cursor.eat("!");
        let (true, Some(arguments)) = (is_known, self.cursor.any_group()) else {
            refuse!(
                self.diagnostics,
                &end_of_argument(start).since(start),
                "{EXPECTED}\n\
                 note: a derive cannot see the value of a constant, or of a macro but `concat!` and `stringify!`\n\
                 help: to name a part of a pattern, write `#[lexer(subpattern name = \"…\")]` and `(?&name)`"
            )
        };
        if is_stringify {
            text.push_str(&arguments.stream().to_string());
            return Some(());
        }
        let trees = flattened(&arguments.stream());
        let mut parts = Input { cursor: Cursor::new(&trees), diagnostics: self.diagnostics };
        while !parts.cursor.is_empty() {
            parts.concatenate(text)?;
            parts.expect_end()?;
            parts.cursor.skip();
        }
        Some(())
    }

    /// Appends what `concat!` makes of one argument to `text`.
    fn concatenate(&mut self, text: &mut String) -> Option<()> {
        if self.cursor.eat("-") {
            text.push('-');
        }
        let start = self.cursor;
        match &self.lit() {
            Some(Lit::Str(part)) => text.push_str(&part.value()),
            Some(Lit::Char(character)) => text.push(character.value()),
            Some(Lit::Int(number)) => text.push_str(number.base10_digits()),
            Some(Lit::Float(number)) => text.push_str(number.base10_digits()),
            Some(_) => {
                refuse!(self.diagnostics, &start.here(), "`concat!` takes no bytes and no C string")
            }
            None if self.cursor.eat("true") => text.push_str("true"),
            None if self.cursor.eat("false") => text.push_str("false"),
            None => return self.expand(text),
        }
        Some(())
    }
}
