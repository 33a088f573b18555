//! Searches and rewrites token streams.

use std::fmt::Write;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

use super::cursor::Cursor;

/// The outermost tokens of `tokens`.
pub fn trees(tokens: &dyn ToTokens) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in tokens.to_token_stream() {
        trees.push(tree);
    }
    trees
}

/// The outermost tokens, less the invisible brackets that `macro_rules!` puts around a fragment.
pub fn flattened(tokens: &dyn ToTokens) -> Vec<TokenTree> {
    fn flatten(tokens: TokenStream, trees: &mut Vec<TokenTree>) {
        for tree in tokens {
            match &tree {
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    flatten(group.stream(), trees);
                }
                _ => trees.push(tree),
            }
        }
    }
    let mut trees = Vec::new();
    flatten(tokens.to_token_stream(), &mut trees);
    trees
}

/// Whether `test` holds at some token, at any depth.
pub fn any(tokens: &dyn ToTokens, test: &dyn Fn(Cursor) -> bool) -> bool {
    let trees = trees(tokens);
    let mut input = Cursor::new(&trees);
    while let Some(tree) = input.peek() {
        if test(input) || matches!(tree, TokenTree::Group(group) if any(&group.stream(), test)) {
            return true;
        }
        input.skip();
    }
    false
}

/// Replaces each token, at any depth, for which `replacement` gives something.
pub fn rewrite(
    tokens: &dyn ToTokens,
    replacement: &dyn Fn(Cursor) -> Option<TokenStream>,
) -> TokenStream {
    let (trees, mut rewritten) = (trees(tokens), TokenStream::new());
    let mut input = Cursor::new(&trees);
    while let Some(tree) = input.peek() {
        if let Some(new) = &replacement(input) {
            new.to_tokens(&mut rewritten);
        } else if let TokenTree::Group(group) = tree {
            regroup(group, rewrite(&group.stream(), replacement)).to_tokens(&mut rewritten);
        } else {
            tree.to_tokens(&mut rewritten);
        }
        input.skip();
    }
    rewritten
}

pub fn rename_lifetime(tokens: &dyn ToTokens, old: &str, new: &Ident) -> TokenStream {
    rewrite(tokens, &|at| match at.peek() {
        Some(TokenTree::Ident(name)) if at.is_after("'") && name == old => {
            Some(new.to_token_stream())
        }
        _ => None,
    })
}

/// A group with the brackets and the span of `old`.
pub fn regroup(old: &Group, inside: TokenStream) -> Group {
    let mut group = Group::new(old.delimiter(), inside);
    group.set_span(old.span());
    group
}

/// The text of `tokens`, with blanks only where two would merge. Layout does not change it.
pub fn compact(tokens: &dyn ToTokens) -> String {
    let (trees, mut text) = (flattened(tokens), String::new());
    let mut input = Cursor::new(&trees);
    while let Some(tree) = input.peek() {
        use TokenTree::{Group, Ident, Literal, Punct};
        let would_merge = match (input.previous(), tree) {
            (Some(Ident(_) | Literal(_)), Ident(_) | Literal(_)) => true,
            (Some(Punct(first)), Punct(second)) => {
                first.spacing() == Spacing::Alone && first.as_char() == second.as_char()
            }
            _ => false,
        };
        _ = match tree {
            Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::Bracket => ("[", "]"),
                    _ => ("(", ")"),
                };
                write!(text, "{open}{}{close}", compact(&group.stream()))
            }
            _ => write!(text, "{}{tree}", if would_merge { " " } else { "" }),
        };
        input.skip();
    }
    text
}
