//! Plans the direct code of a mode: its automaton as `match`, labelled blocks and loops.

mod blanks;
#[allow(missing_docs)]
pub mod first;
#[allow(missing_docs)]
pub mod flow;
mod hints;
mod labels;
mod peel;
mod shape;
pub mod structure;

use super::Work;
use super::keywords::Split;
use super::moves::Encoding;
use super::tables::Tables;
use shape::Shaper;

/// The most jumps in the code of one mode. The time to compile grows faster than their number.
const MAX_JUMPS: usize = 4000;

/// A function that finds a token.
#[derive(Debug)]
pub struct Code {
    pub nodes: Vec<flow::Node>,
    /// One for each node.
    pub labels: Vec<labels::Label>,
    pub statements: Vec<structure::Statement>,
}

impl Code {
    /// The code for `split.direct`. If it nests too deeply, fewer states get code.
    pub(super) fn new(
        encoding: &Encoding,
        split: &Split,
        work: &[Work],
        tables: &mut Tables,
        is_sparse: bool,
    ) -> Code {
        let mut shaper = Shaper::new(encoding, split, work, tables);
        let mut budget = MAX_JUMPS;
        loop {
            let mut nodes = shaper.nodes(budget);
            hints::mark_rare_jumps(&mut nodes, is_sparse);
            peel::peel_first_rounds(&mut nodes);
            if let Some(blanks) = shaper.node_of_blanks() {
                blanks::unroll(&mut nodes, blanks);
            }
            if let Some(statements) = structure::structure(&mut nodes) {
                let labels = labels::labels(&nodes, &split.direct, &encoding.automaton.alphabet);
                return Code { nodes, labels, statements };
            }
            budget = budget * 2 / 3;
        }
    }
}
