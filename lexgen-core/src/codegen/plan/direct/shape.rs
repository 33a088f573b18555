//! Gives each state of an automaton its shape in code: a run, a chain of bytes, or a plain `match`.
//!
//! States are shaped breadth first until a budget is spent. Tokens that go further are left to the
//! tables, as are errors inside a token, so the code stays small whatever the automaton.

use lexgen_automata::charset::CharSet;
use lexgen_automata::collections::Interner;
use lexgen_automata::dfa::{ClassDfa, StateId};
use lexgen_automata::rules::automaton::AcceptList;
use lexgen_automata::rules::set::Action;

use super::blanks::blanks;
use super::first::{Beginning, Planner};
use super::flow::{Advance, END_OF_INPUT, Jump, LastAccept, Node, Question, Target};
use crate::codegen::plan::Work;
use crate::codegen::plan::backtrack::after_match;
use crate::codegen::plan::bytes::{ByteSet, Class};
use crate::codegen::plan::contract::{END, GIVE_UP, MAX_CHAIN, UNEXPECTED};
use crate::codegen::plan::keywords::Split;
use crate::codegen::plan::moves::{Accept, Encoding, Move, Moves, always_accepts};
use crate::codegen::plan::tables::Tables;

/// What a node is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    /// Before any text is read.
    Start,
    /// The rarer first bytes.
    Rare,
    /// Asks for the kind of text before the token, at a first byte for which start states differ.
    Behind,
    /// Then asks for the previous token, after this kind of text.
    Previous(usize),
    /// Those first bytes, from one start state.
    After(StateId),
    /// A run of skipped blanks.
    Blanks,
    State(StateId),
    /// The part of a state that decodes a character.
    Wide(StateId),
    /// Stays in that part for as long as the text is not ASCII.
    StillWide(StateId),
    Word(Action),
    Close(Action),
    Backtrack,
}

pub struct Shaper<'a> {
    encoding: &'a Encoding<'a>,
    dfa: &'a ClassDfa<AcceptList>,
    hosts: &'a [Action],
    work: &'a [Work],
    tables: &'a mut Tables,
    blanks: ByteSet,
    /// The first bytes for which it matters what stands before the token.
    asked: ByteSet,
    after_match: Vec<bool>,
    /// For each state, the number of edges that lead to it.
    entrances: Vec<usize>,
    /// The role of each node.
    roles: Interner<Role>,
    jumps_left: usize,
}

impl<'a> Shaper<'a> {
    /// `work` has that of each action.
    pub fn new(
        encoding: &'a Encoding,
        split: &'a Split,
        work: &'a [Work],
        tables: &'a mut Tables,
    ) -> Self {
        let dfa = &split.direct;
        let mut entrances = vec![0; dfa.states.len()];
        for state in &dfa.states {
            for edge in &state.edges {
                entrances[edge.target.index()] += 1;
            }
        }
        let blanks = Some(blanks(encoding, dfa)).filter(|&it| Class::of(it).members.is_cheap());
        let blanks = blanks.unwrap_or(ByteSet::EMPTY);
        Shaper {
            encoding,
            dfa,
            hosts: &split.hosts,
            work,
            tables,
            blanks,
            asked: encoding.disputed(dfa, &dfa.starts) & !blanks,
            after_match: after_match(dfa),
            entrances,
            roles: Interner::default(),
            jumps_left: 0,
        }
    }

