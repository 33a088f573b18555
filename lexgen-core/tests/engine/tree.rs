//! Random patterns, and a naive matcher written from the definition of each operator.

use std::fmt;

use fastrand::Rng;

/// One character of each kind that the sets below, and the assertions, can tell apart.
pub const LETTERS: [char; 5] = ['a', 'b', 'é', ' ', '\n'];

/// The text of a set, and those of [`LETTERS`] that are in it.
const SETS: [(&str, &str); 10] = [
    ("a", "a"),
    ("a", "a"),
    ("b", "b"),
    ("b", "b"),
    ("é", "é"),
    (" ", " "),
    ("[ab]", "ab"),
    ("[^a]", "bé \n"),
    (".", "abé "),
    (r"[b\n]", "b\n"),
];

/// Which operators a random pattern may have.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Plain,
    Boolean,
    Lazy,
}

#[derive(Clone, Debug)]
pub enum Tree {
    Empty,
    Set(&'static str, &'static str),
    Concat(Box<Tree>, Box<Tree>),
    Or(Box<Tree>, Box<Tree>),
    And(Box<Tree>, Box<Tree>),
    Not(Box<Tree>),
    Repeat { body: Box<Tree>, min: usize, max: Option<usize>, lazy: bool },
}

/// A set of offsets in a text, a bit each.
pub type Offsets = u64;

pub fn members(offsets: Offsets) -> impl DoubleEndedIterator<Item = usize> {
    (0..(Offsets::BITS - offsets.leading_zeros()) as usize).filter(move |at| offsets >> at & 1 == 1)
}

impl Tree {
    pub fn random(rng: &mut Rng, dialect: Dialect, depth: u32) -> Tree {
        let operators = if dialect == Dialect::Boolean { 14 } else { 10 };
        let operator = if depth == 0 { 0 } else { rng.u32(..operators) };
        let part = |rng: &mut Rng| Box::new(Tree::random(rng, dialect, depth - 1));
        match operator {
            0 if rng.u32(..16) == 0 => Tree::Empty,
            0 => rng.choice(SETS).map(|(text, members)| Tree::Set(text, members)).unwrap(),
            1..5 => Tree::Concat(part(rng), part(rng)),
            5..7 => Tree::Or(part(rng), part(rng)),
            7..10 => {
                let min = rng.choice([0, 0, 1, 1, 2]).unwrap();
                let max = rng.bool().then(|| min + rng.usize(..3));
                let lazy = dialect == Dialect::Lazy && rng.bool();
                Tree::Repeat { body: part(rng), min, max, lazy }
            }
            10..12 => Tree::And(part(rng), part(rng)),
            _ => Tree::Not(part(rng)),
        }
    }

    /// The pattern's text, with the flag if it needs one.
    pub fn pattern(&self) -> String {
        format!("{}{self}", if self.is_boolean() { "(?b)" } else { "" })
    }

    pub fn is_boolean(&self) -> bool {
        self.to_string().contains(['&', '~'])
    }

    pub fn matches(&self, text: &[char]) -> bool {
        self.ends(text, 0) >> text.len() & 1 == 1
    }

    /// Each `end` such that the pattern matches `text[start..end]`.
    pub fn ends(&self, text: &[char], start: usize) -> Offsets {
        match self {
            Tree::Empty => 1 << start,
            Tree::Set(_, set) => {
                Offsets::from(text.get(start).is_some_and(|&c| set.contains(c))) << (start + 1)
            }
            Tree::Concat(head, tail) => tail.ends_from(text, head.ends(text, start)),
            Tree::Or(a, b) => a.ends(text, start) | b.ends(text, start),
            Tree::And(a, b) => a.ends(text, start) & b.ends(text, start),
            Tree::Not(body) => !body.ends(text, start) & onwards(text, start),
            Tree::Repeat { body, min, max, .. } => {
                let (mut reached, mut ends) = (1 << start, 0);
                for count in 0..=max.unwrap_or(min + text.len()) {
                    ends |= if count >= *min { reached } else { 0 };
                    reached = body.ends_from(text, reached);
                }
                ends
            }
        }
    }

    fn ends_from(&self, text: &[char], starts: Offsets) -> Offsets {
        members(starts).fold(0, |ends, start| ends | self.ends(text, start))
    }

    /// Each `end` such that a match can begin with `text[start..end]`. With `&` or `~`, maybe more.
    pub fn prefix_ends(&self, text: &[char], start: usize) -> Offsets {
        let after = |starts, tree: &Tree| {
            members(starts).fold(0, |ends, start| ends | tree.prefix_ends(text, start))
        };
        match self {
            Tree::Empty | Tree::Set(..) => 1 << start | self.ends(text, start),
            Tree::Concat(head, tail) => {
                head.prefix_ends(text, start) | after(head.ends(text, start), tail)
            }
            Tree::Or(a, b) => a.prefix_ends(text, start) | b.prefix_ends(text, start),
            Tree::And(a, b) => a.prefix_ends(text, start) & b.prefix_ends(text, start),
            Tree::Not(_) => onwards(text, start),
            Tree::Repeat { max: Some(0), .. } => 1 << start,
            Tree::Repeat { body, max, .. } => {
                let max = max.map(|max| max - 1);
                let fewer = Tree::Repeat { body: body.clone(), min: 0, max, lazy: false };
                after(fewer.ends(text, start), body)
            }
        }
    }
}

fn onwards(text: &[char], start: usize) -> Offsets {
    (2 << text.len()) - (1 << start)
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Empty => write!(f, "()"),
            Tree::Set(text, _) => write!(f, "{text}"),
            Tree::Concat(head, tail) => write!(f, "{head}{tail}"),
            Tree::Or(a, b) => write!(f, "({a}|{b})"),
            Tree::And(a, b) => write!(f, "({a}&{b})"),
            Tree::Not(body) => write!(f, "~({body})"),
            Tree::Repeat { body, min, max, lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                write!(f, "({body}){{{min},{max}}}{}", if *lazy { "?" } else { "" })
            }
        }
    }
}

/// `count` random patterns, the same on every run.
pub fn trees(dialect: Dialect, count: u64) -> impl Iterator<Item = (Tree, Rng)> {
    (0..count).map(move |seed| {
        let mut rng = Rng::with_seed(seed);
        let depth = rng.u32(2..5);
        (Tree::random(&mut rng, dialect, depth), rng)
    })
}

/// A text of at most `longest` letters, most of them `a` and `b`.
pub fn random_text(rng: &mut Rng, longest: usize) -> Vec<char> {
    let letter = |rng: &mut Rng| LETTERS[rng.usize(..LETTERS.len() + 4) % 7 % LETTERS.len()];
    (0..rng.usize(..=longest)).map(|_| letter(rng)).collect()
}

/// Every text of at most `longest` letters, shortest first.
pub fn all_texts(longest: usize) -> Vec<Vec<char>> {
    let mut texts = vec![Vec::new()];
    let mut next = 0;
    while texts[next].len() < longest {
        texts.extend(LETTERS.map(|letter| [&texts[next][..], &[letter]].concat()));
        next += 1;
    }
    texts
}
