//! `lexgen tokens`: runs a lexer's automata on an input.

mod explain;
mod input;
mod row;
mod stopped;

use std::collections::{BTreeSet, HashMap};
use std::io::Write;
use std::path::PathBuf;

use lexgen::__private::{Dropped, Locator};
use lexgen_core::internal::{self, Action, Analysis, Definition, Effect, Piece, Scanner};

use crate::file::Choice;
use crate::names;
use crate::report::{self, Outcome, Status, Stop};
use input::Input;
use row::{Kind, Row};
use stopped::Conditional;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    lexer: Choice,
    /// The file to cut into tokens; standard input if it is `-` or left out
    input: Option<PathBuf>,
    /// Start in this mode, as after `switch_mode`
    #[arg(long)]
    mode: Option<String>,
    /// Print JSON Lines
    #[arg(long)]
    json: bool,
    /// Show skipped text too, and for each token the other rules that matched and why they lost
    #[arg(long)]
    explain: bool,
    /// Give the lexer CRLF line ends as they are, and not as LF
    #[arg(long)]
    keep_crlf: bool,
}

pub fn run(options: &Options, out: &mut dyn Write) -> Outcome<Status> {
    let Analysis { definition, automaton, .. } = options.lexer.analyse()?;
    let set = &definition.set;
    let mode = options.mode.as_ref().map_or(Ok(0), |name| names::find("mode", name, &set.modes))?;
    let scanner =
        Scanner::new(set.clone(), automaton).map_err(|error| Stop::Trouble(error.to_string()))?;
    let input = Input::read(options.input.as_deref(), set.symbols, options.keep_crlf)?;
    let (text, mark_length) = (input.lexed(), input.mark_length(set));
    let mut locator = Locator::default();
    let mut locate =
        |offset| locator.locate(&Dropped::NOTHING, input.original.as_slice(), mark_length, offset);
    let mut write = |row: &Row| {
        let place = locate(input.original_span(&row.span).start);
        match options.json {
            true => row.write_json(place, &input, out),
            false => row.write_text(place, &input, out),
        }
    };

    let effects = definition.effects.iter().map(|effect| (effect.action, effect)).collect();
    let (mut has_errors, mut callbacks) = (false, BTreeSet::new());
    // For each mode that is remembered, the token that left it.
    let mut pushes = Vec::new();
    let mut conditional = options.explain.then(|| Conditional::new(set));
    let mut pieces = scanner.pieces(text, mode);
    while let Some(piece) = pieces.next() {
        let mut row = describe(&definition, &effects, &piece);
        if let Some(parts) = scanner.parts(&piece) {
            row.groups = parts.names.iter().cloned().zip(pieces.groups(&piece)).collect();
        }
        has_errors |= matches!(row.kind, Kind::Error(_));
        if row.has_callback {
            callbacks.insert(format!("`{}`", row.kind));
        }
        if let Some(conditional) = &mut conditional {
            let matched = pieces.candidates(&piece);
            let mut contest = explain::contest(set, &piece, &matched);
            contest.extend(conditional.stopped(text, &piece, &matched));
            row.contest = Some(contest);
        }
        if options.explain || !matches!(row.kind, Kind::Skip) {
            write(&row)?;
        }
        pushes.resize(pieces.depth(), piece.span);
    }
    out.flush()?;

    if let Some(push) = pushes.last() {
        report::warning(&format!(
            "the input ends inside the mode `{}`, at depth {}: nothing pops what {} pushed at {}",
            set.modes[pieces.mode()],
            pushes.len(),
            row::quote(&text[push.clone()]),
            locate(input.original_span(push).start),
        ));
    }
    if !callbacks.is_empty() {
        let with_modes = ", or change the mode\nhelp: `--mode` starts in another mode";
        report::note(&format!(
            "passed over the callbacks of {}, which may reject, skip, lengthen or shorten a token{}",
            Vec::from_iter(callbacks).join(", "),
            if set.modes.len() > 1 { with_modes } else { "" },
        ));
    }
    if let Some(offset) = input.first_change_by_crlf(&scanner, mode) {
        report::note(&format!(
            "CRLF was read as LF, but this lexer tells them apart, first on line {}\n\
             help: `--keep-crlf` shows what the compiled lexer makes of this input",
            locate(offset).line
        ));
    }
    Ok(Status::finding_if(has_errors))
}

fn describe(definition: &Definition, effects: &HashMap<Action, &Effect>, piece: &Piece) -> Row {
    let (kind, effect) = match piece.outcome {
        internal::Outcome::Match(action) | internal::Outcome::Fallback(action) => {
            let effect = effects.get(&action);
            let name = effect.and_then(|it| it.variant).map(|it| names::variant(definition, it));
            (name.map_or(Kind::Skip, Kind::Token), effect)
        }
        internal::Outcome::Unexpected => (Kind::Error("Unexpected"), None),
        internal::Outcome::Unterminated => (Kind::Error("Unterminated"), None),
        internal::Outcome::TooDeep => (Kind::Error("TooDeep"), None),
    };
    let set = &definition.set;
    let mode_matters = !piece.span.is_empty() || set.ends.iter().any(|end| end.modes.is_some());
    Row {
        has_callback: effect.is_some_and(|effect| effect.callback.is_some()),
        mode: (set.modes.len() > 1 && mode_matters).then(|| set.modes[piece.mode].clone()),
        ..Row::new(kind, piece.span.clone())
    }
}