    /// The nodes, with about as many jumps as `budget` or fewer.
    pub fn nodes(&mut self, budget: usize) -> Vec<Node> {
        (self.roles, self.jumps_left) = (Interner::default(), budget);
        self.target(Role::Start);
        let mut nodes = Vec::new();
        while let Some(&role) = self.roles.get(nodes.len()) {
            nodes.push(match role {
                Role::Start => Node { state: self.dfa.starts[0], ..self.start() },
                Role::Rare => Node { state: self.dfa.starts[0], ..self.rare() },
                Role::Behind => self.behind(),
                Role::Previous(behind) => self.previous(behind),
                Role::After(id) => {
                    let moves = self.encoding.moves(self.dfa, id);
                    Node { state: id, ..self.first_bytes(id, &moves, !self.asked) }
                }
                Role::Blanks => self.blanks(),
                Role::State(id) => {
                    Node { state: id, ..self.chain(id).unwrap_or_else(|| self.state(id)) }
                }
                Role::Wide(id) => Node { state: id, ..self.wide(id) },
                Role::StillWide(id) => {
                    let arms =
                        vec![(ByteSet::NON_ASCII.into(), Jump::to(self.target(Role::Wide(id))))];
                    Node { state: id, ..Node::new(Question::Byte, arms, Jump::to(self.enter(id))) }
                }
                Role::Word(action) => {
                    Node::new(Question::Byte, Vec::new(), Jump::to(Target::Word(action)))
                }
                Role::Close(action) => self.close(action),
                Role::Backtrack => self.backtrack(),
            });
        }
        self.narrow_backtrack(&mut nodes);
        nodes
    }

    /// Takes out of the node that backtracks what no jump can have noted.
    fn narrow_backtrack(&self, nodes: &mut [Node]) {
        let Some(id) = self.roles.find(&Role::Backtrack) else { return };
        let mut noted = vec![GIVE_UP];
        for node in &*nodes {
            for jump in node.jumps() {
                match jump.last_accept {
                    Some(LastAccept::Action(action)) if !noted.contains(&action) => {
                        noted.push(action)
                    }
                    Some(LastAccept::AcceptList(_)) => return,
                    _ => {}
                }
            }
        }
        nodes[id].arms.retain(|(actions, _)| noted.iter().any(|it| actions.contains(it.0)));
        if !noted.iter().any(|action| self.hosts.contains(action)) {
            nodes[id].otherwise.target = Target::Single;
        }
    }

    /// The one of the last nodes that passes over blanks.
    pub fn node_of_blanks(&self) -> Option<usize> {
        self.roles.find(&Role::Blanks)
    }

    /// The start states after a kind of text, one for each kind of previous token.
    fn starts(&self, behind: usize) -> Vec<StateId> {
        self.encoding.automaton.starts(self.dfa, behind)
    }

    /// A start state, and its moves on the first bytes for which all start states are alike.
    fn undisputed(&self) -> (StateId, Moves) {
        let id = self.dfa.starts[0];
        let mut moves = self.encoding.moves(self.dfa, id);
        for step in &mut moves.listed {
            step.bytes = step.bytes & !self.asked & !self.blanks;
        }
        (id, moves)
    }

    /// What follows each kind of text before the token. Kinds with equal start states share it.
    fn after_each_kind(&self) -> Vec<Role> {
        let mut roles = Vec::new();
        for behind in 0..self.encoding.automaton.behind.examples.len() {
            let starts = self.starts(behind);
            roles.push(match (0..behind).find(|&other| self.starts(other) == starts) {
                Some(other) => roles[other],
                None if starts.iter().all(|&id| id == starts[0]) => Role::After(starts[0]),
                None => Role::Previous(behind),
            });
        }
        roles
    }

    /// The jump to the first question about what stands before the token.
    fn ask(&mut self) -> Jump {
        let roles = self.after_each_kind();
        let is_blind = roles.iter().all(|role| *role == roles[0]);
        Jump::to(self.target(if is_blind { roles[0] } else { Role::Behind }))
    }

    fn behind(&mut self) -> Node {
        self.choice(Question::Behind, &self.after_each_kind())
    }

    fn previous(&mut self, behind: usize) -> Node {
        let mut roles = Vec::new();
        for &id in &self.starts(behind) {
            roles.push(Role::After(id));
        }
        self.choice(Question::Previous, &roles)
    }

    /// `roles` has one for each answer.
    fn choice(&mut self, question: Question, roles: &[Role]) -> Node {
        let mut arms = Vec::new();
        for (answer, &role) in roles.iter().enumerate() {
            add_arm(&mut arms, CharSet::single(answer as u32), Jump::to(self.target(role)));
        }
        let (_, otherwise) = arms.remove(arms.len() - 1);
        Node::new(question, arms, otherwise)
    }

