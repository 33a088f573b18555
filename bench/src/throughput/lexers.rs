//! The lexers of `lexers/` and their callers, behind one interface.

use anyhow::{Context, Error, Result};
use std::str::FromStr;

/// A token's kind, start and end.
pub type Token = [usize; 3];

/// A way to call a lexer. `lexers/callers.rs` has the code of each.
#[derive(Clone, Copy, PartialEq)]
pub enum Caller {
    Branch,
    Parser,
    Peek,
    Tight,
    Collect,
    Lines,
}

impl Caller {
    pub const ALL: [Self; 6] =
        [Self::Branch, Self::Parser, Self::Peek, Self::Tight, Self::Collect, Self::Lines];

    pub fn name(self) -> &'static str {
        match self {
            Self::Branch => "branch",
            Self::Parser => "parser",
            Self::Peek => "peek",
            Self::Tight => "tight",
            Self::Collect => "collect",
            Self::Lines => "lines",
        }
    }
}

impl FromStr for Caller {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|caller| caller.name() == name).with_context(|| {
            format!("`{name}` is none of {}", Self::ALL.map(Self::name).join(", "))
        })
    }
}

/// One pass over all texts of a workload. It returns a hash of the tokens.
pub type Pass<'s> = Box<dyn Fn() -> usize + 's>;

#[derive(Clone, Copy)]
pub struct Lexer {
    pub name: &'static str,
    pub tokens: fn(&str) -> Vec<Token>,
    parser: fn(&str) -> usize,
    others: Option<OtherCallers>,
}

#[derive(Clone, Copy)]
struct OtherCallers {
    branch: fn(&str) -> usize,
    peek: fn(&str) -> usize,
    tight: fn(&str) -> usize,
    collect: fn(&str) -> usize,
    lines: fn(&[&str]) -> usize,
}

impl Lexer {
    /// `None` if this lexer is not compiled with that caller.
    pub fn pass(self, caller: Caller, sources: &[String]) -> Option<Pass<'_>> {
        let call = match caller {
            Caller::Parser => self.parser,
            Caller::Branch => self.others?.branch,
            Caller::Peek => self.others?.peek,
            Caller::Tight => self.others?.tight,
            Caller::Collect => self.others?.collect,
            Caller::Lines => {
                let call = self.others?.lines;
                let lines: Vec<_> = sources.iter().flat_map(|source| source.lines()).collect();
                return Some(Box::new(move || call(&lines)));
            }
        };
        Some(Box::new(move || sources.iter().fold(0, |hash, source| hash ^ call(source))))
    }
}

/// A lexer, and the one that it is measured against.
#[derive(Clone, Copy)]
pub struct Rules {
    pub name: &'static str,
    pub lexers: [Lexer; 2],
}

macro_rules! parser_only {
    ($name:literal, $($module:ident)::+) => {{
        use $($module)::+::{parser, tokens};
        Lexer { name: $name, tokens, parser, others: None }
    }};
}

macro_rules! all_callers {
    ($name:literal, $($module:ident)::+) => {{
        use $($module)::+::{branch, collect, lines, parser, peek, tight, tokens};
        Lexer { name: $name, tokens, parser, others: Some(OtherCallers { branch, peek, tight, collect, lines }) }
    }};
}

macro_rules! rule_set {
    ($name:literal, $module:ident, $($logos:ident)::+) => {
        Rules {
            name: $name,
            lexers: [
                all_callers!("lexgen", lexgen_lexers::$module),
                all_callers!("logos", $($logos)::+),
            ],
        }
    };
}

macro_rules! scenario {
    ($name:literal, $($module:ident)::+) => {
        Rules {
            name: $name,
            lexers: [
                parser_only!("lexgen", lexgen_lexers::scenarios::$($module)::+),
                parser_only!("logos", logos_lexers::scenarios::$($module)::+),
            ],
        }
    };
}

macro_rules! stream {
    ($name:literal, $module:ident) => {
        Rules {
            name: $name,
            lexers: [
                parser_only!("the stream", lexgen_lexers::$module::stream),
                parser_only!("lexgen", lexgen_lexers::$module),
            ],
        }
    };
}

pub const JSON: Rules = rule_set!("JSON", json, logos_lexers::json);
pub const C: Rules = rule_set!("C", c, logos_lexers::c);
pub const RUST: Rules = rule_set!("Rust", rust, logos_rust_lexer);
#[cfg(feature = "sql")]
pub const SQL: Rules = rule_set!("SQL", sql, logos_sql_lexer);

pub const MODES: Rules = scenario!("modes", modes);
pub const JAVASCRIPT: Rules = scenario!("JavaScript", javascript);
pub const MORPH: Rules = scenario!("morph", morph);
pub const ESCAPES: Rules = scenario!("unmatched", escapes);

pub const JSON_STREAM: Rules = stream!("JSON", json);
pub const C_STREAM: Rules = stream!("C", c);
