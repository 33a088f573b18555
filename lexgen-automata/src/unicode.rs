//! Unicode's classes, as regex-syntax knows them.

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use super::charset::{CharSet, Symbols};

/// The members of a Unicode class that is known to exist, such as `\w`.
pub fn named_class(name: &str) -> CharSet {
    if let Ok(hir) = &regex_syntax::parse(name)
        && let HirKind::Class(Class::Unicode(class)) = hir.kind()
    {
        return unicode_set(class);
    }
    unreachable!("`{name}` is a Unicode class")
}

/// The members of `class`.
pub fn unicode_set(class: &ClassUnicode) -> CharSet {
    let mut set = CharSet::default();
    for range in class.ranges() {
        set.push(range.start().into(), range.end().into());
    }
    // A range of characters may span the surrogates.
    set.intersect(&Symbols::Chars.all())
}
