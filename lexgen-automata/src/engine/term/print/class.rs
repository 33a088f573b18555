//! Writes a set of symbols as a character or a class, in the shortest of a few ways.

use super::names::{Difference, Union};
use crate::engine::charset::{CharSet, Symbols};

/// Whom a text is written for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    /// A terminal or a source file, which can show any visible character.
    Text,
    /// A drawing, whose font may have little more than the letters of Europe.
    Drawing,
}

/// How symbols are written.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub symbols: Symbols,
    pub medium: Medium,
    /// Whether `&` and `~` are operators.
    pub boolean: bool,
}

/// The most characters of a class in a drawing.
const LONGEST: usize = 48;

impl CharSet {
    /// The set as a character or a class, short enough for an edge of a graph.
    ///
    /// A long class is cut off with `…`.
    pub fn label(&self, symbols: Symbols) -> String {
        Style { symbols, medium: Medium::Drawing, boolean: false }.class(self)
    }
}

impl Style {
    /// A pattern for exactly one symbol of `set`.
    pub fn class(self, set: &CharSet) -> String {
        let outside = self.symbols.all().minus(set);
        match (set.ranges(), outside.ranges()) {
            ([], _) => return r"[^\s\S]".into(),
            (_, []) => return "(?s:.)".into(),
            (_, [(0x0A, 0x0A)]) => return ".".into(),
            (&[(first, last)], _) if first == last => {
                let special = if self.boolean { r"\.+*?()|[]{}^$&~" } else { r"\.+*?()|[]{}^$" };
                return self.escaped(first, special);
            }
            _ => {}
        }
        let sides = match self.symbols {
            Symbols::Chars => Difference::shortest([set, &outside]),
            Symbols::Bytes => [set, &outside].map(Difference::ranges),
        };
        let [inside, outside] = sides.map(|side| self.items(side));
        let length = |items: &[String]| items.iter().map(String::len).sum::<usize>();
        let is_negated = length(&outside) + 1 < length(&inside);
        let is_name =
            |item: &str| [r"\w", r"\d", r"\s", r"\p"].iter().any(|it| item.starts_with(it));
        match (is_negated, &inside[..], &outside[..]) {
            (false, [name], _) if is_name(name) => name.clone(),
            (true, _, [name]) if is_name(name) && self.medium == Medium::Drawing => {
                name[..2].to_uppercase() + &name[2..]
            }
            (false, ..) => self.bracketed("[", &inside),
            (true, ..) => self.bracketed("[^", &outside),
        }
    }

    fn bracketed(self, opener: &str, items: &[String]) -> String {
        let whole = format!("{opener}{}]", items.concat());
        if self.medium == Medium::Text || whole.chars().count() <= LONGEST {
            return whole;
        }
        let mut label = opener.to_owned();
        for item in items {
            if label.chars().count() + item.chars().count() + 2 > LONGEST {
                break;
            }
            label += item;
        }
        label + "…]"
    }

    /// The inside of a class: names, ranges and `--`.
    fn items(self, Difference { added, removed }: Difference) -> Vec<String> {
        let (mut items, removed) = (self.union(added), self.union(removed));
        if !removed.is_empty() {
            items.push("--".into());
            items.extend(removed);
        }
        items
    }

    fn union(self, Union { names, mut others }: Union) -> Vec<String> {
        // A range of characters may span the surrogates.
        if others.contains(0xD7FF) && others.contains(0xE000) {
            others = others.union(&CharSet::range(0xD800, 0xDFFF));
        }
        let symbol = |symbol| self.escaped(symbol, r"\[]^-&~");
        let ranges = others.ranges().iter().map(|&(first, last)| match last - first {
            0 => symbol(first),
            1 => symbol(first) + &symbol(last),
            _ => format!("{}-{}", symbol(first), symbol(last)),
        });
        names.iter().map(|named| named.name.clone()).chain(ranges).collect()
    }

    fn escaped(self, symbol: u32, special: &str) -> String {
        match char::from_u32(symbol).unwrap_or_default() {
            c @ ('\t' | '\n' | '\r') => c.escape_default().to_string(),
            c if special.contains(c) => format!("\\{c}"),
            c @ ' '..='~' => c.into(),
            c if self.symbols == Symbols::Chars && self.medium.shows(c) => c.into(),
            '\0'..='\u{FF}' => format!("\\x{symbol:02X}"),
            _ => format!("\\u{{{symbol:X}}}"),
        }
    }
}

impl Medium {
    fn shows(self, c: char) -> bool {
        let is_common = matches!(c, '¡'..='ſ' | 'Α'..='ω' | 'Ѐ'..='џ');
        // `escape_debug` knows which characters are invisible, or cling to the one before.
        c.escape_debug().len() == 1 && (self == Medium::Text || is_common)
    }
}
