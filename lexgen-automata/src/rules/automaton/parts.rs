//! The parts of a token: the groups that its rule captures, and those that its closer refers to.

use std::sync::Arc;

use super::search::Search;
use crate::charset::Symbols;
use crate::error::{Error, ErrorKind, nearest};
use crate::pattern::{Pattern, Segments, index_of};
use crate::rules::set::{Closer, ParsedRule};
use crate::tdfa::Groups;

/// The name of the group between an opener and its closer.
const INSIDE: &str = "inside";

/// How to take apart the tokens of one action.
#[derive(Debug)]
pub struct Parts {
    /// The names of the groups that are captured.
    pub names: Arc<[String]>,
    /// The index of each in `groups`. `inside` has none.
    pub captured: Vec<Option<usize>>,
    /// Finds the groups of the rule's own pattern.
    pub groups: Groups,
    /// Where the opener ends and the closer starts, if the rule has `until`.
    pub ending: Option<Ending>,
}

/// Where an opener ends, and where its closer starts.
#[derive(Debug)]
pub struct Ending {
    /// The bytes in the opener, if they are fixed.
    pub opener_width: Option<usize>,
    /// The bytes in the closer, if they are a fixed number and the texts of some groups.
    pub closer_width: Option<(usize, Vec<usize>)>,
    /// Finds the closer, if one automaton cannot, or cannot tell where it starts.
    pub search: Option<Search>,
}

impl Parts {
    /// The parts of a rule's tokens. There are none if it captures nothing, and a DFA finds its closer.
    pub(super) fn new(rule: &ParsedRule, symbols: Symbols) -> Result<Option<Parts>, Error> {
        let ParsedRule { pattern, closer, captures, .. } = rule;
        if captures.is_empty() && closer.as_ref().is_none_or(Closer::is_regular) {
            return Ok(None);
        }
        let (mut names, mut captured, mut takes_inside) = (Vec::new(), Vec::new(), false);
        for name in captures {
            is_optional(name, pattern, closer.is_some())?;
            let is_inside = closer.is_some() && name == INSIDE;
            captured.push(if is_inside { None } else { Some(number(name, &mut names)) });
            takes_inside |= is_inside;
        }
        let mut ending = None;
        if let Some(closer) = closer {
            closer.check(pattern)?;
            for (name, _) in &closer.pattern.references() {
                number(name, &mut names);
            }
            let closer_width = closer_width(&closer.pattern.branches()?, &names, symbols);
            let mut search = None;
            if !closer.is_regular() || closer_width.is_none() && takes_inside {
                search = Some(Search::new(pattern, rule.except.as_ref(), closer, &names, symbols)?);
            }
            ending = Some(Ending { opener_width: pattern.width(symbols), closer_width, search });
        }
        let groups = Groups::new(pattern, &names, symbols)?;
        Ok(Some(Parts { names: captures.clone().into(), captured, groups, ending }))
    }

    /// What finds the closer, unless that is an automaton in `closers`.
    pub fn search(&self) -> Option<&Search> {
        self.ending.as_ref()?.search.as_ref()
    }
}

/// The index of `name` in `names`, to which it is added if it is new.
fn number(name: &str, names: &mut Vec<String>) -> usize {
    let index = index_of(names, name).unwrap_or(names.len());
    if index == names.len() {
        names.push(name.to_owned());
    }
    index
}

/// See [`Ending::closer_width`].
fn closer_width(
    branches: &[Segments],
    names: &[String],
    symbols: Symbols,
) -> Option<(usize, Vec<usize>)> {
    let [segments] = branches else { return None };
    let (mut fixed, mut groups) = (0, Vec::new());
    for (reference, pattern) in segments {
        fixed += pattern.width(symbols)?;
        if let Some(name) = reference {
            groups.push(index_of(names, name)?);
        }
    }
    Some((fixed, groups))
}

/// Whether the group `name` of a rule may take no part in a match. It fails if it cannot be captured.
pub fn is_optional(name: &str, pattern: &Pattern, has_closer: bool) -> Result<bool, Error> {
    let invalid = |message| Error::new(ErrorKind::InvalidRule, message);
    let mut known = pattern.group_names();
    match (known.contains(&name), has_closer && name == INSIDE) {
        (true, false) => pattern.check_group(name).map(|()| !pattern.always_takes(name)),
        (false, true) => Ok(false),
        (true, true) => Err(invalid(format!("the rule has two groups `{INSIDE}`"))
            .help("with `until`, that is the text before the closer: rename the opener's")),
        (false, false) => {
            pattern.refuse_recursive_group(name)?;
            if has_closer {
                known.push(INSIDE);
            }
            let help = match nearest(name, known) {
                Some(similar) => format!("did you mean `{similar}`?"),
                None if name == INSIDE => {
                    "only a rule with `until` has that group by itself".into()
                }
                None => format!("write `(?<{name}>…)` in the pattern"),
            };
            Err(invalid(format!("the pattern has no group `{name}`")).help(help))
        }
    }
}