    /// Asks the table of first bytes, unless it would tell too little.
    fn start(&mut self) -> Node {
        let (id, moves) = self.undisputed();
        let (beginnings, arms) = self.beginnings(&moves);
        if beginnings.is_empty() {
            return self.rare();
        }
        let single = Jump::to(Target::Single).advancing(Advance::Bytes(1));
        let mut jumps = vec![(CharSet::default(), single)];
        for beginning in &beginnings[..arms] {
            let jump = match moves.listed.iter().find(|step| step.bytes == beginning.bytes) {
                Some(step) => self.step(id, step, Advance::Bytes(1)),
                None if beginning.bytes == self.asked => self.ask(),
                None => self.enter_blanks(),
            };
            jumps.push((CharSet::single(beginning.group.into()), jump));
        }
        Node::new(Question::First(beginnings), jumps, Jump::to(self.target(Role::Rare)))
    }

    fn enter_blanks(&mut self) -> Jump {
        Jump::to(self.target(Role::Blanks)).advancing(Advance::Bytes(1))
    }

    fn blanks(&mut self) -> Node {
        let node = Node::new(Question::Byte, Vec::new(), Jump::to(Target::Token(Action::SKIP)));
        Node { run: Some(Class::leading(self.blanks)), ..node }
    }

    fn rare(&mut self) -> Node {
        let ((id, moves), asked) = (self.undisputed(), self.asked);
        let ((beginnings, arms), mut passed) = (self.beginnings(&moves), ByteSet::EMPTY);
        for (index, beginning) in beginnings.iter().enumerate() {
            if index < arms || !beginning.needs_second_byte() {
                passed = passed | beginning.bytes;
            }
        }
        let mut node = self.first_bytes(id, &moves, passed | asked | self.blanks);
        if !(self.blanks & !passed).is_empty() {
            node.arms.push((self.blanks.into(), self.enter_blanks()));
        }
        if !(asked & !passed).is_empty() {
            node.arms.push((asked.into(), self.ask()));
        }
        node.arms.push((CharSet::single(END_OF_INPUT), Jump::to(Target::Token(END))));
        node
    }

    /// A `match` on a token's first byte, which is none of `passed`.
    fn first_bytes(&mut self, id: StateId, moves: &Moves, passed: ByteSet) -> Node {
        let mut node = self.dispatch(id, moves, passed);
        let (mut matched, mut given_up) = (passed, CharSet::default());
        for step in &moves.listed {
            matched = matched | step.first_bytes();
            given_up = given_up.union(&(step.first_bytes() & !passed).into());
        }
        for (bytes, _) in &node.arms {
            given_up = given_up.minus(bytes);
        }
        let error = |advance| Jump::to(Target::Token(UNEXPECTED)).advancing(advance);
        let give_up = std::mem::replace(&mut node.otherwise, error(Advance::Bytes(1)));
        if !given_up.is_empty() {
            node.arms.push((given_up, give_up));
        }
        let wide = !matched & ByteSet::NON_ASCII;
        if !self.encoding.wide.is_empty() && !wide.is_empty() {
            node.arms.push((wide.into(), error(Advance::Character)));
        }
        node
    }

    /// What goes into the table of [`Question::First`], and how many of the first get an arm.
    fn beginnings(&self, moves: &Moves) -> (Vec<Beginning>, usize) {
        let may_give = |action: Action, may_be_longer: bool| {
            let is_cheap = match Work::of(self.work, action) {
                Work::Unit => true,
                Work::Text => !may_be_longer,
                Work::Skip | Work::Other => false,
            };
            is_cheap && !self.hosts.contains(&action) && !self.has_closer(action)
        };
        let Shaper { encoding, dfa, blanks, asked, .. } = *self;
        Planner { encoding, dfa, blanks, asked, may_give: &may_give }.beginnings(moves)
    }

    fn has_closer(&self, action: Action) -> bool {
        self.encoding.automaton.has_closer(action)
    }

