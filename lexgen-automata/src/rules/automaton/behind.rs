//! Sorts the text before a token into the kinds that the rules can tell apart.
//!
//! A rule's term is written for the start of the input. Anywhere else, its lookbehinds have read some
//! text already, and so are other terms. All lookbehinds are explored together, and each state of
//! that automaton gives every rule its term. States that give the same terms are one *kind*, and a
//! mode has a start state for each kind.

use rustc_hash::FxHashMap;

use crate::engine::alphabet::Alphabet;
use crate::engine::dfa::{ClassDfa, Explorer, Live, StateId};
use crate::engine::error::Error;
use crate::engine::intern::Interned;
use crate::engine::term::{Term, Terms};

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

/// The terms of the rules that look back, after text of one kind.
pub(super) type Starts = FxHashMap<Term, Term>;

impl Behind {
    /// `rules` has the term of each rule that looks back, by `reach` symbols at most.
    pub(super) fn new(
        rules: &[Term],
        reach: usize,
        alphabet: &Alphabet,
        explorer: &mut Explorer,
    ) -> Result<(Behind, Vec<Starts>), Error> {
        let bodies = rules.iter().flat_map(|&rule| explorer.terms.behinds(rule)).copied();
        // With a term that every text keeps alive.
        let bodies: Interned<Term> = bodies.chain([Term::ANYTHING]).collect();
        let start: Live = (0..).zip(bodies.iter().copied()).collect();
        let explored = explorer.explore(&[start]).map_err(|overflow| overflow.error)?;
        let paths = explored.shortest_paths();

        let (mut kinds, mut examples) = (Interned::default(), Vec::new());
        let mut dfa = explored.relabel(|_| None);
        for id in explored.ids() {
            let terms = rules_after(rules, &bodies, &explored[id].label, explorer.terms);
            explorer.terms.budget.check(0)?;
            let (kind, is_new) = kinds.insert_full(terms);
            examples.extend(is_new.then(|| paths.input(id, alphabet)));
            dfa.states[id.index()].label = Some(kind);
        }
        let dfa = dfa.minimize().relabel(|kind| kind.unwrap_or(0));
        let starts = kinds.into_iter().map(|terms| rules.iter().copied().zip(terms).collect());
        let by_last = by_last(&dfa, reach, alphabet.classes().len());
        Ok((Behind { reach, dfa, by_last, examples }, starts.collect()))
    }

    /// The kind of a text that ends in these classes: the last [`reach`](Self::reach), or all.
    pub fn kind(&self, classes: impl IntoIterator<Item = u32>) -> usize {
        let step = |state: StateId, class| self.dfa[state].next(class);
        self.dfa[classes.into_iter().fold(self.dfa.starts[0], step)].label
    }
}

fn by_last(dfa: &ClassDfa<usize>, reach: usize, classes: usize) -> Vec<Option<usize>> {
    let kind = |class| {
        let next = dfa[dfa.starts[0]].next(class);
        (reach <= 1 || dfa.ids().all(|id| dfa[id].next(class) == next)).then_some(dfa[next].label)
    };
    (0..classes as u32).map(kind).collect()
}

/// `rules`, once the `bodies` of their lookbehinds have come to be `live`.
fn rules_after(
    rules: &[Term],
    bodies: &Interned<Term>,
    live: &Live,
    terms: &mut Terms,
) -> Vec<Term> {
    let mut now = vec![Term::NOTHING; bodies.len()];
    for &(tag, body) in live.iter() {
        now[tag as usize] = body;
    }
    let now_of = |body: Term| bodies.get_index_of(&body).map_or(body, |index| now[index]);
    rules.iter().map(|&rule| terms.with_behinds(rule, now_of)).collect()
}
