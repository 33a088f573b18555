//! Builds a [`Pattern`] from its syntax: applies flags, splits at `&`, and resolves subpatterns.

use std::ops::Range;
use std::sync::Arc;

use regex_syntax::ast::{self, Ast, GroupKind, LiteralKind, RepetitionKind, RepetitionRange};

use super::{Reader, Unreadable};
use crate::error::{Error, ErrorKind, Origin, nearest};
use crate::limits::{MAX_NESTING, MAX_PARTS, MAX_REPETITION};
use crate::pattern::equations::Equation;
use crate::pattern::leaf::Flags;
use crate::pattern::syntax::{Extension, Syntax, byte_range, too_deep};
use crate::pattern::{Case, Kind, Part, Pattern, foreign, perl};
use crate::term::{Count, Preference};

/// What a [`Walk`] has come across.
#[derive(Default)]
pub(super) struct Found {
    has_groups: bool,
    /// Each group inside a recursive subpattern, and that subpattern.
    recursive_groups: Vec<(String, String)>,
    warning: Option<Error>,
    /// One for each equation.
    calls: Vec<Call>,
}

/// The first use of a recursive subpattern under some flags.
struct Call {
    subpattern: usize,
    flags: Flags,
    span: Range<usize>,
}

/// The state of one descent through a pattern and the subpatterns it uses.
pub(super) struct Walk<'a> {
    reader: &'a Reader,
    /// Whether named groups become parts.
    keeps_groups: bool,
    found: &'a mut Found,
    syntax: &'a Syntax,
    flags: Flags,
    /// Inside a subpattern: its name, and the span of the outermost `(?&name)`, which stands in
    /// for all spans.
    reference: Option<(Arc<str>, Range<usize>)>,
    /// The recursive subpattern that is being read.
    equation: Option<&'a str>,
    depth: u32,
    /// The product of the counts of the repetitions around this place.
    repetitions: u64,
    size: usize,
}

impl<'a> Walk<'a> {
    pub fn new(reader: &'a Reader, syntax: &'a Syntax, case: Case, found: &'a mut Found) -> Self {
        Walk {
            reader,
            keeps_groups: false,
            found,
            syntax,
            flags: Flags::new(case, syntax.unicode),
            reference: None,
            equation: None,
            depth: 0,
            repetitions: 1,
            size: 0,
        }
    }

    pub fn pattern(mut self) -> Result<Pattern, Unreadable> {
        let Walk { reader, syntax, flags, .. } = self;
        let mut pattern = Pattern::new(syntax.source.clone(), self.whole()?);
        while let Some(call) = self.found.calls.get(pattern.equations.len()) {
            let name = &reader.subpatterns[call.subpattern].0;
            (self.flags, self.equation) = (call.flags, Some(name.as_str()));
            let body = self.write_out(call.subpattern, call.span.clone())?;
            pattern.equations.push(Equation { name: name.clone(), body });
        }
        let names = pattern.names();
        for equation in &pattern.equations {
            equation.body.check_recursion(&names)?;
        }
        pattern.root.check_recursion(&names)?;
        if self.found.has_groups {
            (self.keeps_groups, self.flags, self.equation, self.size) = (true, flags, None, 0);
            pattern.grouped = Some(Box::new(self.whole()?));
        }
        pattern.recursive_groups.append(&mut self.found.recursive_groups);
        if let Some(warning) = self.found.warning.take() {
            pattern.warning = Some(Box::new(warning.in_pattern(&syntax.source)));
        }
        Ok(pattern)
    }

    /// The pattern without the equations of the recursive subpatterns that it uses.
    pub fn own_text(mut self) -> Result<Pattern, Unreadable> {
        let root = self.whole()?;
        let mut names = Vec::new();
        for call in &self.found.calls {
            names.push(self.reader.subpatterns[call.subpattern].0.as_str());
        }
        root.check_recursion(&names)?;
        Ok(Pattern::new(self.syntax.source.clone(), root))
    }

