//! The registers and the position of a tagged automaton, whose states are generated code.
//!
//! A *tag* is the start or the end of a group. For `(?<key>[a-z]+)=(?<value>.+)`, the code passes
//! a run of letters, and sets a register. All four tags lie at a fixed distance from that, or from
//! an end of the token. The text is known to match, so the code checks nothing.

use crate::direct::{Class, run};
use crate::raw::{Native, Vector, chunk};
use crate::table::closer::{Bounds, UNSET};
use crate::table::columns::Columns;

/// A place in a text that is known to match, and the registers of a tagged automaton.
#[derive(Debug)]
pub struct Tags<'a, const REGISTERS: usize> {
    /// The text and what follows it, so that vectors can be loaded near its end.
    input: &'a [u8],
    text: &'a [u8],
    at: usize,
    /// A bit for each byte that ends a run of the commonest class, in the 64 before `window_end`.
    stops: u64,
    window_end: usize,
    registers: [usize; REGISTERS],
}

impl<'a, const REGISTERS: usize> Tags<'a, REGISTERS> {
    /// At the start of the first `length` bytes of `input`.
    #[inline(always)]
    pub fn new(input: &'a [u8], length: usize) -> Self {
        Tags {
            input,
            text: &input[..length],
            at: 0,
            stops: 0,
            window_end: 0,
            registers: [UNSET; REGISTERS],
        }
    }

    /// The next byte.
    #[inline(always)]
    pub fn byte(&self) -> Option<u8> {
        if self.at < self.text.len() { Some(self.text[self.at]) } else { None }
    }

    /// The column of the next symbol.
    #[inline(always)]
    pub fn column(&self, columns: &Columns) -> u32 {
        columns.at(self.text, self.at).0
    }

    /// Passes `count` bytes.
    #[inline(always)]
    pub fn pass(&mut self, count: usize) {
        self.at += count;
    }

    /// Passes a character of any width.
    #[inline(always)]
    pub fn pass_character(&mut self) {
        let first = self.text[self.at];
        self.at += if first < 0x80 { 1 } else { first.leading_ones() as usize };
    }

    /// Passes the bytes of a class.
    #[inline(always)]
    pub fn pass_run<C: Class>(&mut self) {
        // The last vector may reach past the text, but no further one is read.
        let input = &self.input[..self.input.len().min(self.text.len() + 17)];
        self.at = run::<C>(input, self.at).min(self.text.len());
    }

    /// Passes the bytes of the class that most runs of this automaton have. One mask of 64 bytes
    /// serves several runs, so they need not each wait for a vector.
    #[inline(always)]
    pub fn pass_common_run<C: Class>(&mut self) {
        loop {
            if self.at < self.window_end {
                let stops = self.stops >> (self.at + 64 - self.window_end);
                if stops != 0 {
                    self.at += stops.trailing_zeros() as usize;
                    return;
                }
                self.at = self.window_end;
            }
            let window = chunk::<64>(self.input, self.at).filter(|_| Native::BITS_PER_LANE == 1);
            let Some(window) = window else { return self.pass_run::<C>() };
            let left = self.text.len() - self.at;
            self.stops = if left < 64 { 1 << left } else { 0 };
            for (index, bytes) in window.as_chunks().0.iter().enumerate() {
                let bytes = Native::load(bytes);
                self.stops |= C::holds(bytes, bytes).misses() << (16 * index);
            }
            self.window_end = self.at + 64;
        }
    }

    /// Sets a register to the present offset.
    #[inline(always)]
    pub fn set(&mut self, register: usize) {
        self.registers[register] = self.at;
    }

    /// Sets one register to another.
    #[inline(always)]
    pub fn copy(&mut self, to: usize, from: usize) {
        self.registers[to] = self.registers[from];
    }

    /// The offset that lies `distance` after that in a register, unless that is unset.
    #[inline(always)]
    pub fn get(&self, register: usize, distance: usize) -> usize {
        self.registers[register].saturating_add(distance)
    }
}

/// The length of a group's text, which is empty if the group took no part.
#[inline(always)]
pub fn length_of([start, end]: Bounds) -> usize {
    end - start
}
