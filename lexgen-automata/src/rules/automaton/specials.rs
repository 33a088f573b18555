//! Finds conflicts among the rules for unmatched input and for the end, and those that never win.

use super::{Concern, Finding};
use crate::engine::error::{Error, ErrorKind};
use crate::rules::set::RuleSet;
use crate::rules::situations::{Kinds, Situation};

/// The conflicts, and the warnings.
pub(super) fn findings(set: &RuleSet, kinds: &Kinds) -> (Vec<Finding>, Vec<Finding>) {
    let finding =
        |index: usize, concern, error| Finding { rule: set.rules.len() + index, concern, error };
    let mut ties = vec![None; set.fallbacks.len()];
    let mut has_won = vec![false; set.fallbacks.len()];
    for situation in Situation::all(set, kinds) {
        let best = situation.best_fallbacks(set, kinds);
        for &index in &best {
            has_won[index] = true;
            let pair = [&set.fallbacks[best[0]], &set.fallbacks[index]];
            if pair[0].action != pair[1].action {
                ties[index].get_or_insert_with(|| situation.tie(pair, set, kinds));
            }
        }
    }
    let mut conflicts: Vec<Finding> = (ties.into_iter().enumerate())
        .filter_map(|(index, tie)| Some(finding(index, Concern::Mistake, tie?)))
        .collect();

    let mut lasts = set.ends.iter().enumerate().filter(|(_, end)| !end.has_conditions());
    if let Some((_, first)) = lasts.next() {
        conflicts.extend(lasts.map(|(index, other)| {
            let message = format!("{} and {} both come last at the end", first.name, other.name);
            let error = Error::new(ErrorKind::Conflict, message)
                .help("give one a condition: `mode`, `after` or `not_after`");
            finding(set.fallbacks.len() + index, Concern::Mistake, error)
        }));
    }

    let losers = set.fallbacks.iter().enumerate().filter(|(index, _)| !has_won[*index]);
    let warnings = losers.map(|(index, rule)| {
        let message = format!(
            "{} can never win: wherever it applies, another fallback goes first",
            rule.name
        );
        let error = Error::new(ErrorKind::InvalidRule, message).help("remove it");
        finding(index, Concern::NeverWins, error)
    });
    (conflicts, warnings.collect())
}
