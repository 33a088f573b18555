//! Unicode's classes, as regex-syntax knows them.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use super::charset::{CharSet, Symbols};

/// The members of a Unicode class that is known to exist, such as `\w`.
pub fn named_class(name: &str) -> CharSet {
    match regex_syntax::parse(name).map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => unicode_set(&class),
        other => unreachable!("`{name}` is a Unicode class, not {other:?}"),
    }
}

/// The members of `class`.
pub fn unicode_set(class: &ClassUnicode) -> CharSet {
    let mut set = CharSet::default();
    for range in class.iter() {
        set.push(range.start().into(), range.end().into());
    }
    // A range of characters may span the surrogates.
    set.intersect(&Symbols::Chars.all())
}
