//! Hides the type of each lexer, so that the checks are compiled only once.

use std::io::Read;
use std::ops::Range;

use lexgen::__private::Mode;
use lexgen::{
    Checkpoint, Error, ErrorKind, FilterResult, Lex, Lexer, LexerState, Stream, Streamable,
};
use lexgen_core::internal::ModeChange;

use crate::roam;

/// All that can be seen of one step of a lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The index of the variant, or the kind of error.
    pub kind: Result<usize, ErrorKind>,
    /// Its bytes in the input.
    pub span: Range<usize>,
    /// The mode after it.
    pub mode: usize,
    /// How many callbacks have run so far.
    pub calls: usize,
}

/// What a parser may do to a lexer between tokens.
#[derive(Clone, Copy, Debug)]
pub enum Call {
    /// [`Lexer::bump`].
    Bump(usize),
    /// [`Lexer::give_back`].
    GiveBack(usize),
    /// The method for this change.
    Change(ModeChange),
    /// [`Lexer::morph`], to the same enum.
    Morph,
    /// Goes on with a clone.
    Clone,
    /// [`Lexer::checkpoint`].
    Checkpoint,
    /// [`Lexer::rewind`], to the last checkpoint.
    Rewind,
    /// Adds [`Lexer::state`] to a list, with the offset and the extras.
    Save,
    /// [`Lexer::resume`], from the state with this index.
    Resume(usize),
    /// Goes on with a new lexer, at the start.
    Renew,
}

/// A lexer over a slice.
pub trait Tokens {
    /// As [`Lexer::next`].
    fn next(&mut self) -> Option<Item>;
    /// As [`Lexer::peek`].
    fn peek(&mut self) -> Option<Result<usize, ErrorKind>>;
    /// As [`Lexer::lookahead`].
    fn lookahead(&mut self, count: usize) -> Option<(Result<usize, ErrorKind>, Range<usize>)>;
    /// As [`Lexer::span`].
    fn span(&self) -> Range<usize>;
    /// Makes the call.
    fn call(&mut self, call: Call);
}

/// A compiled rule set.
pub struct Subject {
    /// The enum, as it is written.
    pub source: &'static str,
    /// A lexer for an input, from a mode on. The flag says that the input is partial.
    pub open: fn(&[u8], usize, bool) -> Box<dyn Tokens + '_>,
    /// All items of a stream, from a mode on.
    pub stream: fn(&mut dyn Read, usize) -> Vec<Item>,
}

/// What the checks need to know of a random enum.
pub trait Generated<'s>: Lex<'s, Source: Input, Extras = usize, Error = Error> {
    /// The place of the variant.
    fn index(self) -> usize;
    /// Makes the change, if there are modes.
    fn change(lexer: &mut Lexer<'s, Self>, change: ModeChange);
}

pub trait Input: AsRef<Self> {
    fn from_bytes(bytes: &[u8]) -> &Self;
    /// The length of the last symbol, unless that is the only one.
    fn spare(&self) -> usize;
}

impl Input for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).expect("a lexer of text is given text")
    }

    fn spare(&self) -> usize {
        self.char_indices().skip(1).last().map_or(0, |(at, _)| self.len() - at)
    }
}

impl Input for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }

    fn spare(&self) -> usize {
        usize::from(self.len() > 1)
    }
}

/// The [`Subject`] of an enum, given whether it has modes, and its text.
#[macro_export]
macro_rules! subject {
    (@modes $lexer:ident, $change:ident) => {{
        let modes = <<Self as lexgen::Lex>::Mode as lexgen::__private::Mode>::ALL;
        match $change {
            $crate::ModeChange::Switch(mode) => $lexer.switch_mode(modes[mode]),
            $crate::ModeChange::Push(mode) => $lexer.push_mode(modes[mode]).unwrap(),
            $crate::ModeChange::Pop => _ = $lexer.pop_mode(),
            both => unreachable!("no method does {both:?}"),
        }
    }};
    (@no_modes $lexer:ident, $change:ident) => {
        _ = ($lexer, $change)
    };
    ($name:ident, $enter:ident, $source:literal) => {{
        #[allow(non_local_definitions)]
        impl<'s> $crate::Generated<'s> for $name {
            fn index(self) -> usize {
                self as usize
            }

            fn change(lexer: &mut lexgen::Lexer<'s, Self>, change: $crate::ModeChange) {
                $crate::subject!(@$enter lexer, change)
            }
        }
        $crate::Subject {
            source: $source,
            open: |input, mode, is_partial| $crate::open::<$name>(input, mode, is_partial),
            stream: $crate::stream::<$name>,
        }
    }};
}

