//! Sorts the actions by how much work their tokens take, which is all that the plan knows of them.

use crate::codegen::attributes::{Definition, Effect, Shape};
use crate::codegen::plan::Work;

/// The work of each action, in order of number.
pub fn of_actions(definition: &Definition) -> Vec<Work> {
    let mut work = vec![Work::Other; definition.variants.len() + definition.effects.len()];
    for effect in &definition.effects {
        work[effect.action.0 as usize] = match effect.variant {
            None if effect.is_certain() && effect.change.is_none() => Work::Skip,
            Some(index) if is_plain(definition, effect) => match definition.variants[index].shape {
                Shape::Value(_) => Work::Text,
                _ => Work::Unit,
            },
            _ => Work::Other,
        };
    }
    work
}

/// Whether an effect only yields its variant: it has no callback, no groups and no change of mode.
pub fn is_plain(definition: &Definition, effect: &Effect) -> bool {
    effect.is_certain()
        && effect.variant.is_some()
        && effect.change.is_none()
        && !definition.set.specials().any(|rule| rule.action == effect.action)
}
