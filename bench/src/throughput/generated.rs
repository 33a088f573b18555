//! Seeded text for the extra rows. Each holds hundreds of thousands of random choices, far more
//! than a branch predictor can remember from one round to the next.

use fastrand::Rng;
use std::ops::RangeInclusive;

const SEED: u64 = 1;
const TEXT_BYTES: usize = 2_000_000;

/// Rust statements in which seven names in eight are not ASCII.
pub fn non_ascii_names() -> String {
    let name = |random: &mut Rng| match random.u8(..8) {
        0 => ascii_name(random),
        1..=3 => word(random, &('а'..='я'), 3..=12),
        4 => word(random, &('α'..='ω'), 1..=8),
        5 => word(random, &('가'..='힣'), 2..=4),
        _ => word(random, &('一'..='龥'), 2..=5),
    };
    text(|random| {
        let [first, second, third] = [(); 3].map(|()| name(random));
        match random.u8(..4) {
            0 => format!("    let {first} = {second}.{third}();\n"),
            1 => format!("    {first}_{second} += {third};\n"),
            2 => format!("    if {first} < {second} {{ return {third}; }}\n"),
            _ => format!("fn {first}({second}: &{third}) {{}}\n"),
        }
    })
}

/// A template in which short pieces of code and of text take turns.
pub fn short_template_code() -> String {
    text(|random| {
        let [tag, name, other] = [(); 3].map(|()| ascii_name(random));
        match random.u8(..4) {
            0 => format!("<{tag}><? {name} ?></{tag}>\n"),
            1 => format!("{tag} {other}: <? {name}.{other} ?>, "),
            2 => format!("<? if {name} ?>{tag} "),
            _ => format!("{tag} <? {name} | {other}({}) ?>\n", random.u8(..)),
        }
    })
}

/// A template that is nearly all code, in pieces of 20 to 60 lines.
pub fn long_template_code() -> String {
    let line = |random: &mut Rng| {
        let [name, other, third] = [(); 3].map(|()| ascii_name(random));
        let number = random.u16(..1000);
        match random.u8(..6) {
            0 => format!("    let {name} = {other}.{third}({number});\n"),
            1 => format!("    if {name} < {number} {{ return {other}; }}\n"),
            2 => format!("    {name}(\"{other} {third}\", true);\n"),
            3 => format!("    for {name} in {other} {{ {third} += {name}; }}\n"),
            4 => format!("    {name} = {other} * {number} + {third};\n"),
            _ => format!("fn {name}({other}, {third}) {{}}\n"),
        }
    };
    text(|random| {
        let code: String = (0..random.usize(20..=60)).map(|_| line(random)).collect();
        format!("<p>{}</p>\n<?\n{code}?>\n", ascii_name(random))
    })
}

fn text(mut piece: impl FnMut(&mut Rng) -> String) -> String {
    let mut random = Rng::with_seed(SEED);
    let mut text = String::new();
    while text.len() < TEXT_BYTES {
        text += &piece(&mut random);
    }
    text
}

fn ascii_name(random: &mut Rng) -> String {
    word(random, &('a'..='z'), 1..=10)
}

fn word(
    random: &mut Rng,
    letters: &RangeInclusive<char>,
    lengths: RangeInclusive<usize>,
) -> String {
    (0..random.usize(lengths)).map(|_| random.char(letters.clone())).collect()
}
