//! Writes a term as a pattern that reads back with the same meaning.

mod class;
mod names;

use std::fmt;

use super::{Count, Form, Preference, Term, Terms, any};
use crate::charset::Symbols;
use crate::collections::Map;
use class::{Medium, Style};

/// Terms share their parts and text cannot, so the text may be exponentially longer. It is cut
/// off here, with a group left open, so that it is never taken for the whole.
const MAX_LENGTH: usize = 1 << 24;

/// How tightly a piece of a pattern holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Intersection,
    Sequence,
    Repetition,
    Atom,
}

/// Something still to be written.
enum Item {
    Text(&'static str),
    Count(Count),
    /// A term, in parentheses unless it binds at least this tightly.
    Term(Term, Binding),
    /// The whole of a pattern, or of an operand of `&` or `~`: where a lazy repetition stops.
    Scope(Term, Binding),
}

impl Terms {
    /// `term` as a pattern. In an arena of bytes, it is the text of a byte-string pattern.
    ///
    /// The threads of a [half-taken](Self::half_taken) term are written as a choice, the best first.
    /// That alone reads back as a wider pattern.
    pub fn display(&self, term: Term) -> impl fmt::Display + '_ {
        self.printer(term, &[], Medium::Text)
    }

    /// `term` as a pattern, with `(?&name)` wherever one of the terms of `names` stands.
    #[cfg(feature = "_library")]
    pub fn display_with_names(&self, term: Term, names: &[(String, Term)]) -> String {
        self.printer(term, names, Medium::Text).to_string()
    }

    /// `term` as a pattern for a graph, with each class as its [label](crate::charset::CharSet::label).
    #[cfg(feature = "_library")]
    pub fn label(&self, term: Term, names: &[(String, Term)]) -> String {
        self.printer(term, names, Medium::Drawing).to_string()
    }

    fn printer<'a>(
        &'a self,
        term: Term,
        names: &'a [(String, Term)],
        medium: Medium,
    ) -> Printer<'a> {
        let style = Style { symbols: self.symbols(), medium, boolean: self.needs_flag(term) };
        Printer { terms: self, root: term, names, style }
    }

    /// Whether the text of `root` has a `&` or a `~`.
    fn needs_flag(&self, root: Term) -> bool {
        let is_first = |term| matches!(self.form(term), Form::First(_));
        let is_operator = |term: Term| match self.form(term) {
            Form::First(_) | Form::And(_) | Form::Not(_) => term != Term::ANYTHING,
            _ => false,
        };
        let has_operator = |term: Term| match self.form(term) {
            Form::First(_) => false,
            // A complement right inside is written as `(?!` or `(?<!`.
            Form::Ahead(body) | Form::Behind(body) => matches!(self.form(*body), Form::And(_)),
            form => any(&form.parts(), &is_operator),
        };
        is_operator(root) && !is_first(root)
            || any(&self.subterms_until(root, &is_first), &has_operator)
    }
}

struct Printer<'a> {
    terms: &'a Terms,
    root: Term,
    names: &'a [(String, Term)],
    style: Style,
}

impl fmt::Display for Printer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::from(if self.style.boolean { "(?b)" } else { "" });
        let mut classes: Map<Term, String> = Map::default();
        let mut pending = vec![Item::Scope(self.root, Binding::Choice)];
        while let Some(item) = pending.pop() {
            if text.len() > MAX_LENGTH {
                text.push_str("(…");
                break;
            }
            let ((binding, mut items), least) = match item {
                Item::Text(piece) => {
                    text.push_str(piece);
                    continue;
                }
                Item::Count(count) => {
                    text.push_str(&quantifier(count));
                    continue;
                }
                Item::Term(term, _) | Item::Scope(term, _) if self.name_of(term).is_some() => {
                    text += &format!("(?&{})", self.name_of(term).unwrap_or(""));
                    continue;
                }
                Item::Term(term, least) => {
                    if let Form::Set(set) = *self.terms.form(term) {
                        if !classes.contains_key(&term) {
                            classes.intern(term, self.style.class(self.terms.members(set)));
                        }
                        text.push_str(&classes[&term]);
                        continue;
                    }
                    (self.layout(term), least)
                }
                Item::Scope(term, least) => (self.scope_layout(term), least),
            };
            if binding < least {
                text.push('(');
                pending.push(Item::Text(")"));
            }
            while let Some(item) = items.pop() {
                pending.push(item);
            }
        }
        f.pad(&text)
    }
}

