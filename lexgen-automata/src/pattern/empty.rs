//! Tells the author of a pattern that matches the empty string what to do about it.

use super::{Kind, Part, Pattern, all};

impl Pattern {
    /// What to change so that the pattern needs a character.
    pub fn cure_for_empty_match(&self) -> &'static str {
        self.root.cure().unwrap_or("add one to the pattern")
    }
}

impl Part {
    /// The cure for the first cause of an empty match that is plain to see.
    fn cure(&self) -> Option<&'static str> {
        match &self.kind {
            Kind::Or(parts) => {
                let branch = parts.iter().find(|part| part.may_be_empty())?;
                match branch.items() {
                    [] => Some(
                        "remove the `|` that has nothing beside it, or write `\\|` for the character",
                    ),
                    _ => branch.cure(),
                }
            }
            Kind::Sequence(parts) if !parts.is_empty() && all(parts, &Part::is_lookaround) => {
                parts[0].cure()
            }
            Kind::Sequence(parts) | Kind::And(parts) => {
                parts.iter().find_map(|part| if part.is_lookaround() { None } else { part.cure() })
            }
            Kind::Repeat { body, .. } if body.may_be_empty() => body.cure(),
            Kind::Repeat { count, .. } => Some(match count.max {
                None => "write `+` for `*`",
                Some(1) => "remove a `?`",
                Some(_) => "let the count begin at 1",
            }),
            Kind::Not(_) => Some("a complement takes the empty string too, so add `&(?s:.+)`"),
            Kind::Look(_) | Kind::Ahead { .. } | Kind::Behind { .. } => Some(
                "lookaround is no part of it; for the characters `^` and `$`, write `\\^` and `\\$`",
            ),
            Kind::Group { body, .. } => body.cure(),
            Kind::Set(_) | Kind::Encoded(_) | Kind::Reference(_) | Kind::Call(_) => None,
        }
    }

    fn may_be_empty(&self) -> bool {
        match &self.kind {
            Kind::Set(_) | Kind::Encoded(_) | Kind::Call(_) => false,
            Kind::Sequence(parts) | Kind::And(parts) => all(parts, &Part::may_be_empty),
            Kind::Or(parts) => !all(parts, &|part| !part.may_be_empty()),
            Kind::Repeat { body, count, .. } => count.min == 0 || body.may_be_empty(),
            Kind::Not(body) => !body.may_be_empty(),
            Kind::Group { body, .. } => body.may_be_empty(),
            Kind::Look(_) | Kind::Ahead { .. } | Kind::Behind { .. } | Kind::Reference(_) => true,
        }
    }
}
