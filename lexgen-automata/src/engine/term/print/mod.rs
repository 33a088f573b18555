//! Writes a term as a pattern that reads back with the same meaning.

mod class;
mod names;

use std::fmt;

use rustc_hash::FxHashMap;

use super::{Count, Form, Preference, SetId, Term, Terms};
use crate::engine::charset::Symbols;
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
    /// The subpattern with this index.
    Name(usize),
    Count(Count),
    /// A term, in parentheses unless it binds at least this tightly.
    Term(Term, Binding),
    /// The whole of a pattern, or of an operand of `&` or `~`: where a lazy repetition stops.
    Scope(Term, Binding),
}

impl Terms {
    /// `term` as a pattern. In an arena of bytes, it is the text of a byte-string pattern.
    ///
    /// The ways of a [half-taken](Self::half_taken) term are written as a choice, the best first.
    /// That alone reads back as a wider pattern.
    pub fn display(&self, term: Term) -> impl fmt::Display + '_ {
        self.printer(term, &[], Medium::Text)
    }

    /// The same, with `(?&name)` wherever one of the terms of `names` stands.
    pub fn display_with_names(&self, term: Term, names: &[(String, Term)]) -> String {
        self.printer(term, names, Medium::Text).to_string()
    }

    /// The same for a graph, with each class as its [label](crate::engine::charset::CharSet::label).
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
        let is_first = |term: &Term| matches!(self.form(*term), Form::First(_));
        let is_operator = |term: Term| match self.form(term) {
            Form::First(_) | Form::And(_) | Form::Not(_) => term != Term::ANYTHING,
            _ => false,
        };
        let has_operator = |term: Term| match self.form(term) {
            Form::First(_) => false,
            // A complement right inside is written as `(?!` or `(?<!`.
            Form::Ahead(body) | Form::Behind(body) => matches!(self.form(*body), Form::And(_)),
            form => form.parts().into_iter().any(is_operator),
        };
        is_operator(root) && !is_first(&root)
            || self.subterms_until(root, is_first).into_iter().any(has_operator)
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
        let mut classes: FxHashMap<SetId, String> = FxHashMap::default();
        let mut pending = vec![Item::Scope(self.root, Binding::Choice)];
        while let Some(item) = pending.pop() {
            if text.len() > MAX_LENGTH {
                text.push_str("(…");
                break;
            }
            let ((binding, items), least) = match item {
                Item::Text(piece) => {
                    text.push_str(piece);
                    continue;
                }
                Item::Count(count) => {
                    text.push_str(&quantifier(count));
                    continue;
                }
                Item::Name(index) => {
                    text.extend(["(?&", &self.names[index].0, ")"]);
                    continue;
                }
                Item::Term(term, least) | Item::Scope(term, least)
                    if self.name_of(term).is_some() =>
                {
                    ((Binding::Atom, self.name_of(term).into_iter().collect()), least)
                }
                Item::Term(term, least) => {
                    if let Form::Set(set) = *self.terms.form(term) {
                        let class = || self.style.class(self.terms.members(set));
                        text.push_str(classes.entry(set).or_insert_with(class));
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
            pending.extend(items.into_iter().rev());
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
                let operands = [Item::Scope(term, Sequence), Item::Text("&")];
                (Intersection, enclosed("", operands.into(), self.anything()))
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
        let mut splits = branches.iter().map(|&branch| self.terms.split(branch));
        let items = match splits.find(|split| split.0 == Term::ANYTHING) {
            Some((_, body)) => vec![Item::Scope(body, Binding::Choice)],
            None => vec![Item::Text("^"), Item::Term(past, Binding::Sequence)],
        };
        enclosed(sign, items, ")")
    }

    /// The body of an assertion without a `~` around it, and the sign that makes up for that.
    fn without_negation(&self, body: Term, signs: [&'static str; 2]) -> (Term, &'static str) {
        match *self.terms.form(body) {
            Form::Not(inner) => (inner, signs[1]),
            _ => (body, signs[0]),
        }
    }

    fn sequence_layout(&self, sequence: Term) -> (Binding, Vec<Item>) {
        let named = self.named().filter_map(|named| {
            let (length, tail) = self.strip_prefix(sequence, named)?;
            Some((length, (named, tail)))
        });
        let (head, tail) = named.max().map_or(self.terms.split(sequence), |(_, parts)| parts);
        let (next, rest) = self.terms.split(tail);
        let in_sequence = |term| Item::Term(term, Binding::Sequence);
        if *self.terms.form(next) != Form::Repeat(head, Count::STAR) {
            return (Binding::Sequence, vec![in_sequence(head), in_sequence(tail)]);
        }
        let mut items = vec![Item::Term(head, Binding::Atom), Item::Text("+")];
        items.extend((rest != Term::EPSILON).then(|| in_sequence(rest)));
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
        for named in self.named() {
            if let Form::Or(inner) = self.terms.form(named)
                && inner.iter().all(|part| parts.contains(part))
            {
                parts.retain(|part| !inner.contains(part));
                parts.push(named);
            }
        }
        parts
    }

    fn named(&self) -> impl Iterator<Item = Term> {
        self.names.iter().map(|(_, term)| *term).filter(|&term| term > Term::EPSILON)
    }

    fn name_of(&self, term: Term) -> Option<Item> {
        let index = self.names.iter().position(|(_, named)| *named == term);
        index.filter(|_| term > Term::EPSILON).map(Item::Name)
    }

    fn scope_layout(&self, term: Term) -> (Binding, Vec<Item>) {
        match self.terms.form(term) {
            Form::First(ways) if ways.len() == 1 && !self.has_inner_ways(ways[0]) => {
                self.layout(ways[0])
            }
            Form::First(_) => (Binding::Choice, choice(&self.leaves(term))),
            _ => self.layout(term),
        }
    }

    fn has_inner_ways(&self, way: Term) -> bool {
        let is_first = |part: &Term| matches!(self.terms.form(*part), Form::First(_));
        matches!(self.terms.form(way), Form::Or(parts) if parts.iter().any(is_first))
    }

    /// The leaves of a tree of ways, from left to right.
    fn leaves(&self, way: Term) -> Vec<Term> {
        match self.terms.form(way) {
            Form::First(ways) | Form::Or(ways) => {
                ways.iter().flat_map(|&way| self.leaves(way)).collect()
            }
            _ => vec![way],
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
    parts.iter().flat_map(|&part| [Item::Text(separator), item(part)]).skip(1).collect()
}

fn enclosed(before: &'static str, items: Vec<Item>, after: &'static str) -> Vec<Item> {
    [Item::Text(before)].into_iter().chain(items).chain([Item::Text(after)]).collect()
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
