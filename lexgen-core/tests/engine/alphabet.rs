//! Alphabets, against membership tested one symbol at a time.

use std::collections::BTreeMap;

use lexgen_core::internal::{Alphabet, Budget, CharSet, Symbols};

#[test]
fn symbols_share_a_class_when_no_set_tells_them_apart() {
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..200 {
        let mut set = |density| (0..256).filter(|_| rng.u8(..) < density).collect::<CharSet>();
        let sets = [0, 1, 4, 30, 128, 250].map(&mut set);
        let mut expected: BTreeMap<_, Vec<u32>> = BTreeMap::new();
        for symbol in 0..256 {
            let signature = sets.each_ref().map(|set| set.contains(symbol));
            expected.entry(signature).or_default().push(symbol);
        }
        let mut expected: Vec<CharSet> = expected.into_values().map(CharSet::from_iter).collect();
        expected.sort();

        let alphabet = Alphabet::new(Symbols::Bytes, &sets, &mut Budget::default()).unwrap();
        assert_eq!(alphabet.classes(), expected);
        for set in &sets {
            let classes: CharSet = set.iter().map(|symbol| alphabet.class_of(symbol)).collect();
            assert_eq!(alphabet.classes_in(set), classes);
            assert_eq!(alphabet.members(&classes), *set);
        }
    }
}
