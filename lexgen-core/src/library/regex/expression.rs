//! What the combinators build: operators over shared operands, in constant time each.
//!
//! An expression becomes a term only when a question is asked of it, in an arena of the question's
//! own. So a [`Regex`](super::Regex) needs no lock, and folding `or` over a word list is linear.
//! Expressions may be of any depth, so nothing here recurses, not even dropping.

use std::ptr;
use std::sync::Arc;

use lexgen_automata::limits::Budget;
use lexgen_automata::term::{Count, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::eliminate::unordered;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    And,
    Or,
    Concat,
    Not,
    Star,
    Reverse,
}

pub(super) enum Expression {
    Leaf(Box<Terms>, Term),
    Apply { operator: Operator, operands: Vec<Arc<Expression>>, is_nullable: bool },
}

/// An expression, and whether it is read backwards. Reversal is passed down to the leaves.
type Directed<'a> = (&'a Expression, bool);

impl Expression {
    /// Keeps `term`, and nothing else of its arena.
    pub fn leaf(terms: &Terms, term: Term) -> Arc<Expression> {
        let mut own = Terms::new(terms.symbols(), Budget::unlimited());
        let term = own.copy(terms, term);
        Arc::new(Expression::Leaf(Box::new(own), term))
    }

    pub fn apply(operator: Operator, operands: Vec<Arc<Expression>>) -> Arc<Expression> {
        let mut nullable = operands.iter().map(|operand| operand.is_nullable());
        let is_nullable = match operator {
            Operator::And | Operator::Concat | Operator::Reverse => nullable.all(|it| it),
            Operator::Or => nullable.any(|it| it),
            Operator::Not => !nullable.any(|it| it),
            Operator::Star => true,
        };
        Arc::new(Expression::Apply { operator, operands, is_nullable })
    }

    pub fn is_nullable(&self) -> bool {
        match self {
            Expression::Leaf(terms, term) => terms.is_nullable(*term),
            Expression::Apply { is_nullable, .. } => *is_nullable,
        }
    }

    /// The expression as a term of `terms`, whose budget must be unlimited.
    pub fn lower(&self, terms: &mut Terms) -> Term {
        let shared = self.shared();
        let key = |(expression, backwards): Directed| (ptr::from_ref(expression), backwards);
        let mut lowered = FxHashMap::default();
        let mut pending = vec![(self, false)];
        while let Some(next @ (expression, backwards)) = pending.pop() {
            if lowered.contains_key(&key(next)) {
                continue;
            }
            let term = match expression {
                Expression::Leaf(own, term) => {
                    let copy = terms.copy(own, *term);
                    if backwards { reverse(terms, copy) } else { copy }
                }
                Expression::Apply { operator, .. } => {
                    let operands = flatten(next, *operator, &shared);
                    let parts = operands.iter().map(|&operand| lowered.get(&key(operand)).copied());
                    let Some(parts) = parts.collect::<Option<Vec<Term>>>() else {
                        pending.push(next);
                        pending.extend(operands.into_iter().rev());
                        continue;
                    };
                    operator.build(&parts, terms)
                }
            };
            lowered.insert(key(next), term);
        }
        lowered[&key((self, false))]
    }

    /// The expressions that are an operand more than once.
    fn shared(&self) -> FxHashSet<*const Expression> {
        let (mut seen, mut shared) = (FxHashSet::default(), FxHashSet::default());
        let mut pending = vec![self];
        while let Some(expression) = pending.pop() {
            if !seen.insert(ptr::from_ref(expression)) {
                shared.insert(ptr::from_ref(expression));
            } else if let Expression::Apply { operands, .. } = expression {
                pending.extend(operands.iter().map(|operand| &**operand));
            }
        }
        shared
    }
}

/// The operands of `root` in reading order, with a run of one associative operator taken as one.
///
/// Shared operands stay whole, since writing them out could take exponential space.
fn flatten<'a>(
    root: Directed<'a>,
    outer: Operator,
    shared: &FxHashSet<*const Expression>,
) -> Vec<Directed<'a>> {
    let is_associative = matches!(outer, Operator::And | Operator::Or | Operator::Concat);
    let mut flat = Vec::new();
    let mut pending = vec![root];
    while let Some((expression, backwards)) = pending.pop() {
        let opens = |operator| {
            let continues = is_associative && [outer, Operator::Reverse].contains(&operator);
            ptr::eq(expression, root.0) || continues && !shared.contains(&ptr::from_ref(expression))
        };
        match expression {
            Expression::Apply { operator, operands, .. } if opens(*operator) => {
                let backwards = backwards != (*operator == Operator::Reverse);
                let operands = operands.iter().map(|operand| (&**operand, backwards));
                if backwards { pending.extend(operands) } else { pending.extend(operands.rev()) }
            }
            _ => flat.push((expression, backwards)),
        }
    }
    flat
}

fn reverse(terms: &mut Terms, term: Term) -> Term {
    terms.reverse(term, |terms, first| unordered(terms, first).expect("there is no limit"))
}

impl Operator {
    fn build(self, parts: &[Term], terms: &mut Terms) -> Term {
        match self {
            Operator::And => terms.and(parts),
            Operator::Or => terms.or(parts),
            Operator::Concat => {
                (parts.iter().rev()).fold(Term::EPSILON, |tail, &head| terms.join(head, tail))
            }
            Operator::Not => terms.not(parts[0]),
            Operator::Star => terms.repeat(parts[0], Count::STAR),
            Operator::Reverse => parts[0],
        }
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        let Expression::Apply { operands, .. } = self else { return };
        let mut pending = std::mem::take(operands);
        while let Some(operand) = pending.pop() {
            if let Some(Expression::Apply { operands, .. }) = &mut Arc::into_inner(operand) {
                pending.append(operands);
            }
        }
    }
}