    fn state(&mut self, id: StateId) -> Node {
        let moves = self.encoding.moves(self.dfa, id);
        let label = &self.dfa[id].label;
        let is_free = |step: &&Move| {
            step.target == id && (step.accept == Accept::No || always_accepts(label))
        };
        let (mut looping, mut wide) = (ByteSet::EMPTY, CharSet::default());
        for step in moves.listed.iter().filter(is_free) {
            (looping, wide) = (looping | step.bytes, wide.union(&step.wide));
        }
        if !wide.is_empty() && wide == self.encoding.wide {
            looping = looping | ByteSet::NON_ASCII;
        }
        let class = if label.is_empty() {
            self.encoding.quiet_run(self.dfa, id, looping)
        } else if self.dfa[self.dfa.starts[0]].edges.iter().any(|edge| edge.target == id) {
            // A short token of this kind has been told by its second byte, unless it takes work.
            match label[..] {
                [(None, action)]
                    if Work::of(self.work, action) == Work::Unit && looping.contains(b' ') =>
                {
                    Class::of(looping)
                }
                _ => Class::leading(looping),
            }
        } else {
            Class::of(looping)
        };
        // A loop on one byte inside a token, like the stars before a comment's end, is seldom long.
        if looping.len() <= u32::from(label.is_empty()) || !class.members.is_cheap() {
            return self.dispatch(id, &moves, ByteSet::EMPTY);
        }
        Node { run: Some(class), ..self.dispatch(id, &moves, looping) }
    }

    /// A `match` on the next byte, which is none of `passed`.
    fn dispatch(&mut self, id: StateId, moves: &Moves, passed: ByteSet) -> Node {
        let otherwise = self.jump(id, moves.at_end, StateId::DEAD);
        let mut arms = Vec::new();
        for step in &moves.listed {
            let bytes = step.bytes & !passed;
            if !bytes.is_empty() {
                add_arm(&mut arms, bytes.into(), self.step(id, step, Advance::Bytes(1)));
            }
        }
        let wide = moves.listed.iter().find(|step| !step.wide.is_empty());
        if let Some(step) = wide.filter(|_| !passed.contains(0x80)) {
            let jump = match step.wide == self.encoding.wide {
                true => self.step(id, step, Advance::Character),
                false => Jump::to(self.target(Role::Wide(id))),
            };
            add_arm(&mut arms, ByteSet::NON_ASCII.into(), jump);
        }
        arms.retain(|(_, jump)| *jump != otherwise);
        Node::new(Question::Byte, arms, otherwise)
    }

    fn wide(&mut self, id: StateId) -> Node {
        let moves = self.encoding.moves(self.dfa, id);
        let mut arms = Vec::new();
        for step in moves.listed.iter().filter(|step| !step.wide.is_empty()) {
            let mut jump = self.step(id, step, Advance::Width);
            if step.target == id {
                jump.target = self.target(Role::StillWide(id));
            }
            add_arm(&mut arms, step.wide.clone(), jump);
        }
        let is_start = self.dfa.starts.contains(&id) && self.entrances[id.index()] == 0;
        let otherwise = match is_start {
            true => Jump::to(Target::Token(UNEXPECTED)).advancing(Advance::Character),
            false => self.jump(id, moves.at_end, StateId::DEAD),
        };
        Node::new(Question::Column, arms, otherwise)
    }

    /// One comparison for a row of states that each accept nothing and wait for one symbol.
    fn chain(&mut self, id: StateId) -> Option<Node> {
        let alphabet = &self.encoding.automaton.alphabet;
        let (mut text, mut last) = (Vec::new(), id);
        while let ([], [edge]) = (&self.dfa[last].label[..], &self.dfa[last].edges[..])
            && (last == id || self.entrances[last.index()] == 1)
            && let [(symbol, end)] = *alphabet.classes()[edge.first as usize].ranges()
            && (symbol, edge.first) == (end, edge.last)
            && let bytes = alphabet.symbols().encode(&[symbol])
            && text.len() + bytes.len() <= MAX_CHAIN
        {
            text.extend(bytes);
            last = edge.target;
        }
        if text.len() < 2 {
            return None;
        }
        let jump = self.jump(id, Accept::No, last).advancing(Advance::Bytes(text.len()));
        let otherwise = self.jump(id, Accept::No, StateId::DEAD);
        Some(Node::new(Question::Text(text), vec![(CharSet::default(), jump)], otherwise))
    }