    fn whole(&mut self) -> Result<Part, Unreadable> {
        if let Some(span) = &self.syntax.idle_flag {
            self.warn(perl::idle_flag_warning(self.reader.definer), span.clone());
        }
        self.part(&self.syntax.ast)
    }

    /// Keeps a warning about `span` of the text that is being read, unless there is one already.
    fn warn(&mut self, warning: Error, span: Range<usize>) {
        if self.found.warning.is_none() {
            self.found.warning = Some(match &self.reference {
                Some((name, used)) => {
                    warning.about(&format!("subpattern `{name}`")).at(used.clone())
                }
                None => warning.at(span),
            });
        }
    }

    fn part(&mut self, ast: &Ast) -> Result<Part, Unreadable> {
        self.depth += 1;
        self.check_limits(ast)?;
        if let Some((warning, span)) = self.foreign_syntax(ast) {
            self.warn(warning, span);
        }
        let part = match ast {
            Ast::Group(group) => self.group(group, ast),
            _ => self.kind(ast).map(|kind| self.spanned(kind, ast)),
        }?;
        self.depth -= 1;
        self.size += match &part.kind {
            Kind::Set(set) | Kind::Encoded(set) => 1 + set.ranges().len() / 16,
            _ => 1,
        };
        Ok(part)
    }

    /// The warning for `ast` itself, if it seems written for another tool, and its place.
    fn foreign_syntax(&self, ast: &Ast) -> Option<(Error, Range<usize>)> {
        let source = &*self.syntax.source;
        match ast {
            _ if self.found.warning.is_some() => None,
            Ast::Repetition(repetition) => foreign::possessive(repetition, source),
            Ast::ClassBracketed(class)
                if source[byte_range(&class.span)].as_bytes().contains(&b'&') =>
            {
                self.reader.subpatterns.iter().find_map(|(name, _)| {
                    foreign::subpattern_in_class(name, byte_range(&class.span), source)
                })
            }
            _ => None,
        }
    }

    fn check_limits(&self, ast: &Ast) -> Result<(), Error> {
        if self.depth > MAX_NESTING + 1 {
            return Err(too_deep().at(self.span(ast)));
        }
        if self.size > MAX_PARTS {
            let message = format!("the pattern passes the limit of {MAX_PARTS} parts");
            return Err(Error::new(ErrorKind::Limit, message).at(self.span(ast)));
        }
        Ok(())
    }

    /// What `ast` is, unless it is a group.
    fn kind(&mut self, ast: &Ast) -> Result<Kind, Unreadable> {
        Ok(match ast {
            Ast::Empty(_) => Kind::Sequence(Vec::new()),
            Ast::Flags(set) => {
                let is_boolean_flag = self.syntax.boolean && set.span.start.offset == 0;
                if !is_boolean_flag {
                    self.flags.apply(&set.flags);
                }
                Kind::Sequence(Vec::new())
            }
            Ast::Repetition(repetition) => self.repetition(repetition, ast, Self::part)?,
            Ast::Alternation(choice) => {
                let mut parts = Vec::with_capacity(choice.asts.len());
                for ast in &choice.asts {
                    parts.push(self.part(ast)?);
                }
                Kind::Or(parts)
            }
            Ast::Concat(concat) => self.intersection(&concat.asts, ast)?,
            _ if self.operator(ast).is_some() => return Err(self.misplaced_operator(ast)),
            _ => (self.reader.leaves)
                .read(ast, &self.syntax.source, self.flags, self.reader.symbols)
                .map_err(|error| error.at(self.span(ast)))?,
        })
    }

