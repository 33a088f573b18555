//! The patterns on a command line, which may be the variants and subpatterns of a lexer.

use lexgen_core::Error;
use lexgen_core::internal::{
    Budget, Case, DEFAULT_MAX_STATES, Definition, Equations, ParsedRule, Pattern, Reader, Symbols,
    Term, Terms, Text, Unreadable, outside_rules,
};

use crate::file::Choice;
use crate::names;
use crate::report::{self, Outcome, Stop};

/// The arguments that name the lexer that patterns are taken from.
#[derive(clap::Args)]
#[command(
    mut_arg("path", |path| path.long("from").required(false).help(FROM).display_order(0)),
    mut_arg("name", |name| name.requires("path")),
    mut_arg("cfg", |cfg| cfg.requires("path"))
)]
pub struct Origin {
    #[command(flatten)]
    lexer: Option<Choice>,
    #[command(flatten)]
    subpatterns: Subpatterns,
}

/// The subpatterns on a command line.
#[derive(clap::Args)]
pub struct Subpatterns {
    /// Let `(?&NAME)` stand for PATTERN, which may use itself and others; repeat for each
    #[arg(long, value_name = "NAME=PATTERN", value_parser = equation, conflicts_with = "path")]
    subpattern: Vec<(String, Text)>,
}

fn equation(argument: &str) -> Result<(String, Text), &'static str> {
    let (name, pattern) = argument.split_once('=').ok_or("expected NAME=PATTERN")?;
    Ok((name.trim().into(), Text::Str(pattern.into())))
}

const FROM: &str = "Take a bare name as a variant or subpattern of the lexer in this file";

/// Patterns as terms of one arena.
pub struct Patterns {
    pub terms: Terms,
    pub subpatterns: Vec<(String, Term)>,
    lexer: Option<Definition>,
    /// Reads patterns when no lexer is given.
    reader: Reader,
}

impl Origin {
    pub fn open(&self) -> Outcome<Patterns> {
        let Some(choice) = &self.lexer else { return self.subpatterns.open() };
        let lexer = choice.definition()?;
        let mut terms = Terms::new(lexer.set.symbols, Budget::new(lexer.set.max_states));
        let subpatterns = subpatterns(&lexer, &mut terms);
        Ok(Patterns {
            subpatterns,
            terms,
            reader: Reader::new(lexer.set.symbols),
            lexer: Some(lexer),
        })
    }
}

impl Subpatterns {
    pub fn open(&self) -> Outcome<Patterns> {
        let given = &self.subpattern;
        for (index, (name, _)) in given.iter().enumerate() {
            if given[..index].iter().any(|(earlier, _)| earlier == name) {
                return Err(Stop::Trouble(format!("subpattern `{name}` is defined twice")));
            }
        }
        let mut reader =
            Reader::new(Symbols::Chars).defining_by(|name| format!("`--subpattern '{name}=…'`"));
        if let Some((index, error)) = reader.define(given).into_iter().next() {
            let (name, error) = (&given[index].0, outside_rules(error));
            return Err(Stop::Trouble(format!("subpattern `{name}`: {error}")));
        }
        let terms = Terms::new(Symbols::Chars, Budget::default());
        Ok(Patterns { terms, subpatterns: Vec::new(), lexer: None, reader })
    }
}

/// The terms of the lexer's subpatterns, less those that have lookaround.
pub fn subpatterns(lexer: &Definition, terms: &mut Terms) -> Vec<(String, Term)> {
    let lower = |name: &String| {
        Some((name.clone(), lower(&lexer.reader, &format!("(?&{name})"), terms).ok()?.1))
    };
    lexer.subpatterns.iter().filter_map(lower).collect()
}

impl Patterns {
    /// The limit on the states of each automaton that is explored.
    pub fn max_states(&self) -> usize {
        self.lexer.as_ref().map_or(DEFAULT_MAX_STATES, |lexer| lexer.set.max_states)
    }

    pub fn read(&mut self, text: &str) -> Outcome<Term> {
        let Some(lexer) = &self.lexer else {
            return read(&self.reader, text, &mut self.terms);
        };
        let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && text.chars().all(|c| c.is_alphanumeric() || c == '_');
        if !is_name {
            return read(&lexer.reader, text, &mut self.terms);
        }
        let variants = names::variants(lexer);
        let known = [&variants[..], &lexer.subpatterns].concat();
        if names::find("variant or subpattern", text, &known)? < variants.len() {
            variant(lexer, text, &mut self.terms)
        } else {
            read(&lexer.reader, &format!("(?&{text})"), &mut self.terms)
        }
    }

