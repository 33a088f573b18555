//! Calls a lexer's methods in random order, as a parser might, beside the interpreter.

use fastrand::Rng;
use lexgen_core::internal::ModeChange;

use crate::check::Trial;
use crate::reference::{Progress, Reference};
use crate::subject::Call;

impl Reference {
    /// Every call must act from the very next token, whatever has been peeked at.
    pub fn check_calls(&self, input: &[u8], mode: usize, rng: &mut Rng) {
        let _trial = Trial { reference: self, input, mode };
        let boundaries = self.boundaries(input);
        let mut lexer = (self.subject.open)(input, mode, false);
        let (mut progress, mut span) = (Progress::in_mode(mode), 0..0);
        let (mut saved, mut states, mut history) = (None, Vec::new(), Vec::new());
        for _ in 0..60 {
            let longest = [0, 3, 20, 150][rng.usize(..4)];
            for _ in 0..rng.usize(..=longest) {
                if rng.u32(..12) == 0 {
                    let (count, mut later) = ([0, 1, 2, 3, 70][rng.usize(..5)], progress.clone());
                    let item = std::iter::from_fn(|| self.next_item(input, &mut later)).nth(count);
                    let expected = (item.map(|item| (item.kind, item.span)), span.clone());
                    assert_eq!(
                        (lexer.lookahead(count), lexer.span()),
                        expected,
                        "{count} after {history:?}"
                    );
                }
                let expected = self.next_item(input, &mut progress);
                if rng.u32(..4) == 0 {
                    let kind = expected.as_ref().map(|item| item.kind);
                    assert_eq!((lexer.peek(), lexer.span()), (kind, span), "after {history:?}");
                }
                assert_eq!(lexer.next(), expected, "after {history:?}");
                span = expected.map_or(input.len()..input.len(), |item| item.span);
            }
            let other = rng.usize(..self.interpreter.minimal.len());
            let change = [ModeChange::Switch(other), ModeChange::Push(other), ModeChange::Pop];
            let call = match rng.u32(..14) {
                _ if span.end == input.len() && saved.is_some() => Call::Rewind,
                0 | 1 if span.end > 0 => {
                    let later = &boundaries[boundaries.partition_point(|&at| at < span.end)..];
                    Call::Bump(later[rng.usize(..later.len().min(12))] - span.end)
                }
                2..=4 => Call::Change(change[rng.usize(..3)]),
                5 => Call::Morph,
                6 => Call::Clone,
                7 | 8 if saved.is_some() => Call::Rewind,
                9 | 10 if !span.is_empty() => {
                    let [first, end] =
                        [span.start, span.end].map(|at| boundaries.partition_point(|&it| it < at));
                    Call::GiveBack(span.end - boundaries[rng.usize(first..=end)])
                }
                11 => Call::Save,
                12 if !states.is_empty() => Call::Resume(rng.usize(..states.len())),
                _ => Call::Checkpoint,
            };
            history.push((span.end, call));
            lexer.call(call);
            match call {
                Call::Bump(count) => {
                    span.end += count;
                    progress.position.move_to(span.end);
                }
                Call::Change(change) => _ = progress.position.change_mode(change),
                Call::GiveBack(count) => {
                    span.end -= count;
                    progress.position.move_to(span.end);
                }
                Call::Morph => progress.position.morph(),
                Call::Clone | Call::Renew => {}
                Call::Save => states.push((progress.clone(), span.end..span.end)),
                Call::Resume(index) => (progress, span) = states[index].clone(),
                Call::Checkpoint => saved = Some((progress.clone(), span.clone())),
                Call::Rewind => (progress, span) = saved.clone().expect("there is a checkpoint"),
            }
            assert_eq!(lexer.span(), span, "after {history:?}");
        }
    }
}
