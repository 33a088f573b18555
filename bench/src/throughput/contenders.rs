//! The lexers that race on a workload, behind one interface.

use anyhow::Result;

/// A rule set of `rules/`.
#[derive(Clone, Copy)]
pub enum Rules {
    Json,
    C,
    Rust,
    #[cfg(feature = "sql")]
    Sql,
}

impl Rules {
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "JSON",
            Self::C => "C",
            Self::Rust => "Rust",
            #[cfg(feature = "sql")]
            Self::Sql => "SQL",
        }
    }
}

/// A token's kind, start and end.
pub type Token = [usize; 3];

/// One generator's lexer, bound to the texts of a workload.
pub struct Contender<'s> {
    pub name: &'static str,
    /// The tokens of the text with this index.
    pub tokens: Box<dyn Fn(usize) -> Vec<Token> + 's>,
    /// One timed pass over all the texts.
    pub checksum: Box<dyn Fn() -> u64 + 's>,
}

/// lexgen, logos, and then re2c if it is installed and has these rules.
pub fn all(rules: Rules, sources: &[String]) -> Result<Vec<Contender<'_>>> {
    macro_rules! contender {
        ($name:literal, $lexers:ident) => {
            match rules {
                Rules::Json => contender!($name, $lexers::json),
                Rules::C => contender!($name, $lexers::c),
                Rules::Rust => contender!($name, $lexers::rust),
                #[cfg(feature = "sql")]
                Rules::Sql => contender!($name, $lexers::sql),
            }
        };
        ($name:literal, $lexers:ident::$module:ident) => {
            Contender {
                name: $name,
                tokens: Box::new(|index| $lexers::$module::tokens(&sources[index])),
                checksum: Box::new(|| $lexers::$module::checksum(sources)),
            }
        };
    }

    let contenders = [
        Some(contender!("lexgen", lexgen_lexers)),
        Some(contender!("logos", logos_lexers)),
        #[cfg(re2c)]
        super::re2c::contender(rules, sources)?,
    ];
    Ok(contenders.into_iter().flatten().collect())
}
