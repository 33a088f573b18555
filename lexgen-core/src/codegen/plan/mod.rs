//! Decides how the minimal automata are carried out. Every choice here must give their tokens.

mod blanks;
pub mod bytes;
pub mod contract;
mod cycles;
pub mod descent;
#[allow(missing_docs)]
pub mod first;
#[allow(missing_docs)]
pub mod flow;
pub mod groups;
pub mod hash;
mod keywords;
mod landmarks;
mod moves;
mod odds;
mod peel;
pub mod recursion;
mod retreat;
pub mod search;
mod shape;
mod spelling;
pub mod structure;
pub mod tables;

pub use retreat::Retreat;

use lexgen_automata::error::Error;
use lexgen_automata::rules::automaton::Automaton;
use lexgen_automata::rules::set::{Action, RuleSet};

use keywords::Split;
use moves::Encoding;
use recursion::Recursions;
use shape::Shaper;

/// The most jumps in the code of one mode. The time to compile grows faster than their number.
const MAX_JUMPS: usize = 4000;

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
    /// How far a failed scan may have to back up.
    pub retreat: Retreat,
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

/// A function that finds a token.
#[derive(Debug)]
pub struct Code {
    pub nodes: Vec<flow::Node>,
    /// One for each node.
    pub landmarks: Vec<landmarks::Landmark>,
    pub statements: Vec<structure::Statement>,
}

impl Plan {
    /// `work` has that of each action.
    pub fn new(set: &RuleSet, automaton: &Automaton, work: &[Work]) -> Result<Plan, Error> {
        let encoding = Encoding::new(automaton);
        let (mut splits, mut keyword_count) = (Vec::new(), 0);
        for mode in 0..set.modes.len() {
            splits.push(Split::new(set, automaton, mode));
        }
        let (mut careful, mut retreat) = (Vec::new(), Retreat::Never);
        for split in &splits {
            let dfa = split.careful.as_ref().unwrap_or(&split.fast);
            retreat = retreat.max(Retreat::of(dfa));
            keyword_count += split.vocabulary.keywords.len();
            careful.push(dfa);
        }
        let (mut tables, recursions) = tables::lay_out(set, &encoding, &careful)?;
        if !tables.recursive_rules.is_empty() {
            retreat = Retreat::Unbounded;
        }
        let may_rescan = retreat == Retreat::Unbounded || retreat::looks_far_ahead(automaton);

        let mut modes = Vec::new();
        for (mode, mut split) in splits.into_iter().enumerate() {
            recursions.hand_over(&encoding, mode, &mut split.fast);
            let is_sparse = encoding.is_sparse(&split.fast);
            let mut shaper = Shaper::new(&encoding, &split, work, &mut tables);
            let code = |mut nodes: Vec<flow::Node>| {
                let statements = structure::structure(&mut nodes)?;
                let landmarks = landmarks::landmarks(&nodes, &split.fast, &automaton.alphabet);
                Some(Code { nodes, landmarks, statements })
            };
            let mut budget = MAX_JUMPS;
            let scan = loop {
                let mut nodes = shaper.nodes(budget);
                odds::mark_rare_jumps(&mut nodes, is_sparse);
                peel::peel_first_rounds(&mut nodes);
                if let Some(blanks) = shaper.node_of_blanks() {
                    blanks::unroll(&mut nodes, blanks);
                }
                match code(nodes) {
                    Some(scan) => break scan,
                    None => budget = budget * 2 / 3,
                }
            };
            let keywords = split.vocabulary.into_table(set.symbols);
            modes.push(ModePlan { keywords, is_sparse, scan });
        }
        Ok(Plan { retreat, modes, may_rescan, keyword_count, tables, recursions })
    }

    /// How many spellings are looked up in a hash table, and need no states.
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
