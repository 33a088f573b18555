//! Turns jumps into nested `match`, labelled blocks and loops (after Ramsey, 2022).
//!
//! A node with one way in is written where that jump is. A node with several follows a block that
//! they `break` out of, at its immediate dominator. The head of a cycle is a `loop`. A cycle with
//! several entries first gets a head that asks which one is meant.

use lexgen_automata::charset::CharSet;
use lexgen_automata::collections::sort_dedup;

use super::flow::{Jump, Node, NodeId, Question, Target, successors};
use crate::codegen::plan::cycles::cycles;

/// Deeper code could overflow the stack of a compiler or a formatter.
const MAX_DEPTH: usize = 64;

#[derive(Debug)]
pub enum Statement {
    /// A block with the label of the node that follows it.
    Block(NodeId, Vec<Statement>),
    Loop(NodeId, Vec<Statement>),
    /// A node, with the way that each of its jumps takes.
    Node(NodeId, Vec<Route>),
}

#[derive(Debug)]
pub enum Route {
    /// Out of the token.
    Exit,
    Break(NodeId),
    Continue(NodeId),
    Nested(Vec<Statement>),
    /// To the next statement.
    Onward,
}

/// The code of `nodes`, unless it would be nested too deeply.
pub fn structure(nodes: &mut Vec<Node>) -> Option<Vec<Statement>> {
    give_loops_one_entry(nodes)?;
    let mut code = Vec::new();
    Layout::new(nodes).place(0, 0, &mut code)?;
    Some(code)
}

fn give_loops_one_entry(nodes: &mut Vec<Node>) -> Option<()> {
    let mut regions = vec![((0..nodes.len()).collect::<Vec<_>>(), 0)];
    let mut edges = successors(nodes);
    while let Some((region, depth)) = regions.pop() {
        for mut cycle in cycles(&region, &edges) {
            let mut is_inside = vec![false; nodes.len()];
            for &id in &cycle {
                is_inside[id] = true;
            }
            let mut entries = Vec::new();
            for id in 0..nodes.len() {
                for &next in &edges[id] {
                    if !is_inside[id] && is_inside[next] {
                        entries.push(next);
                    }
                }
            }
            sort_dedup(&mut entries);
            match entries[..] {
                [head] => cycle.retain(|&id| id != head),
                _ => {
                    add_head(nodes, &entries);
                    edges = successors(nodes);
                }
            }
            if depth == MAX_DEPTH {
                return None;
            }
            if !cycle.is_empty() {
                regions.push((cycle, depth + 1));
            }
        }
    }
    Some(())
}

/// Leads the jumps to `entries` through a new node. A jump from an entry to itself needs no detour.
fn add_head(nodes: &mut Vec<Node>, entries: &[NodeId]) {
    let head = Target::Node(nodes.len());
    for (id, node) in nodes.iter_mut().enumerate() {
        for jump in node.jumps_mut().filter(|jump| jump.node() != Some(id)) {
            if let Some(entry) = jump.node().and_then(|target| entries.binary_search(&target).ok())
            {
                (jump.entry, jump.target) = (Some(entry as u32), head);
            }
        }
    }
    let (mut arms, jump) = (Vec::new(), |entry: usize| Jump::to(Target::Node(entries[entry])));
    for entry in 0..entries.len() - 1 {
        arms.push((CharSet::single(entry as u32), jump(entry)));
    }
    let otherwise = jump(entries.len() - 1);
    nodes.push(Node {
        state: nodes[entries[0]].state,
        ..Node::new(Question::Entry, arms, otherwise)
    });
}

struct Layout<'a> {
    nodes: &'a [Node],
    edges: Vec<Vec<NodeId>>,
    /// The position of each node in reverse postorder. Only a jump to a loop's head goes back.
    ranks: Vec<usize>,
    is_head: Vec<bool>,
    is_join: Vec<bool>,
    /// For each node, the joins whose immediate dominator it is, in order of rank.
    joins: Vec<Vec<NodeId>>,
}

