//! Each file of `tests/ui` is a mistake, beside all that the compiler says about it.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