    /// The equations of `text`, if it is recursive. A mistake in it is left to [`read`](Self::read).
    pub fn equations(&mut self, text: &str) -> Outcome<Option<Equations>> {
        let reader = self.lexer.as_ref().map_or(&self.reader, |lexer| &lexer.reader);
        let read = |text: String| reader.pattern(&Text::Str(text), Case::Exact).ok();
        let patterns: Vec<_> = match &self.lexer {
            Some(lexer) if names::variants(lexer).iter().any(|name| name == text) => {
                let rules: Vec<_> = rules(lexer, text).collect();
                if rules.iter().any(|rule| rule.pattern.is_recursive())
                    && (rules.len() > 1 || rules[0].except.is_some() || rules[0].closer.is_some())
                {
                    let message = format!("`{text}` is more than one recursive pattern");
                    return Err(Stop::Trouble(message + "\nhelp: name its subpattern instead"));
                }
                rules.into_iter().map(|rule| rule.pattern.clone()).collect()
            }
            Some(lexer) if lexer.subpatterns.iter().any(|name| name == text) => {
                Vec::from_iter(read(format!("(?&{text})")))
            }
            _ => Vec::from_iter(read(text.into())),
        };
        let Some(pattern) = patterns.iter().find(|it| it.is_recursive()) else { return Ok(None) };
        let equations = pattern.grammar(&mut self.terms).map_err(outside_rules)?;
        self.terms.budget.check(0)?;
        warn(pattern);
        Ok(Some(equations))
    }

    /// A shortest string that `term` matches, as a literal.
    pub fn example(&self, term: Term, max_states: usize) -> Result<Option<String>, Error> {
        // In an arena of its own, since one whose budget is spent gives no more answers.
        let mut terms = Terms::new(self.terms.symbols(), Budget::new(max_states));
        let term = terms.copy(&self.terms, term);
        Ok(terms.shortest_match(term)?.map(|symbols| terms.symbols().quote(&symbols)))
    }
}

/// Refuses a recursive pattern in `compare`. The other commands have handled it before.
fn refuse_recursion(pattern: &Pattern) -> Result<(), Error> {
    let help = "recursive patterns cannot be compared, as that is undecidable in general; \
                `lexgen derive` tries one on a text";
    pattern.refuse_recursion("here", help)
}

fn warn(pattern: &Pattern) {
    pattern.warning().into_iter().for_each(|warning| report::warning(&warning.to_string()));
}

fn lower(reader: &Reader, text: &str, terms: &mut Terms) -> Result<(Pattern, Term), Error> {
    let read = reader.pattern(&Text::Str(text.into()), Case::Exact);
    let pattern = read.map_err(Unreadable::into_error).map_err(outside_rules)?;
    refuse_recursion(&pattern)?;
    let term = pattern.language(terms).map_err(outside_rules)?;
    terms.budget.check(0).map(|()| (pattern, term))
}

fn read(reader: &Reader, text: &str, terms: &mut Terms) -> Outcome<Term> {
    let (pattern, term) = lower(reader, text, terms)?;
    warn(&pattern);
    Ok(term)
}

fn rules<'a>(lexer: &'a Definition, variant: &str) -> impl Iterator<Item = &'a ParsedRule> {
    let rules = lexer.set.rules.iter();
    rules.filter(move |rule| names::token(lexer, rule.action).as_deref() == Some(variant))
}

/// All that the rules of a variant match, whether or not another rule would win.
fn variant(lexer: &Definition, name: &str, terms: &mut Terms) -> Outcome<Term> {
    let mut choices = Vec::new();
    for rule in rules(lexer, name) {
        let except = rule.except.as_ref().map(|except| except.lower(terms)).transpose()?;
        refuse_recursion(&rule.pattern)?;
        let term = rule.pattern.lower(terms)?;
        let term = terms.minus(term, except.unwrap_or(Term::NOTHING));
        choices.push(terms.without_lookaround(term));
        if terms.has_lookaround(term) {
            report::note(&format!("{} is taken without its lookaround", rule.name));
        }
        if rule.closer.is_some() {
            report::note(&format!("{} is taken without its `until`, as an opener", rule.name));
        }
    }
    if choices.is_empty() {
        return Err(Stop::Trouble(format!("the variant `{name}` has no rule")));
    }
    let term = terms.or(&choices);
    Ok(terms.budget.check(0).map(|()| term)?)
}
