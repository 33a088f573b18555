//! A small lexer has small tables, and needs only the basic walk of the table engine.

use lexgen::__private::{Features, Machine, Tables};
use lexgen::Lex;

use crate::{c, json};

mod drop_in {
    macro_rules! rule_set {
        (skip $skip:tt; $($variants:tt)*) => {
            #[derive(logos::Logos)]
            #[logos(skip $skip)]
            pub enum Token { $($variants)* }
        };
    }
    include!("../../bench/rules/json.rs");
}

fn tables<'s, T: Lex<'s>>() -> &'static Tables<'static> {
    T::Machine::TABLES
}

#[test]
fn json_has_cells_of_one_byte_and_no_feature() {
    for tables in [tables::<json::Token>(), tables::<drop_in::Token>()] {
        let size = tables.dfa.rows.len() + tables.dfa.columns.bytes.len();
        assert!(tables.dfa.cell_bytes == 1 && size <= 700, "{size} bytes");
        assert!(Features::of(tables).is_basic);
    }
    assert!(!Features::of(tables::<c::Token>()).is_basic);
}
