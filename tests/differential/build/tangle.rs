//! A few random patterns over a few symbols, so that they overlap in every way.

use fastrand::Rng;

use crate::draft::{Draft, Rule, one_in, pick};

const LETTERS: &[&str] = &["a", "a", "a", "b", "b", "c", "k", "s", "0", " ", "\n", "/", "é", "€"];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[^a]",
    "[^b\n]",
    ".",
    "(?s:.)",
    "[a-z]",
    "[a-zA-Z0-9]",
    "[ \n]",
    "[^ -~]",
    "[a\\x00]",
    "(?i:k)",
    "[acegikmoqsuwy]",
    "[\\x00-\\x7F]",
    "\r?\n",
];
const TEXT_CLASSES: &[&str] = &["[é€]", "[^é]", "[a😀]", "[α-ω]", "\\s", "\\d", "\\x{FEFF}"];
const BYTE_CLASSES: &[&str] =
    &["(?-u:\\xFF)", "(?-u:[\\x80-\\xFF])", "(?-u:[^a])", "(?s-u:.)", "(?-u:[\\x7F\\x80\\xEF])"];
const REPEATS: &[&str] = &["*", "*", "+", "+", "+", "?", "{2}", "{1,3}", "{2,}"];

pub fn draw(rng: &mut Rng) -> Draft {
    let mut draft = Draft::new(rng);
    for _ in 0..rng.usize(1..=4) + draft.modes {
        add_rule(&mut draft, rng);
    }
    let rule = draft.ranked(Rule::token(&word(rng, 4)));
    draft.add(rule);
    draft
}

pub fn add_rule(draft: &mut Draft, rng: &mut Rng) {
    let rule = Patterns { rng, is_bytes: draft.is_bytes }.rule();
    let rule = if one_in(rng, 4) { rule } else { draft.ranked(rule) };
    let rule = draft.varied(rule, rng);
    match rng.u32(..8) {
        0 | 1 => draft.skip(rule),
        2 => draft.add_to_last(rule),
        _ => draft.add(rule),
    }
}

fn word(rng: &mut Rng, longest: usize) -> String {
    (0..rng.usize(1..=longest)).map(|_| pick(rng, LETTERS)).collect()
}

struct Patterns<'a> {
    rng: &'a mut Rng,
    is_bytes: bool,
}

impl Patterns<'_> {
    fn rule(&mut self) -> Rule {
        let body = self.solid(3);
        match self.rng.u32(..20) {
            0 => Rule::regex(&format!("(?b)(?:{body})&~({})", self.any(2))),
            1 => Rule::regex(&format!("(?b){}(?:{}&{})", self.atom(), self.any(2), self.any(2))),
            2 => {
                let (open, close) = (word(self.rng, 2), word(self.rng, 3));
                Rule::regex(&format!("(?b){open}~((?s:.*){close}(?s:.*)){close}"))
            }
            3 => Rule::regex(&body).with_text("except", &self.solid(2)),
            4 => Rule::regex(&self.solid(1)).with_text("until", &self.solid(1)),
            5 => Rule::regex(&word(self.rng, 2)).with_text("until", &self.solid(1)).with("nested"),
            6 => {
                let (open, close) = (word(self.rng, 2), word(self.rng, 3));
                let repeat = pick(self.rng, &["*?", "+?", "{1,4}?"]);
                Rule::regex(&format!("{open}(?:{}){repeat}{close}", self.class()))
            }
            7..=11 => Rule::regex(&self.lower(&body)),
            14..=16 => Rule::regex(&self.with_inner_context()),
            12 => Rule::regex(&body).with(pick(self.rng, &["ignore(case)", "ignore(ascii_case)"])),
            13 => Rule::regex(&format!("{}{}", word(self.rng, 24), self.any(1))),
            _ => Rule::regex(&body),
        }
    }

    fn lower(&mut self, body: &str) -> String {
        let before = pick(self.rng, &["", "", "", "", "^", "(?m:^)", "(?-u:\\b)"]);
        let after = match self.rng.u32(..9) {
            0 | 1 => format!("(?={})", self.solid(2)),
            2 | 3 => format!("(?!{})", self.solid(2)),
            4 => format!("(?={})", self.class()),
            5 => format!("(?!{})", self.class()),
            _ => pick(self.rng, &["$", "(?m:$)", "(?-u:\\b)", "\\b", ""]).to_owned(),
        };
        format!("{before}(?:{body}){after}")
    }

    /// Context in a branch, in a repetition, or before the token.
    fn with_inner_context(&mut self) -> String {
        let (a, b, assertion) = (self.solid(1), self.solid(1), self.assertion());
        match self.rng.u32(..8) {
            0 => format!("{a}(?:{b}|{assertion})"),
            1 => format!("(?:{a}|{b}{assertion})+"),
            2 => format!("(?:{assertion}{})+", self.class()),
            3 => format!("{a}{assertion}{}", self.any(1)),
            4 => format!("{a}(?:{})*?{assertion}", self.class()),
            5 => format!("{assertion}{a}|{b}"),
            _ => self.lookbehind() + &a,
        }
    }

    fn assertion(&mut self) -> String {
        match self.rng.u32(..5) {
            0 | 1 => format!("(?{}{})", pick(self.rng, &["=", "!"]), self.solid(1)),
            2 => self.lookbehind(),
            _ => pick(self.rng, &["^", "$", "(?m:^)", "(?Rm:$)", "(?-u:\\b)", "(?-u:\\B)"]).into(),
        }
    }

    fn lookbehind(&mut self) -> String {
        let body = match self.rng.u32(..5) {
            0 => format!("{}|{}", self.atom(), self.atom()),
            1 => self.atom() + &self.atom(),
            2 => format!("(?m:^)(?:{}){{0,3}}", self.atom()),
            3 => word(self.rng, 12),
            _ => self.atom(),
        };
        format!("(?<{}{body})", pick(self.rng, &["=", "=", "!"]))
    }

    /// A pattern that does not match the empty string.
    fn solid(&mut self, depth: u32) -> String {
        match if depth == 0 { 0 } else { self.rng.u32(..7) } {
            0 => self.atom(),
            1 => format!("(?:{}|{})", self.solid(depth - 1), self.solid(depth - 1)),
            2 => format!("(?:{})+", self.solid(depth - 1)),
            3 | 4 => self.any(depth - 1) + &self.solid(depth - 1),
            _ => self.solid(depth - 1) + &self.any(depth - 1),
        }
    }

    fn any(&mut self, depth: u32) -> String {
        let inner = self.solid(depth);
        if self.rng.bool() { inner } else { format!("(?:{inner}){}", pick(self.rng, REPEATS)) }
    }

    fn atom(&mut self) -> String {
        if one_in(self.rng, 3) { self.class().to_owned() } else { word(self.rng, 2) }
    }

    fn class(&mut self) -> &'static str {
        let special = if self.is_bytes { BYTE_CLASSES } else { TEXT_CLASSES };
        let classes = if one_in(self.rng, 4) { special } else { CLASSES };
        pick(self.rng, classes)
    }
}
