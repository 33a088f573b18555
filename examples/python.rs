//! A lexer for Python 3.13, with the tokens of the standard `tokenize` module.
//!
//! ```sh
//! cargo run --release --example python -- [FILE]
//! ```
//!
//! The rules here find every token that has text. [`Layout`] then works out the blocks.
//! `scripts/check_python_example.py` compares the result with CPython's.

mod common;
#[path = "python/layout.rs"]
mod layout;

use layout::Layout;
use lexgen::Lexer;

/// Each open bracket and f-string is on the stack of modes:
///
/// - `Initial` is code, at the top level or in brackets;
/// - `Text` is the text of an f-string;
/// - `Field` is the code in its `{…}`, where a colon begins the `Format`.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Text, Field, Format), extras = Vec<FString>)]
#[lexer(subpattern newline = r"\r\n?|\n")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern prefix = "[rRuUbB]|[bB][rR]|[rR][bB]")]
#[lexer(subpattern escape = r"\\((?&newline)|.)")]
#[lexer(skip(r"[ \t\f]+|\\(?&newline)", mode(Initial, Field)))]
enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", mode(Initial, Field))]
    Name,

    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+", mode(Initial, Field))]
    #[regex(
        r"((?&digits)\.?|(?&digits)?\.(?&digits))([eE][+-]?(?&digits))?[jJ]?",
        mode(Initial, Field)
    )]
    Number,

    // Three quotes always open a long string, and never an empty one with a quote after it.
    #[regex(r"(?&prefix)?'([^'\\\r\n]|(?&escape))+'", mode(Initial, Field))]
    #[regex(r"(?&prefix)?''(?!')", mode(Initial, Field))]
    #[regex(r"(?&prefix)?'''('{0,2}([^'\\]|(?&escape)))*'''", mode(Initial, Field))]
    #[regex(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))+""#, mode(Initial, Field))]
    #[regex(r#"(?&prefix)?""(?!")"#, mode(Initial, Field))]
    #[regex(r#"(?&prefix)?"""("{0,2}([^"\\]|(?&escape)))*""""#, mode(Initial, Field))]
    String,

    #[regex(r"(\*\*|//|<<|>>|[-+*/%@&|^<>=!])=?|->|\.\.\.|[~.,;]", mode(Initial, Field))]
    #[regex(":=?")]
    #[regex(r"[(\[{]", mode(Initial, Field), push = Initial)]
    #[regex(r"[)\]}]", |lexer| lexer.pop_mode().is_some())]
    #[token("{", mode(Text, Format), push = Field)]
    #[token(":", mode = Field, switch = Format)]
    #[token("}", mode(Field, Format), pop)]
    Operator,

    #[regex(r#"(?i:f|fr|rf)('|"|'''|""")"#, open_f_string, mode(Initial, Field), push = Text)]
    FStringStart,
    /// The text between two fields may come in several pieces.
    #[regex(r#"([^{}'"\\\r\n]|\{\{|\}\}|\\(?&newline)|\\[^{}N])+|\\N?"#, mode = Text)]
    #[regex(r"[^{}\\]+|\\[^{}]?", mode = Format)]
    #[regex(r"\\N(?=\{)", named_character, mode(Text, Format))]
    #[regex("(?&newline)", line_in_f_string, mode = Text)]
    FStringMiddle,
    #[regex(r#"['"]"#, quote_in_f_string, mode = Text)]
    FStringEnd,

    #[regex(r"#[^\r\n]*", mode(Initial, Field))]
    Comment,
    /// Any line break at first. After the layout, one that ends a statement.
    #[regex("(?&newline)", mode(Initial, Field))]
    Newline,
    /// The margin of any line at first. After the layout, one that opens a block.
    #[regex(r"(?Rm:^)[ \t\f]+")]
    Indent,
    #[end]
    EndMarker,

    // Only the layout makes these.
    /// A line break that ends no statement.
    Nl,
    Dedent,
}

/// An f-string that is open.
struct FString {
    closer: &'static str,
    is_raw: bool,
}

fn open_f_string(lexer: &mut Lexer<Token>) {
    let opener = lexer.slice();
    let closer = ["'''", "\"\"\"", "'"].into_iter().find(|quotes| opener.ends_with(quotes));
    let is_raw = opener.contains(['r', 'R']);
    lexer.extras.push(FString { closer: closer.unwrap_or("\""), is_raw });
}

fn close_f_string(lexer: &mut Lexer<Token>) {
    lexer.extras.pop();
    lexer.pop_mode();
}

fn quote_in_f_string(lexer: &mut Lexer<Token>) -> Token {
    let rest = &lexer.source()[lexer.span().start..];
    match lexer.extras.last() {
        Some(&FString { closer, .. }) if rest.starts_with(closer) => {
            lexer.bump(closer.len() - 1);
            close_f_string(lexer);
            Token::FStringEnd
        }
        _ => Token::FStringMiddle,
    }
}

/// Only a long string may hold a line break. A short one ends there, as an error.
fn line_in_f_string(lexer: &mut Lexer<Token>) -> bool {
    let is_long = lexer.extras.last().is_some_and(|string| string.closer.len() == 3);
    if !is_long {
        close_f_string(lexer);
    }
    is_long
}

/// The braces of `\N{BULLET}` are no field, unless the string is raw.
fn named_character(lexer: &mut Lexer<Token>) -> bool {
    lexer.extras.last().is_some_and(|string| string.is_raw) || lexer.bump_until("}")
}

const SAMPLE: &str = r#"def greet(names,
          width=10):
    for name in names:  # one a line

        print(f"Hello, {name:>{width}}")
greet(["Zoë"])
"#;

fn list(source: &str, listing: &mut common::Listing) -> std::io::Result<()> {
    Layout::new(source).try_for_each(|(location, item, text)| listing.add(location, item, text))
}

fn main() -> std::process::ExitCode {
    common::main(SAMPLE, list)
}

#[cfg(test)]
#[path = "tests/python.rs"]
mod tests;
