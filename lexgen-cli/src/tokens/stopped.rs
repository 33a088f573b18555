//! Finds the rules whose text stands at a token's start, and that a condition has stopped.

use lexgen_core::internal::{Budget, Kinds, Piece, RuleSet, Term, Terms};

use super::explain::Candidate;
use crate::names::visible;

/// How many bytes past a token the match of a stopped rule is looked for. That keeps the time linear.
const REACH: usize = 256;

/// The rules that have `except`, lookaround or a condition on the previous token, and do not recurse.
pub struct Conditional<'a> {
    set: &'a RuleSet,
    kinds: Kinds,
    terms: Terms,
    rules: Vec<Bare>,
}

/// A rule, and its patterns without their lookaround.
struct Bare {
    index: usize,
    pattern: Term,
    except: Term,
    has_lookaround: bool,
}

impl<'a> Conditional<'a> {
    pub fn new(set: &'a RuleSet) -> Conditional<'a> {
        let mut terms = Terms::new(set.symbols, Budget::unlimited());
        let regular = set.rules.iter().enumerate().filter(|(_, it)| !it.pattern.is_recursive());
        let rules = regular.filter_map(|(index, rule)| {
            let written = rule.pattern.lower(&mut terms).ok()?;
            let except = rule.except.as_ref().map_or(Ok(Term::NOTHING), |it| it.lower(&mut terms));
            let except = terms.without_lookaround(except.ok()?);
            let pattern = terms.without_lookaround(written);
            let has_lookaround = pattern != written;
            let has_condition = has_lookaround || rule.except.is_some() || rule.previous.is_some();
            has_condition.then_some(Bare { index, pattern, except, has_lookaround })
        });
        Conditional { set, kinds: Kinds::new(set), rules: rules.collect(), terms }
    }

    /// Those that would have matched as much as the winner, given the rules that did, best first.
    pub fn stopped(
        &mut self,
        text: &[u8],
        piece: &Piece,
        matched: &[(usize, usize)],
    ) -> Vec<Candidate> {
        let (start, set) = (piece.span.start, self.set);
        let text = &text[start..text.len().min(piece.span.end + REACH)];
        let stopped = self.rules.iter().filter_map(|bare| {
            let rule = Some(&set.rules[bare.index]).filter(|it| set.applies(it, piece.mode))?;
            let (length, is_excepted) = bare.longest_match(&mut self.terms, text)?;
            let end = start + length;
            let is_shorter = matched.first().is_some_and(|&(_, best)| end < best);
            if is_shorter || matched.contains(&(bare.index, end)) {
                return None;
            }
            let (verdict, cause) = if !self.kinds.meets(piece.previous, &rule.previous) {
                ("after", "its condition on the previous token")
            } else if is_excepted || !bare.has_lookaround {
                ("except", "its `except`")
            } else {
                ("lookaround", "its lookaround")
            };
            let (name, reason) = (visible(&rule.name), format!("was stopped by {cause}"));
            Some(Candidate {
                rule: name,
                priority: rule.priority,
                span: start..end,
                verdict,
                reason,
            })
        });
        stopped.collect()
    }
}

impl Bare {
    /// The length of the pattern's longest match at the start of `text`, and whether `except` has it.
    fn longest_match(&self, terms: &mut Terms, text: &[u8]) -> Option<(usize, bool)> {
        let (mut pattern, mut except, mut longest) = (self.pattern, self.except, None);
        let symbols = terms.symbols();
        for (at, symbol) in symbols.decode(text) {
            (pattern, except) =
                (terms.derivative(pattern, symbol), terms.derivative(except, symbol));
            if pattern == Term::NOTHING {
                break;
            }
            if terms.is_nullable(pattern) {
                longest = Some((at + symbols.width(symbol), terms.is_nullable(except)));
            }
        }
        longest
    }
}
