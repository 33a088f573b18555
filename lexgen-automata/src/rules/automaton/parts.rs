//! The parts of a token: the groups that its rule captures, and those that its closer refers to.

use std::sync::Arc;

use super::search::Search;
use crate::engine::charset::Symbols;
use crate::engine::error::{Error, ErrorKind, nearest};
use crate::engine::groups::Groups;
use crate::engine::pattern::Pattern;
use crate::rules::set::{Closer, ParsedRule};

/// The name of the group between an opener and its closer.
const INSIDE: &str = "inside";

/// How to take apart the tokens of one action.
#[derive(Debug)]
pub struct Parts {
    /// The groups that are captured.
    pub names: Arc<[String]>,
    /// The index of each in `groups`. `inside` has none.
    pub captured: Vec<Option<usize>>,
    /// Finds the groups of the rule's own pattern.
    pub groups: Groups,
    /// What more there is to know, if that pattern is an opener.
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
    /// There are none if the rule captures nothing, and one automaton finds its closer.
    pub(super) fn new(rule: &ParsedRule, symbols: Symbols) -> Result<Option<Parts>, Error> {
        let ParsedRule { pattern, closer, captures, .. } = rule;
        if captures.is_empty() && closer.as_ref().is_none_or(Closer::is_regular) {
            return Ok(None);
        }
        captures
            .iter()
            .try_for_each(|name| is_optional(name, pattern, closer.is_some()).map(drop))?;
        let mut names: Vec<String> = Vec::new();
        let mut number = |name: &str| {
            names.iter().position(|known| known == name).unwrap_or_else(|| {
                names.push(name.to_owned());
                names.len() - 1
            })
        };
        let is_own = |name: &str| closer.is_none() || name != INSIDE;
        let captured: Vec<_> =
            captures.iter().map(|name| is_own(name).then(|| number(name))).collect();
        let mut ending = None;
        if let Some(closer) = closer {
            closer.check(pattern)?;
            closer.pattern.references().into_iter().for_each(|(name, _)| _ = number(name));
            let closer_width = match &closer.pattern.branches()?[..] {
                [only] => {
                    let fixed: Option<usize> =
                        only.iter().map(|segment| segment.1.width(symbols)).sum();
                    let groups =
                        only.iter().filter_map(|segment| segment.0.as_deref()).map(&mut number);
                    fixed.zip(Some(groups.collect()))
                }
                _ => None,
            };
            let is_searched =
                !closer.is_regular() || closer_width.is_none() && captured.contains(&None);
            let search = is_searched
                .then(|| Search::new(pattern, rule.except.as_ref(), closer, &names, symbols));
            ending = Some(Ending {
                opener_width: pattern.width(symbols),
                closer_width,
                search: search.transpose()?,
            });
        }
        let groups = Groups::new(pattern, &names, symbols)?;
        Ok(Some(Parts { names: captures[..].into(), captured, groups, ending }))
    }

    /// What finds the closer, unless that is an automaton in `closers`.
    pub fn search(&self) -> Option<&Search> {
        self.ending.as_ref()?.search.as_ref()
    }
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
            known.extend(has_closer.then_some(INSIDE));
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
