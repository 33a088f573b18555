//! The command line of the examples that list tokens: `EXAMPLE [FILE]`.

use std::ffi::OsString;
use std::fmt::Debug;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use lexgen::{ErrorKind, Location};

const USAGE: &str = concat!(
    "usage: ",
    env!("CARGO_CRATE_NAME"),
    " [FILE]\nLists the tokens of FILE, of standard input if FILE is -, or of a built-in sample."
);

/// How much of a bad token is quoted. An unterminated one may hold the rest of the file.
const QUOTED_CHARACTERS: usize = 40;

/// An example's own part: it adds the tokens of a text to a listing.
pub type List = fn(&str, &mut Listing) -> io::Result<()>;

/// Runs an example. The status is 1 after a bad token, and 2 if there is no complete listing.
pub fn main(sample: &str, list: List) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    run(&arguments, sample, list, &mut BufWriter::new(io::stdout().lock()), &mut io::stderr())
        .into()
}

/// [`main`], apart from the process.
pub fn run(
    arguments: &[OsString],
    sample: &str,
    list: List,
    output: &mut dyn Write,
    errors: &mut dyn Write,
) -> u8 {
    let mut listing = Listing { name: String::new(), output, errors, has_failed: false };
    let written = match arguments {
        [flag] if flag == "--help" || flag == "-h" => writeln!(listing.output, "{USAGE}"),
        _ => read(arguments, sample).and_then(|(name, source)| {
            listing.name = escaped(&name);
            list(&source, &mut listing)
        }),
    };
    match written.and_then(|()| listing.output.flush()) {
        // A reader such as `head` closes the pipe once it has seen enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            _ = writeln!(listing.errors, "error: {error}");
            2
        }
        _ => listing.has_failed.into(),
    }
}

/// The input's name and its text.
fn read(arguments: &[OsString], sample: &str) -> io::Result<(String, String)> {
    match arguments {
        [] => Ok(("<sample>".into(), sample.into())),
        [path] if path == "-" => {
            let mut bytes = Vec::new();
            io::stdin().read_to_end(&mut bytes)?;
            Ok(("<stdin>".into(), lexgen::decode_source(bytes)?))
        }
        [path] => Ok((path.display().to_string(), lexgen::read_source(path)?)),
        [_, surplus, ..] => {
            Err(io::Error::other(format!("unexpected argument {surplus:?}\n{USAGE}")))
        }
    }
}

/// Prints a line for each token, and a message for each error.
pub struct Listing<'a> {
    name: String,
    output: &'a mut dyn Write,
    errors: &'a mut dyn Write,
    has_failed: bool,
}

impl Listing<'_> {
    /// Adds an item of a lexer, with its place and its text.
    pub fn add(
        &mut self,
        location: Location,
        item: Result<impl Debug, impl Cause>,
        text: &str,
    ) -> io::Result<()> {
        match item {
            Ok(token) if text.is_empty() => {
                writeln!(self.output, "{:<7} {token:?}", location.to_string())
            }
            Ok(token) => {
                let (place, kind) = (location.to_string(), format!("{token:?}"));
                writeln!(self.output, "{place:<7} {kind:<14} {}", escaped(text))
            }
            Err(error) => {
                self.has_failed = true;
                // On a terminal, the message then stands among the tokens where it belongs.
                self.output.flush()?;
                let (name, cause, quoted) = (&self.name, error.cause(), quoted(text));
                self.errors.write_all(format!("{name}:{location}: {cause}{quoted}\n").as_bytes())
            }
        }
    }
}

/// An error that can be put in words.
pub trait Cause {
    /// What is wrong, without the place or the text.
    fn cause(&self) -> &'static str;
}

impl Cause for &'static str {
    fn cause(&self) -> &'static str {
        self
    }
}

impl Cause for lexgen::Error {
    fn cause(&self) -> &'static str {
        match self.kind() {
            ErrorKind::Unexpected => "unexpected input",
            ErrorKind::Unterminated => "the input ends inside a token",
            ErrorKind::TooDeep => "nested too deeply",
            _ => "invalid token",
        }
    }
}

/// The text on one line, with no character that a terminal would obey. CRLF is shown as LF.
fn escaped(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.replace("\r\n", "\n").chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// The start of a bad token. Invisible characters are escaped too, as they are often to blame.
fn quoted(text: &str) -> String {
    let text = text.replace("\r\n", "\n");
    let mut characters = text.chars();
    let mut shown = String::new();
    for character in characters.by_ref().take(QUOTED_CHARACTERS) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown.extend(characters.next().map(|_| '…'));
    if shown.is_empty() { shown } else { format!(": `{shown}`") }
}

/// Fails unless `source` has no error, and has the same listing with CRLF in place of LF.
#[cfg(test)]
pub fn assert_crlf_lists_as_lf(source: &str, list: List) {
    let [with_lf, with_crlf] = [source, &source.replace('\n', "\r\n")].map(|source| {
        let mut output = Vec::new();
        assert_eq!(run(&[], source, list, &mut output, &mut io::stderr()), 0);
        String::from_utf8(output).unwrap()
    });
    assert_eq!(with_lf, with_crlf);
}
