//! Strings that hold code that holds strings, as in `"a ${ f("b ${c}") }"`, by means of modes.
//!
//! ```sh
//! cargo run --release --example interpolation -- [FILE]
//! ```
//!
//! A quote pushes the mode `InString`, and `${` pushes `Initial` on top of it. A plain `{` pushes
//! too, so each `}` returns to wherever its own opener stood. No rule needs to count.

mod common;

use common::Cause;
use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(InString), skip r"\s+")]
enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[-+*/=<>.,:;()\[\]]")]
    Symbol,
    #[token("{", push = Initial)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
    #[token("\"", push = InString)]
    OpenQuote,

    // A `$` that opens no code is a piece of text by itself.
    #[regex(r#"[^"\\$]+|\$"#, mode = InString)]
    Text,
    #[regex(r#"\\["\\$nt]"#, mode = InString)]
    Escape,
    #[token("${", mode = InString, push = Initial)]
    OpenCode,
    #[token("\"", mode = InString, pop)]
    CloseQuote,
}

const SAMPLE: &str = r#"say("Dear ${name},\n${ join(items, { item: "${item.count} at $5" }) }")"#;

fn list(source: &str, listing: &mut common::Listing) -> std::io::Result<()> {
    let mut lexer = Token::lexer(source);
    let mut depth = 0;
    while let Some(item) = lexer.next() {
        let item = match item {
            Ok(Token::CloseBrace) if depth == 0 => Err("this brace closes nothing"),
            _ => item.map_err(|error| error.cause()),
        };
        listing.add(lexer.location(), item, lexer.slice())?;
        depth = lexer.mode_depth();
    }
    if depth > 0 {
        listing.add(lexer.location(), Err::<Token, _>("a string or a brace is still open"), "")?;
    }
    Ok(())
}

fn main() -> std::process::ExitCode {
    common::main(SAMPLE, list)
}

#[cfg(test)]
#[path = "tests/interpolation.rs"]
mod tests;
