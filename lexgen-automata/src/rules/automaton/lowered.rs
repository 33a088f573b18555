//! Turns the patterns of a rule into terms, and refuses a rule that can match the empty string.

use super::closer::Delimiters;
use crate::alphabet::Alphabet;
use crate::error::{Error, ErrorKind};
use crate::grammar::Equations;
use crate::pattern::UNTIL_OR_RECURSION;
use crate::pda;
use crate::rules::set::ParsedRule;
use crate::term::{Emptiness, Term, Terms};

/// A rule as terms.
pub(super) struct Lowered {
    /// The index of the rule.
    pub rule: usize,
    /// What it matches, with its lookbehinds as they are at the start of the input.
    pub term: Term,
    /// `term` without its lookaround.
    pub token: Term,
    /// How many symbols before a token it can look.
    pub reach: usize,
    pub except: Term,
    pub delimiters: Option<Delimiters>,
    /// The equations of a recursive rule. Its terms have their variables, and lack its `except`.
    pub equations: Option<Equations>,
}

impl Lowered {
    /// The rule's term, if that alone says what its tokens are.
    pub fn plain_term(&self) -> Option<Term> {
        (self.term == self.token && self.delimiters.is_none() && self.equations.is_none())
            .then_some(self.token)
    }
}

pub(super) fn lower(index: usize, rule: &ParsedRule, terms: &mut Terms) -> Result<Lowered, Error> {
    let (except, except_reach) = match &rule.except {
        Some(except) => {
            let help =
                "leave those texts out of the pattern, or give them a rule of higher `priority`";
            except.refuse_recursion("in `except`", help)?;
            (except.lower(terms)?, except.reach()?)
        }
        None => (Term::NOTHING, 0),
    };
    let reach = rule.pattern.reach()?.max(except_reach);
    if rule.pattern.is_recursive() {
        let equations = equations(rule, except, terms)?;
        let (term, equations) = (equations.start, Some(equations));
        return Ok(Lowered {
            rule: index,
            term,
            token: term,
            reach,
            except,
            delimiters: None,
            equations,
        });
    }
    let term = rule.pattern.lower(terms)?;
    let term = terms.minus(term, except);
    let token = terms.without_lookaround(term);
    terms.budget.check(0)?;
    if terms.emptiness(term) != Emptiness::Never {
        let cure = rule.pattern.cure_for_empty_match();
        return Err(Error::new(ErrorKind::EmptyMatch, "the rule can match the empty string")
            .help(format!("a token needs at least one character: {cure}")));
    }
    let delimiters = match &rule.closer {
        Some(closer) => Some(Delimiters::new(token, closer, terms)?),
        None => None,
    };
    terms.budget.check(0)?;
    Ok(Lowered { rule: index, term, token, reach, except, delimiters, equations: None })
}

/// The equations of a recursive rule, whose `except` is the term given.
fn equations(rule: &ParsedRule, except: Term, terms: &mut Terms) -> Result<Equations, Error> {
    if rule.closer.is_some() {
        rule.pattern.refuse_recursion("in a rule with `until`", UNTIL_OR_RECURSION)?;
    }
    if !terms.behinds(except).is_empty() {
        let message = "the `except` of a recursive rule cannot have lookbehind, `^` or `\\b`";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let equations = rule.pattern.equations(terms)?;
    pda::check(&equations, terms)?;
    if equations.roughly_shortest(terms).length(equations.start) == Some(0) {
        return Err(Error::new(ErrorKind::EmptyMatch, "the rule can match the empty string").help(
            "a token needs at least one character: put the delimiters around the subpattern",
        ));
    }
    Ok(equations)
}

pub(super) fn alphabet(lowered: &[Lowered], terms: &mut Terms) -> Result<Alphabet, Error> {
    let mut roots = Vec::new();
    for rule in lowered {
        roots.push(rule.term);
        if let Some(equations) = &rule.equations {
            roots.append(&mut equations.terms());
            roots.push(rule.except);
        }
        if let Some(delimiters) = &rule.delimiters {
            roots.append(&mut delimiters.terms());
        }
    }
    Alphabet::of_terms(roots, terms)
}
