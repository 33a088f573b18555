use super::Mistake::*;
use super::evaluate;

#[test]
fn operators_bind_as_in_rust() {
    assert_eq!(evaluate("2 * (0x10 + 5) / -3"), Ok(2 * (0x10 + 5) / -3));
    assert_eq!(evaluate("10 - 4 - 3 * 2"), Ok(10 - 4 - 3 * 2));
}

#[test]
fn each_mistake_has_its_column() {
    assert_eq!(evaluate("1 + é"), Err((Stray, 5)));
    assert_eq!(evaluate("1 + 9223372036854775808"), Err((TooLarge, 5)));
    assert_eq!(evaluate("0x7fffffffffffffff + 1"), Err((TooLarge, 22)));
    assert_eq!(evaluate("1 / 0"), Err((DivisionByZero, 5)));
    assert_eq!(evaluate("(1"), Err((Expected("`)`"), 3)));
    assert_eq!(evaluate("1 2"), Err((Expected("an operator"), 3)));
    assert_eq!(evaluate(&"(".repeat(100_000)), Err((TooDeep, 202)));
}
