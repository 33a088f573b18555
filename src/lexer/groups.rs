//! Makes fields and a callback's arguments of the groups of the current token.

use core::marker::PhantomData;
use core::str::FromStr;

use lexgen_machine::modes::Current;
use lexgen_machine::table::{Bounds, CaptureContext, UNSET};

use super::{Lex, Lexer, Outcome};
use crate::source::{Source, Span};

/// The groups of a token, in the order in which its rule captures them.
#[derive(Debug)]
pub struct Groups<'s, S: ?Sized, const COUNT: usize> {
    token: &'s S,
    /// The offset of the token in the whole input.
    start: usize,
    bounds: [Bounds; COUNT],
}

/// The groups that `find` finds in the current token.
#[inline(always)]
pub fn groups<'s, T: Lex<'s>, const COUNT: usize>(
    lexer: &mut Lexer<'s, T>,
    find: impl FnOnce(CaptureContext<'_>) -> [Bounds; COUNT],
) -> Groups<'s, T::Source, COUNT> {
    let (input, mode) = (lexer.bytes(), lexer.state.modes.current());
    let bounds = find(lexer.state.cursor.taken::<T::Machine>(input, mode));
    Groups { token: lexer.slice(), start: lexer.span().start, bounds }
}

impl<'s, S: Source + ?Sized, const COUNT: usize> Groups<'s, S, COUNT> {
    /// The text of a group that always takes part.
    #[inline(always)]
    pub fn text(&self, group: usize) -> &'s S {
        let [start, end] = self.bounds[group];
        &self.token[start..end]
    }

    /// The text of any group.
    #[inline(always)]
    pub fn optional_text(&self, group: usize) -> Option<&'s S> {
        (self.bounds[group][0] != UNSET).then(|| self.text(group))
    }

    #[inline(always)]
    fn span(&self, group: usize) -> Span {
        let [start, end] = self.bounds[group];
        self.start.wrapping_add(start)..self.start.wrapping_add(end)
    }
}

/// Calls a closure. The bound gives its parameters their types.
#[inline(always)]
pub fn call_with<L, G, R>(lexer: L, groups: G, closure: impl FnOnce(L, G) -> R) -> R {
    closure(lexer, groups)
}

/// The field for a group that always takes part, or else the group's bounds.
#[inline(always)]
pub fn field<'s, F: FromGroup<&'s S, How>, How, S: Source + ?Sized, const COUNT: usize>(
    groups: &Groups<'s, S, COUNT>,
    group: usize,
) -> Result<F, Bounds> {
    F::from_group(groups.text(group), groups.span(group)).ok_or(groups.bounds[group])
}

/// The same for any group.
#[inline(always)]
pub fn optional_field<'s, F, How, S: Source + ?Sized, const COUNT: usize>(
    groups: &Groups<'s, S, COUNT>,
    group: usize,
) -> Result<F, Bounds>
where
    F: Optional<Value: FromGroup<&'s S, How>>,
{
    let is_present = groups.bounds[group][0] != UNSET;
    Ok(F::from_option(if is_present { Some(field(groups, group)?) } else { None }))
}

/// The token that `build` makes, or else the error for the group that it could not parse.
#[inline(always)]
pub fn with_fields<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    build: impl FnOnce() -> Result<T, Bounds>,
) -> Outcome<T, T::Error> {
    match build() {
        Ok(token) => Outcome::Emit(token),
        Err(group) => Outcome::Fail(reject(lexer, group)),
    }
}

/// An error callback sees the group as the current token. Lexing goes on after the whole token.
#[cold]
fn reject<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, [start, end]: Bounds) -> T::Error {
    let token = lexer.state.cursor.range();
    lexer.state.cursor.move_to(token.start + start..token.start + end);
    let error = T::__error(lexer, lexer.error());
    let end = token.end.max(lexer.state.cursor.range().end);
    lexer.state.cursor.move_to(token.start..end);
    error
}

/// A field that can be made of a group's `Text`. `How` only keeps the implementations apart.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made of a group",
    label = "this is not `{Text}`, `Span`, a type with `FromStr`, or an `Option` of one of them",
    note = "implement `FromStr` for it, or give the rule `capture(…)` and a callback"
)]
pub trait FromGroup<Text, How>: Sized {
    /// The value, unless the text does not parse.
    fn from_group(text: Text, span: Span) -> Option<Self>;
}

#[derive(Debug)]
pub enum AsText {}

#[derive(Debug)]
pub enum AsSpan {}

#[derive(Debug)]
pub enum Parsed {}

#[derive(Debug)]
pub struct Wrapped<How>(PhantomData<How>);

#[diagnostic::do_not_recommend]
impl<'s, S: Source + ?Sized> FromGroup<&'s S, AsText> for &'s S {
    #[inline(always)]
    fn from_group(text: &'s S, _: Span) -> Option<Self> {
        Some(text)
    }
}

#[diagnostic::do_not_recommend]
impl<Text> FromGroup<Text, AsSpan> for Span {
    #[inline(always)]
    fn from_group(_: Text, span: Span) -> Option<Self> {
        Some(span)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Source + ?Sized, F: FromStr> FromGroup<&S, Parsed> for F {
    #[inline(always)]
    fn from_group(text: &S, _: Span) -> Option<Self> {
        text.as_text()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<Text, How, F: FromGroup<Text, How>> FromGroup<Text, Wrapped<How>> for Option<F> {
    #[inline(always)]
    fn from_group(text: Text, span: Span) -> Option<Self> {
        F::from_group(text, span).map(Some)
    }
}

/// A field that can do without its group.
#[diagnostic::on_unimplemented(
    message = "the group of this field may take no part in a match, but `{Self}` is no `Option`",
    label = "write `Option<{Self}>`",
    note = "or let the group match the empty string, as in `(?<sign>-?)` for `(?<sign>-)?`"
)]
pub trait Optional {
    /// What it holds.
    type Value;

    /// The field.
    fn from_option(value: Option<Self::Value>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<F> Optional for Option<F> {
    type Value = F;

    #[inline(always)]
    fn from_option(value: Self) -> Self {
        value
    }
}