impl<'a> Layout<'a> {
    fn new(nodes: &'a [Node]) -> Self {
        let edges = successors(nodes);
        let order = reverse_postorder(&edges);
        let mut ranks = vec![0; nodes.len()];
        for (rank, &id) in order.iter().enumerate() {
            ranks[id] = rank;
        }

        let (mut is_head, mut is_join) = (vec![false; nodes.len()], vec![false; nodes.len()]);
        let mut joins = vec![Vec::new(); nodes.len()];
        // With one entry to each loop, a single pass over the forward jumps finds the dominators.
        let mut dominators = vec![usize::MAX; nodes.len()];
        for &id in &order {
            if is_join[id] {
                joins[dominators[id]].push(id);
            }
            for &next in &edges[id] {
                if ranks[next] <= ranks[id] {
                    is_head[next] = true;
                    continue;
                }
                let (mut a, mut b) = (id, dominators[next]);
                is_join[next] = b != usize::MAX;
                while is_join[next] && a != b {
                    if ranks[a] > ranks[b] { a = dominators[a] } else { b = dominators[b] }
                }
                dominators[next] = a;
            }
        }
        Layout { nodes, edges, ranks, is_head, is_join, joins }
    }

    /// Appends the code of a node, and of all that it dominates.
    fn place(&self, id: NodeId, depth: usize, code: &mut Vec<Statement>) -> Option<()> {
        let mut next = Some(id);
        while let Some(id) = next {
            if self.is_head[id] {
                let mut body = Vec::new();
                if let Some(next) = self.place_before(id, &self.joins[id], depth + 1, &mut body)? {
                    self.place(next, depth + 1, &mut body)?;
                }
                code.push(Statement::Loop(id, body));
                break;
            }
            next = self.place_before(id, &self.joins[id], depth, code)?;
        }
        Some(())
    }

    /// Appends a node in the blocks that lead to `joins`, and returns the node that comes next.
    fn place_before(
        &self,
        id: NodeId,
        joins: &[NodeId],
        depth: usize,
        code: &mut Vec<Statement>,
    ) -> Option<Option<NodeId>> {
        if depth > MAX_DEPTH {
            return None;
        }
        if let [earlier @ .., last] = joins {
            let mut block = Vec::new();
            if let Some(next) = self.place_before(id, earlier, depth + 1, &mut block)? {
                self.place(next, depth + 1, &mut block)?;
            }
            code.push(Statement::Block(*last, block));
            return Some(Some(*last));
        }
        let is_own = |next: &NodeId| self.ranks[*next] > self.ranks[id] && !self.is_join[*next];
        let mut own = self.edges[id].clone();
        own.retain(is_own);
        let onward = if let [only] = own[..] { Some(only) } else { None };
        let mut routes = Vec::new();
        for jump in self.nodes[id].jumps() {
            routes.push(match jump.node() {
                None => Route::Exit,
                Some(next) if self.ranks[next] <= self.ranks[id] => Route::Continue(next),
                Some(next) if self.is_join[next] => Route::Break(next),
                Some(_) if onward.is_some() => Route::Onward,
                Some(next) => {
                    let mut nested = Vec::new();
                    self.place(next, depth + 1, &mut nested)?;
                    Route::Nested(nested)
                }
            });
        }
        code.push(Statement::Node(id, routes));
        Some(onward)
    }
}

fn reverse_postorder(edges: &[Vec<NodeId>]) -> Vec<NodeId> {
    let mut is_seen = vec![false; edges.len()];
    let (mut order, mut path) = (Vec::new(), vec![(0, edges[0].iter())]);
    while let Some((id, successors)) = path.last_mut() {
        match successors.find(|&&next| !std::mem::replace(&mut is_seen[next], true)) {
            Some(&next) => path.push((next, edges[next].iter())),
            None => {
                order.push(*id);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
