// Appended to the file that has a crate's enum of tokens, after a line that names it `Measured`.
// An inherent `impl` is public wherever it stands, so the enum can stay private.

impl crate::Probe {
    /// Each item with its span.
    pub fn tokens(source: &str) -> Vec<String> {
        let lexer = <Measured<'_> as logos::Logos>::lexer(source.as_ref());
        lexer.spanned().map(|item| format!("{:?}", item)).collect()
    }

    /// A hash of the spans. Each item is made in full, and then dropped.
    pub fn pass(source: &str) -> usize {
        #[inline(never)]
        fn next<'s, T: logos::Logos<'s>>(
            lexer: &mut logos::Lexer<'s, T>,
        ) -> Option<std::result::Result<T, T::Error>> {
            lexer.next()
        }

        let mut lexer = <Measured<'_> as logos::Logos>::lexer(source.as_ref());
        let mut hash = 0usize;
        loop {
            let item = next(std::hint::black_box(&mut lexer));
            if std::hint::black_box(&item).is_none() {
                return hash;
            }
            hash = hash.wrapping_mul(3).wrapping_add(lexer.span().start + lexer.span().end);
        }
    }
}
