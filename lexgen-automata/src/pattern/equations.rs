//! Subpatterns that use themselves. They cannot be written out, so each becomes an equation.

use super::lower::{first_lazy, greedy, unsupported};
use super::{Kind, Part, Pattern};
use crate::error::{Error, ErrorKind};
use crate::grammar::Equations;
use crate::term::Terms;

/// The help for a rule that has both `until` and a recursive subpattern.
pub const UNTIL_OR_RECURSION: &str =
    "write the whole token as one recursive pattern, or count its openers with `nested`";

/// A recursive subpattern, under the flags of some of its uses.
#[derive(Clone, Debug)]
pub(super) struct Equation {
    pub name: String,
    /// Its span is that of a use in the pattern.
    pub body: Part,
}

impl Pattern {
    /// Whether the pattern uses a subpattern that uses itself.
    pub fn is_recursive(&self) -> bool {
        !self.equations.is_empty()
    }

    /// The strings that the pattern matches, as equations. Lookaround is an error.
    #[cfg(feature = "_library")]
    pub fn grammar(&self, terms: &mut Terms) -> Result<Equations, Error> {
        if !self.is_recursive() {
            return Ok(Equations { start: self.language(terms)?, named: Vec::new() });
        }
        self.refuse_lookaround()?;
        self.equations(terms)
    }

    /// The equations of a recursive pattern, with its lookaround.
    pub fn equations(&self, terms: &mut Terms) -> Result<Equations, Error> {
        let start = self.placed(greedy(self.root.items(), terms))?;
        let mut named = Vec::new();
        for Equation { name, body } in &self.equations {
            let body = self.placed(greedy(body.items(), terms))?;
            named.push((name.clone(), body));
        }
        Ok(Equations { start, named })
    }

    /// Fails if the pattern is recursive, since it stands in `place`, where it cannot be.
    pub fn refuse_recursion(&self, place: &str, help: &str) -> Result<(), Error> {
        if !self.is_recursive() {
            return Ok(());
        }
        let refusal = self.root.refuse_recursion(&self.names(), place, help);
        refusal.map_err(|error| error.in_pattern(&self.source))
    }

    /// Fails if the group `name` is inside a recursive subpattern.
    pub fn refuse_recursive_group(&self, name: &str) -> Result<(), Error> {
        let Some((_, subpattern)) = self.recursive_groups.iter().find(|it| it.0 == name) else {
            return Ok(());
        };
        let message = format!(
            "the group `{name}` cannot be captured inside the recursive subpattern `{subpattern}`"
        );
        Err(Error::new(ErrorKind::Unsupported, message).help(
            "write the outermost level, with the group, in the rule; or split the slice in a callback",
        ))
    }

    pub(super) fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for equation in &self.equations {
            names.push(equation.name.as_str());
        }
        names
    }

    /// The priority of each equation: that of its cheapest match, found as a fixed point.
    pub(super) fn priorities_of_equations(&self) -> Vec<usize> {
        let mut priorities = vec![usize::MAX; self.equations.len()];
        loop {
            let mut lower = Vec::new();
            for equation in &self.equations {
                lower.push(equation.body.priority(&priorities));
            }
            if lower == priorities {
                return priorities;
            }
            priorities = lower;
        }
    }
}

impl Part {
    /// Fails on what has no meaning beside the equations with these `names`.
    pub(super) fn check_recursion(&self, names: &[&str]) -> Result<(), Error> {
        let Some(name) = names.first() else { return Ok(()) };
        if let Some(lazy) = first_lazy(self) {
            return Err(unsupported(
                lazy,
                &format!("a lazy repetition cannot stand beside the recursive subpattern `{name}`"),
                "leave the delimiters out of what is repeated, as in `[^()]` or `\\*(?!\\))`",
            ));
        }
        let help = "only a sequence, a choice or a repetition can hold it";
        let mut pending = vec![self];
        while let Some(part) = pending.pop() {
            match part.kind {
                Kind::And(_) => part.refuse_recursion(names, "under `&`", help)?,
                Kind::Not(_) => part.refuse_recursion(names, "under `~`", help)?,
                _ if part.is_lookaround() => part.refuse_recursion(names, "in lookaround", help)?,
                _ => {
                    for child in part.children() {
                        pending.push(child);
                    }
                }
            }
        }
        Ok(())
    }

    fn refuse_recursion(&self, names: &[&str], place: &str, help: &str) -> Result<(), Error> {
        let first_call = self.find(&mut |part| matches!(part.kind, Kind::Call(_)));
        let Some(call @ &Part { kind: Kind::Call(index), .. }) = first_call else { return Ok(()) };
        let message = format!("the recursive subpattern `{}` cannot stand {place}", names[index]);
        Err(unsupported(call, &message, help))
    }
}

/// Whether the subpattern `origin` reaches itself, and how many it reaches, given those that each
/// one `uses`.
pub(super) fn reach(origin: usize, uses: &[Vec<usize>]) -> (bool, usize) {
    let (mut is_reached, mut count) = (vec![false; uses.len()], 0);
    let mut pending = vec![origin];
    while let Some(user) = pending.pop() {
        for &used in &uses[user] {
            if !std::mem::replace(&mut is_reached[used], true) {
                pending.push(used);
                count += 1;
            }
        }
    }
    (is_reached[origin], count)
}
