//! Sorts the text before a token into the kinds that the rules can tell apart.
//!
//! A rule's term is written for the start of the input. Anywhere else, its lookbehinds have read some
//! text already, and so are other terms. All lookbehinds are explored together, and each state of
//! that automaton gives every rule its term. States that give the same terms are one *kind*, and a
//! mode has a start state for each kind. With `(?<=a)b`, there are two: the texts that end in `a`,
//! and all others.

use crate::alphabet::Alphabet;
use crate::collections::{Interner, Map};
use crate::dfa::{ClassDfa, Explorer, Live, StateId};
use crate::error::Error;
use crate::term::{Term, Terms, map};

/// Tells the kind of the text before a token. The start of the input is of kind 0.
#[derive(Debug)]
pub struct Behind {
    /// How many symbols of that text matter. It is 0 if no rule looks back.
    pub reach: usize,
    /// Reads those symbols, or as many as there are, and never dies. Its labels are the kinds.
    pub dfa: ClassDfa<usize>,
    /// The kind of a text that ends in each class, if nothing before that symbol matters.
    pub by_last: Vec<Option<usize>>,
    /// A shortest text of each kind.
    pub examples: Vec<Vec<u32>>,
}

/// What the term of each rule that looks back has become, after text of one kind.
pub(super) type Starts = Map<Term, Term>;

impl Behind {
    /// `rules` has the term of each rule that looks back, by `reach` symbols at most.
    pub(super) fn new(
        rules: &[Term],
        reach: usize,
        alphabet: &Alphabet,
        explorer: &mut Explorer,
    ) -> Result<(Behind, Vec<Starts>), Error> {
        let mut bodies = Interner::default();
        for &rule in rules {
            for &body in explorer.terms.behinds(rule) {
                bodies.insert(body);
            }
        }
        // With a term that every text keeps alive.
        bodies.insert(Term::ANYTHING);
        let explored = explorer.together(&bodies)?;
        let paths = explored.shortest_paths();

        let (mut kinds, mut examples, mut starts) = (Interner::default(), Vec::new(), Vec::new());
        // Until it is minimised, a label is one more than its kind, as 0 is for dead states.
        let mut dfa = explored.relabel(|_| 0usize);
        for id in explored.ids() {
            let terms = rules_after(rules, &bodies, &explored[id].label, explorer.terms);
            explorer.terms.budget.check(0)?;
            let kind = kinds.intern(terms);
            if kind == examples.len() {
                examples.push(paths.input(id, alphabet));
                starts.push(Starts::default());
                for (index, &rule) in rules.iter().enumerate() {
                    starts[kind].insert(rule, kinds[kind][index]);
                }
            }
            dfa.states[id.index()].label = kind + 1;
        }
        let mut dfa = dfa.minimize();
        for state in &mut dfa.states {
            state.label = state.label.saturating_sub(1);
        }
        let by_last = by_last(&dfa, reach, alphabet.classes().len());
        Ok((Behind { reach, dfa, by_last, examples }, starts))
    }

    /// The kind of a text that ends in these classes: the last [`reach`](Self::reach), or all.
    pub fn kind(&self, classes: impl IntoIterator<Item = u32>) -> usize {
        let step = |state: StateId, class| self.dfa[state].next(class);
        self.dfa[classes.into_iter().fold(self.dfa.starts[0], step)].label
    }
}

fn by_last(dfa: &ClassDfa<usize>, reach: usize, classes: usize) -> Vec<Option<usize>> {
    let mut kinds = Vec::with_capacity(classes);
    for class in 0..classes as u32 {
        let next = dfa[dfa.starts[0]].next(class);
        let decides = reach <= 1 || dfa.states[1..].iter().all(|state| state.next(class) == next);
        kinds.push(decides.then_some(dfa[next].label));
    }
    kinds
}

/// `rules`, once the `bodies` of their lookbehinds have come to be `live`.
fn rules_after(
    rules: &[Term],
    bodies: &Interner<Term>,
    live: &Live,
    terms: &mut Terms,
) -> Vec<Term> {
    let mut now = vec![Term::NOTHING; bodies.len()];
    for &(tag, body) in live.iter() {
        now[tag as usize] = body;
    }
    let now_of = |body: Term| bodies.find(&body).map_or(body, |index| now[index]);
    map(rules, &mut |rule| terms.with_behinds(rule, &now_of))
}
