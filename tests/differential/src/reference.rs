//! What the interpreter says that a lexer must yield.

use lexgen::ErrorKind;
use lexgen_core::internal::{Analysis, Effect, Outcome, Piece, Plan, Symbols, analyse};
use lexgen_oracle::{Interpreter, Position};

use crate::{Item, Subject};

/// A compiled rule set beside its definition.
pub struct Reference {
    /// The compiled lexer.
    pub subject: &'static Subject,
    /// The definition.
    pub interpreter: Interpreter,
    /// The shapes that the lexer was compiled to.
    pub plan: Plan,
    /// The variant and the callback of each action.
    effects: Vec<(Option<usize>, Option<Callback>)>,
}

#[derive(Clone, Copy)]
enum Callback {
    /// [`count`](crate::count).
    Count,
    /// [`waver`](crate::waver).
    Waver,
    /// One that returns the first variant.
    First,
}

/// The index of a variant, or the kind of an error.
type Kind = Result<usize, ErrorKind>;

/// How far the definition has come in an input.
#[derive(Clone)]
pub(crate) struct Progress {
    pub position: Position,
    calls: usize,
}

impl Progress {
    pub fn in_mode(mode: usize) -> Progress {
        Progress { position: Position::in_mode(mode), calls: 0 }
    }
}

impl Reference {
    /// Reads the subject's enum again.
    pub fn new(subject: &'static Subject) -> Reference {
        let item = syn::parse_str(subject.source).expect("the enum has been compiled");
        let Ok(Analysis { definition, automaton, plan, .. }) = analyse(&item) else {
            panic!("the enum has been compiled, but is refused:\n{}", subject.source);
        };
        let mut effects = vec![(None, None); definition.variants.len() + definition.effects.len()];
        for Effect { action, variant, callback, .. } in &definition.effects {
            let callback = callback.as_ref().map(|callback| match callback {
                _ if callback.text() == "count" => Callback::Count,
                _ if callback.is_path() => Callback::Waver,
                _ => Callback::First,
            });
            effects[action.0 as usize] = (*variant, callback);
        }
        let interpreter = Interpreter::new(definition.set, automaton);
        Reference { subject, interpreter, plan, effects }
    }

    /// Whether the input must be UTF-8.
    pub fn is_text(&self) -> bool {
        self.interpreter.set.symbols == Symbols::Chars
    }

    /// The offsets at which `input` can be cut into two inputs.
    pub fn boundaries(&self, input: &[u8]) -> Vec<usize> {
        (0..=input.len()).filter(|&at| self.is_boundary(input, at)).collect()
    }

    fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        !self.is_text() || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    /// Each match, error and skip. They are checked to tile the input, but for what is given back.
    pub(crate) fn pieces(&self, input: &[u8], mode: usize) -> impl Iterator<Item = Piece> {
        let (mut progress, mut end) = (Progress::in_mode(mode), 0);
        std::iter::from_fn(move || {
            let next = self.next_piece(input, &mut progress);
            let Some((piece, _, kept)) = next.filter(|_| end < input.len()) else {
                assert_eq!(end, input.len(), "the pieces stop early");
                return None;
            };
            assert!(piece.span.start == end && kept > end, "{piece:?} follows {end}");
            assert!(self.is_boundary(input, piece.span.end), "{piece:?} ends inside a character");
            end = kept;
            Some(piece)
        })
    }

    pub(crate) fn items(&self, input: &[u8], mode: usize) -> impl Iterator<Item = Item> {
        let mut progress = Progress::in_mode(mode);
        std::iter::from_fn(move || self.next_item(input, &mut progress))
    }

    pub(crate) fn next_item(&self, input: &[u8], progress: &mut Progress) -> Option<Item> {
        loop {
            if let (piece, Some(kind), end) = self.next_piece(input, progress)? {
                let (mode, calls) = (progress.position.mode(), progress.calls);
                return Some(Item { kind, span: piece.span.start..end, mode, calls });
            }
        }
    }

    /// The next piece, and after its callback what is yielded for it and where that ends.
    fn next_piece(
        &self,
        input: &[u8],
        progress: &mut Progress,
    ) -> Option<(Piece, Option<Kind>, usize)> {
        let Progress { position, calls } = progress;
        let before = position.clone();
        let piece = self.interpreter.next_piece(input, position)?;
        let (mut kind, callback) = match piece.outcome {
            Outcome::Match(action) | Outcome::Fallback(action) => {
                let effect = self.effects.get(action.0 as usize);
                let (variant, callback) = effect.copied().unwrap_or_default();
                (variant.map(Ok), callback)
            }
            Outcome::Unexpected => (Some(Err(ErrorKind::Unexpected)), None),
            Outcome::Unterminated => (Some(Err(ErrorKind::Unterminated)), None),
            Outcome::TooDeep => (Some(Err(ErrorKind::TooDeep)), None),
        };
        *calls += usize::from(matches!(callback, Some(Callback::Count | Callback::Waver)));
        let mut end = piece.span.end;
        match (callback, *calls % 4) {
            (Some(Callback::First), _) => {
                kind = Some(Ok(0));
                let first = self.interpreter.automaton.kinds.of_token(0);
                position.previous = first.unwrap_or(before.previous);
            }
            (Some(Callback::Waver), 1) => (kind, position.previous) = (None, before.previous),
            (Some(Callback::Waver), 2) => {
                (kind, *position) = (Some(Err(ErrorKind::Rejected)), before);
                position.previous = 0;
            }
            (Some(Callback::Waver), 3) => {
                end = (piece.span.start + 1..end)
                    .rfind(|&at| self.is_boundary(input, at))
                    .unwrap_or(end);
            }
            _ => {}
        }
        position.move_to(end);
        Some((piece, kind, end))
    }
}