impl Printer<'_> {
    /// What stands for `term`, and how tightly it binds.
    fn layout(&self, term: Term) -> (Binding, Vec<Item>) {
        use Binding::*;
        match self.terms.form(term) {
            Form::Set(_) => (Atom, vec![Item::Term(term, Atom)]),
            Form::Epsilon => (Atom, vec![Item::Text("()")]),
            // One that has a name does not get here.
            Form::Variable(_) => (Atom, vec![Item::Text("(?&…)")]),
            Form::Concat(..) => self.sequence_layout(term),
            Form::Repeat(body, count) => {
                (Repetition, vec![Item::Term(*body, Atom), Item::Count(*count)])
            }
            Form::Or(parts) if parts[0] == Term::EPSILON => {
                let items = match parts[1..] {
                    [only] => vec![Item::Term(only, Atom)],
                    ref others => enclosed("(", choice(others), ")"),
                };
                (Repetition, enclosed("", items, "?"))
            }
            Form::Or(parts) => (Choice, choice(&self.regrouped(parts))),
            Form::Prefer(parts) => (Choice, choice(parts)),
            Form::And(parts) => {
                (Intersection, separated(parts, "&", |part| Item::Scope(part, Sequence)))
            }
            Form::Not(Term::NOTHING) => (Repetition, vec![Item::Text(self.anything())]),
            Form::Not(body) => (Atom, enclosed("~(", vec![Item::Scope(*body, Choice)], ")")),
            Form::Ahead(Term::EPSILON) => (Atom, vec![Item::Text("$")]),
            Form::Behind(Term::EPSILON) => (Atom, vec![Item::Text("^")]),
            Form::Ahead(rest) => (Atom, self.ahead_layout(*rest)),
            Form::Behind(past) => (Atom, self.behind_layout(*past)),
            // An operand of `&` stops on its own, whatever stands around it.
            Form::First(_) => {
                let operands = vec![Item::Scope(term, Sequence), Item::Text("&")];
                (Intersection, enclosed("", operands, self.anything()))
            }
        }
    }

    fn ahead_layout(&self, rest: Term) -> Vec<Item> {
        let (mut rest, sign) = self.without_negation(rest, ["(?=", "(?!"]);
        let mut items = Vec::new();
        while rest > Term::ANYTHING {
            let (head, tail) = self.terms.split(rest);
            items.push(Item::Term(head, Binding::Sequence));
            rest = tail;
        }
        enclosed(sign, items, if rest == Term::ANYTHING { ")" } else { "$)" })
    }

    /// A lookbehind is written as it was at first. What it has read is not shown.
    fn behind_layout(&self, past: Term) -> Vec<Item> {
        let (past, sign) = self.without_negation(past, ["(?<=", "(?<!"]);
        let branches = match self.terms.form(past) {
            Form::Or(branches) => branches,
            _ => std::slice::from_ref(&past),
        };
        for &branch in branches {
            if let (Term::ANYTHING, body) = self.terms.split(branch) {
                return enclosed(sign, vec![Item::Scope(body, Binding::Choice)], ")");
            }
        }
        enclosed(sign, vec![Item::Text("^"), Item::Term(past, Binding::Sequence)], ")")
    }

    /// The body of an assertion without a `~` around it, and the sign that makes up for that.
    fn without_negation(&self, body: Term, signs: [&'static str; 2]) -> (Term, &'static str) {
        match *self.terms.form(body) {
            Form::Not(inner) => (inner, signs[1]),
            _ => (body, signs[0]),
        }
    }

    fn sequence_layout(&self, sequence: Term) -> (Binding, Vec<Item>) {
        // The longest named term that the sequence begins with, or else its first part.
        let ((mut head, mut tail), mut longest) = (self.terms.split(sequence), 0);
        for &(_, named) in self.names {
            if named > Term::EPSILON
                && let Some((length, rest)) = self.strip_prefix(sequence, named)
                && (length > longest || length == longest && named > head)
            {
                (head, tail, longest) = (named, rest, length);
            }
        }
        let (next, rest) = self.terms.split(tail);
        let in_sequence = |term| Item::Term(term, Binding::Sequence);
        if *self.terms.form(next) != Form::Repeat(head, Count::STAR) {
            return (Binding::Sequence, vec![in_sequence(head), in_sequence(tail)]);
        }
        let mut items = vec![Item::Term(head, Binding::Atom), Item::Text("+")];
        if rest != Term::EPSILON {
            items.push(in_sequence(rest));
        }
        (Binding::Sequence, items)
    }

    /// If `sequence` is `prefix` and then more: the number of parts in `prefix`, and the rest.
    fn strip_prefix(&self, mut sequence: Term, mut prefix: Term) -> Option<(usize, Term)> {
        let mut length = 0;
        while prefix != Term::EPSILON {
            let (ours, theirs) = (self.terms.split(sequence), self.terms.split(prefix));
            if ours.0 != theirs.0 {
                return None;
            }
            (sequence, prefix, length) = (ours.1, theirs.1, length + 1);
        }
        (sequence != Term::EPSILON).then_some((length, sequence))
    }

    /// The parts of a choice, with each named choice among them as one part again.
    fn regrouped(&self, parts: &[Term]) -> Vec<Term> {
        let mut parts = parts.to_vec();
        for &(_, named) in self.names {
            if let Form::Or(inner) = self.terms.form(named)
                && !any(inner, &|part| !parts.contains(&part))
            {
                parts.retain(|part| !inner.contains(part));
                parts.push(named);
            }
        }
        parts
    }

    fn name_of(&self, term: Term) -> Option<&str> {
        let (name, _) = self.names.iter().find(|(_, named)| *named == term)?;
        if term > Term::EPSILON { Some(name) } else { None }
    }

    fn scope_layout(&self, term: Term) -> (Binding, Vec<Item>) {
        match self.terms.form(term) {
            Form::First(threads) if threads.len() == 1 && !self.has_inner_threads(threads[0]) => {
                self.layout(threads[0])
            }
            Form::First(_) => (Binding::Choice, choice(&self.leaves(term))),
            _ => self.layout(term),
        }
    }

    fn has_inner_threads(&self, thread: Term) -> bool {
        let is_first = |part| matches!(self.terms.form(part), Form::First(_));
        matches!(self.terms.form(thread), Form::Or(parts) if any(parts, &is_first))
    }

    /// The leaves of a tree of threads, from left to right.
    fn leaves(&self, thread: Term) -> Vec<Term> {
        match self.terms.form(thread) {
            Form::First(threads) | Form::Or(threads) => {
                let mut leaves = Vec::new();
                for &thread in &**threads {
                    leaves.append(&mut self.leaves(thread));
                }
                leaves
            }
            _ => vec![thread],
        }
    }

    fn anything(&self) -> &'static str {
        match self.terms.symbols() {
            Symbols::Chars => "(?s:.)*",
            Symbols::Bytes => r"[\x00-\xFF]*",
        }
    }
}

fn choice(parts: &[Term]) -> Vec<Item> {
    separated(parts, "|", |part| Item::Term(part, Binding::Choice))
}

fn separated(parts: &[Term], separator: &'static str, item: fn(Term) -> Item) -> Vec<Item> {
    let mut items = Vec::new();
    for &part in parts {
        if !items.is_empty() {
            items.push(Item::Text(separator));
        }
        items.push(item(part));
    }
    items
}

fn enclosed(before: &'static str, mut items: Vec<Item>, after: &'static str) -> Vec<Item> {
    items.insert(0, Item::Text(before));
    items.push(Item::Text(after));
    items
}

fn quantifier(count: Count) -> String {
    let times = match (count.min, count.max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    };
    times + if count.preference == Preference::Fewer { "?" } else { "" }
}
