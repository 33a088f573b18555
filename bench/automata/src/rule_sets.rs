//! The rule sets of `bench/rules`, as data.

/// One rule, as its attribute gives it.
pub enum Source {
    Token(String),
    /// An ASCII literal with `ignore(case)`.
    Keyword(String),
    Regex(String),
}

macro_rules! source {
    (token($text:literal)) => {
        Source::Token($text.into())
    };
    (token($text:literal, ignore(case))) => {
        Source::Keyword($text.into())
    };
    (regex($text:literal $(, allow_greedy = true)?)) => {
        Source::Regex($text.into())
    };
}

macro_rules! rule_set {
    (skip $skip:literal; $(#[$kind:ident $arguments:tt] $variant:ident,)*) => {
        vec![Source::Regex($skip.into()), $(source!($kind $arguments)),*]
    };
}

pub fn all() -> [(&'static str, Vec<Source>); 4] {
    [
        ("JSON", include!("../../rules/json.rs")),
        ("C", include!("../../rules/c.rs")),
        ("Rust", include!("../../rules/rust.rs")),
        ("SQL", include!("../../rules/sql.rs")),
    ]
}

/// `count` seeded keywords that ignore case, and a rule for Unicode names.
pub fn keywords(count: usize) -> Vec<Source> {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut words = std::collections::BTreeSet::<String>::new();
    while words.len() < count {
        words.insert((0..rng.usize(3..=12)).map(|_| rng.lowercase()).collect());
    }
    let name = Source::Regex(r"\p{XID_Start}\p{XID_Continue}*".into());
    words.into_iter().map(Source::Keyword).chain([name]).collect()
}

/// L_k = { u#w#v$w : w in {0,1}^k, u and v in {0,1,#}* }, from Owens, Reppy and Turon (2009).
pub fn family(k: usize) -> Vec<Source> {
    let words = (0..1 << k).map(|w| format!(r"[01#]*#{w:0k$b}#[01#]*\${w:0k$b}"));
    vec![Source::Regex(words.collect::<Vec<_>>().join("|"))]
}

impl Source {
    /// The rule in the regex crate's syntax.
    pub fn pattern(&self) -> String {
        match self {
            Source::Token(text) => regex_syntax::escape(text),
            Source::Keyword(text) => format!("(?i-u){}", regex_syntax::escape(text)),
            Source::Regex(pattern) => pattern.clone(),
        }
    }
}