    fn group(&mut self, group: &ast::Group, ast: &Ast) -> Result<Part, Unreadable> {
        let outer_flags = self.flags;
        let mut extension = None;
        if let GroupKind::NonCapturing(flags) = &group.kind {
            extension = self.syntax.extensions.get(&flags.span.start.offset);
            if extension.is_none() {
                self.flags.apply(flags);
            }
        }
        let kind = match extension {
            None => self.part(&group.ast)?.kind,
            Some(Extension::Subpattern(name)) => return self.subpattern(name, ast),
            Some(Extension::Reference(name)) => Kind::Reference(name.clone()),
            Some(&Extension::Ahead { negated }) => {
                Kind::Ahead { body: Box::new(self.part(&group.ast)?), negated }
            }
            Some(&Extension::Behind { negated }) => {
                Kind::Behind { body: Box::new(self.part(&group.ast)?), negated }
            }
        };
        self.flags = outer_flags;
        if let GroupKind::CaptureName { name, .. } = &group.kind {
            self.found.has_groups = true;
            if let Some(equation) = self.equation {
                self.found.recursive_groups.push((name.name.clone(), equation.into()));
            }
            if self.keeps_groups {
                let body = Box::new(self.spanned(kind, &group.ast));
                return Ok(self.spanned(Kind::Group { name: name.name.clone(), body }, ast));
            }
        }
        Ok(self.spanned(kind, ast))
    }

    fn subpattern(&mut self, name: &str, ast: &Ast) -> Result<Part, Unreadable> {
        let known = &self.reader.subpatterns;
        let Some(index) = known.iter().position(|(known, _)| known == name) else {
            return Err(self.unknown_subpattern(name).at(self.span(ast)).into());
        };
        if !matches!(&known[index].1, Some(subpattern) if subpattern.is_recursive) {
            return self.write_out(index, self.span(ast));
        }
        let (flags, span) = (Flags { unicode: true, ..self.flags }, self.span(ast));
        let calls = &mut self.found.calls;
        let known = calls.iter().position(|call| call.subpattern == index && call.flags == flags);
        let equation = known.unwrap_or(calls.len());
        if equation == calls.len() {
            calls.push(Call { subpattern: index, flags, span });
        }
        Ok(self.spanned(Kind::Call(equation), ast))
    }

    fn unknown_subpattern(&self, name: &str) -> Error {
        let mut known = Vec::new();
        for (name, _) in &self.reader.subpatterns {
            known.push(name.as_str());
        }
        let definition = (self.reader.definer)(name);
        let help = match nearest(name, known) {
            _ if perl::has_group(&self.syntax.ast, name) => {
                format!("a group cannot be called; define a subpattern: {definition}")
            }
            Some(similar) => format!("did you mean `(?&{similar})`?"),
            None => format!("define it: {definition}"),
        };
        Error::new(ErrorKind::Syntax, format!("unknown subpattern `{name}`")).help(help)
    }

    /// The subpattern with this index, for its use at `span`.
    fn write_out(&mut self, index: usize, span: Range<usize>) -> Result<Part, Unreadable> {
        let (name, subpattern) = &self.reader.subpatterns[index];
        let subpattern = subpattern.as_ref().ok_or(Unreadable::BrokenSubpattern)?;
        let syntax = subpattern.under(self.flags, self.reader.definer);
        let syntax = syntax.map_err(|error| error.at(span.clone()))?;
        let mut inner = Walk {
            syntax,
            // Whether it is about characters or bytes is said by the kind of its own literal.
            flags: Flags { unicode: syntax.unicode, ..self.flags },
            reference: Some((name.as_str().into(), span)),
            found: self.found,
            ..*self
        };
        let part = inner.whole()?;
        self.size = inner.size;
        Ok(part)
    }

