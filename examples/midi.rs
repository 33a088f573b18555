//! Binary input, read as a stream: the messages that a MIDI cable carries. (A `.mid` file is another format.)
//!
//! ```sh
//! cargo run --example midi            # the sample below
//! cargo run --example midi -- FILE
//! ```

use std::error::Error;
use std::fs::File;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use lexgen::{Lexer, Stream};

/// A message is a status byte, which has its top bit set, and then bytes of data, which do not.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, subpattern data = br"[\x00-\x7F]")]
#[lexer(skip br"[\xF8\xFE]")] // The clock, and the sign of life.
enum Message<'s> {
    // A run of messages of one kind needs its status only once.
    #[regex(br"[\x80-\x8F]((?&data){2})+", notes)]
    NotesOff(Notes),
    #[regex(br"[\x90-\x9F]((?&data){2})+", notes)]
    NotesOn(Notes),
    #[regex(br"[\xC0-\xCF](?&data)", |lex| lex.slice()[1])]
    Program(u8),
    #[regex(br"[\xA0-\xBF\xE0-\xEF]((?&data){2})+|[\xD0-\xDF](?&data)+")]
    Control(&'s [u8]),
    #[regex(br"[\xF1\xF3](?&data)|\xF2(?&data){2}|[\xF6\xFA-\xFC\xFF]")]
    System(&'s [u8]),
    #[token(b"\xF0", until = b"\xF7")]
    Exclusive(&'s [u8]),
}

#[derive(Debug, PartialEq)]
struct Notes {
    channel: u8,
    keys: Vec<u8>,
}

fn notes<'s>(lex: &mut Lexer<'s, Message<'s>>) -> Notes {
    let (status, pairs) = (lex.slice()[0], &lex.slice()[1..]);
    Notes { channel: (status & 0x0F) + 1, keys: pairs.iter().copied().step_by(2).collect() }
}

const SAMPLE: &[u8] =
    b"\xF0\x7E\x7F\x09\x01\xF7\xC0\x18\x90\x3C\x64\x40\x64\xF8\x80\x3C\x00\x40\x00";

/// Lists the messages, and returns whether all are whole.
fn list(input: impl Read, output: &mut impl Write) -> Result<bool, Box<dyn Error>> {
    let (mut stream, mut is_whole) = (Stream::<Message, _>::new(input), true);
    while let Some((item, span)) = stream.next_token()? {
        is_whole &= item.is_ok();
        let shown = item.map_or_else(|error| format!("error: {error}"), |it| format!("{it:?}"));
        match writeln!(output, "{:06X} {shown}", span.start) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            written => written?,
        }
    }
    Ok(is_whole)
}

fn main() -> ExitCode {
    let output = &mut io::stdout().lock();
    let listed = match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => list(SAMPLE, output),
        [path] => (File::open(path).map_err(Box::from).and_then(|file| list(file, output)))
            .map_err(|error| format!("{}: {error}", path.display()).into()),
        _ => Err("usage: midi [FILE]".into()),
    };
    listed.inspect_err(|error| eprintln!("error: {error}")).map_or(2, |ok| u8::from(!ok)).into()
}

#[cfg(test)]
#[path = "tests/midi.rs"]
mod tests;
