//! Reads a Rust file, and chooses among its lexers.

use std::path::PathBuf;

use annotate_snippets::Level;
use lexgen_core::internal::{Analysis, Condition, Declaration, Definition, Dialect, SourceFile};

use crate::report::{self, Outcome, Status, Stop};

/// The arguments that name a lexer.
#[derive(clap::Args)]
pub struct Choice {
    /// A Rust file with an enum that derives `Lexer` or `Logos`
    #[arg(value_name = "FILE.rs")]
    path: PathBuf,
    /// Choose an enum by its name, its path in the file (json::Token) or the line of its name
    #[arg(long = "enum", value_name = "NAME")]
    pub name: Option<String>,
    /// Take a condition as set, such as `unix` or `feature=std`; all others are unset
    #[arg(long, value_name = "CONDITION", value_parser = condition)]
    cfg: Vec<String>,
}

/// Checks the value of `--cfg`. It stays text, since clap needs values that can cross threads.
fn condition(text: &str) -> Result<String, &'static str> {
    text.parse::<Condition>().map(|_| text.to_owned()).or(Err("expected NAME or NAME=VALUE"))
}

/// The text of a Rust file, to draw errors on.
pub struct Text {
    path: String,
    text: String,
}

impl Text {
    pub fn warn(&self, warnings: &[syn::Error]) {
        report::on_source(Level::WARNING, &self.path, &self.text, warnings);
    }

    pub fn refuse(&self, errors: &[syn::Error], status: Status) -> Stop {
        report::on_source(Level::ERROR, &self.path, &self.text, errors);
        Stop::Reported(status)
    }
}

impl Choice {
    /// The file, with only the chosen lexers left among its declarations. There is at least one.
    pub fn open(&self) -> Outcome<(Text, SourceFile)> {
        let text = lexgen::read_source(&self.path).map_err(Stop::trouble)?;
        let text = Text { path: self.path.display().to_string(), text };
        let set: Vec<Condition> = self.cfg.iter().flat_map(|text| text.parse()).collect();
        let mut file = SourceFile::parse(&text.text, &set)
            .map_err(|error| text.refuse(&[error], Status::Trouble))?;
        for unset in file.conditions.iter().filter(|condition| !set.contains(condition)) {
            let argument = unset.to_string().replace('"', "");
            report::note(&format!("`{unset}` is taken as unset; `--cfg {argument}` sets it"));
        }
        if file.declarations.is_empty() {
            return Err(Stop::Trouble(format!(
                "{}: no enum has `#[derive(Lexer)]` or `#[derive(Logos)]`\n\
                 help: name the file that holds the enum; macros and `mod name;` are not followed",
                text.path
            )));
        }
        let Some(name) = &self.name else {
            if file.declarations.iter().any(is_lexgen) {
                for Declaration { path, line, .. } in
                    file.declarations.extract_if(.., |it| !is_lexgen(it))
                {
                    report::note(&format!(
                        "passed over `{path}`, which derives `Logos`; `--enum {line}` chooses it"
                    ));
                }
            }
            return Ok((text, file));
        };
        let help = choices(&file.declarations);
        keep_named(&mut file.declarations, name);
        if file.declarations.is_empty() {
            return Err(Stop::Trouble(format!("{} has no lexer `{name}`{help}", text.path)));
        }
        Ok((text, file))
    }

    /// The one chosen lexer, which must be free of errors.
    pub fn analyse(&self) -> Outcome<Analysis> {
        let (text, declaration) = self.only()?;
        let analysis =
            declaration.analyse().map_err(|errors| text.refuse(&errors, Status::Finding))?;
        text.warn(&analysis.warnings);
        Ok(analysis)
    }

    /// The rules of the one chosen lexer, which are not checked for conflicts.
    pub fn definition(&self) -> Outcome<Definition> {
        let (text, declaration) = self.only()?;
        declaration.definition().map_err(|errors| text.refuse(&errors, Status::Trouble))
    }

    fn only(&self) -> Outcome<(Text, Declaration)> {
        let (text, mut file) = self.open()?;
        if file.declarations.len() > 1 {
            let help = choices(&file.declarations);
            return Err(Stop::Trouble(format!("{} has several lexers{help}", text.path)));
        }
        Ok((text, file.declarations.remove(0)))
    }
}

fn is_lexgen(declaration: &Declaration) -> bool {
    matches!(declaration.dialect, Dialect::Lexgen)
}

/// Keeps the best matches of `--enum name`. An enum that derives `Lexer` beats one that derives
/// `Logos`, and a whole path beats a suffix, so that `Token` can be told from `json::Token`.
fn keep_named(declarations: &mut Vec<Declaration>, name: &str) {
    let rank = |found: &Declaration| {
        let is_exact = found.path == name || found.line.to_string() == name;
        let is_named = is_exact || found.path.ends_with(&format!("::{name}"));
        is_named.then_some((is_lexgen(found), is_exact))
    };
    let best = declarations.iter().filter_map(rank).max();
    declarations.retain(|found| best.is_some() && rank(found) == best);
}

fn choices(declarations: &[Declaration]) -> String {
    let choices: Vec<String> = declarations
        .iter()
        .map(|found| format!("`{}` (line {})", found.path, found.line))
        .collect();
    format!("\nhelp: give `--enum` the name or the line of {}", choices.join(" or "))
}
