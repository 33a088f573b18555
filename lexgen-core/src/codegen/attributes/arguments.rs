//! Reads the comma-separated arguments of an attribute, and goes on after a wrong one.

use std::fmt;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lit;

use super::diagnostics::{Diagnostics, refuse, similar};
use super::syntax::{Context, Cursor, flattened};

/// The options that may be given more than once, or that have an error of their own for it.
const REPEATABLE: &[&str] = &["skip", "subpattern", "type", "callback", "allow_greedy"];

/// A position in an attribute's arguments. A method that returns `None` has reported why.
pub struct Input<'a> {
    pub cursor: Cursor<'a>,
    pub diagnostics: &'a mut Diagnostics,
}

/// The name of an option. It is displayed as it was meant, and underlined as it was written.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    pub option: &'a str,
    pub written: &'a Ident,
}

impl fmt::Display for Key<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.option)
    }
}

/// Calls `argument` at the start of each argument. Returns whether all were right.
pub fn for_each(
    arguments: &TokenStream,
    diagnostics: &mut Diagnostics,
    argument: &mut dyn FnMut(&mut Input) -> Option<()>,
) -> bool {
    let (trees, known_errors) = (flattened(arguments), diagnostics.errors.len());
    let mut input = Input { cursor: Cursor::new(&trees), diagnostics };
    while !input.cursor.is_empty() {
        let start = input.cursor;
        if argument(&mut input).is_none() || input.expect_end().is_none() {
            input.cursor = end_of_argument(start);
        }
        input.cursor.skip();
    }
    diagnostics.errors.len() == known_errors
}

/// Where a malformed argument ends. Types and expressions may have commas of their own.
pub fn end_of_argument(mut cursor: Cursor) -> Cursor {
    let mut is_at_value = true;
    while !cursor.is_at_end() {
        let (mut as_type, mut as_expression) = (cursor, cursor);
        if is_at_value && as_type.skip_type().is_some() && as_type.is_at_end() {
            return as_type;
        }
        // `name = Map<K, V>` would pass for a comparison.
        if is_at_value
            && !cursor.next().is_at("=")
            && as_expression.skip_expression(Context::Value).is_some()
            && as_expression.is_at_end()
        {
            return as_expression;
        }
        is_at_value = cursor.is_at("=");
        cursor.skip();
    }
    cursor
}

