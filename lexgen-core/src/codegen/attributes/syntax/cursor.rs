//! A position in a slice of tokens.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Rust's strict and reserved keywords.
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "Self", "self", "static", "struct", "super", "trait", "true", "try", "type",
    "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// A position in a slice of tokens. To look ahead, move a copy.
///
/// As tokens, it is all that is left of the slice.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    trees: &'a [TokenTree],
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(trees: &'a [TokenTree]) -> Self {
        Cursor { trees, at: 0 }
    }

    /// The number of tokens that are left.
    pub fn len(self) -> usize {
        self.trees.len() - self.at
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// Whether the present item of a comma-separated list has no more tokens.
    pub fn is_at_end(self) -> bool {
        self.is_empty() || self.is_at(",")
    }

    pub fn peek(self) -> Option<&'a TokenTree> {
        self.trees.get(self.at)
    }

    pub fn previous(self) -> Option<&'a TokenTree> {
        self.trees.get(self.at.wrapping_sub(1))
    }

    /// The token to underline in an error: the next, or at the end the last.
    pub fn here(self) -> Cursor<'a> {
        let at = if self.is_empty() { self.at.saturating_sub(1) } else { self.at };
        let start = Cursor { at, ..self };
        start.next().since(start)
    }

    /// The position after the next token.
    pub fn next(self) -> Cursor<'a> {
        Cursor { at: self.at + usize::from(!self.is_empty()), ..self }
    }

    /// Passes over the next token.
    pub fn skip(&mut self) {
        *self = self.next();
    }

    /// The tokens from `start` up to here.
    pub fn since(self, start: Cursor) -> Cursor<'a> {
        Cursor { trees: self.trees.split_at(self.at).0, at: start.at }
    }

    /// Takes `text`, a word or an operator, if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        let mut ahead = *self;
        let mut rest = text.as_bytes();
        while let [first, later @ ..] = rest {
            rest = match ahead.peek() {
                Some(TokenTree::Ident(word)) if rest.len() == text.len() && word == text => &[],
                Some(TokenTree::Punct(punct))
                    if punct.as_char() == *first as char
                        && (later.is_empty() || punct.spacing() == Spacing::Joint) =>
                {
                    later
                }
                _ => return false,
            };
            ahead.at += 1;
        }
        *self = ahead;
        true
    }

    /// Takes the first of `texts` that comes next.
    pub fn eat_any(&mut self, texts: &[&str]) -> bool {
        for text in texts {
            if self.eat(text) {
                return true;
            }
        }
        false
    }

    pub fn is_at(mut self, text: &str) -> bool {
        self.eat(text)
    }

    pub fn is_at_any(mut self, texts: &[&str]) -> bool {
        self.eat_any(texts)
    }

    /// Whether `operator` comes just before.
    pub fn is_after(self, operator: &str) -> bool {
        self.at >= operator.len() && Cursor { at: self.at - operator.len(), ..self }.is_at(operator)
    }

    pub fn is_at_literal(self) -> bool {
        matches!(self.peek(), Some(TokenTree::Literal(_))) || self.is_at_any(&["true", "false"])
    }

    /// Takes an identifier or a keyword.
    pub fn word(&mut self) -> Option<&'a Ident> {
        let Some(TokenTree::Ident(word)) = self.peek() else { return None };
        self.skip();
        Some(word)
    }

    /// Takes an identifier that is no keyword.
    pub fn name(&mut self) -> Option<&'a Ident> {
        let Some(TokenTree::Ident(word)) = self.peek() else { return None };
        if KEYWORDS.contains(&word.to_string().as_str()) { None } else { self.word() }
    }

    /// Takes a lifetime or a label, and returns its name.
    pub fn lifetime(&mut self) -> Option<&'a Ident> {
        if self.eat("'") { self.word() } else { None }
    }

    /// Takes a group with these brackets.
    pub fn group(&mut self, delimiter: Delimiter) -> Option<&'a Group> {
        let Some(TokenTree::Group(group)) = self.peek() else { return None };
        if group.delimiter() != delimiter {
            return None;
        }
        self.skip();
        Some(group)
    }

    /// Takes a group with any brackets.
    pub fn any_group(&mut self) -> Option<&'a Group> {
        let Some(TokenTree::Group(group)) = self.peek() else { return None };
        self.skip();
        Some(group)
    }

    /// Takes the tokens before the first `stop` outside `<…>`. It is for types, where `<` always opens.
    pub fn until(&mut self, stop: &str) -> Cursor<'a> {
        let (start, mut depth) = (*self, 0);
        while !self.is_empty() {
            if self.eat("::") || self.eat("->") {
                continue;
            }
            if depth == 0 && self.is_at(stop) {
                break;
            }
            depth += i32::from(self.is_at("<")) - i32::from(self.is_at(">"));
            self.skip();
        }
        self.since(start)
    }

    /// Takes the next item of a list of types or the like, and the `separator` after it.
    pub fn part(&mut self, separator: &str) -> Option<Cursor<'a>> {
        if self.is_empty() {
            return None;
        }
        let part = self.until(separator);
        self.eat(separator);
        Some(part)
    }
}

impl ToTokens for Cursor<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for tree in self.trees.split_at(self.at).1 {
            tree.to_tokens(tokens);
        }
    }
}
