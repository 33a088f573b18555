//! What the generated `match` code calls.

mod first;
mod keywords;
mod last_accept;
mod run;

pub use first::{First, FirstBytes, group};
pub use keywords::{Keyword, Keywords, MAX_KEYWORD_LEN, place};
pub use last_accept::{LastAccept, MAX_CHAIN};
pub use run::{Class, Nothing, run};

pub use crate::raw::{Lanes, byte, rarely};
