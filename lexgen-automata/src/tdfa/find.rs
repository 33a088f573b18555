//! Finds groups in a text. Generated lexers have code of their own for that.

use std::ops::Range;

use super::nfa::{Nfa, Thread};
use super::tagged::{Move, Tagged, Transition};
use super::{Finder, Groups, TagPlace};
use crate::charset::Symbols;
use crate::error::{Error, ErrorKind};
use crate::pattern::Pattern;

/// What a register holds until its tag is passed.
const UNSET: usize = usize::MAX;

impl Groups {
    /// Finds all groups, however large their automaton would be.
    pub fn all(pattern: &Pattern, symbols: Symbols) -> Result<Groups, Error> {
        let names: Vec<String> = pattern.group_names().into_iter().map(String::from).collect();
        let mut groups = Groups::by_derivatives(pattern, &names, symbols)?;
        match groups.determinize() {
            Err(error) if error.kind() != ErrorKind::Limit => Err(error),
            _ => Ok(groups),
        }
    }

    /// The span of each group that takes part in `text`, which the pattern must match.
    pub fn find(&self, text: &[u8]) -> Vec<Option<Range<usize>>> {
        let symbols = self.symbols.decode(text);
        let registers = match &self.finder {
            Finder::Needless => Vec::new(),
            Finder::Automaton(tagged) => tagged.run(symbols, text.len()),
            Finder::Derivatives(nfa, start, tags) => derive(nfa, start, tags, symbols, text.len()),
        };
        let offset = |place| match place {
            TagPlace::Start(distance) => Some(distance),
            TagPlace::End(distance) => text.len().checked_sub(distance),
            TagPlace::Register(register, _) if registers[register] == UNSET => None,
            TagPlace::Register(register, distance) => Some(registers[register] + distance),
        };
        self.places.iter().map(|&[start, end]| Some(offset(start)?..offset(end)?)).collect()
    }
}

impl Tagged {
    /// The registers after the `symbols`, each given with its offset, of a text of this `length`.
    fn run(&self, symbols: impl Iterator<Item = (usize, u32)>, length: usize) -> Vec<usize> {
        let mut registers = vec![UNSET; self.registers];
        let mut apply = |moves: &[Move], at| {
            for Move { to, from } in moves {
                registers[*to] = from.map_or(at, |from| registers[from]);
            }
        };
        let mut state = &self.states[0];
        for (at, symbol) in symbols {
            let class = self.alphabet.class_of(symbol);
            let edge = state.edges.iter().find(|(classes, _)| classes.contains(class));
            let Some((_, Transition { moves, target })) = edge else { return registers };
            apply(moves, at);
            let Some(target) = target else { return registers };
            state = &self.states[*target];
        }
        apply(state.end.as_deref().unwrap_or_default(), length);
        registers
    }
}

/// The offsets of `tags` on the best path through the `symbols` of a text of this `length`.
fn derive(
    fresh: &Nfa,
    start: &Thread,
    tags: &[usize],
    symbols: impl Iterator<Item = (usize, u32)>,
    length: usize,
) -> Vec<usize> {
    let mut nfa = fresh.clone();
    let unset = vec![UNSET; tags.len()];
    let (mut threads, mut offsets, mut behind) = (vec![start.clone()], vec![unset.clone()], None);
    for (at, symbol) in symbols.map(|(at, symbol)| (at, Some(symbol))).chain([(length, None)]) {
        let steps = nfa.derive(&threads, behind, symbol).into_iter().map(|step| {
            let inherited = tags.iter().zip(&offsets[step.parent]);
            let own = inherited.map(|(tag, &old)| if step.tags.contains(tag) { at } else { old });
            let own: Vec<usize> = own.collect();
            (step.thread, own)
        });
        (threads, offsets) = steps.unzip();
        behind = symbol.and_then(|symbol| nfa.behind(&threads, behind, symbol));
    }
    offsets.into_iter().next().unwrap_or(unset)
}