    fn close(&mut self, action: Action) -> Node {
        let closers = &self.encoding.automaton.closers;
        let index = closers.iter().take_while(|(known, _)| *known != action).count();
        let (dfa, start) = (&closers[index].1, self.tables.closers[index][1]);
        let looping =
            dfa[dfa.starts[0]].targets().into_iter().find(|(target, _)| *target == dfa.starts[0]);
        let looping =
            self.encoding.run_bytes(&looping.map(|(_, classes)| classes).unwrap_or_default());
        let filler = self.encoding.quiet_run(dfa, dfa.starts[0], looping);
        let filler = if filler.members.is_cheap() { filler } else { Class::of(ByteSet::EMPTY) };
        let token = Target::Token(if Work::of(self.work, action) == Work::Skip {
            Action::SKIP
        } else {
            action
        });
        let arms = vec![(CharSet::default(), Jump::to(token).advancing(Advance::End))];
        Node::new(Question::Closer { start, filler }, arms, Jump::to(Target::Token(GIVE_UP)))
    }

    fn backtrack(&mut self) -> Node {
        let mut special = vec![Action::SKIP, GIVE_UP];
        for action in self.encoding.automaton.openers() {
            if self.dfa.states.iter().any(|state| state.label.iter().any(|it| it.1 == action)) {
                special.push(action);
            }
        }
        let mut arms = Vec::new();
        for &action in &special {
            let jump = Jump::to(self.finish(action)).advancing(Advance::End);
            arms.push((CharSet::single(action.0), jump));
        }
        Node::new(Question::Backtrack, arms, Jump::to(Target::Marked).advancing(Advance::End))
    }

    /// The jump of a move. It passes the symbol, unless the token ends before that.
    fn step(&mut self, id: StateId, step: &Move, advance: Advance) -> Jump {
        let jump = self.jump(id, step.accept, step.target);
        if step.target == StateId::DEAD { jump } else { jump.advancing(advance) }
    }

    fn jump(&mut self, from: StateId, accept: Accept, to: StateId) -> Jump {
        self.jumps_left = self.jumps_left.saturating_sub(1);
        let last_accept = match accept {
            Accept::Yes(action) if to == StateId::DEAD => return Jump::to(self.finish(action)),
            _ if always_accepts(&self.dfa[to].label) => None,
            Accept::No => None,
            Accept::Yes(action) => Some(LastAccept::Action(action)),
            Accept::Depends => {
                Some(LastAccept::AcceptList(self.tables.accept_list(&self.dfa[from].label)))
            }
        };
        let target = match to {
            StateId::DEAD if last_accept.is_some() || self.after_match[from.index()] => {
                self.target(Role::Backtrack)
            }
            StateId::DEAD => Target::Token(GIVE_UP),
            _ => self.enter(to),
        };
        Jump { last_accept, ..Jump::to(target) }
    }

    fn enter(&mut self, id: StateId) -> Target {
        match (&self.dfa[id].label[..], &self.dfa[id].edges[..]) {
            (&[(None, action)], []) => self.finish(action),
            _ => self.within_budget(Role::State(id)),
        }
    }

    /// Where to go once a rule with this action has won.
    fn finish(&mut self, action: Action) -> Target {
        if self.encoding.automaton.searched(action).is_some() {
            Target::Token(GIVE_UP)
        } else if self.has_closer(action) {
            self.within_budget(Role::Close(action))
        } else if self.hosts.contains(&action) {
            self.within_budget(Role::Word(action))
        } else {
            Target::Token(action)
        }
    }

    fn within_budget(&mut self, role: Role) -> Target {
        if self.jumps_left > 0 || self.roles.contains(&role) {
            self.target(role)
        } else {
            Target::Token(GIVE_UP)
        }
    }

    fn target(&mut self, role: Role) -> Target {
        Target::Node(self.roles.intern(role))
    }
}

fn add_arm(arms: &mut Vec<(CharSet, Jump)>, values: CharSet, jump: Jump) {
    match arms.iter_mut().find(|(_, known)| *known == jump) {
        Some((known, _)) => *known = known.union(&values),
        None => arms.push((values, jump)),
    }
}
