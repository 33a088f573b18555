//! `lexgen expand`: the file with its lexers written out, or the chosen enums alone.

use std::io::Write;

use lexgen_core::internal::Declaration;

use crate::file::Choice;
use crate::report::{Outcome, Status};

pub fn run(choice: &Choice, out: &mut dyn Write) -> Outcome<Status> {
    let (text, file) = choice.open()?;
    let code = match choice.name {
        Some(_) => file.declarations.iter().map(Declaration::expand).collect(),
        None => file.expand(),
    };
    out.write_all(code.map_err(|errors| text.refuse(&errors, Status::Finding))?.as_bytes())?;
    Ok(Status::Success)
}
