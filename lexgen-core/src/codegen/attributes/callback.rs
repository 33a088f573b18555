//! A callback as it is written, and what its text shows of it.

use proc_macro2::Delimiter::{Brace, Parenthesis};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::arguments::Input;
use super::diagnostics::{Diagnostics, counted, refuse};
use super::syntax::{Closure, Context, Cursor, any, compact, flattened};

/// An expression that can be called with a lexer.
#[derive(Clone)]
pub struct Callback {
    trees: Vec<TokenTree>,
}

impl Callback {
    pub(super) fn new(tokens: &TokenStream) -> Callback {
        Callback { trees: flattened(tokens) }
    }

    pub(super) fn parse(input: &mut Input) -> Option<Callback> {
        if input.cursor.is_at_literal() && input.cursor.next().is_at_end() {
            refuse!(
                input.diagnostics,
                &input.cursor.here(),
                "expected an option or a callback\nhelp: write one attribute for each pattern"
            )
        }
        Some(Callback::new(&input.expression()?))
    }

    /// The expression, with no more blanks than it needs: `|lex|lex.slice()`.
    pub fn text(&self) -> String {
        compact(self)
    }

    /// Whether it is the path of a function.
    pub fn is_path(&self) -> bool {
        let mut cursor = self.cursor();
        cursor.skip_path(Context::Value).is_some() && cursor.is_empty()
    }

    pub(crate) fn closure(&self) -> Option<Closure<'_>> {
        self.cursor().closure()
    }

    /// Whether its value may be a closure that is written in place, whose parameter has no type yet.
    pub(crate) fn may_hold_closure(&self) -> bool {
        let mut cursor = self.cursor();
        let is_call =
            cursor.skip_path(Context::Value).is_some() && cursor.group(Parenthesis).is_some();
        !is_call && any(self, &|at| at.is_at_any(&["|", "!"]))
    }

    /// Whether it is a closure whose every result is written as a call of `name`, such as `Ok`.
    pub(crate) fn always_returns(&self, name: &str) -> bool {
        let Some(Closure { body, .. }) = self.closure() else { return false };
        let returns_other =
            |mut at: Cursor| at.eat("return") && !(at.eat(name) && at.any_group().is_some());
        ends_in(body, name) && !any(&body, &returns_other)
    }

    /// Whether it is `|lex| lex.slice()`, which is what a field gets without one, and sooner.
    pub(super) fn only_slices(&self) -> bool {
        let Some(lexer) = self.cursor().next().word() else { return false };
        self.text() == format!("|{lexer}|{lexer}.slice()")
    }

    /// Whether it is `skip` or `|_| Skip`, by their full paths in the crate `library`.
    pub(super) fn only_skips(&self, library: &str) -> bool {
        let mut cursor = self.cursor();
        let is_closure = cursor.is_at("|");
        if is_closure && !(cursor.eat("|") && cursor.eat("_") && cursor.eat("|")) {
            return false;
        }
        cursor.eat("::");
        let name = if is_closure { "Skip" } else { "skip" };
        cursor.eat(library) && cursor.eat("::") && cursor.eat(name) && cursor.is_empty()
    }

    /// Refuses a closure that does not take the lexer, and then each of the `groups`.
    pub(super) fn check_parameters(
        &self,
        groups: &[Ident],
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let Some(Closure { mut parameters, .. }) = self.closure() else { return Some(()) };
        let mut count = 0;
        while parameters.part(",").is_some() {
            count += 1;
        }
        if count == 1 + groups.len() {
            return Some(());
        }
        if groups.is_empty() {
            refuse!(
                diagnostics,
                self,
                "a callback takes one parameter, the lexer\nhelp: write `|lex| …`"
            )
        }
        let mut names = String::new();
        for group in groups {
            names += &format!(", {group}");
        }
        refuse!(
            diagnostics,
            self,
            "this callback takes the lexer and {}\nhelp: write `|lex{names}| …`",
            counted(groups.len(), "group")
        )
    }

    pub(super) fn cursor(&self) -> Cursor<'_> {
        Cursor::new(&self.trees)
    }
}

impl ToTokens for Callback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.cursor().to_tokens(tokens);
    }
}

/// Whether every branch of `expression` ends in a call of `name`.
fn ends_in(mut expression: Cursor, name: &str) -> bool {
    skip_ending_in(&mut expression, name) && expression.is_empty()
}

/// Takes a call of `name`, or a block, an `if` or a `match` whose every branch ends in one.
fn skip_ending_in(cursor: &mut Cursor, name: &str) -> bool {
    cursor.skip_attributes();
    if cursor.eat(name) {
        return cursor.group(Parenthesis).is_some();
    }
    if cursor.lifetime().is_some() {
        cursor.eat(":");
    }
    let (is_if, is_match) = (cursor.is_at("if"), cursor.is_at("match"));
    if is_if || is_match {
        cursor.skip();
        cursor.skip_expression(Context::Condition);
    }
    let Some(block) = cursor.group(Brace) else { return false };
    let trees = flattened(&block.stream());
    let mut inside = Cursor::new(&trees);
    if !is_match {
        return ends_in(tail(inside), name)
            && (!is_if || cursor.eat("else") && skip_ending_in(cursor, name));
    }
    while !inside.is_empty() {
        if !inside.eat("=>") {
            inside.skip();
        } else if !skip_ending_in(&mut inside, name) || continues(inside) {
            return false;
        }
    }
    true
}

/// Whether the body of a match arm goes on at `cursor`. A block needs no comma after it.
fn continues(cursor: Cursor) -> bool {
    let is_after_block =
        matches!(cursor.previous(), Some(TokenTree::Group(it)) if it.delimiter() == Brace);
    if is_after_block { cursor.is_at_any(&[".", "?"]) } else { !cursor.is_at_end() }
}

/// The expression that gives a block its value, or nothing.
fn tail(mut block: Cursor) -> Cursor {
    let mut tail = block;
    while !block.is_empty() {
        if block.eat(";") {
            tail = block;
        } else if block.group(Brace).is_none() {
            block.skip();
        } else if { block }.word().is_some() && !block.is_at_any(&["else", "as", "in"]) {
            // No other word can go on with an expression, so the braces ended a statement.
            tail = block;
        }
    }
    // Braces after braces may be a new statement, or the arms of `match { x } { … }`.
    let mut ahead = tail;
    while ahead.skip_block_like().is_some() && { ahead }.group(Brace).is_some() {
        tail = ahead;
    }
    tail
}
