//! Passes over a path, a type or an expression, to find where it ends.
//!
//! A comma does not tell: `Map<K, V>`, `f::<A, B>` and `|lex, name| …` each have one. Nothing here
//! looks inside brackets. A method that fails leaves the cursor at the token that does not fit.

use proc_macro2::Delimiter::{Brace, Bracket, Parenthesis};

use super::cursor::Cursor;

/// Without a final `=`, as in `+=` and `<=`. The longer ones come first.
const BINARY_OPERATORS: &[&str] =
    &["&&", "||", "<<", ">>", "!=", "+", "-", "*", "/", "%", "^", "&", "|", "<", ">", "="];

/// Where a path or an expression stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Context {
    /// In a type, where `<` needs no `::` before it.
    Type,
    /// In an expression.
    Value,
    /// After `if`, `match` and the like, where `{` begins the block and no struct.
    Condition,
}

/// The parts of a closure.
#[derive(Clone, Copy)]
pub struct Closure<'a> {
    /// Attributes, `for<…>` and `move`.
    pub head: Cursor<'a>,
    /// What stands between the bars.
    pub parameters: Cursor<'a>,
    /// `-> T`, or nothing.
    pub output: Cursor<'a>,
    /// All that follows.
    pub body: Cursor<'a>,
}

impl<'a> Cursor<'a> {
    /// Takes `<…>`, and returns what is inside.
    pub fn angle_brackets(&mut self) -> Option<Cursor<'a>> {
        self.expect("<")?;
        let inside = self.until(">");
        self.expect(">")?;
        Some(inside)
    }

    pub fn skip_path(&mut self, context: Context) -> Option<()> {
        if self.is_at("<") {
            self.angle_brackets()?;
        }
        self.eat("::");
        loop {
            if !self.eat_any(&["self", "Self", "super", "crate"]) {
                self.name()?;
            }
            let takes_bare_arguments = context == Context::Type && !self.is_at("<=");
            if self.next().next().is_at("<") && self.eat("::")
                || takes_bare_arguments && self.is_at("<")
            {
                self.angle_brackets()?;
            }
            if !self.eat("::") {
                return Some(());
            }
        }
    }

    /// Takes a type, or the bounds of a trait object.
    pub fn skip_type(&mut self) -> Option<()> {
        loop {
            self.skip_type_without_plus()?;
            if !self.eat("+") || self.is_at_end() {
                return Some(());
            }
        }
    }

    fn skip_type_without_plus(&mut self) -> Option<()> {
        loop {
            if self.eat("&") {
                self.lifetime();
            } else if self.eat("for") {
                self.angle_brackets()?;
            } else if self.eat("extern") {
                self.eat_literal();
            } else if !self.eat_any(&["*", "?", "const", "dyn", "impl", "mut", "unsafe"]) {
                break;
            }
        }
        if self.any_group().is_some() || self.lifetime().is_some() || self.eat_any(&["!", "_"]) {
            return Some(());
        }
        if !self.eat("fn") {
            self.skip_path(Context::Type)?;
        }
        if !self.is_at("!=") && self.eat("!") {
            self.any_group()?;
        } else if self.group(Parenthesis).is_some() && self.eat("->") {
            return self.skip_type_without_plus();
        }
        Some(())
    }

    pub fn skip_expression(&mut self, context: Context) -> Option<()> {
        loop {
            self.skip_attributes();
            if self.eat_any(&["!", "-", "*", "&", "mut"]) {
                continue;
            }
            if self.is_at("raw") && self.next().is_at_any(&["const", "mut"]) {
                *self = self.next().next();
                continue;
            }
            if !self.is_at("..") {
                self.skip_operand(context)?;
                self.skip_suffixes()?;
            }
            if self.eat_any(&["..=", ".."]) {
                return self.skip_optional_expression(context);
            }
            if !self.eat_any(BINARY_OPERATORS) {
                return Some(());
            }
            self.eat("=");
        }
    }

    /// Takes an expression that ends a statement with no `;`, such as a block or an `if`.
    pub fn skip_block_like(&mut self) -> Option<()> {
        if self.eat("for") {
            self.until("in");
            self.expect("in")?;
            self.skip_expression(Context::Condition)?;
        } else if self.eat_any(&["if", "while", "match"]) {
            self.skip_expression(Context::Condition)?;
        } else {
            while self.eat_any(&["loop", "unsafe", "const", "try", "async", "move"]) {}
        }
        self.group(Brace)?;
        if self.eat("else") { self.skip_block_like() } else { Some(()) }
    }

    /// The closure that begins here, if one does.
    pub fn closure(mut self) -> Option<Closure<'a>> {
        let start = self;
        self.skip_attributes();
        if self.eat("for") {
            self.angle_brackets()?;
        }
        while self.eat_any(&["const", "static", "async", "move"]) {}
        let head = self.since(start);
        self.expect("|")?;
        let parameters = self.until("|");
        self.expect("|")?;
        let arrow = self;
        if self.eat("->") {
            self.skip_type()?;
        }
        Some(Closure { head, parameters, output: self.since(arrow), body: self })
    }

    pub fn skip_attributes(&mut self) {
        while self.is_at("#") && self.next().group(Bracket).is_some() {
            *self = self.next().next();
        }
    }

    fn skip_operand(&mut self, context: Context) -> Option<()> {
        if let Some(closure) = self.closure() {
            *self = closure.body;
            return self.skip_expression(context);
        }
        if self.eat_literal() || self.any_group().is_some() || self.eat("_") {
            return Some(());
        }
        if self.eat("let") {
            while !self.is_empty() && (self.is_after("..") || !self.is_at("=")) {
                self.skip();
            }
            self.expect("=")?;
            return self.skip_expression(context);
        }
        if self.eat_any(&["return", "break", "continue"]) {
            self.lifetime();
            return self.skip_optional_expression(context);
        }
        if self.lifetime().is_some() {
            self.expect(":")?;
        }
        let start = *self;
        if self.skip_path(Context::Value).is_none() {
            let is_keyword = self.len() == start.len();
            return if is_keyword { self.skip_block_like() } else { None };
        }
        if !self.is_at("!=") && self.eat("!") {
            self.any_group()?;
        } else if context != Context::Condition {
            self.group(Brace);
        }
        Some(())
    }

    /// Takes the calls, indices, fields, casts and `?` after an operand.
    fn skip_suffixes(&mut self) -> Option<()> {
        loop {
            if self.eat("as") {
                self.skip_type_without_plus()?;
            } else if !self.is_at("..") && self.eat(".") {
                if !self.eat_literal() {
                    self.word()?;
                }
                if self.eat("::") {
                    self.angle_brackets()?;
                }
            } else if !self.eat("?")
                && self.group(Parenthesis).is_none()
                && self.group(Bracket).is_none()
            {
                return Some(());
            }
        }
    }

    /// Takes the end of a range or the value of a `return`, which may be left out.
    fn skip_optional_expression(&mut self, context: Context) -> Option<()> {
        let is_at_block = context == Context::Condition && { *self }.group(Brace).is_some();
        if self.is_at_end() || self.is_at(";") || is_at_block {
            return Some(());
        }
        self.skip_expression(context)
    }

    fn eat_literal(&mut self) -> bool {
        let is_literal = self.is_at_literal();
        if is_literal {
            self.skip();
        }
        is_literal
    }

    fn expect(&mut self, text: &str) -> Option<()> {
        if self.eat(text) { Some(()) } else { None }
    }
}
