//! Tells why one stack cannot run a grammar.
//!
//! Some faults show in the equations, such as left recursion. Otherwise there is a text whose
//! readings never come to agree, and a shortest one is searched for: under `x = a(?&x)a|a`, no
//! bounded lookahead tells whether an `a` enters a level or leaves one.

use super::readings::{Reading, Successor, Unfolded, disagree, have_run_away, height};
use crate::alphabet::Alphabet;
use crate::collections::{Heap, Interner, Map};
use crate::dfa::Explorer;
use crate::error::{Error, ErrorKind};
use crate::grammar::Equations;
use crate::term::{Form, Term, Terms, any};

/// Fails on an equation that is left-recursive or never ends, and on misplaced lookbehind.
pub fn check(equations: &Equations, terms: &mut Terms) -> Result<(), Error> {
    let shortest = equations.roughly_shortest(terms);
    let length = |index: usize| shortest.length(equations.named[index].1);
    let fault = |index: usize, problem: &str, help: &str| {
        let message = format!("the recursive subpattern `{}` {problem}", equations.named[index].0);
        Err(Error::new(ErrorKind::Unsupported, message).help(help))
    };
    for index in 0..equations.named.len() {
        // The terms that can be in front before any text is read.
        let (mut leading, mut next) = (Interner::of(equations.named[index].1), 0);
        while let Some(&term) = leading.get(next) {
            for call in &terms.calls(term) {
                if call.variable == index {
                    let help = "write a repetition: `b(a)*` for `x = (?&x)a|b`";
                    return fault(index, "is left-recursive: it can begin with itself", help);
                }
                leading.insert(equations.named[call.variable].1);
                if let Some(0) = length(call.variable) {
                    leading.insert(call.rest);
                }
            }
            terms.budget.check(0)?;
            next += 1;
        }
    }
    let first = |test: &dyn Fn(Term) -> bool| equations.named.iter().position(|it| test(it.1));
    if let Some(index) = first(&|body| shortest.length(body).is_none()) {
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
    match first(&looks_back).or(any(&terms.subterms(equations.start), &is_stacked).then_some(0)) {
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
        Dispute { equations, explorer, settled: Interner::default(), entered: 0, first: None };
    let lasting = search.shortest(starts, alphabet).unwrap_or(None);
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

/// The search for a text whose readings disagree for good.
struct Dispute<'a, 'e> {
    equations: &'a Equations,
    explorer: &'a mut Explorer<'e>,
    /// The readings that have been followed.
    settled: Interner<Vec<Reading>>,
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
        let mut inputs: Map<Vec<Reading>, Vec<u32>> = Map::default();
        for &start in starts {
            inputs.intern(vec![vec![start]], Vec::new());
        }
        let mut next = 0;
        while let Some(readings) = inputs.keys().get(next) {
            let input = inputs.values()[next].clone();
            if self.first.is_none() && disagree(readings) {
                self.first = Some(input.clone());
            }
            if self.lasts(readings)? {
                return Ok(Some(input));
            } else if have_run_away(readings, self.equations) {
                break;
            }
            for (classes, readings) in &self.successors(readings)? {
                let mut longer = input.clone();
                longer.push(alphabet.example(classes).unwrap_or(0));
                inputs.intern(readings.clone(), longer);
            }
            next += 1;
        }
        Ok(None)
    }

    /// Whether some further text keeps `readings` in disagreement until they have run away.
    fn lasts(&mut self, readings: &[Reading]) -> Result<bool, Error> {
        // The highest first, as they are the nearest to running away.
        let mut pending = Heap::new(|a: &Vec<Reading>, b| (height(a), a) > (height(b), b));
        pending.push(readings.to_vec());
        while let Some(readings) = pending.pop() {
            if !disagree(&readings) || !self.settled.insert(readings.clone()) {
                continue;
            }
            if have_run_away(&readings, self.equations) {
                return Ok(true);
            }
            for (_, successor) in &self.successors(&readings)? {
                pending.push(successor.clone());
            }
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
