// Both lexer crates include this file, so each loop is compiled beside its lexer, from the same
// text, and neither generator has a better chance of being inlined.

/// The kind given to input that matches no rule.
pub const UNMATCHED: usize = 0xffff;

macro_rules! loops {
    () => {
        loops!(std::convert::identity);
    };
    ($variant:expr) => {
        /// Every token's kind, start and end.
        pub fn tokens(source: &str) -> Vec<[usize; 3]> {
            Token::lexer(source)
                .spanned()
                .map(|(token, span)| {
                    let kind = token.map_or(crate::UNMATCHED, |token| $variant(token) as usize);
                    [kind, span.start, span.end]
                })
                .collect()
        }

        /// The timed loop: folds every token's kind and span into one number.
        #[inline(never)]
        pub fn checksum(sources: &[String]) -> u64 {
            let mut sum = 0u64;
            for source in sources {
                let mut lexer = Token::lexer(source);
                while let Some(token) = lexer.next() {
                    let kind = token.map_or(crate::UNMATCHED, |token| $variant(token) as usize);
                    let span = lexer.span();
                    sum = sum.rotate_left(5) ^ (kind + 2 * span.start + 4 * span.end) as u64;
                }
            }
            sum
        }
    };
}

/// The JSON rules.
pub mod json {
    include!("../rules/json.rs");
    loops!();
}

/// The C rules.
pub mod c {
    include!("../rules/c.rs");
    loops!();
}

/// The Rust rules.
pub mod rust {
    include!("../rules/rust.rs");
    loops!();
}

/// Rules on which backing up can be quadratic.
pub mod failing {
    include!("../rules/failing.rs");
    loops!();
}

/// The SQL rules.
#[cfg(feature = "sql")]
pub mod sql {
    include!("../rules/sql.rs");
    loops!();
}
