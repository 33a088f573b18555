//! Parses one expression with each of three parser libraries.
//!
//! ```sh
//! cargo run -- '2 * (x + 1)'
//! cargo run -- '2 * (x + )'
//! ```

mod error;
#[cfg(test)]
mod tests;
mod token;
mod tree;
mod with_chumsky;
mod with_lalrpop;
mod with_winnow;

use std::process::ExitCode;

type Parse = fn(&str) -> Result<tree::Expr<'_>, error::SyntaxError>;

const PARSERS: [(&str, Parse); 3] = [
    ("lalrpop", with_lalrpop::parse),
    ("chumsky", with_chumsky::parse),
    ("winnow", with_winnow::parse),
];

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [source] = &arguments[..] else {
        eprintln!("usage: cargo run -- 'EXPRESSION'");
        return ExitCode::from(2);
    };
    let source = source.to_string_lossy();
    let mut status = ExitCode::SUCCESS;
    for (name, parse) in PARSERS {
        match parse(&source) {
            Ok(tree) => println!("{name}: {tree}"),
            Err(error) => {
                eprintln!("{name}:\n{}\n", error.draw(&source));
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
