//! Finds groups by backtracking, as "What a group holds" in `docs/captures.md` lays down: the first
//! way through the pattern that takes the whole token.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lexgen_core::internal::{Outline, ParsedRule, Preference, Term, Terms};

use crate::Interpreter;
use crate::text::Text;

/// A rule's pattern, as steps that each name their successors. Step 0 is the end.
pub struct Program {
    names: Vec<String>,
    steps: Vec<Step>,
    start: usize,
}

enum Step {
    End,
    /// Takes as much as it can of a term that looks back so far.
    Take((Term, usize), usize),
    /// Records the start of a group, if the number is twice the group's, or else its end.
    Tag(usize, usize),
    /// The earlier choices are tried first.
    Choose(Vec<usize>),
}

impl Program {
    /// There is none if the rule neither captures a group of its pattern nor refers to one.
    pub fn new(rule: &ParsedRule, terms: &mut Terms) -> Option<Program> {
        let referred = rule.closer.iter().flat_map(|closer| closer.pattern.references());
        let referred = Vec::from_iter(referred.map(|(name, _)| name.to_owned()));
        let mut names = Vec::from_iter(rule.pattern.group_names().into_iter().map(String::from));
        names.retain(|name| rule.captures.contains(name) || referred.contains(name));
        names.first()?;
        let outline = rule.pattern.outline(&names, terms).unwrap();
        let mut program = Program { names, steps: vec![Step::End], start: 0 };
        program.start = program.add(&outline, 0, terms);
        Some(program)
    }

    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// Adds steps that match `outline` and go on to `next`, and returns the first.
    fn add(&mut self, outline: &Outline, next: usize, terms: &Terms) -> usize {
        match outline {
            Outline::Text(term, _) => self.push(Step::Take((*term, 0), next)),
            Outline::Lookaround(term, reach) => self.push(Step::Take((*term, *reach), next)),
            Outline::Tag(tag) => self.push(Step::Tag(*tag, next)),
            Outline::Sequence(parts) => {
                parts.iter().rfold(next, |next, part| self.add(part, next, terms))
            }
            Outline::Or(parts) => {
                let choices = parts.iter().map(|part| self.add(part, next, terms)).collect();
                self.push(Step::Choose(choices))
            }
            Outline::Repeat(body, count) => {
                let choose = |again| match count.preference {
                    Preference::Fewer => Step::Choose(vec![next, again]),
                    _ => Step::Choose(vec![again, next]),
                };
                let (mut first, mut due) = (next, count.min);
                if let Some(max) = count.max {
                    for _ in count.min..max {
                        let again = self.add(body, first, terms);
                        first = self.push(choose(again));
                    }
                } else {
                    let round = self.push(Step::End);
                    let again = self.add(body, round, terms);
                    self.steps[round] = choose(again);
                    // As in the regex crate, `x*` is `(x+)?` if `x` can be empty.
                    (first, due) = match count.min {
                        0 if may_be_empty(body, terms) => (self.push(choose(again)), 0),
                        0 => (round, 0),
                        min => (again, min - 1),
                    };
                }
                (0..due).fold(first, |next, _| self.add(body, next, terms))
            }
        }
    }

    /// The offset of each tag that is passed on the first way that takes all of `span`.
    fn run(&self, terms: &mut Terms, text: Text, span: Range<usize>) -> Vec<Option<usize>> {
        let mut pending = vec![(self.start, span.start, vec![None; 2 * self.names.len()])];
        let mut tried = HashSet::new();
        loop {
            let (step, at, mut tags) = pending.pop().expect("the pattern matches its token");
            match &self.steps[step] {
                _ if !tried.insert((step, at)) => {}
                Step::End if at == span.end => return tags,
                Step::End => {}
                &Step::Take(term, next) => {
                    let ends = text.ends(terms, term, at, span.end);
                    pending.extend(ends.map(|end| (next, end, tags.clone())));
                }
                &Step::Tag(tag, next) => {
                    tags[tag] = Some(at);
                    pending.push((next, at, tags));
                }
                Step::Choose(choices) => {
                    pending.extend(choices.iter().rev().map(|&next| (next, at, tags.clone())));
                }
            }
        }
    }
}

fn may_be_empty(outline: &Outline, terms: &Terms) -> bool {
    match outline {
        Outline::Text(term, _) => terms.is_nullable(*term),
        Outline::Tag(_) | Outline::Lookaround(..) => true,
        Outline::Sequence(parts) => parts.iter().all(|part| may_be_empty(part, terms)),
        Outline::Or(parts) => parts.iter().any(|part| may_be_empty(part, terms)),
        Outline::Repeat(body, count) => count.min == 0 || may_be_empty(body, terms),
    }
}

impl Interpreter {
    /// The groups that take part in the match of the pattern of `rule` at `span`.
    pub(crate) fn named_groups(
        &self,
        rule: usize,
        text: Text,
        span: Range<usize>,
    ) -> HashMap<String, Range<usize>> {
        let Some(program) = &self.programs[rule] else { return HashMap::new() };
        let tags = program.run(&mut self.terms.lock().unwrap(), text, span);
        let groups = program.names.iter().zip(tags.chunks(2));
        groups.filter_map(|(name, ends)| Some((name.clone(), ends[0]?..ends[1]?))).collect()
    }
}
