//! Shapes a tagged automaton into code.
//!
//! The text is known to match, so nothing is checked that can have only one answer: a literal is a
//! number of bytes to pass, and `[^ ]+ ` is a run up to the next blank.

use lexgen_automata::charset::CharSet;
use lexgen_automata::tdfa::{Move, State, Tagged, Transition};

use super::bytes::{ByteSet, Class, Test};
use super::moves::Classes;

#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Move(Move),
    Pass(usize),
    PassCharacter,
    PassRun(Class),
    /// The last arm takes whatever the others do not.
    Choose(Vec<(Case, Vec<Statement>)>),
    /// Goes on with the block of this state, or with none, as all tags are known.
    Go(Option<usize>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Case {
    End,
    Bytes(ByteSet),
    /// A character that is not ASCII, and is in one of these classes.
    Wide(CharSet),
}

/// The code of the start state, and of each other that is not written out after the one before it.
pub fn blocks(tagged: &Tagged) -> Vec<(usize, Vec<Statement>)> {
    let classes = Classes::new(&tagged.alphabet);
    let (count, mut runs, mut codes) = (tagged.states.len(), Vec::new(), Vec::new());
    for id in 0..count {
        runs.push(run(tagged, id, &classes));
    }
    let mut entrances = vec![0; count];
    entrances[0] = 1;
    for id in 0..count {
        let code = state(&tagged.states[id], runs[id], &runs, &classes);
        for &target in &targets(&code) {
            entrances[target] += 1;
        }
        codes.push(Some(code));
    }
    let mut blocks = Vec::new();
    // A state with one entrance was found from the state before it, and so has a greater number.
    for id in 0..codes.len() {
        let Some(mut block) = codes[id].take() else { continue };
        while let Some(&Statement::Go(Some(next))) = block.last()
            && let Some(code) = codes[next].take_if(|_| entrances[next] == 1)
        {
            block.pop();
            for statement in code {
                match (block.last_mut(), statement) {
                    (Some(Statement::Pass(count)), Statement::Pass(more)) => *count += more,
                    (_, statement) => block.push(statement),
                }
            }
        }
        blocks.push((id, block));
    }
    blocks
}

/// The class that most runs have, if they are enough to pay for a mask that they share.
pub fn common_run(blocks: &[(usize, Vec<Statement>)]) -> Option<&Class> {
    const ENOUGH: usize = 3;
    let (mut classes, mut commonest) = (Vec::new(), (ENOUGH, None));
    for (_, block) in blocks {
        for statement in block {
            let Statement::PassRun(class) = statement else { continue };
            classes.push(class);
            let count = classes.iter().filter(|known| **known == class).count();
            if count >= commonest.0 {
                commonest = (count, Some(class));
            }
        }
    }
    commonest.1
}

/// The states that `code` can go on with.
pub fn targets(code: &[Statement]) -> Vec<usize> {
    match code.last() {
        Some(Statement::Go(Some(target))) => vec![*target],
        Some(Statement::Choose(arms)) => {
            let mut all = Vec::new();
            for (_, code) in arms {
                all.append(&mut targets(code));
            }
            all
        }
        _ => Vec::new(),
    }
}

/// The bytes that a state passes over before it looks at any. They may include some that never come.
fn run(tagged: &Tagged, id: usize, classes: &Classes) -> ByteSet {
    let stay = Transition { moves: Vec::new(), target: Some(id) };
    let (mut looping, mut stops) = (ByteSet::EMPTY, ByteSet::EMPTY);
    for (members, transition) in &tagged.states[id].edges {
        let bytes = if *transition == stay { &mut looping } else { &mut stops };
        *bytes = *bytes | classes.first_bytes(members);
    }
    let mut cheapest = (usize::MAX, ByteSet::EMPTY);
    for &bytes in &[!stops, looping & !stops] {
        let test = Test::new(bytes);
        if test.is_cheap() && !(looping & bytes).is_empty() && test.comparisons.len() < cheapest.0 {
            cheapest = (test.comparisons.len(), bytes);
        }
    }
    cheapest.1
}

fn state(state: &State, passed: ByteSet, runs: &[ByteSet], classes: &Classes) -> Vec<Statement> {
    let is_wide = |members: &CharSet| !members.intersect(&classes.wide).is_empty();
    let mut wide_left = state.edges.iter().filter(|edge| is_wide(&edge.0)).count();
    let has_one_wide = wide_left == 1;
    let first_bytes = |members| classes.first_bytes(members);
    let (mut code, mut arms) = (Vec::new(), Vec::new());
    if !passed.is_empty() {
        code.push(Statement::PassRun(Class::of(passed)));
    }

    let mut arm = |case, moves: &[Move], pass: Option<Statement>, target: Option<usize>| {
        let mut body = Vec::new();
        for &change in moves {
            body.push(Statement::Move(change));
        }
        if let (Some(pass), Some(_)) = (pass, target) {
            body.push(pass);
        }
        body.push(Statement::Go(target));
        arms.push((case, body));
    };
    if let Some(moves) = &state.end {
        arm(Case::End, moves, None, None);
    }
    for (members, Transition { moves, target }) in &state.edges {
        // A run that takes the rest of a character spares the wait for its width.
        let takes_rest =
            target.is_some_and(|target| (ByteSet::NON_ASCII & !runs[target]).is_empty());
        let character = if takes_rest { Statement::Pass(1) } else { Statement::PassCharacter };
        let is_whole = has_one_wide && is_wide(members);
        let bytes =
            if is_whole { first_bytes(members) } else { classes.bytes_of(members) } & !passed;
        if !bytes.is_empty() {
            let pass = if is_whole { character.clone() } else { Statement::Pass(1) };
            arm(Case::Bytes(bytes), moves, Some(pass), *target);
        }
        if !has_one_wide && is_wide(members) {
            wide_left -= 1;
            let case = if wide_left == 0 {
                Case::Bytes(ByteSet::NON_ASCII)
            } else {
                Case::Wide(members.intersect(&classes.wide))
            };
            arm(case, moves, Some(character), *target);
        }
    }
    match &arms[..] {
        // No text that matches comes here.
        [] => code.push(Statement::Go(None)),
        [first, others @ ..] if others.iter().all(|arm| arm.1 == first.1) => {
            code.append(&mut first.1.clone())
        }
        _ => code.push(Statement::Choose(arms)),
    }
    code
}
