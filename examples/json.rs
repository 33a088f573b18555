//! A lexer for JSON (RFC 8259).
//!
//! ```sh
//! cargo run --release --example json            # the sample below
//! cargo run --release --example json -- FILE
//! ```

mod common;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(subpattern escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,

    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,

    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|(?&escape))*""#)]
    // Any other quoted text is refused whole, so that its closing quote opens no new string.
    #[regex(r#""([^"\\\n]|\\.)*""#, |_| false, priority = 1)]
    String,
}

const SAMPLE: &str = r#"{
  "city": "Zürich",
  "position": [47.37, 8.54],
  "capital": false,
  "motto": null
}"#;

fn list(source: &str, listing: &mut common::Listing) -> std::io::Result<()> {
    let mut lexer = Token::lexer(source);
    // Each item is a `Result<Token, lexgen::Error>`. Lexing goes on after an error.
    while let Some(item) = lexer.next() {
        listing.add(lexer.location(), item, lexer.slice())?;
    }
    Ok(())
}

fn main() -> std::process::ExitCode {
    common::main(SAMPLE, list)
}

#[cfg(test)]
#[path = "tests/json.rs"]
mod tests;
