//! Runs a lexer over a buffer that is filled at the back and emptied at the front.

use core::mem;
use core::ops::Range;
use std::io::Read;

use lexgen_machine::action::{GIVE_UP, Match, UNDECIDED};
use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;
use lexgen_machine::raw::rarely;

use super::error::StreamError;
use super::intake::Intake;
use crate::buffer::Buffer;
use crate::cursor::Cursor;
use crate::lexer::carry_out::Step;
use crate::lexer::{Ending, Lex, Lexer, Phase, State, plain};
use crate::location::{Dropped, Location, Locator};
use crate::mode::Mode;
use crate::source::Sealed;
use crate::streamable::Streamable;

const DEFAULT_MAX_TOKEN_LEN: usize = 64 << 20;

/// Bytes kept before a token for each character that a rule can look back at, and once more, to keep
/// those away from the offsets where an input starts.
const WIDEST: usize = 4;

/// Bytes kept at least once a page has been lexed. With fewer, new text often lands under 32 bytes
/// further into a page than it was read, and such a copy is twenty times slower on Zen 3.
const PADDED_CONTEXT: usize = 64;
const PAGE: usize = 4096;

type BufferOf<T> = <<T as Lex<'static>>::Source as Sealed>::Buffer;
pub type Spanned<'b, T> = (Item<'b, T>, Range<u64>);
type Item<'b, T> = Result<TokenOf<'b, T>, <TokenOf<'b, T> as Lex<'b>>::Error>;
type TokenOf<'b, T> = <T as Streamable>::Token<'b>;

/// All of a stream that tokens and lexers borrow.
pub struct Text<T: Streamable> {
    pub buffer: BufferOf<T>,
    dropped: Dropped,
}

impl<T: Streamable> Text<T> {
    pub fn new() -> Self {
        Text { buffer: Default::default(), dropped: Dropped::NOTHING }
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        (*self.buffer).as_ref()
    }
}

/// The rest of a stream.
pub struct Feed<T: Streamable, R> {
    pub cursor: Cursor,
    pub max_token_len: usize,
    modes: <T::Mode as Mode>::Stack,
    locator: Locator,
    ending: Ending,
    /// Absent only while a lexer has them.
    extras: Option<T::Extras>,
    pub intake: Intake<R>,
    /// The offset of the buffer in the input. It wraps below 0 for text that precedes the reader.
    origin: u64,
    /// The limit that the token at `origin` has passed.
    passed_limit: Option<usize>,
}

/// Why a step gave no item.
pub enum Pause {
    Skipped,
    Stopped,
    TooLong,
}

impl<T: Streamable, R: Read> Feed<T, R> {
    pub fn new(reader: R, extras: T::Extras) -> Self {
        Feed {
            cursor: cursor_of_no_text::<T>(),
            max_token_len: DEFAULT_MAX_TOKEN_LEN,
            modes: Current::initial(),
            locator: Locator::START,
            ending: Ending::AHEAD,
            extras: Some(extras),
            intake: Intake::new(reader),
            origin: 0,
            passed_limit: None,
        }
    }