/// The callback of the generated rules.
pub fn count<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) {
    if roam::is_on() {
        return roam::roam(lexer);
    }
    lexer.extras += 1;
}

/// A callback that by turns skips, rejects, gives back a symbol, and does what its rule says.
pub fn waver<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) -> FilterResult<(), ()> {
    count(lexer);
    match lexer.extras % 4 {
        1 => return FilterResult::Skip,
        2 => return FilterResult::Error(()),
        3 => lexer.give_back(lexer.slice().spare()),
        _ => {}
    }
    FilterResult::Emit(())
}

/// See [`Subject::open`].
pub fn open<'s, T: Generated<'s> + 's>(
    input: &'s [u8],
    mode: usize,
    is_partial: bool,
) -> Box<dyn Tokens + 's> {
    let source = T::Source::from_bytes(input);
    let mut lexer = if is_partial { Lexer::new_partial(source) } else { Lexer::new(source) };
    T::change(&mut lexer, ModeChange::Switch(mode));
    Box::new(Parser { lexer, checkpoint: None, states: Vec::new() })
}

/// See [`Subject::stream`].
pub fn stream<T>(reader: &mut dyn Read, mode: usize) -> Vec<Item>
where
    T: Streamable<Extras = usize>,
    for<'b> T::Token<'b>: Generated<'b>,
{
    let (mut stream, mut items) = (Stream::<T, _>::new(reader), Vec::new());
    stream.with_lexer(|lexer| Generated::change(lexer, ModeChange::Switch(mode)));
    loop {
        let Some((token, span)) = stream.next_token().expect("the reader gives valid input") else {
            return items;
        };
        let span = span.start as usize..span.end as usize;
        let kind = kind(token, Some(&span));
        let (mode, calls) = stream.with_lexer(|lexer| (lexer.mode().index().into(), lexer.extras));
        items.push(Item { kind, span, mode, calls });
    }
}

fn kind<'s, T: Generated<'s>>(
    token: Result<T, Error>,
    span: Option<&Range<usize>>,
) -> Result<usize, ErrorKind> {
    match token {
        Ok(token) => Ok(token.index()),
        Err(error) => Err(error_kind(error, span)),
    }
}

fn error_kind(error: Error, span: Option<&Range<usize>>) -> ErrorKind {
    assert!(span.is_none_or(|span| *span == error.span()), "{error:?} is yielded at {span:?}");
    error.kind()
}

struct Parser<'s, T: Generated<'s>> {
    lexer: Lexer<'s, T>,
    checkpoint: Option<Checkpoint<'s, T>>,
    states: Vec<(usize, LexerState<T::Mode>, usize)>,
}

impl<'s, T: Generated<'s>> Tokens for Parser<'s, T> {
    fn next(&mut self) -> Option<Item> {
        let (token, span) = (self.lexer.next()?, self.lexer.span());
        let (mode, calls) = (self.lexer.mode().index().into(), self.lexer.extras);
        Some(Item { kind: kind(token, Some(&span)), span, mode, calls })
    }

    fn peek(&mut self) -> Option<Result<usize, ErrorKind>> {
        Some(kind(self.lexer.peek()?, None))
    }

    fn lookahead(&mut self, count: usize) -> Option<(Result<usize, ErrorKind>, Range<usize>)> {
        let (token, span) = self.lexer.lookahead(count)?;
        Some((kind(token, Some(&span)), span))
    }

    fn span(&self) -> Range<usize> {
        self.lexer.span()
    }

    fn call(&mut self, call: Call) {
        let Parser { lexer, checkpoint, states } = self;
        match call {
            Call::Bump(count) => lexer.bump(count),
            Call::GiveBack(count) => lexer.give_back(count),
            Call::Save => states.push((lexer.span().end, lexer.state(), lexer.extras)),
            Call::Resume(index) => {
                let (offset, state, extras) = &states[index];
                lexer.resume(*offset, state);
                lexer.extras = *extras;
            }
            Call::Renew => *lexer = Lexer::new(lexer.source()),
            Call::Change(change) => T::change(lexer, change),
            Call::Morph => *lexer = lexer.clone().morph(),
            Call::Clone => *lexer = lexer.clone(),
            Call::Checkpoint => *checkpoint = Some(lexer.checkpoint()),
            Call::Rewind => lexer.rewind(checkpoint.as_ref().expect("there is a checkpoint")),
        }
    }
}
