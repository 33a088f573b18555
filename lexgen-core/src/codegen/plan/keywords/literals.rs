//! Lists the texts of a rule that has only a few.

use lexgen_automata::charset::{CharSet, Symbols};
use lexgen_automata::term::{Count, Form, Term, Terms};

/// The most literals of one rule.
const MAX_LITERALS: usize = 256;

/// One text, or all the cases of one.
#[derive(Debug)]
pub struct Literal {
    /// The symbols. If it ignores case, ASCII letters are small.
    pub symbols: Vec<u32>,
    pub ignores_case: bool,
    /// Symbols that `(?i)` adds to ASCII letters: the long s and the Kelvin sign.
    pub exotic: Vec<u32>,
}

/// The literals of `term`, unless they are many.
pub fn literals(term: Term, terms: &Terms) -> Option<Vec<Literal>> {
    let mut literals = Vec::new();
    for sets in sequences(term, terms)? {
        match any_case(&sets, terms.symbols()) {
            Some(literal) => literals.push(literal),
            None => {
                let mut texts = vec![Vec::new()];
                for set in sets {
                    let mut choices = Vec::new();
                    for symbol in set.iter().take(MAX_LITERALS + 1) {
                        choices.push(vec![symbol]);
                    }
                    texts = product(texts, &choices)?;
                }
                for symbols in texts {
                    literals.push(Literal { symbols, ignores_case: false, exotic: Vec::new() });
                }
            }
        }
        if literals.len() > MAX_LITERALS {
            return None;
        }
    }
    Some(literals)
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
                if all.len() >= MAX_LITERALS {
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
    if heads.len() * tails.len() > MAX_LITERALS {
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

/// The one literal of `sets`, if each is a letter in both cases or a single other symbol.
fn any_case(sets: &[&CharSet], symbols: Symbols) -> Option<Literal> {
    let is_letter = |symbol: u32| u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic());
    let mut literal = Literal { symbols: Vec::new(), ignores_case: false, exotic: Vec::new() };
    for set in sets {
        match *set.ranges() {
            [(symbol, last)] if symbol == last && !is_letter(symbol) => {
                literal.symbols.push(symbol)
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
                        literal.exotic.push(other);
                    }
                    _ => return None,
                }
                literal.symbols.push(small);
                literal.ignores_case = true;
            }
            _ => return None,
        }
    }
    Some(literal)
}
