//! Finds conflicts among the rules for unmatched input and for the end, and those that never win.

use super::{Concern, Finding};
use crate::collections::sort_by_key;
use crate::error::{Error, ErrorKind};
use crate::rules::set::RuleSet;
use crate::rules::start_conditions::{Kinds, StartCondition};

/// Adds the conflicts to `errors`, and the fallbacks that never win to `warnings`.
pub(super) fn report(
    set: &RuleSet,
    kinds: &Kinds,
    errors: &mut Vec<Finding>,
    warnings: &mut Vec<Finding>,
) {
    let finding =
        |index: usize, concern, error| Finding { rule: set.rules.len() + index, concern, error };
    let mut has_won = vec![false; set.fallbacks.len()];
    let mut has_tied = has_won.clone();
    let earlier_errors = errors.len();
    for start_condition in StartCondition::all(set, kinds) {
        let best = start_condition.best_fallbacks(set, kinds);
        for &index in &best {
            has_won[index] = true;
            let pair = [&set.fallbacks[best[0]], &set.fallbacks[index]];
            if pair[0].action != pair[1].action && !std::mem::replace(&mut has_tied[index], true) {
                errors.push(finding(
                    index,
                    Concern::Mistake,
                    start_condition.tie(pair, set, kinds),
                ));
            }
        }
    }
    sort_by_key(&mut errors[earlier_errors..], &|tie| tie.rule);

    let mut first_last: Option<&str> = None;
    for index in 0..set.ends.len() {
        let end = &set.ends[index];
        match first_last {
            _ if end.has_conditions() => {}
            None => first_last = Some(&end.name),
            Some(first) => {
                let message = format!("{first} and {} both come last at the end", end.name);
                let error = Error::new(ErrorKind::Conflict, message)
                    .help("give one a condition: `mode`, `after` or `not_after`");
                errors.push(finding(set.fallbacks.len() + index, Concern::Mistake, error));
            }
        }
    }

    for (index, fallback) in set.fallbacks.iter().enumerate() {
        if !has_won[index] {
            let message = format!(
                "{} can never win: wherever it applies, another fallback goes first",
                fallback.name
            );
            let error = Error::new(ErrorKind::InvalidRule, message).help("remove it");
            warnings.push(finding(index, Concern::NeverWins, error));
        }
    }
}
