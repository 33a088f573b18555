//! All that goes to standard error, and the exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_core::Mistake;

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success,
    Finding,
    Trouble,
}

impl Status {
    pub fn finding_if(is_found: bool) -> Status {
        if is_found { Status::Finding } else { Status::Success }
    }
}

/// Why a command ends early.
pub enum Stop {
    /// Wrong usage or an unreadable file, with a message that may end in a line of help.
    Trouble(String),
    /// The cause is on standard error already.
    Reported(Status),
    /// Standard output cannot be written.
    Output(io::Error),
}

pub type Outcome<T> = Result<T, Stop>;

impl Stop {
    pub fn trouble(message: impl Display) -> Stop {
        Stop::Trouble(message.to_string())
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        Stop::Output(error)
    }
}

impl From<lexgen_core::Error> for Stop {
    fn from(error: lexgen_core::Error) -> Stop {
        Stop::trouble(error)
    }
}

pub fn conclude(outcome: Outcome<Status>) -> ExitCode {
    let fail = |message: &str| {
        draw(Level::ERROR, message, None);
        Status::Trouble
    };
    let status = match outcome {
        Ok(status) | Err(Stop::Reported(status)) => status,
        // The reader has all that it wants, as `head` does.
        Err(Stop::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Status::Success,
        Err(Stop::Output(error)) => fail(&format!("cannot write the output: {error}")),
        Err(Stop::Trouble(message)) => fail(&message),
    };
    ExitCode::from(status as u8)
}

pub fn note(message: &str) {
    draw(Level::NOTE, message, None);
}

pub fn warning(message: &str) {
    draw(Level::WARNING, message, None);
}

/// Draws each error on the text of the file that it is about.
pub fn on_source(level: Level, path: &str, text: &str, errors: &[syn::Error]) {
    for mistake in errors.iter().map(|error| Mistake::new(text, error)) {
        let underline = AnnotationKind::Primary.span(mistake.span());
        let snippet = Snippet::source(text).path(path).annotation(underline);
        draw(level.clone(), mistake.message(), Some(snippet));
    }
}

type Excerpt<'a> = Snippet<'a, annotate_snippets::Annotation<'a>>;

/// Draws one message: a title, then perhaps a pattern with carets under it, then perhaps help.
fn draw(level: Level, message: &str, excerpt: Option<Excerpt>) {
    let mut parts = message.split("\nhelp: ");
    let head = parts.next().unwrap_or_default();
    let (title, detail) = head.split_once("\n    ").unzip();
    let detail = detail.map(|detail| detail.replace("\n    ", "\n"));
    let has_excerpt = excerpt.is_some();
    let group = Group::with_title(level.primary_title(title.unwrap_or(head)))
        .elements(excerpt)
        .elements(detail.map(|detail| Level::NOTE.with_name("pattern").message(detail)));
    let (groups, gap) = if has_excerpt {
        (vec![group.elements(parts.map(|help| Level::HELP.message(help)))], "\n")
    } else {
        let help = parts.map(|help| Group::with_title(Level::HELP.primary_title(help)));
        ([group].into_iter().chain(help).collect(), "")
    };
    // Drawn together, groups with no source would get a stray margin between them.
    for group in groups {
        // anstream drops the colours unless it writes to a terminal. A failure has nowhere to be told.
        let _ = writeln!(anstream::stderr(), "{}{gap}", Renderer::styled().render(&[group]));
    }
}
