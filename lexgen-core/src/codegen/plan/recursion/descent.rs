//! The direct code of a recursive rule: for each state that reads, what each symbol does.

use lexgen_automata::charset::CharSet;
use lexgen_automata::dfa::StateId;
use lexgen_automata::pda::Step;
use lexgen_automata::rules::automaton::Recursion;

use crate::codegen::plan::bytes::{ByteSet, Class};
use crate::codegen::plan::moves::{Encoding, always_accepts};
use crate::codegen::plan::tables::{Accepts, Tables};

/// A loop on fewer bytes is seldom long.
const LEAST_RUN_BYTES: u32 = 8;

/// The bytes of a run that are tested one by one, since delimiters often come close together.
const PEEKS: usize = 2;

/// The most pops in a row that get code. There may be any number.
const MAX_POPS: usize = 2;

#[derive(Debug)]
pub struct Descent {
    pub start: StateId,
    pub states: Vec<Reading>,
}

#[derive(Debug)]
pub struct Reading {
    pub id: StateId,
    pub run: Option<Class>,
    /// What it accepts, if anything.
    pub accepts: Option<Accepts>,
    /// For the symbols of one byte.
    pub bytes: Vec<(ByteSet, Onward)>,
    /// For the classes of longer symbols.
    pub wide: Vec<(CharSet, Onward)>,
}

/// What follows a symbol.
#[derive(Clone, Debug)]
pub enum Onward {
    Read(StateId),
    Push(u32, Box<Onward>),
    /// By the frame. Any other is left to the tables.
    Pop(Vec<(CharSet, Onward)>),
    /// The token is left to the table engine.
    GiveUp,
}

impl Descent {
    pub fn new(
        rule: &Recursion,
        start: StateId,
        encoding: &Encoding,
        tables: &mut Tables,
    ) -> Descent {
        let narrow = if encoding.wide.is_empty() { !ByteSet::EMPTY } else { ByteSet::ASCII };
        let mut states = Vec::new();
        for id in rule.pushdown.ids() {
            let Step::Read(accept_list) = &rule.pushdown[id].label else { continue };
            let accepts = (!accept_list.is_empty()).then(|| tables.accepts(accept_list));
            let run = run_bytes(rule, id, encoding);
            let (mut bytes, mut wide, left) = (Vec::new(), Vec::new(), !run.unwrap_or_default());
            for (target, classes) in rule.pushdown[id].targets() {
                let onward = Onward::new(rule, target, MAX_POPS);
                let (short, long) = (
                    encoding.run_bytes(&classes) & narrow & left,
                    classes.intersect(&encoding.wide),
                );
                bytes.extend((!short.is_empty()).then(|| (short, onward.clone())));
                wide.extend((!long.is_empty() && left.contains(0x80)).then_some((long, onward)));
            }
            let run = run.map(|bytes| Class { peeks: PEEKS, ..Class::of(bytes) });
            states.push(Reading { id, run, accepts, bytes, wide });
        }
        Descent { start, states }
    }
}

impl Onward {
    fn new(rule: &Recursion, id: StateId, pops: usize) -> Onward {
        let state = &rule.pushdown[id];
        match state.label {
            Step::Read(_) if id != StateId::DEAD => Onward::Read(id),
            Step::Push(frame) => {
                Onward::Push(frame, Box::new(Onward::new(rule, state.next(0), pops)))
            }
            Step::Pop if pops > 0 => {
                let onward = |(target, frames)| (frames, Onward::new(rule, target, pops - 1));
                Onward::Pop(state.targets().into_iter().map(onward).collect())
            }
            _ => Onward::GiveUp,
        }
    }
}

/// The bytes that a state can pass over with vectors.
pub fn run_bytes(rule: &Recursion, id: StateId, encoding: &Encoding) -> Option<ByteSet> {
    let Step::Read(accept_list) = &rule.pushdown[id].label else { return None };
    let (_, looping) = rule.pushdown[id].targets().into_iter().find(|it| it.0 == id)?;
    let (bytes, is_free) =
        (encoding.run_bytes(&looping), accept_list.is_empty() || always_accepts(accept_list));
    (is_free && bytes.len() >= LEAST_RUN_BYTES && Class::of(bytes).members.is_cheap())
        .then_some(bytes)
}
