//! The C lexers that the build script generates from `re2c/`.

use super::contenders::{Contender, Rules, Token};
use anyhow::{Context, Result};
use std::{
    ffi::{CString, c_char},
    rc::Rc,
};

type Tokens = unsafe extern "C" fn(*const c_char, *mut Token) -> usize;
type Checksum = unsafe extern "C" fn(*const *const c_char, usize) -> u64;

unsafe extern "C" {
    fn json_tokens(source: *const c_char, tokens: *mut Token) -> usize;
    fn json_checksum(sources: *const *const c_char, count: usize) -> u64;
    fn c_tokens(source: *const c_char, tokens: *mut Token) -> usize;
    fn c_checksum(sources: *const *const c_char, count: usize) -> u64;
}

/// `None` if these rules have no re2c version. The terminating NULs are added outside the timing.
pub fn contender(rules: Rules, sources: &[String]) -> Result<Option<Contender<'static>>> {
    let (tokens, checksum): (Tokens, Checksum) = match rules {
        Rules::Json => (json_tokens, json_checksum),
        Rules::C => (c_tokens, c_checksum),
        _ => return Ok(None),
    };
    let sources: Rc<[CString]> = sources
        .iter()
        .map(|source| CString::new(source.as_str()))
        .collect::<Result<_, _>>()
        .context("the re2c lexers cannot read an input that holds a NUL")?;
    let pointers: Vec<_> = sources.iter().map(|source| source.as_ptr()).collect();
    let pointees = Rc::clone(&sources);

    Ok(Some(Contender {
        name: "re2c",
        tokens: Box::new(move |index| {
            let source = &sources[index];
            let mut buffer = vec![[0; 3]; source.count_bytes()];
            // SAFETY: the source ends in a NUL, and every token takes at least one of its bytes.
            let count = unsafe { tokens(source.as_ptr(), buffer.as_mut_ptr()) };
            buffer.truncate(count);
            buffer
        }),
        // SAFETY: there is one pointer for each string of `pointees`, which the closure keeps alive.
        checksum: Box::new(move || unsafe { checksum(pointers.as_ptr(), pointees.len()) }),
    }))
}