impl<'a> Input<'a> {
    /// Reads an option's name. A misspelt one is reported and read as meant, so that nothing cascades.
    pub fn key(&mut self, known: &[&'static str]) -> Option<Key<'a>> {
        let Some(written) = self.cursor.word() else {
            refuse!(self.diagnostics, &self.cursor.here(), "expected the name of an option")
        };
        let name = written.to_string();
        for &option in known {
            if option == name {
                return Some(Key { option, written });
            }
        }
        self.diagnostics.unknown("option", written, &name, known);
        Some(Key { option: similar(&name, known)?, written })
    }

    /// Refuses an option that is among those `given`, and else adds it.
    ///
    /// A misspelt option has its error, and may have meant something else, so it is no repeat.
    pub fn once(&mut self, key: Key, given: &mut Vec<String>) -> Option<()> {
        let option = String::from(key.option);
        let is_repeat = given.contains(&option) && !REPEATABLE.contains(&key.option);
        match (key.written == key.option, is_repeat) {
            (true, true) => refuse!(self.diagnostics, key.written, "`{key}` is given twice"),
            (true, false) => given.push(option),
            (false, true) => return None,
            (false, false) => {}
        }
        Some(())
    }

    /// Reads the `=` after `key`, and checks that something follows.
    pub fn equals(&mut self, key: Key) -> Option<()> {
        if !self.cursor.eat("=") || self.cursor.is_at_end() {
            refuse!(self.diagnostics, key.written, "`{key}` needs a value: `{key} = …`")
        }
        Some(())
    }

    /// Reads `= 3`.
    pub fn number(&mut self, key: Key) -> Option<usize> {
        let has_value = self.cursor.eat("=") && !self.cursor.is_at_end();
        if has_value
            && let Some(TokenTree::Literal(literal)) = self.cursor.peek()
            && let Lit::Int(number) = &Lit::new(literal.clone())
            && let Ok(number) = number.base10_digits().parse()
        {
            self.cursor.skip();
            return Some(number);
        }
        let place: &dyn ToTokens = if has_value { &self.cursor.here() } else { key.written };
        refuse!(self.diagnostics, place, "`{key}` takes a whole number: `{key} = 3`")
    }

    /// Reads `= true` or `= false`.
    pub fn boolean(&mut self, key: Key) -> Option<bool> {
        let has_value = self.cursor.eat("=") && !self.cursor.is_at_end();
        let is_true = self.cursor.is_at("true");
        if has_value && self.cursor.eat_any(&["true", "false"]) {
            return Some(is_true);
        }
        let place: &dyn ToTokens = if has_value { &self.cursor.here() } else { key.written };
        refuse!(self.diagnostics, place, "expected `{key} = true` or `{key} = false`")
    }

    /// Reads the name of a mode, a variant, a group or a flag.
    pub fn name(&mut self) -> Option<&'a Ident> {
        let place = self.cursor.here();
        match self.cursor.name() {
            Some(name) if !self.cursor.is_at("::") => Some(name),
            _ => refuse!(
                self.diagnostics,
                &place,
                "expected a bare name, with no quotes and no path"
            ),
        }
    }

    /// Reads `(A, B)` or `= A`.
    pub fn names(&mut self, key: Key) -> Option<Vec<Ident>> {
        let mut names = Vec::new();
        self.list(key, &mut |input| {
            names.push(input.name()?.clone());
            Some(())
        })?;
        Some(names)
    }

    /// Reads `(item, item)` or `= item`, up to the first error.
    pub fn list(&mut self, key: Key, item: &mut dyn FnMut(&mut Input) -> Option<()>) -> Option<()> {
        let Some(group) = self.cursor.group(Delimiter::Parenthesis) else {
            self.equals(key)?;
            return item(self);
        };
        let trees = flattened(&group.stream());
        if trees.is_empty() {
            refuse!(self.diagnostics, key.written, "`{key}` needs at least one name")
        }
        let mut inside = Input { cursor: Cursor::new(&trees), diagnostics: self.diagnostics };
        while !inside.cursor.is_empty() {
            item(&mut inside)?;
            inside.expect_end()?;
            inside.cursor.skip();
        }
        Some(())
    }

    pub fn ty(&mut self) -> Option<TokenStream> {
        let start = self.cursor;
        if start.is_at_literal() {
            refuse!(self.diagnostics, &start.here(), "expected a type, with no quotes")
        }
        if start.is_at("'") || self.cursor.skip_type().is_none() {
            return self.incomplete(start, "a type");
        }
        Some(self.cursor.since(start).to_token_stream())
    }

    pub fn path(&mut self) -> Option<TokenStream> {
        let start = self.cursor;
        if self.cursor.skip_path(Context::Type).is_none() {
            return self.incomplete(start, "a path");
        }
        Some(self.cursor.since(start).to_token_stream())
    }

    pub fn expression(&mut self) -> Option<TokenStream> {
        let start = self.cursor;
        if self.cursor.skip_expression(Context::Value).is_none() {
            return self.incomplete(start, "an expression");
        }
        Some(self.cursor.since(start).to_token_stream())
    }

    pub fn expect_end(&mut self) -> Option<()> {
        if !self.cursor.is_at_end() {
            refuse!(self.diagnostics, &self.cursor.here(), "expected `,`")
        }
        Some(())
    }

    /// Reports that what begins at `start` is not `expected`, or stops short of it.
    fn incomplete(&mut self, start: Cursor, expected: &str) -> Option<TokenStream> {
        let read = self.cursor.since(start);
        if read.is_empty() {
            refuse!(self.diagnostics, &start.here(), "expected {expected}")
        }
        refuse!(self.diagnostics, &read, "expected {expected}, but this one is incomplete")
    }
}
