//! Decides how the minimal automata are carried out. Every choice here must give their tokens.

mod backtrack;
pub mod bytes;
pub mod captures;
pub mod closer;
pub mod contract;
mod cycles;
pub mod direct;
pub mod keywords;
mod moves;
pub mod recursion;
pub mod tables;

pub use backtrack::Backtrack;

use lexgen_automata::error::Error;
use lexgen_automata::rules::automaton::Automaton;
use lexgen_automata::rules::set::{Action, RuleSet};

use direct::Code;
use keywords::{Split, hash};
use moves::Encoding;
use recursion::Recursions;

/// About 2 kB of machine code.
const FEW_JUMPS: usize = 80;

/// What it takes to make the token of an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// Nothing: the match is passed over.
    Skip,
    /// A look into a table of variants with no fields.
    Unit,
    /// A slice of the input.
    Text,
    /// A callback, groups or a change of mode.
    Other,
}

impl Work {
    /// That of `action`, given that of each rule's action.
    pub fn of(all: &[Work], action: Action) -> Work {
        all.get(action.0 as usize).copied().unwrap_or(Work::Other)
    }
}

/// How a lexer finds its tokens.
#[derive(Debug)]
pub struct Plan {
    /// How far a failed scan may have to backtrack.
    pub backtrack: Backtrack,
    /// The direct code of each mode.
    pub modes: Vec<ModePlan>,
    /// Whether any scan can read text that a later one reads again, with no bound.
    pub(crate) may_rescan: bool,
    keyword_count: usize,
    pub(crate) tables: tables::Tables,
    pub(crate) recursions: Recursions,
}

/// The code of one mode.
#[derive(Debug)]
pub struct ModePlan {
    pub keywords: Option<hash::Table>,
    /// Whether it matches so little that errors are its usual items.
    pub is_sparse: bool,
    pub scan: Code,
}

impl Plan {
    /// `work` has that of each action.
    pub fn new(set: &RuleSet, automaton: &Automaton, work: &[Work]) -> Result<Plan, Error> {
        let encoding = Encoding::new(automaton);
        let (mut splits, mut keyword_count) = (Vec::new(), 0);
        for mode in 0..set.modes.len() {
            splits.push(Split::new(set, automaton, mode));
        }
        let (mut slow, mut backtrack) = (Vec::new(), Backtrack::Never);
        for split in &splits {
            let dfa = split.slow.as_ref().unwrap_or(&split.direct);
            backtrack = backtrack.max(Backtrack::of(dfa));
            keyword_count += split.vocabulary.keywords.len();
            slow.push(dfa);
        }
        let (mut tables, recursions) = tables::lay_out(set, &encoding, &slow)?;
        if !tables.recursive_rules.is_empty() {
            backtrack = Backtrack::Unbounded;
        }
        let may_rescan = backtrack == Backtrack::Unbounded || backtrack::looks_far_ahead(automaton);

        let mut modes = Vec::new();
        for (mode, mut split) in splits.into_iter().enumerate() {
            recursions.hand_over(&encoding, mode, &mut split.direct);
            let is_sparse = encoding.is_sparse(&split.direct);
            let scan = Code::new(&encoding, &split, work, &mut tables, is_sparse);
            let keywords = split.vocabulary.into_table(set.symbols);
            modes.push(ModePlan { keywords, is_sparse, scan });
        }
        Ok(Plan { backtrack, modes, may_rescan, keyword_count, tables, recursions })
    }

    /// How many keywords are looked up in a hash table, and need no states.
    pub fn keyword_count(&self) -> usize {
        self.keyword_count
    }

    /// Whether the direct code is worth a copy in each caller.
    pub(crate) fn is_small(&self) -> bool {
        let mut jumps = 0;
        for mode in &self.modes {
            for node in &mode.scan.nodes {
                jumps += node.arms.len() + 1;
            }
        }
        jumps <= FEW_JUMPS
    }
}
