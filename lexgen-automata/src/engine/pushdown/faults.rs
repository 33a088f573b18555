//! Tells why one stack cannot run a grammar.

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::readings::{Reading, Successor, Unfolded, disagree, have_run_away, height};
use crate::engine::alphabet::Alphabet;
use crate::engine::dfa::Explorer;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::grammar::Equations;
use crate::engine::intern::{Interned, InternedMap};
use crate::engine::term::{Form, Term, Terms};

/// Fails on an equation that is left-recursive or never ends, and on misplaced lookbehind.
pub fn check(equations: &Equations, terms: &mut Terms) -> Result<(), Error> {
    let shortest = equations.roughly_shortest(terms);
    let lengths: Vec<_> = equations.named.iter().map(|it| shortest.length(it.1)).collect();
    let fault = |index: usize, problem: &str, help: &str| {
        let message = format!("the recursive subpattern `{}` {problem}", equations.named[index].0);
        Err(Error::new(ErrorKind::Unsupported, message).help(help))
    };
    for (index, &(_, body)) in equations.named.iter().enumerate() {
        // The terms that can be in front before any text is read.
        let (mut leading, mut next) = (Interned::from_iter([body]), 0);
        while let Some(&term) = leading.get_index(next) {
            for call in terms.calls(term) {
                if call.variable == index {
                    let help = "write a repetition: `b(a)*` for `x = (?&x)a|b`";
                    return fault(index, "is left-recursive: it can begin with itself", help);
                }
                leading.insert(equations.named[call.variable].1);
                leading.extend((lengths[call.variable] == Some(0)).then_some(call.rest));
            }
            terms.budget.check(0)?;
            next += 1;
        }
    }
    if let Some(index) = lengths.iter().position(Option::is_none) {
        return fault(
            index,
            "never ends",
            "give it a way that does not recurse, with `|`, `?` or `*`",
        );
    }
    // A lookbehind reads along with the text, which a frame on the stack cannot.
    let looks_back = |term: Term| !terms.behinds(term).is_empty();
    let has_variable = |term: Term| !terms.variables(term).is_empty();
    let is_stacked = |part: Term| match *terms.form(part) {
        Form::Concat(head, tail) => looks_back(tail) && has_variable(head),
        Form::Repeat(body, _) => looks_back(body) && has_variable(body),
        _ => false,
    };
    let inside = equations.named.iter().position(|it| looks_back(it.1));
    match inside.or(terms.subterms(equations.start).into_iter().any(is_stacked).then_some(0)) {
        Some(index) => fault(
            index,
            "cannot have lookbehind, `^` or `\\b` in it or after it",
            "put that before it, or write a lookahead, as in `(?!\\w)`",
        ),
        None => Ok(()),
    }
}

/// The error for a grammar whose readings do not come to agree.
pub(super) fn two_readings(
    equations: &Equations,
    starts: &[Term],
    alphabet: &Alphabet,
    explorer: &mut Explorer,
) -> Error {
    let mut search =
        Dispute { equations, explorer, settled: FxHashSet::default(), entered: 0, first: None };
    let lasting = search.shortest(starts, alphabet).ok().flatten();
    let subject = format!(
        "one stack cannot run the recursive subpattern `{}`",
        equations.named[search.entered].0
    );
    let Some(input) = lasting.or(search.first) else {
        let message = format!("{subject}: any number of its levels can end at once");
        return Error::new(ErrorKind::Unsupported, message)
            .help("give it a closer that takes text");
    };
    let message = format!(
        "{subject}: {} has two readings, \
         and no bounded lookahead tells whether to enter it, stay or leave",
        alphabet.symbols().quote(&input)
    );
    Error::new(ErrorKind::Unsupported, message)
        .help("leave its delimiters out of what stands beside it, as in `[^()]` or `\\((?!\\*)`")
}

struct Dispute<'a, 'e> {
    equations: &'a Equations,
    explorer: &'a mut Explorer<'e>,
    /// The readings that have been followed.
    settled: FxHashSet<Vec<Reading>>,
    /// The equation that was entered last.
    entered: usize,
    /// A shortest input whose readings disagree, if only for a while.
    first: Option<Vec<u32>>,
}

impl Dispute<'_, '_> {
    /// A shortest input whose readings disagree, and can go on so.
    fn shortest(
        &mut self,
        starts: &[Term],
        alphabet: &Alphabet,
    ) -> Result<Option<Vec<u32>>, Error> {
        let mut inputs: InternedMap<Vec<Reading>, Vec<u32>> =
            starts.iter().map(|&start| (vec![vec![start]], Vec::new())).collect();
        let mut next = 0;
        while let Some((readings, input)) = inputs.get_index(next) {
            let input = input.clone();
            self.first = self.first.take().or(disagree(readings).then(|| input.clone()));
            if self.lasts(readings)? {
                return Ok(Some(input));
            } else if have_run_away(readings, self.equations) {
                break;
            }
            for (classes, readings) in self.successors(readings)? {
                let symbol = alphabet.example(&classes.into_iter().collect());
                inputs
                    .entry(readings)
                    .or_insert_with(|| input.iter().copied().chain(symbol).collect());
            }
            next += 1;
        }
        Ok(None)
    }

    fn lasts(&mut self, readings: &[Reading]) -> Result<bool, Error> {
        let mut pending = BinaryHeap::from([(0, readings.to_vec())]);
        while let Some((_, readings)) = pending.pop() {
            if !disagree(&readings) || !self.settled.insert(readings.clone()) {
                continue;
            }
            if have_run_away(&readings, self.equations) {
                return Ok(true);
            }
            pending
                .extend(self.successors(&readings)?.into_iter().map(|(_, it)| (height(&it), it)));
        }
        Ok(false)
    }

    fn successors(&mut self, readings: &[Reading]) -> Result<Vec<Successor>, Error> {
        let unfolded = Unfolded::new(readings, self.equations, self.explorer.terms);
        self.entered = unfolded.entered.unwrap_or(self.entered);
        self.explorer.terms.budget.check(self.settled.len())?;
        unfolded.successors(self.explorer)
    }
}
