//! Finds the rules that can swallow the opener of a rule with `until`.
//!
//! An opener competes by its own length, so beside Lua's `--[[`, the line comment `--[^\n]*` takes
//! all of `--[[ c ]] b`. Many rules run over an opener on purpose, though, and are not reported:
//!
//! - one that can only run a bounded way, as `///` over `//`;
//! - one that always begins with the opener, and so is a special case of it, as `///.*` of `//`;
//! - one that ends only where the closer would end the token anyway;
//! - a name or an operator, as `[A-Z]+` over `REM`, which can pass no blank, unless it can pass
//!   the closer of an opener that is no word, as `[*/+]+` does in `/**/`.
//!
//! A recursive rule is judged by its first few levels, so what is reported of it is always true.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Automaton, Concern, Finding, Lowered, Recursion};
use crate::engine::alphabet::Alphabet;
use crate::engine::charset::{CharSet, Symbols};
use crate::engine::dfa::Explorer;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::pushdown::Run;
use crate::engine::term::{Count, Term, Terms};
use crate::rules::set::RuleSet;

/// A rule that is still alive where another's opener has won.
struct Overrun<'a> {
    opener: &'a Lowered,
    rival: &'a Lowered,
    /// The opener's text.
    text: Vec<u32>,
    /// What the rival can match after that.
    rest: Rest,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Rest {
    /// It has the variables of a recursive rival.
    term: Term,
    /// What is still to be taken out of it.
    except: Term,
}

/// One warning for each rule that swallows openers. Every rule of `set` must be in `lowered`.
pub(super) fn warnings(
    set: &RuleSet,
    lowered: &[Lowered],
    automaton: &mut Automaton,
) -> Vec<Finding> {
    // Advice is never worth a refusal, so it has a budget of its own and ends with it.
    let budget = std::mem::take(&mut automaton.terms.budget);
    let mut overruns = overruns(lowered, automaton);
    // Recursive rivals cost the most, and must not use up the budget of the others.
    overruns.sort_by_key(|overrun| overrun.rival.equations.is_some());
    let terms = &mut automaton.terms;
    let mut swallowed: BTreeMap<usize, Vec<(&Lowered, Vec<u32>)>> = BTreeMap::new();
    for overrun in &overruns {
        let Overrun { opener, rival, .. } = *overrun;
        let is_known =
            swallowed.get(&rival.rule).into_iter().flatten().any(|it| it.0.rule == opener.rule);
        if !is_known && let Ok(Some(example)) = overrun.accident(terms) {
            swallowed.entry(rival.rule).or_default().push((opener, example));
        }
    }
    terms.budget = budget;
    swallowed.iter().map(|(&rule, openers)| warning(set, &lowered[rule], openers, terms)).collect()
}

fn overruns<'a>(lowered: &'a [Lowered], automaton: &mut Automaton) -> Vec<Overrun<'a>> {
    let has_openers = automaton.openers().next().is_some();
    let Automaton { modes, alphabet, actions, terms, .. } = automaton;
    let (mut overruns, mut seen) = (Vec::new(), FxHashSet::default());
    for mode in modes.iter().filter(|_| has_openers) {
        let dfa = mode.with_recursions();
        let paths = dfa.shortest_paths();
        for id in dfa.ids() {
            let matches = &dfa[id].label;
            let beaten = matches.iter().position(|found| found.context.is_none());
            let winners = matches.iter().take(beaten.map_or(usize::MAX, |last| last + 1));
            for opener in
                winners.map(|found| &lowered[found.rule]).filter(|it| it.delimiters.is_some())
            {
                let text = || paths.input(id, alphabet);
                let plain = (mode.derivatives_at(id).iter())
                    .map(|&(rule, term)| (rule as usize, Rest { term, except: Term::NOTHING }));
                let recursive = (mode.recursions.iter())
                    .filter(|it| mode.running(id).any(|rule| rule == it.rule))
                    .map(|it| {
                        (it.rule, Rest::after(it, paths.start(id), &text(), alphabet, terms))
                    });
                for (rule, rest) in plain.chain(recursive) {
                    if actions[rule] != actions[opener.rule]
                        && seen.insert((opener.rule, rule, rest))
                    {
                        overruns.push(Overrun {
                            opener,
                            rival: &lowered[rule],
                            text: text(),
                            rest,
                        });
                    }
                }
            }
        }
    }
    overruns
}

