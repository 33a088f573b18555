//! Writes a set of symbols as a character or a class, in the shortest of a few forms.

use super::names::{Difference, NAMED, Union};
use crate::charset::{CharSet, Symbols};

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
        let (inside, outside) = match self.symbols {
            Symbols::Chars => Difference::shortest(set, &outside),
            Symbols::Bytes => (Difference::ranges(set), Difference::ranges(&outside)),
        };
        let (inside, outside) = (self.items(&inside), self.items(&outside));
        let is_negated = joined(&outside).len() + 1 < joined(&inside).len();
        let is_name =
            |item: &str| matches!(item.as_bytes(), [b'\\', b'w' | b'd' | b's' | b'p', ..]);
        match (is_negated, &inside[..], &outside[..]) {
            (false, [name], _) if is_name(name) => name.clone(),
            (true, _, [name]) if is_name(name) && self.medium == Medium::Drawing => {
                format!("\\{}{}", name.as_bytes()[1].to_ascii_uppercase() as char, &name[2..])
            }
            (false, ..) => self.bracketed("[", &inside),
            (true, ..) => self.bracketed("[^", &outside),
        }
    }

    fn bracketed(self, opener: &str, items: &[String]) -> String {
        let whole = format!("{opener}{}]", joined(items));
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
    fn items(self, Difference { added, removed }: &Difference) -> Vec<String> {
        let mut items = Vec::new();
        self.push_union(added, &mut items);
        if !removed.names.is_empty() || !removed.others.is_empty() {
            items.push("--".into());
            self.push_union(removed, &mut items);
        }
        items
    }

    fn push_union(self, Union { names, others }: &Union, items: &mut Vec<String>) {
        for &name in names {
            items.push(NAMED[name].name.clone());
        }
        // A range of characters may span the surrogates.
        let others = match others.contains(0xD7FF) && others.contains(0xE000) {
            true => others.union(&CharSet::range(0xD800, 0xDFFF)),
            false => others.clone(),
        };
        let symbol = |symbol| self.escaped(symbol, r"\[]^-&~");
        for &(first, last) in others.ranges() {
            items.push(match last - first {
                0 => symbol(first),
                1 => symbol(first) + &symbol(last),
                _ => format!("{}-{}", symbol(first), symbol(last)),
            });
        }
    }

    fn escaped(self, symbol: u32, special: &str) -> String {
        match char::from_u32(symbol).unwrap_or_default() {
            c @ ('\t' | '\n' | '\r') => format!("{}", c.escape_debug()),
            c if c.is_ascii() && special.as_bytes().contains(&(c as u8)) => format!("\\{c}"),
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

fn joined(items: &[String]) -> String {
    let mut text = String::new();
    for item in items {
        text += item;
    }
    text
}
