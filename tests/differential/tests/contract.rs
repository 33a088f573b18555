//! What stands both in the runtime and in the generator, compared directly.

use lexgen::__private as runtime;
use lexgen::{Lex, Lexer};
use lexgen_core::internal::{Action, Analysis, StateId, Symbols, analyse, contract, hash};
use runtime::Machine;

#[test]
fn the_limits_are_the_same() {
    assert_eq!(Action::LIMIT.0, runtime::NO_MATCH);
    assert_eq!(contract::MAX_CHAIN, runtime::MAX_CHAIN);
    assert_eq!(contract::MAX_KEYWORD_LEN, runtime::MAX_KEYWORD_LEN);

    assert_eq!(lexgen_core::internal::MAX_MODE_DEPTH, lexgen::MAX_MODE_DEPTH);
}

#[test]
fn the_runtime_finds_each_keyword_in_the_slot_that_the_generator_gives_it() {
    let mut seen = Vec::new();
    for (count, stem, ignores_case) in [
        (5, "", false),
        (7, "+", false),
        (9, "seven_b", true),
        (40, "more_than_eight", false),
        (700, "", true),
    ] {
        let keyword = |index: u32| hash::Keyword {
            text: format!("{stem}k{index}")
                .replace("+k", &"k".repeat(9 + index as usize))
                .into_bytes(),
            ignores_case,
            action: Action(index),
        };
        let table =
            hash::Table::new((0..count).map(keyword).collect(), ignores_case, Symbols::Chars)
                .unwrap();
        let (mut slots, mut keywords) = (vec![0; table.slots], Vec::new());
        for (slot, keyword) in table.places.iter().zip(&table.keywords) {
            let make =
                if ignores_case { runtime::Keyword::any_case } else { runtime::Keyword::exact };
            slots[*slot] = keywords.len() as u16;
            keywords.push(make(keyword.text.clone().leak(), keyword.action.0));
        }
        let keywords = runtime::Keywords {
            keywords: keywords.leak(),
            slots: slots.leak(),
            displacements: table.displacements.clone().leak(),
            multiplier: table.multiplier,
            ignores_case,
            heads_suffice: table.key == hash::Key::Head,
            hashes_tail: table.key == hash::Key::Tail,
        };
        for index in 0..count {
            let text = keyword(index).text;
            let text = if ignores_case { text.to_ascii_uppercase() } else { text };
            assert_eq!(keywords.find(&text, 0, text.len(), runtime::NO_MATCH), index);
        }
        seen.push((table.key, !table.displacements.is_empty()));
    }
    use hash::Key::{Head, Length, Tail};
    assert!(
        [Head, Length, Tail].iter().all(|key| seen.iter().any(|kind| kind.0 == *key)),
        "{seen:?}"
    );
    assert!(seen.iter().any(|kind| kind.1), "no table has displacements");
}

macro_rules! with_text {
    ($($item:tt)*) => {
        #[derive(Lexer)]
        $($item)*
        const TEXT: &str = stringify!($($item)*);
    };
}

with_text! {
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-9]+(\\.[0-9]+)?")]
        Number,
        #[regex("[α-ω]+|[€😀]")]
        Other,
        #[token("<-->")]
        Arrow,
    }
}

#[test]
fn the_runtime_reads_the_rows_as_the_automaton() {
    let Ok(Analysis { automaton, .. }) = analyse(&syn::parse_str(TEXT).unwrap()) else { panic!() };
    let (dfa, tables) = (automaton.minimal(0), <Token as Lex>::Machine::TABLES);
    let mut pairs = vec![(dfa.starts[0], tables.starts[0]), (StateId::DEAD, 0)];
    let mut done = 0;
    while let Some(&(state, row)) = pairs.get(done) {
        let action = dfa[state].label.first().map(|(_, action)| *action);
        let label =
            action.map(|action| if action == Action::SKIP { runtime::SKIP } else { action.0 });
        assert_eq!(tables.dfa.label(row), label.unwrap_or(runtime::NO_MATCH));
        for symbol in ('\0'..='ϊ').chain(['€', '₭', '😀', '\u{10FFFF}']) {
            let (next, width) = tables.dfa.step(row, symbol.to_string().as_bytes(), 0);
            assert_eq!(width, symbol.len_utf8());
            let pair = (dfa[state].next(automaton.alphabet.class_of(symbol.into())), next);
            pairs.extend((!pairs.contains(&pair)).then_some(pair));
        }
        done += 1;
    }
    assert_eq!(pairs.len(), dfa.states.len(), "each state has one row");
}
