//! Chooses the code that a lexer's tables need, and adapts closers, keywords and logos's extent of
//! an error to the walk.

use super::closer::{Nesting, Opened};
use super::dfa::{DEAD, Dfa};
use super::memo::Memo;
use super::progress::{Accept, Phase, Walk};
use super::tables::Tables;
use super::walk::{Decision, Features, SlowPath};
use super::{lookaround, pda};
use crate::action::{Scan, UNTERMINATED};

impl Features {
    /// The code that `tables` need. Call it in a constant, or all code is linked.
    pub const fn of(tables: &Tables) -> Features {
        let mut features = Features::BASIC;
        features.is_basic = tables.dfa.columns.range_starts.len() <= 1;
        if tables.behind.kinds > 1 {
            features =
                Features { is_basic: false, lookbehind: Some(lookaround::kind_before), ..features };
        }
        if !tables.accept_lists.is_empty() {
            features =
                Features { is_basic: false, lookahead: Some(lookaround::settle), ..features };
        }
        if tables.may_rescan {
            features.recall = Some(Memo::recall);
            features = Features { is_basic: false, record: Some(Memo::record), ..features };
        }
        if tables.recursions.is_some() {
            features =
                Features { is_basic: false, recursion: Some(pda::longest_match), ..features };
        }
        if !tables.closers.is_empty() || !tables.searches.is_empty() {
            features = Features { is_basic: false, closer: Some(close), ..features };
        }
        if !tables.keywords.is_empty() {
            features = Features { is_basic: false, keyword: Some(keyword), ..features };
        }
        if tables.errors_take_begun_character {
            features = Features { is_basic: false, may_begin: Some(may_begin), ..features };
        }
        features
    }
}

/// The whole token whose opener is the match of `walk`, or that match itself if it is no opener.
fn close(path: &mut SlowPath, start: usize, walk: &mut Walk) -> Decision {
    let (tables, text, is_partial) = (path.tables, &path.input[start..], path.is_partial);
    let Accept { action, length, .. } = walk.last_accept;
    let is_resumed = core::mem::replace(&mut walk.phase, Phase::Closing) == Phase::Closing;
    let may_suspend = path.may_suspend(start);
    let unclosed = if is_partial { None } else { Some((UNTERMINATED, text.len())) };
    for &[opener, state] in tables.closers {
        if opener == action {
            let saved = if is_resumed { path.memo.take_saved() } else { None };
            let mut nesting = saved.unwrap_or(Nesting::new(state, length));
            let pass = |text: &[u8], at| tables.dfa.pass_loop(state, text, at);
            if let Some(end) = nesting.close(&tables.dfa, text, pass) {
                return Some((action, end));
            } else if may_suspend {
                path.memo.save(nesting);
            }
            return unclosed;
        }
    }
    for &(opener, find) in tables.searches {
        if opener == action {
            let memo = if may_suspend || is_resumed { Some(&mut *path.memo) } else { None };
            let closer = find(Opened { text, length, is_partial, is_resumed, memo });
            return if let Some(closer) = closer { Some((action, closer.end)) } else { unclosed };
        }
    }
    Some((action, length))
}

fn keyword(path: &SlowPath, mode: usize, (action, start, end): Scan) -> u32 {
    match path.tables.keywords[mode] {
        Some(keywords) => keywords.find(path.input, start, end, action),
        None => action,
    }
}

/// Whether `state` has an edge for some character that begins with `first_byte`, and is not ASCII.
fn may_begin(dfa: &Dfa, state: u32, first_byte: u8) -> bool {
    let (least, greatest) = match first_byte {
        _ if dfa.columns.range_starts.is_empty() => return false,
        0xC2..0xE0 => (0x80, 0x7FF),
        0xE0..=0xED => (0x800, 0xD7FF),
        0xEE..0xF0 => (0xE000, 0xFFFF),
        0xF0.. => (0x1_0000, 0x10_FFFF),
        _ => return false,
    };
    let width = first_byte.leading_ones();
    let later_bits = 6 * (width - 1);
    let first = u32::from(first_byte & 0x7F >> width) << later_bits;
    let last = dfa.columns.range_of(greatest.min(first + (1 << later_bits) - 1));
    for &column in &dfa.columns.range_columns[dfa.columns.range_of(first.max(least))..last + 1] {
        if dfa.next(state, column) != DEAD {
            return true;
        }
    }
    false
}
