//! Lists the texts of a rule that has only a few.

use lexgen_automata::charset::{CharSet, Symbols};
use lexgen_automata::term::{Count, Form, Term, Terms};

/// The most spellings of one rule.
const MAX_SPELLINGS: usize = 256;

/// One text, or all the cases of one.
#[derive(Debug)]
pub struct Spelling {
    /// The symbols. If it ignores case, ASCII letters are small.
    pub symbols: Vec<u32>,
    pub ignores_case: bool,
    /// Symbols that `(?i)` adds to ASCII letters: the long s and the Kelvin sign.
    pub exotic: Vec<u32>,
}

/// The spellings of `term`, unless they are many.
pub fn spellings(term: Term, terms: &Terms) -> Option<Vec<Spelling>> {
    let mut spellings = Vec::new();
    for sets in sequences(term, terms)? {
        match any_case(&sets, terms.symbols()) {
            Some(spelling) => spellings.push(spelling),
            None => {
                let mut texts = vec![Vec::new()];
                for set in sets {
                    let mut choices = Vec::new();
                    for symbol in set.iter().take(MAX_SPELLINGS + 1) {
                        choices.push(vec![symbol]);
                    }
                    texts = product(texts, &choices)?;
                }
                for symbols in texts {
                    spellings.push(Spelling { symbols, ignores_case: false, exotic: Vec::new() });
                }
            }
        }
        if spellings.len() > MAX_SPELLINGS {
            return None;
        }
    }
    Some(spellings)
}

/// The sequences of sets whose union is `term`.
fn sequences(term: Term, terms: &Terms) -> Option<Vec<Vec<&CharSet>>> {
    match terms.form(term) {
        Form::Epsilon => Some(vec![Vec::new()]),
        Form::Set(set) => Some(vec![vec![terms.members(*set)]]),
        Form::Concat(..) => {
            let (mut all, mut rest) = (vec![Vec::new()], term);
            while let Form::Concat(head, tail) = *terms.form(rest) {
                (all, rest) = (product(all, &sequences(head, terms)?)?, tail);
            }
            product(all, &sequences(rest, terms)?)
        }
        Form::Or(parts) => {
            let mut all = Vec::new();
            for &part in parts.iter() {
                if all.len() >= MAX_SPELLINGS {
                    return None;
                }
                all.append(&mut sequences(part, terms)?);
            }
            Some(all)
        }
        Form::Repeat(body, Count { min: 0, max: Some(1), .. }) => {
            let mut all = sequences(*body, terms)?;
            all.push(Vec::new());
            Some(all)
        }
        _ => None,
    }
}

/// Each of `heads` followed by each of `tails`.
fn product<T: Clone>(mut heads: Vec<Vec<T>>, tails: &[Vec<T>]) -> Option<Vec<Vec<T>>> {
    if let [tail] = tails {
        for head in &mut heads {
            head.extend_from_slice(tail);
        }
        return Some(heads);
    }
    if heads.len() * tails.len() > MAX_SPELLINGS {
        return None;
    }
    let mut joined = Vec::new();
    for head in &heads {
        for tail in tails {
            let mut both = head.clone();
            both.extend_from_slice(tail);
            joined.push(both);
        }
    }
    Some(joined)
}

/// The one spelling of `sets`, if each is a letter in both cases or a single other symbol.
fn any_case(sets: &[&CharSet], symbols: Symbols) -> Option<Spelling> {
    let is_letter = |symbol: u32| u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic());
    let mut spelling = Spelling { symbols: Vec::new(), ignores_case: false, exotic: Vec::new() };
    for set in sets {
        match *set.ranges() {
            [(symbol, last)] if symbol == last && !is_letter(symbol) => {
                spelling.symbols.push(symbol)
            }
            [(capital, last), (small, end), ref rest @ ..]
                if is_letter(capital)
                    && (last, small, end) == (capital, capital + 0x20, capital + 0x20) =>
            {
                match *rest {
                    [] => {}
                    [(other, last)]
                        if other == last && other >= 0x80 && symbols == Symbols::Chars =>
                    {
                        spelling.exotic.push(other);
                    }
                    _ => return None,
                }
                spelling.symbols.push(small);
                spelling.ignores_case = true;
            }
            _ => return None,
        }
    }
    Some(spelling)
}