    fn repetition(
        &mut self,
        repetition: &ast::Repetition,
        ast: &Ast,
        body: fn(&mut Walk<'a>, &Ast) -> Result<Part, Unreadable>,
    ) -> Result<Kind, Unreadable> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
            RepetitionKind::Range(RepetitionRange::AtLeast(n)) => (n, None),
            RepetitionKind::Range(RepetitionRange::Bounded(m, n)) => (m, Some(n)),
        };
        let outer = self.repetitions;
        self.repetitions *= u64::from(max.unwrap_or(min).max(1));
        if self.repetitions > MAX_REPETITION {
            let message = format!("the pattern passes the limit of {MAX_REPETITION} repetitions");
            let error = Error::new(ErrorKind::Limit, message).at(self.span(ast));
            let help = "nested counts multiply; write `+`, and check the length in a callback";
            return Err(error.help(help).into());
        }
        // Where laziness does not end a token, it still decides what the groups take.
        let heeds_laziness =
            !self.reader.is_like_logos || self.keeps_groups && !self.syntax.boolean;
        let may_be_lazy = max != Some(min) && heeds_laziness;
        let is_swapped = self.flags.swap_greed;
        let is_lazy = may_be_lazy && repetition.greedy == is_swapped;
        let preference = if is_lazy { Preference::Fewer } else { Preference::None };
        let body = Box::new(body(self, &repetition.ast)?);
        self.repetitions = outer;
        Ok(Kind::Repeat { body, count: Count { min, max, preference }, is_swapped })
    }

    /// A sequence, or sequences joined by `&`.
    fn intersection(&mut self, items: &[Ast], whole: &Ast) -> Result<Kind, Unreadable> {
        let mut operands = Vec::new();
        let mut sequence = Vec::new();
        let mut items = items.iter();
        let mut has_operand = false;
        while let Some(item) = items.next() {
            let part = match (self.operator(item), items.as_slice()) {
                (None, _) => self.part(item)?,
                (Some('&'), [_, ..]) if has_operand => {
                    operands.push(self.spanned(joined(std::mem::take(&mut sequence)), whole));
                    has_operand = false;
                    continue;
                }
                (Some('~'), [operand, ..]) if is_group(operand) => {
                    items.next();
                    self.complement(operand)?
                }
                _ => return Err(self.misplaced_operator(item)),
            };
            has_operand |= !matches!(item, Ast::Flags(_));
            match part.kind {
                Kind::Sequence(mut parts) => sequence.append(&mut parts),
                _ => sequence.push(part),
            }
        }
        if operands.is_empty() {
            return Ok(joined(sequence));
        }
        operands.push(self.spanned(joined(sequence), whole));
        Ok(Kind::And(operands))
    }

    /// What follows a `~`. The complement is an atom, so `~(a)*` repeats it.
    fn complement(&mut self, ast: &Ast) -> Result<Part, Unreadable> {
        self.depth += 1;
        let kind = match ast {
            Ast::Repetition(repetition) => self.repetition(repetition, ast, Self::complement)?,
            _ => Kind::Not(Box::new(self.part(ast)?)),
        };
        self.depth -= 1;
        Ok(self.spanned(kind, ast))
    }

    fn operator(&self, ast: &Ast) -> Option<char> {
        match ast {
            Ast::Literal(literal)
                if self.syntax.boolean && literal.kind == LiteralKind::Verbatim =>
            {
                matches!(literal.c, '&' | '~').then_some(literal.c)
            }
            _ => None,
        }
    }

    fn misplaced_operator(&self, ast: &Ast) -> Unreadable {
        let (message, help) = match self.operator(ast) {
            Some('&') => ("`&` needs a pattern on each side", "write `\\&` for the character"),
            _ => ("`~` needs a group after it", "write `~(…)`, or `\\~` for the character"),
        };
        let error = Error::new(ErrorKind::Syntax, message);
        error.help(help).at(self.span(ast)).into()
    }

    fn spanned(&self, kind: Kind, ast: &Ast) -> Part {
        let origin = self.reference.as_ref().map(|(name, _)| {
            let (subpattern, text) = (name.clone(), self.syntax.source.clone());
            Arc::new(Origin { subpattern, text, span: byte_range(ast.span()) })
        });
        Part { kind, span: self.span(ast), origin }
    }

    fn span(&self, ast: &Ast) -> Range<usize> {
        self.reference.as_ref().map_or_else(|| byte_range(ast.span()), |(_, span)| span.clone())
    }
}

fn joined(mut parts: Vec<Part>) -> Kind {
    match parts.len() {
        1 => parts.remove(0).kind,
        _ => Kind::Sequence(parts),
    }
}

fn is_group(ast: &Ast) -> bool {
    match ast {
        Ast::Repetition(repetition) => is_group(&repetition.ast),
        _ => matches!(ast, Ast::Group(_)),
    }
}
