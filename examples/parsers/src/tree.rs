//! What all three parsers build: sums and products, with `*` binding tighter.

use std::fmt;

#[derive(Clone, Debug)]
pub enum Expr<'s> {
    Number(u32),
    Name(&'s str),
    Binary(Box<Expr<'s>>, char, Box<Expr<'s>>),
}

impl Expr<'_> {
    pub fn sum(self, right: Self) -> Self {
        Expr::Binary(self.into(), '+', right.into())
    }

    pub fn product(self, right: Self) -> Self {
        Expr::Binary(self.into(), '*', right.into())
    }
}

impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Number(number) => number.fmt(f),
            Expr::Name(name) => name.fmt(f),
            Expr::Binary(left, operator, right) => write!(f, "({left} {operator} {right})"),
        }
    }
}
