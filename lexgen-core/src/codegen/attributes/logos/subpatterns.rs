//! Writes out the uses of subpatterns where logos, which pastes them in as text, differs from a group.
//!
//! - Inside a class: `[(?&digit)_]` has the members of `digit`, and the group's punctuation too.
//! - Before 0.16, a subpattern has the Unicode mode of the rule that uses it. In `b"(?&high)"`,
//!   the text `r"[\x80-\xFF]"` is a class of bytes, and not of characters.

use lexgen_automata::pattern::Text;

/// The text that logos pastes in for each subpattern so far.
pub struct Pasted {
    /// Each `(?&name)` and its text.
    uses: Vec<(String, Vec<u8>)>,
    is_before_16: bool,
    /// Whether some subpattern is a string, and whether some is a byte string.
    has_text: bool,
    has_bytes: bool,
}

impl Pasted {
    pub fn new(is_before_16: bool) -> Pasted {
        Pasted { uses: Vec::new(), is_before_16, has_text: false, has_bytes: false }
    }

    pub fn define(&mut self, name: &str, text: &Text) {
        self.has_text |= matches!(text, Text::Str(_));
        self.has_bytes |= matches!(text, Text::Bytes(_));
        let mut group = Vec::new();
        group.extend_from_slice(match text {
            _ if self.is_before_16 => b"(?:",
            Text::Str(_) => b"(?u:",
            Text::Bytes(_) => b"(?-u:",
        });
        group.extend_from_slice(&self.paste(self.source(text).as_bytes(), 0));
        group.push(b')');
        self.uses.push((format!("(?&{name})"), group));
    }

    /// The pattern of a rule, with those uses written out that a group would not match.
    pub fn in_rule(&self, text: &Text) -> Text {
        if !self.is_before_16 || !self.may_differ_in_mode(text) {
            return self.in_classes(text);
        }
        let source = self.source(text);
        let pasted = self.paste(source.as_bytes(), 0);
        match (str::from_utf8(&pasted), text) {
            (Ok(pasted), _) if pasted.as_bytes() == source.as_bytes() => text.clone(),
            (Ok(pasted), Text::Str(_)) => Text::Str(String::from(pasted)),
            (Ok(pasted), Text::Bytes(_)) => Text::Str(format!("(?-u){pasted}")),
            (Err(_), _) => text.clone(),
        }
    }

    /// Whether the Unicode mode at some use in `text` may differ from the subpattern's own.
    fn may_differ_in_mode(&self, text: &Text) -> bool {
        let mut rest = text.as_bytes();
        while let [_, later @ ..] = rest {
            // The flag of `(?-u)` or `(?u:…)`.
            if let [b'-' | b'?', b'u', ..] = rest {
                return true;
            }
            rest = later;
        }
        if let Text::Str(_) = text { self.has_bytes } else { self.has_text }
    }

    /// `text` as logos pastes it. Before 0.16, a byte past ASCII becomes its escape.
    fn source(&self, text: &Text) -> Text {
        let (Text::Bytes(bytes), true) = (text, self.is_before_16) else { return text.clone() };
        let mut escaped = String::new();
        for &byte in bytes {
            match byte {
                ..0x80 => escaped.push(byte as char),
                _ => escaped += &format!("\\x{byte:02X}"),
            }
        }
        Text::Str(escaped)
    }

    /// `text`, with the uses inside classes written out. The reader of patterns takes the others.
    pub fn in_classes(&self, text: &Text) -> Text {
        let pasted = self.paste(text.as_bytes(), 1);
        match text {
            Text::Str(_) => String::from_utf8(pasted).map_or_else(|_| text.clone(), Text::Str),
            Text::Bytes(_) => Text::Bytes(pasted),
        }
    }

    /// Writes out the uses that stand inside `least_depth` classes or more.
    fn paste(&self, mut rest: &[u8], least_depth: usize) -> Vec<u8> {
        // Subpatterns that double each other would otherwise fill the memory.
        const MAX_PASTED: usize = 1 << 20;
        let (mut pasted, mut depth) = (Vec::new(), 0usize);
        while !rest.is_empty() {
            if depth >= least_depth
                && pasted.len() < MAX_PASTED
                && let Some((usage, text)) =
                    self.uses.iter().find(|(usage, _)| rest.starts_with(usage.as_bytes()))
            {
                pasted.extend_from_slice(text);
                rest = &rest[usage.len()..];
                continue;
            }
            // A `]` that comes first in its class is a member.
            let (length, change) = match rest {
                [b'\\', _, ..] => (2, 0),
                [b'[', b'^', b']', ..] => (3, 1),
                [b'[', b']', ..] => (2, 1),
                [b'[', ..] => (1, 1),
                [b']', ..] => (1, -1),
                _ => (1, 0),
            };
            depth = depth.saturating_add_signed(change);
            pasted.extend_from_slice(&rest[..length]);
            rest = &rest[length..];
        }
        pasted
    }
}
