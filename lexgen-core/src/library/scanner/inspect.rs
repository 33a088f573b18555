//! What can be asked about a piece once it has been found: its groups, and the rules that lost.

use std::ops::Range;

use lexgen_automata::dfa::StateId;
use lexgen_automata::rules::automaton::{Match, Parts};
use lexgen_machine::table::{CaptureContext, SlowPath};

use super::{Outcome, Piece, Pieces, Scanner};

impl Scanner {
    /// How to take `piece` apart, if there is anything to take.
    pub fn parts(&self, piece: &Piece) -> Option<&Parts> {
        let Outcome::Match(action) = piece.outcome else { return None };
        self.automaton.parts.get(&action)
    }

    /// Each rule that is not recursive and matches, with the end of its longest match, best first.
    fn plain_candidates(&self, path: &mut SlowPath, piece: &Piece) -> Vec<(usize, usize)> {
        let (dfa, Range { start, end }) =
            (&self.automaton.modes[piece.mode].dfa, piece.span.clone());
        let behind = self.engine.kind_before(path.input, start);
        let (mut state, mut at) = (self.automaton.start(dfa, piece.previous, behind), start);
        let mut found: Vec<(usize, usize)> = Vec::new();
        // No match is longer than the winner's.
        while state != StateId::DEAD
            && let Some((class, next)) = self.classes.at(&path.input[..end], at)
        {
            (state, at) = (dfa[state].next(class), next);
            for &Match { rule, lookahead } in dfa[state].label.iter().rev() {
                let lookahead = lookahead.map(|index| self.engine.tables.lookaheads[index]);
                if lookahead.is_none_or(|lookahead| path.holds(lookahead, start, at)) {
                    found.retain(|(known, _)| *known != rule);
                    found.push((rule, at));
                }
            }
        }
        found.reverse();
        found
    }
}

impl Pieces<'_> {
    /// Each rule that matches where `piece` starts, with the end of its longest match, best first.
    ///
    /// It takes linear time in all if it is asked about each piece as that comes.
    pub fn candidates(&mut self, piece: &Piece) -> Vec<(usize, usize)> {
        let (scanner @ Scanner { automaton, engine, .. }, start) = (self.scanner, piece.span.start);
        if start < engine.text_start(self.input) {
            return Vec::new();
        }
        engine.run(self.input, (start, piece.previous), &mut self.memo, |mut path| {
            let mut found = scanner.plain_candidates(&mut path, piece);
            for (number, recursion) in automaton.modes[piece.mode].recursions.iter().enumerate() {
                let Some(end) = path.recursive_match(start, piece.mode, number) else { continue };
                let is_beaten = |&(rule, rival): &(usize, usize)| {
                    end > rival
                        || end == rival && recursion.beats.contains(&automaton.actions[rule])
                };
                let place = found.iter().position(is_beaten).unwrap_or(found.len());
                found.insert(place, (recursion.rule, end));
            }
            found
        })
    }

    /// The span of each group that the rule of `piece` captures, if the group takes part.
    pub fn groups(&mut self, piece: &Piece) -> Vec<Option<Range<usize>>> {
        let (scanner, span) = (self.scanner, &piece.span);
        let (Some(parts), Outcome::Match(action)) = (scanner.parts(piece), piece.outcome) else {
            return Vec::new();
        };
        let length = parts.ending.as_ref().map_or(span.len(), |ending| {
            ending.opener_width.unwrap_or_else(|| {
                let from = (span.start, piece.previous);
                scanner.engine.run(self.input, from, &mut self.memo, |path| {
                    CaptureContext::new(path, span.clone(), piece.mode).opener_length()
                })
            })
        });
        let text = &self.input[span.start..];
        let groups = parts.groups.find(&text[..length]);
        let closer_start = || match &parts.ending.as_ref()?.closer_width {
            Some((fixed, repeated)) => {
                let repeated = repeated.iter().filter_map(|&it| Some(groups[it].as_ref()?.len()));
                Some(span.len() - fixed - repeated.sum::<usize>())
            }
            None => Some(scanner.searches[&action].find(text, length, &groups)?.start),
        };
        let spans = parts.captured.iter().map(|group| {
            let own =
                group.map_or_else(|| Some(length..closer_start()?), |it| groups[it].clone())?;
            Some(span.start + own.start..span.start + own.end)
        });
        spans.collect()
    }
}
