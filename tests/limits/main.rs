//! The promises of `docs/limits.md`.

mod allocation;
mod building;
mod closers;
mod files;
mod heap;
mod linear;
mod offsets;
mod partial;
mod recursion;
mod soundness;
mod stack;
mod streams;
mod tables;

use std::io::{self, Read};

macro_rules! rule_set {
    (skip $skip:tt; $($variants:tt)*) => {
        #[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(skip $skip)]
        pub enum Token { $($variants)* }
    };
}

mod c {
    include!("../../bench/rules/c.rs");
}

mod json {
    include!("../../bench/rules/json.rs");
}

mod sql {
    include!("../../bench/rules/sql.rs");
}

/// A reader that gives at most so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}
