//! Finds the rules that can swallow the opener of a rule with `until`.
//!
//! An opener competes by its own length, so beside Lua's `--[[`, the line comment `--[^\n]*` takes
//! all of `--[[ c ]] b`. Many rules run over an opener on purpose, though, and are not reported:
//!
//! - one that can only run a bounded distance, as `///` over `//`;
//! - one that always begins with the opener, and so is a special case of it, as `///.*` of `//`;
//! - one that ends only where the closer would end the token anyway;
//! - a name or an operator, as `[A-Z]+` over `REM`, which can pass no blank, unless it can pass
//!   the closer of an opener that is no word, as `[*/+]+` does in `/**/`.
//!
//! A recursive rule is judged by its first few levels, so what is reported of it is always true.

use super::lowered::Lowered;
use super::{Automaton, Concern, Finding, Recursion};
use crate::alphabet::Alphabet;
use crate::charset::{CharSet, Symbols};
use crate::collections::Interner;
use crate::dfa::Explorer;
use crate::error::{Error, ErrorKind};
use crate::pda::Run;
use crate::rules::set::RuleSet;
use crate::term::{Count, Term, Terms};

/// A rule that is still alive where another's opener has won.
struct Overrun<'a> {
    opener: &'a Lowered,
    rival: &'a Lowered,
    /// The opener's text.
    text: Vec<u32>,
    /// What the rival can match after that.
    rest: Rest,
}

#[derive(Clone, Copy)]
struct Rest {
    /// What the rival can still match. That of a recursive rival has variables.
    term: Term,
    /// What is still to be taken out of `term`, by the rival's `except`.
    except: Term,
}

/// Adds a warning for each rule that swallows openers. Every rule of `set` must be in `lowered`.
pub(super) fn warn(set: &RuleSet, lowered: &[Lowered], automaton: &mut Automaton) {
    if automaton.openers().next().is_none() {
        return;
    }
    // Advice is never worth a refusal, so it has a budget of its own and ends with it.
    let budget = std::mem::take(&mut automaton.terms.budget);
    let overruns = overruns(lowered, automaton);
    let terms = &mut automaton.terms;
    // For each rule, the rules whose openers it swallows, and an example of the first.
    let mut swallowed = vec![Vec::new(); lowered.len()];
    let mut examples = vec![Vec::new(); lowered.len()];
    // Recursive rivals cost the most, and must not use up the budget of the others.
    for &is_recursive in &[false, true] {
        for overrun @ &Overrun { opener, rival, .. } in &overruns {
            if rival.equations.is_some() == is_recursive
                && !swallowed[rival.rule].contains(&opener.rule)
                && let Ok(Some(example)) = overrun.accident(terms)
            {
                if swallowed[rival.rule].is_empty() {
                    examples[rival.rule] = example;
                }
                swallowed[rival.rule].push(opener.rule);
            }
        }
    }
    terms.budget = budget;
    for rule in 0..lowered.len() {
        if !swallowed[rule].is_empty() {
            let found = warning(set, lowered, rule, &swallowed[rule], &examples[rule], terms);
            automaton.warnings.push(found);
        }
    }
}

fn overruns<'a>(lowered: &'a [Lowered], automaton: &mut Automaton) -> Vec<Overrun<'a>> {
    let Automaton { modes, alphabet, actions, terms, .. } = automaton;
    let (mut overruns, mut seen) = (Vec::new(), Interner::default());
    for mode in &*modes {
        let dfa = mode.with_recursions();
        let paths = dfa.shortest_paths();
        for id in dfa.ids() {
            for winner in &dfa[id].label {
                let opener = &lowered[winner.rule];
                if opener.delimiters.is_some() {
                    let text = || paths.input(id, alphabet);
                    let mut add = |rule: usize, rest: Rest| {
                        let key = vec![opener.rule, rule, rest.term.index(), rest.except.index()];
                        if actions[rule] != actions[opener.rule] && seen.insert(key) {
                            overruns.push(Overrun {
                                opener,
                                rival: &lowered[rule],
                                text: text(),
                                rest,
                            });
                        }
                    };
                    for &(rule, term) in mode.derivatives_at(id) {
                        add(rule as usize, Rest { term, except: Term::NOTHING });
                    }
                    for it in &mode.recursions {
                        if mode.recursive_at(id).contains(&it.rule) {
                            add(
                                it.rule,
                                Rest::after(it, paths.start(id), &text(), alphabet, terms),
                            );
                        }
                    }
                }
                if winner.lookahead.is_none() {
                    break;
                }
            }
        }
    }
    overruns
}

impl Rest {
    /// The rest of a recursive rule that has read `text` from the start state with this index.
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
            let mut unroll = |term, except| {
                let term = terms.replace(term, unrolled.clone());
                terms.minus(term, except)
            };
            (token, rest) = (unroll(token, self.rival.except), unroll(rest, self.rest.except));
            token = terms.without_lookaround(token);
        }
        let rest = terms.without_lookaround(rest);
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
        let last = char::from_u32(*self.text.last().unwrap_or(&0));
        let is_word = matches!(last, Some(c) if c == '_' || c.is_alphanumeric());
        let closes_early = terms.and(&[misread, past_closer]);
        let closes_early = terms.shortest_match(closes_early)?;
        let passes_blank = terms.and(&[misread, past_blank]);
        let rest = match (closes_early, terms.shortest_match(passes_blank)?) {
            (Some(_), None) if is_word => return Ok(None),
            (Some(rest), _) | (None, Some(rest)) => rest,
            (None, None) => return Ok(None),
        };
        let mut example = self.text.clone();
        example.extend_from_slice(&rest);
        Ok(Some(example))
    }
}

fn warning(
    set: &RuleSet,
    lowered: &[Lowered],
    rival: usize,
    openers: &[usize],
    example: &[u32],
    terms: &mut Terms,
) -> Finding {
    let (rival, mut names, mut tokens) = (&lowered[rival], String::new(), Vec::new());
    for &opener in openers {
        names += if tokens.is_empty() { "" } else { " and of " };
        names += &set.rules[opener].name;
        tokens.push(lowered[opener].token);
    }
    let message = format!(
        "{} can swallow the opener of {names}: it is the longer match on {}",
        set.rules[rival.rule].name,
        set.symbols.quote(example),
    );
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
    // It needs as many hashes as the longest run of a quote and hashes in it has characters.
    let (mut hashes, mut run) = (String::new(), 0);
    for &byte in pattern.as_bytes() {
        run = match byte {
            b'"' => 1,
            b'#' if run > 0 => run + 1,
            _ => 0,
        };
        if run > hashes.len() {
            hashes.push('#');
        }
    }
    format!("r{hashes}\"{pattern}\"{hashes}")
}
