//! `lexgen check`: the derive's errors and warnings, and a summary of each lexer without errors.

mod backtracking;

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_core::internal::Analysis;

use crate::file::Choice;
use crate::names::{counted, visible};
use crate::report::{Outcome, Status};
use backtracking::Cause;

/// How many of the rules that backtrack are named without `--all`.
const MAX_CAUSES: usize = 8;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    lexer: Choice,
    /// Name every rule that can backtrack, and not only the first eight
    #[arg(long)]
    all: bool,
}

pub fn run(options: &Options, out: &mut dyn Write) -> Outcome<Status> {
    let (text, file) = options.lexer.open()?;
    let mut is_found = false;
    for declaration in &file.declarations {
        match declaration.analyse() {
            Ok(analysis) => {
                is_found |= !analysis.warnings.is_empty();
                text.warn(&analysis.warnings);
                writeln!(out, "{} (line {})", declaration.path, declaration.line)?;
                summarise(&analysis, out)?;
                describe_backtracking(&analysis, options.all, out)?;
                out.flush()?;
            }
            Err(errors) => {
                is_found = true;
                text.refuse(&errors, Status::Finding);
            }
        }
    }
    Ok(Status::finding_if(is_found))
}

fn summarise(analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    let Analysis { definition, automaton, plan, .. } = analysis;
    let (rules, variants) = (definition.set.rules.len(), definition.variants.len());
    writeln!(out, "  rules:     {rules}, for {}", counted(variants, "variant"))?;
    for (index, (name, mode)) in definition.set.modes.iter().zip(&automaton.modes).enumerate() {
        let (before, after) = (mode.dfa.ids().count(), automaton.minimal(index).ids().count());
        let place = if automaton.modes.len() > 1 { format!(", in {name}") } else { String::new() };
        let mut lines = Vec::new();
        if before > 0 || mode.recursions.is_empty() {
            lines.push(format!("{before} before minimising, {after} after"));
        }
        for recursion in &mode.recursions {
            let name = visible(&definition.set.rules[recursion.rule].name);
            let states = counted(recursion.pushdown.ids().count(), "state");
            lines.push(format!("{name} is recursive, and has {states} of its own"));
        }
        writeln!(out, "  states:    {}{place}", lines[0])?;
        lines[1..].iter().try_for_each(|line| writeln!(out, "{:13}{line}", ""))?;
    }
    if automaton.kinds.count() > 1 {
        writeln!(out, "  previous:  {} kinds of token are told apart", automaton.kinds.count())?;
    }
    if plan.keyword_count() > 0 {
        writeln!(out, "  keywords:  {} looked up in a hash table", plan.keyword_count())?;
    }
    Ok(())
}

fn describe_backtracking(
    Analysis { definition, automaton, .. }: &Analysis,
    names_all: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let causes = backtracking::causes(automaton);
    // The search for causes can miss one that needs deep nesting, so the lexer assumes the worst.
    let recursive = automaton.modes.iter().flat_map(|mode| &mode.recursions).map(|it| it.rule);
    let distance = if recursive.clone().count() > 0 || causes.values().any(|it| it.is_unbounded) {
        "by any distance; it remembers failed scans to stay linear"
    } else if causes.is_empty() {
        "never"
    } else {
        "by a bounded distance"
    };
    writeln!(out, "  backs up:  {distance}")?;
    let is_assumed = |rule: &usize| causes.get(rule).is_none_or(|cause| !cause.is_unbounded);
    for rule in BTreeSet::from_iter(recursive.filter(is_assumed)) {
        let name = visible(&definition.set.rules[rule].name);
        writeln!(out, "{:13}{name} is recursive, so any distance is assumed", "")?;
    }
    let mut causes = Vec::from_iter(causes);
    causes.sort_by_key(|(_, cause)| !cause.is_unbounded);
    let shown = if names_all { causes.len() } else { MAX_CAUSES };
    for (rule, Cause { is_unbounded, before, input, matched }) in causes.iter().take(shown) {
        let name = visible(&definition.set.rules[*rule].name);
        let how_far = if *is_unbounded { "any distance after" } else { "after" };
        let [input, matched] =
            [input, &input[..*matched]].map(|it| definition.set.symbols.quote(it));
        let place = match before[..] {
            [] => String::new(),
            _ => format!(", with {} before it", definition.set.symbols.quote(before)),
        };
        writeln!(out, "{:13}{name} can fail {how_far} {input}, back to {matched}{place}", "")?;
    }
    match causes.len().saturating_sub(shown) {
        0 => Ok(()),
        more => writeln!(out, "{:13}and {}, which `--all` names", "", counted(more, "other rule")),
    }
}
