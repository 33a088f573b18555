//! What the generated `match` code calls.

mod first;
mod keywords;
mod mark;
mod run;

pub use first::{First, FirstBytes, GROUP_0, GROUP_1, GROUP_2};
pub use keywords::{Keyword, Keywords, MAX_KEYWORD_LEN, place};
pub use mark::{MAX_CHAIN, Mark};
pub use run::{Class, Nothing, run};

pub use crate::raw::{Lanes, byte, rarely};
