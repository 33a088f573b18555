//! Tells whether a text stands at each of a rising series of places, in linear time in all.
//!
//! Comparing afresh at each place would be quadratic for a long text that nearly matches often. This
//! is the two-way search (Crochemore and Perrin, 1991), which needs no table, run only as far as it
//! is asked. Asked for `aaaaaaaab` at each place of a long run of `a`, it compares one byte a place.

use crate::steps;

/// Texts up to this length are simply compared.
const SHORT: usize = 8;

/// The search for one text, which is passed to each call.
#[derive(Clone, Copy, Debug)]
pub struct Needle {
    /// The part from here on is compared first.
    cut: usize,
    /// How far to move on once that part has matched.
    shift: usize,
    /// How much of the text is then known to match.
    overlap: usize,
    /// The next place to try, and how much is known to match there.
    at: usize,
    known: usize,
    last_match: Option<usize>,
}

impl Needle {
    pub fn new(text: &[u8]) -> Needle {
        let mut needle = Needle { cut: 0, shift: 1, overlap: 0, at: 0, known: 0, last_match: None };
        if text.len() > SHORT {
            let (cut, period) = greatest_suffix(text, 0).max(greatest_suffix(text, 0xFF));
            needle.cut = cut;
            (needle.shift, needle.overlap) = match text[period..].starts_with(&text[..cut]) {
                true => (period, text.len() - period),
                false => (cut.max(text.len() - cut) + 1, 0),
            };
        }
        needle
    }

    /// Whether `text` stands at `place`, where there must be room for it. No later call may ask
    /// about an earlier place.
    #[inline]
    pub fn is_at(&mut self, text: &[u8], input: &[u8], place: usize) -> bool {
        if text.len() <= SHORT {
            return text.iter().zip(&input[place..]).all(|(ours, theirs)| ours == theirs);
        }
        // The distance pays for starting afresh.
        if place >= self.at + text.len() {
            (self.at, self.known) = (place, 0);
        }
        while self.at <= place {
            let window = &input[self.at..][..text.len()];
            let differs = |&index: &usize| {
                steps::count(1);
                text[index] != window[index]
            };
            if let Some(index) = (self.cut.max(self.known)..text.len()).find(differs) {
                (self.at, self.known) = (self.at + index - self.cut + 1, 0);
                continue;
            }
            if (self.known..self.cut).find(differs).is_none() {
                self.last_match = Some(self.at);
            }
            (self.at, self.known) = (self.at + self.shift, self.overlap);
        }
        self.last_match == Some(place)
    }
}

/// The start and the period of the suffix that sorts last, with each byte's bits in `flip` inverted.
fn greatest_suffix(text: &[u8], flip: u8) -> (usize, usize) {
    let (mut start, mut period) = (0, 1);
    let mut next = 1;
    // `text[start..next]` has this period, and is the greatest suffix of `text[..next]`.
    while next < text.len() {
        steps::count(1);
        let (expected, found) = (text[next - period] ^ flip, text[next] ^ flip);
        if found > expected {
            start = next - (next - start) % period;
            (next, period) = (start, 1);
        } else if found < expected {
            period = next + 1 - start;
        }
        next += 1;
    }
    (start, period)
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::Needle;

    #[test]
    fn it_finds_what_comparing_finds() {
        let (mut rng, mut matches) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..3000 {
            let unit: Vec<u8> = (0..rng.usize(1..7)).map(|_| rng.u8(..3)).collect();
            let mut text: Vec<u8> = unit.iter().copied().cycle().take(rng.usize(1..30)).collect();
            if rng.bool() {
                let index = rng.usize(..text.len());
                text[index] = rng.u8(..3);
            }
            let mut input = Vec::new();
            while input.len() < 200 {
                let (start, end) = (rng.usize(..text.len()), rng.usize(..=text.len()));
                input.extend([&text[..], &text[start..], &text[..end], &unit][rng.usize(..4)]);
            }
            let (mut needle, mut place, stride) = (Needle::new(&text), 0, rng.usize(1..40));
            while place + text.len() <= input.len() {
                let expected = input[place..].starts_with(&text);
                assert_eq!(
                    needle.is_at(&text, &input, place),
                    expected,
                    "{text:?} in {input:?} at {place}"
                );
                matches += usize::from(expected && text.len() > super::SHORT);
                place += rng.usize(..=stride).min(rng.usize(..=stride));
            }
        }
        assert!(matches > 10_000, "{matches}");
    }
}
