//! The control flow of the generated code: tests, and jumps between them.

use lexgen_automata::charset::CharSet;
use lexgen_automata::dfa::StateId;
use lexgen_automata::rules::set::Action;

use super::first::Beginning;
use crate::codegen::plan::bytes::Class;

/// The index of a node. A token starts at node 0.
pub type NodeId = usize;

/// Among the values of [`Question::Byte`], the end of the input.
pub const END_OF_INPUT: u32 = 0x100;

/// A run, a question, and a jump for each answer.
#[derive(Clone, Debug)]
pub struct Node {
    /// The state that the node is part of, or the dead state.
    pub state: StateId,
    pub run: Option<Class>,
    pub question: Question,
    pub arms: Vec<(CharSet, Jump)>,
    pub otherwise: Jump,
}

#[derive(Clone, Debug)]
pub enum Question {
    /// Which is the next byte?
    Byte,
    /// Is the next byte a whole token, and if not, in which group is it? The first arm is for all
    /// such tokens, and the others are for groups.
    First(Vec<Beginning>),
    /// Which is the column of the next character, which is not ASCII?
    Column,
    /// Does this text come next? The one arm is for yes.
    Text(Vec<u8>),
    /// What kind of text stands before the token?
    Behind,
    /// What kind is the previous token?
    Previous,
    /// Which entry of a loop was the last jump for?
    Entry,
    /// Which action did the last match have?
    Backtrack,
    /// Is there a closer? The one arm is for yes.
    Closer { start: u32, filler: Class },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jump {
    /// What to note before moving on, in case the scan fails later.
    pub last_accept: Option<LastAccept>,
    pub advance: Advance,
    /// The answer to the [`Question::Entry`] that comes next.
    pub entry: Option<u32>,
    pub target: Target,
    /// Whether the text so far is skipped, and the token starts here.
    pub restarts: bool,
    /// Whether it is seldom taken.
    pub is_rare: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LastAccept {
    Action(Action),
    /// Whatever the lookaheads at this offset in the tables' accept lists decide.
    AcceptList(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advance {
    Bytes(usize),
    /// Past a character that is not ASCII, whose width is still to be found.
    Character,
    /// By the width that the question has found.
    Width,
    /// To the offset that the question has found.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Node(NodeId),
    /// Returns this action, or for [`Action::SKIP`] starts the next token.
    Token(Action),
    /// Returns this action, unless the text is a keyword.
    Word(Action),
    /// Returns the action that the question has found.
    Single,
    /// The same, unless the text is a keyword.
    Marked,
}

impl Jump {
    pub fn to(target: Target) -> Jump {
        Jump {
            last_accept: None,
            advance: Advance::Bytes(0),
            entry: None,
            target,
            restarts: false,
            is_rare: false,
        }
    }

    pub fn advancing(self, advance: Advance) -> Jump {
        Jump { advance, ..self }
    }

    pub fn node(&self) -> Option<NodeId> {
        match self.target {
            Target::Node(id) => Some(id),
            _ => None,
        }
    }
}

impl Node {
    pub fn new(question: Question, arms: Vec<(CharSet, Jump)>, otherwise: Jump) -> Node {
        Node { state: StateId::DEAD, run: None, question, arms, otherwise }
    }

    /// The jump of each arm, and then the other one.
    pub fn jumps(&self) -> impl Iterator<Item = &Jump> {
        self.arms.iter().map(|(_, jump)| jump).chain([&self.otherwise])
    }

    pub fn jumps_mut(&mut self) -> impl Iterator<Item = &mut Jump> {
        self.arms.iter_mut().map(|(_, jump)| jump).chain([&mut self.otherwise])
    }
}

/// For each node, the node that each of its jumps leads to.
pub fn successors(nodes: &[Node]) -> Vec<Vec<NodeId>> {
    let mut successors = vec![Vec::new(); nodes.len()];
    for (id, node) in nodes.iter().enumerate() {
        for jump in node.jumps() {
            if let Target::Node(next) = jump.target {
                successors[id].push(next);
            }
        }
    }
    successors
}
