//! Turns margins and line breaks into the tokens that open and close Python's blocks.
//!
//! One line can close many blocks, and a rule yields one token at most. So this iterator stands
//! between the lexer and its reader, with a queue.

use std::collections::VecDeque;

use lexgen::{Lexer, Location};

use crate::Token;
use crate::common::Cause;

/// A place, what stands there, and its text.
pub(crate) type Item<'s> = (Location, Result<Token, Error>, &'s str);

#[derive(Debug, PartialEq)]
pub(crate) enum Error {
    Lexer(lexgen::Error),
    UnknownMargin,
    AmbiguousTabs,
    Unclosed,
}

impl Cause for Error {
    fn cause(&self) -> &'static str {
        match self {
            Error::Lexer(error) => error.cause(),
            Error::UnknownMargin => "the indentation matches no outer block",
            Error::AmbiguousTabs => "the indentation depends on the width of a tab",
            Error::Unclosed => "the input ends inside brackets or an f-string",
        }
    }
}

pub(crate) struct Layout<'s> {
    lexer: Lexer<'s, Token>,
    queue: VecDeque<Item<'s>>,
    /// The margins of the open blocks, outermost first.
    blocks: Vec<&'s str>,
    /// This line's margin. It counts only if a statement follows it.
    margin: Option<(Location, &'s str)>,
    in_statement: bool,
}

impl<'s> Layout<'s> {
    pub fn new(source: &'s str) -> Self {
        Layout {
            lexer: Token::lexer(source),
            queue: VecDeque::new(),
            blocks: Vec::new(),
            margin: None,
            in_statement: false,
        }
    }

    fn take(&mut self, item: Result<Token, lexgen::Error>) {
        let text = self.lexer.slice();
        match item {
            Ok(Token::Indent) => _ = self.margin.get_or_insert((self.lexer.location(), text)),
            Ok(Token::Comment) => self.push(Ok(Token::Comment), text),
            Ok(Token::Newline) => self.end_line(text),
            Ok(Token::EndMarker) => self.end_input(),
            _ => {
                if !std::mem::replace(&mut self.in_statement, true) {
                    self.begin_statement();
                }
                self.push(item.map_err(Error::Lexer), text);
            }
        }
    }

    fn begin_statement(&mut self) {
        let (location, margin) = self.margin.unwrap_or((self.lexer.location(), ""));
        let compare = |block: &str, tab| width(margin, tab).cmp(&width(block, tab));
        let is_deeper = compare(self.block(), 8).is_gt();
        while compare(self.block(), 8).is_lt() {
            self.blocks.pop();
            self.push(Ok(Token::Dedent), "");
        }
        let order = compare(self.block(), 8);
        if order.is_gt() && !is_deeper {
            self.push(Err(Error::UnknownMargin), "");
        } else if order != compare(self.block(), 1) {
            self.push(Err(Error::AmbiguousTabs), "");
        } else if is_deeper {
            self.queue.push_back((location, Ok(Token::Indent), margin));
        }
        // Also after an error, so that the next lines with this margin do not repeat it.
        self.blocks.extend(order.is_gt().then_some(margin));
    }

    fn end_line(&mut self, text: &'s str) {
        let ends_statement = self.in_statement && self.lexer.mode_depth() == 0;
        self.push(Ok(if ends_statement { Token::Newline } else { Token::Nl }), text);
        self.in_statement &= !ends_statement;
        self.margin = None;
    }

    fn end_input(&mut self) {
        let has_unended_line = self.lexer.source().ends_with(|last| last != '\n' && last != '\r');
        if self.lexer.mode_depth() > 0 {
            self.push(Err(Error::Unclosed), "");
        } else if self.in_statement || has_unended_line {
            self.end_line("");
        }
        while self.blocks.pop().is_some() {
            self.push(Ok(Token::Dedent), "");
        }
        self.push(Ok(Token::EndMarker), "");
    }

    fn block(&self) -> &'s str {
        self.blocks.last().unwrap_or(&"")
    }

    fn push(&mut self, item: Result<Token, Error>, text: &'s str) {
        self.queue.push_back((self.lexer.location(), item, text));
    }
}

impl<'s> Iterator for Layout<'s> {
    type Item = Item<'s>;

    fn next(&mut self) -> Option<Item<'s>> {
        while self.queue.is_empty() {
            let item = self.lexer.next()?;
            self.take(item);
        }
        self.queue.pop_front()
    }
}

/// The column at which a margin ends, with a tab stop every `tab` columns.
fn width(margin: &str, tab: usize) -> usize {
    margin.chars().fold(0, |column, blank| match blank {
        '\t' => (column / tab + 1) * tab,
        '\x0C' => 0,
        _ => column + 1,
    })
}
