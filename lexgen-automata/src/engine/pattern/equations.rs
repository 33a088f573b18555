//! Subpatterns that use themselves. They cannot be written out, so each becomes an equation.

use super::lower::{first_lazy, greedy, unsupported};
use super::{Kind, Part, Pattern};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::grammar::Equations;
use crate::engine::term::Terms;

/// The help for a rule that has both.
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

    /// The strings that the pattern matches, as equations. Context is an error.
    pub fn grammar(&self, terms: &mut Terms) -> Result<Equations, Error> {
        if !self.is_recursive() {
            return Ok(Equations { start: self.language(terms)?, named: Vec::new() });
        }
        self.refuse_context()?;
        self.equations(terms)
    }

    /// The equations of a recursive pattern, with its context.
    pub fn equations(&self, terms: &mut Terms) -> Result<Equations, Error> {
        let mut lower = |part: &Part| {
            greedy(part.items(), terms).map_err(|error| error.in_pattern(&self.source))
        };
        let start = lower(&self.root)?;
        let named = self.equations.iter().map(|it| Ok((it.name.clone(), lower(&it.body)?)));
        Ok(Equations { start, named: named.collect::<Result<_, Error>>()? })
    }

    /// Fails if the pattern is recursive, since it stands in `place`, where it cannot be.
    pub fn refuse_recursion(&self, place: &str, help: &str) -> Result<(), Error> {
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
        self.equations.iter().map(|equation| equation.name.as_str()).collect()
    }

    /// The priority of each equation: that of its cheapest way to end.
    pub(super) fn priorities_of_equations(&self) -> Vec<usize> {
        let mut priorities = vec![usize::MAX; self.equations.len()];
        loop {
            let lower = self.equations.iter().map(|equation| equation.body.priority(&priorities));
            let lower: Vec<usize> = lower.collect();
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
                _ if part.is_context() => part.refuse_recursion(names, "in context", help)?,
                _ => pending.extend(part.children()),
            }
        }
        Ok(())
    }

    fn refuse_recursion(&self, names: &[&str], place: &str, help: &str) -> Result<(), Error> {
        let Some((index, call)) = self.first_call() else { return Ok(()) };
        let message = format!("the recursive subpattern `{}` cannot stand {place}", names[index]);
        Err(unsupported(call, &message, help))
    }

    fn first_call(&self) -> Option<(usize, &Part)> {
        match self.kind {
            Kind::Call(index) => Some((index, self)),
            _ => self.children().iter().find_map(Part::first_call),
        }
    }
}

/// For each subpattern, given those that it uses: whether it reaches itself, and how many it reaches.
pub(super) fn reach(uses: &[Vec<usize>]) -> Vec<(bool, usize)> {
    let from = |origin: usize| {
        let (mut is_reached, mut pending) = (vec![false; uses.len()], uses[origin].clone());
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut is_reached[next], true) {
                pending.extend(&uses[next]);
            }
        }
        (is_reached[origin], is_reached.into_iter().filter(|&it| it).count())
    };
    (0..uses.len()).map(from).collect()
}