impl Rest {
    /// That of a recursive rule, which has read `text` from the start state with this index.
    fn after(
        Recursion { explored, .. }: &Recursion,
        start: usize,
        text: &[u32],
        alphabet: &Alphabet,
        terms: &mut Terms,
    ) -> Rest {
        let mut run = Run::new(explored.pushdown.starts[start]);
        for &symbol in text {
            run.step(&explored.pushdown, alphabet.class_of(symbol));
        }
        Rest { term: explored.rest(&run, terms), except: explored.except(run.state) }
    }
}

impl Overrun<'_> {
    /// A text in which the rival swallows the opener, unless it seems meant to.
    fn accident(&self, terms: &mut Terms) -> Result<Option<Vec<u32>>, Error> {
        let Some(delimiters) = &self.opener.delimiters else { return Ok(None) };
        let (mut token, mut rest) = (self.rival.token, self.rest.term);
        let can_recurse = !terms.variables(rest).is_empty();
        if let Some(equations) = &self.rival.equations {
            let unrolled = equations.unrolled(terms);
            [token, rest] =
                [(token, self.rival.except), (rest, self.rest.except)].map(|(term, except)| {
                    let term = terms.replace(term, unrolled.clone());
                    terms.minus(term, except)
                });
            token = terms.without_context(token);
        }
        let rest = terms.without_context(rest);
        let alphabet = Alphabet::of_term(rest, terms)?;
        if !can_recurse && !Explorer::new(terms, &alphabet).minimal(rest)?.has_cycle() {
            return Ok(None);
        }
        let opened = terms.concat(self.opener.token, Term::ANYTHING);
        let general = terms.minus(token, opened);
        if terms.shortest_match(general)?.is_none() {
            return Ok(None);
        }

        let symbol = terms.set(&terms.symbols().all());
        let more = terms.repeat(symbol, Count { min: 1, ..Count::STAR });
        let past_closer = terms.concat(delimiters.closed, more);
        let up_to_closer = terms.minus(delimiters.closed, past_closer);
        let misread = terms.minus(rest, up_to_closer);
        let blank = terms.set(&CharSet::single(' '.into()));
        let past_blank = terms.sequence(&[Term::ANYTHING, blank, Term::ANYTHING]);
        let last = self.text.last().and_then(|&symbol| char::from_u32(symbol));
        let is_word = last.is_some_and(|c| c == '_' || c.is_alphanumeric());
        let closes_early = terms.and(&[misread, past_closer]);
        let closes_early = terms.shortest_match(closes_early)?;
        let passes_blank = terms.and(&[misread, past_blank]);
        let rest = match terms.shortest_match(passes_blank)? {
            Some(passes_blank) => Some(closes_early.unwrap_or(passes_blank)),
            None => closes_early.filter(|_| !is_word),
        };
        Ok(rest.map(|rest| [&self.text[..], &rest].concat()))
    }
}

fn warning(
    set: &RuleSet,
    rival: &Lowered,
    openers: &[(&Lowered, Vec<u32>)],
    terms: &mut Terms,
) -> Finding {
    let names: Vec<&str> =
        openers.iter().map(|(opener, _)| &*set.rules[opener.rule].name).collect();
    let message = format!(
        "{} can swallow the opener of {}: it is the longer match on {}",
        set.rules[rival.rule].name,
        names.join(" and of "),
        set.symbols.quote(&openers[0].1),
    );
    let tokens: Vec<Term> = openers.iter().map(|(opener, _)| opener.token).collect();
    let opener = terms.or(&tokens);
    let opened = terms.concat(opener, Term::ANYTHING);
    let except = terms.or(&[rival.except, opened]);
    let verb = if rival.except == Term::NOTHING { "give it" } else { "widen its exception to" };
    let help = format!("{verb} `except = {}`", literal(except, terms));
    let error = Error::new(ErrorKind::InvalidRule, message).help(help);
    Finding { rule: rival.rule, concern: Concern::SwallowsOpener, error }
}

/// A raw string that holds `term` as a pattern.
fn literal(term: Term, terms: &Terms) -> String {
    let mut pattern = terms.display(term).to_string();
    if terms.symbols() == Symbols::Bytes {
        pattern.insert_str(if pattern.starts_with("(?b)") { 4 } else { 0 }, "(?-u)");
    }
    let mut hashes = String::new();
    while pattern.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{pattern}\"{hashes}")
}