    /// The next token, if it is plain, and takes only a scan by the direct code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take<'b>(&mut self, text: &'b Text<T>) -> Result<Spanned<'b, T>, ()> {
        let Match { action, start, end, .. } =
            self.cursor.scan_window::<T::Machine>(text.bytes(), self.modes.current());
        if end - start <= self.max_token_len
            && let Some(token) = plain(action, || text.buffer.cut(start..end))
        {
            self.cursor.set_range(start, end);
            self.cursor.pass::<T::Machine>(action);
            return Ok((Ok(token), self.span()));
        }
        rarely();
        if action != GIVE_UP {
            self.cursor.set_peeked((action, start, end));
        }
        Err(())
    }

    /// One scan of the buffer.
    #[inline]
    pub fn step<'b>(&mut self, text: &'b Text<T>) -> Result<Spanned<'b, T>, Pause> {
        if self.cursor.waits::<T::Machine>(text.bytes()) {
            return Err(Pause::Stopped);
        }
        let action = self.cursor.advance::<T::Machine>(text.bytes(), self.modes.current());
        self.check_length()?;
        let item = match plain(action, || text.buffer.cut(self.cursor.range())) {
            Some(token) => {
                self.cursor.pass::<T::Machine>(action);
                Ok(token)
            }
            None => self.carry_out(text, action)?,
        };
        Ok((item, self.span()))
    }

    #[inline(always)]
    fn span(&self) -> Range<u64> {
        let (span, range) = (self.cursor.span(), self.cursor.range());
        match usize::BITS {
            64.. => span.start as u64..span.end as u64,
            _ => self.offset(range.start)..self.offset(range.end),
        }
    }

    #[inline(always)]
    fn check_length(&self) -> Result<(), Pause> {
        if self.cursor.range().len() > self.max_token_len { Err(Pause::TooLong) } else { Ok(()) }
    }

    /// Carries out an action that is not plain.
    #[inline]
    fn carry_out<'b>(&mut self, text: &'b Text<T>, action: u32) -> Result<Item<'b, T>, Pause> {
        if action == UNDECIDED {
            return Err(Pause::Stopped);
        }
        let step = self.with_lexer(text, |lexer| lexer.carry_out(action));
        // A callback may have made the token longer.
        self.check_length()?;
        match step {
            Step::Yield(item) => Ok(item),
            Step::Skip => Err(Pause::Skipped),
            Step::Stop => Err(Pause::Stopped),
        }
    }

    /// Puts `before` into the empty buffer, at offsets that end at 0.
    #[track_caller]
    pub fn start_after(&mut self, text: &mut Text<T>, before: &[u8]) {
        let has_begun = !text.bytes().is_empty() || self.origin != 0 || !self.cursor.is_partial();
        assert!(!has_begun, "`preceded_by` must come once, and before the first token");
        text.buffer.append(before);
        self.origin = (before.len() as u64).wrapping_neg();
        self.cursor.drop_front(before.len().wrapping_neg());
        self.cursor.set_span(0, 0);
    }

    #[inline]
    pub fn with_lexer<'b, O>(
        &mut self,
        text: &'b Text<T>,
        action: impl FnOnce(&mut Lexer<'b, TokenOf<'b, T>>) -> O,
    ) -> O {
        let extras = self.extras.take().expect(LENT);
        let state = State {
            modes: mem::replace(&mut self.modes, Current::initial()),
            locator: self.locator,
            dropped: Some(&text.dropped),
            phase: Phase::Idle,
            ending: self.ending,
            error_kind: None,
            cursor: self.cursor.lend(),
        };
        let lexer = Some(Lexer { extras, source: &*text.buffer, state });
        action(Loan { lexer, feed: self }.lexer.as_mut().expect(LENT))
    }

    pub fn extras(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(LENT)
    }

    pub fn location(&mut self, text: &Text<T>) -> Location {
        self.locator.locate(
            &text.dropped,
            &*text.buffer,
            self.text_start(text),
            self.cursor.range().start,
        )
    }

    /// Adds to the buffer, or finds the end of the input.
    ///
    /// The lexer never sees more than one byte past the limit from the undecided token on. So what
    /// passes the limit does not depend on how the reads are cut.
    #[cold]
    pub fn refill(&mut self, text: &mut Text<T>) -> Result<(), StreamError> {
        let (length, start) = (text.bytes().len(), self.cursor.range().start);
        let room = self.max_token_len.checked_sub(length - start);
        let Some(room) = room.filter(|_| self.passed_limit.is_none()) else {
            return Err(self.refuse_token(text));
        };
        let end = self.offset(length);
        let context = (T::Machine::TABLES.behind.reach.max(1) + 1) * WIDEST;
        let latest =
            start.saturating_sub(if start < PAGE { context } else { context.max(PADDED_CONTEXT) });
        let count = (0..=latest).rfind(|&offset| text.buffer.can_cut_at(offset)).unwrap_or(0);
        // Moving no more than is dropped keeps the time linear.
        if count >= length - count {
            self.drop_front(text, count);
        }
        self.cursor.set_partial::<T::Machine>(self.intake.add_to(
            &mut text.buffer,
            room.saturating_add(1),
            end,
        )?);
        Ok(())
    }

    /// Ends the stream at the current token. With the buffer empty, every later call comes here.
    #[cold]
    pub fn refuse_token(&mut self, text: &mut Text<T>) -> StreamError {
        self.drop_front(text, self.cursor.range().start);
        (text.buffer, self.cursor) = (Default::default(), cursor_of_no_text::<T>());
        let limit = *self.passed_limit.get_or_insert(self.max_token_len);
        StreamError::TokenTooLong { offset: self.origin, limit }
    }

    fn drop_front(&mut self, text: &mut Text<T>, count: usize) {
        let text_start = self.text_start(text);
        self.locator.drop_front(&mut text.dropped, &*text.buffer, text_start, count);
        self.cursor.drop_front(count);
        self.origin = self.origin.wrapping_add(count as u64);
        text.buffer.drop_front(count);
    }

    fn text_start(&self, text: &Text<T>) -> usize {
        T::Machine::TABLES.text_start(text.bytes(), self.origin.min(1) as usize)
    }
}

impl<T: Streamable, R> Feed<T, R> {
    #[inline]
    pub fn offset(&self, in_buffer: usize) -> u64 {
        self.origin.wrapping_add(in_buffer as u64)
    }
}

fn cursor_of_no_text<T: Streamable>() -> Cursor {
    let mut cursor = Cursor::new();
    cursor.set_partial::<T::Machine>(true);
    cursor
}

const LENT: &str = "a loan gives back what it takes";

/// A lexer that has a feed's state and extras. They go back even if a callback panics.
struct Loan<'f, 'b, T: Streamable, R> {
    lexer: Option<Lexer<'b, TokenOf<'b, T>>>,
    feed: &'f mut Feed<T, R>,
}

impl<T: Streamable, R> Drop for Loan<'_, '_, T, R> {
    #[inline(always)]
    fn drop(&mut self) {
        let feed = &mut *self.feed;
        if let Some(Lexer { state, .. }) = &mut self.lexer {
            feed.cursor.take_back(&mut state.cursor);
        }
        if let Some(Lexer { extras, state: State { modes, locator, ending, .. }, .. }) =
            self.lexer.take()
        {
            (feed.extras, feed.modes, feed.locator, feed.ending) =
                (Some(extras), modes, locator, ending);
        }
    }
}
