//! Turns a minimal automaton into a [`Graph`].

use std::collections::{HashMap, VecDeque};

use lexgen_core::internal::{
    AcceptList, Action, Alphabet, Analysis, Budget, ClassDfa, Equations, Explored, Explorer,
    ModeChange, Pushdown, Run, StateId, Step, Term, Terms, check_pushdown,
};

use super::labels::{label, shorten, show_blanks};
use super::starts::starts;
use super::{Graph, Options, State, recursion};
use crate::names;
use crate::patterns;
use crate::report::Outcome;

const MAX_DERIVATIVES: usize = 6;

pub fn of_pattern(pattern: &str, options: &Options) -> Outcome<Graph> {
    let mut patterns = options.subpatterns.open()?;
    if let Some(equations) = patterns.equations(pattern)? {
        return of_equations(&equations, &mut patterns.terms, options);
    }
    let term = patterns.read(pattern)?;
    let terms = &mut patterns.terms;
    let alphabet = Alphabet::of_term(term, terms)?;
    let explored =
        Explorer::new(terms, &alphabet).explore(&[[(0, term)].into()]).map_err(|it| it.error)?;
    let dfa = explored.relabel(|live| live.iter().any(|&(_, it)| terms.is_nullable(it))).minimize();

    let mut graph = Graph::default();
    graph.starts.extend(
        dfa.ids().find(|id| *id == dfa.starts[0]).map(|id| (String::new(), id.index() - 1)),
    );
    graph.edges.extend(edges(&dfa, &alphabet, 0));
    let originals = explored_states(&dfa, &explored);
    for id in dfa.ids() {
        let live = explored[originals[id.index()]].label.iter().filter(|_| options.derivatives);
        let lines = live.map(|&(_, term)| shorten(show_blanks(&terms.label(term, &[])))).collect();
        graph.states.push(State { is_accepting: dfa[id].label, lines });
    }
    Ok(graph)
}

fn of_equations(equations: &Equations, terms: &mut Terms, options: &Options) -> Outcome<Graph> {
    check_pushdown(equations, terms)?;
    let sets = terms.sets_in(equations.terms());
    let alphabet =
        Alphabet::new(terms.symbols(), sets.iter().map(|set| &**set), &mut terms.budget)?;
    let mut explorer = Explorer::new(terms, &alphabet);
    let explored =
        Explored::new(equations, &[equations.start], Term::NOTHING, &alphabet, &mut explorer)?;
    let pushdown = explored.pushdown.relabel(|step| match *step {
        Step::Read(ending) => Step::Read(ending != Term::NOTHING),
        Step::Push(frame) => Step::Push(frame),
        Step::Pop => Step::Pop,
    });
    let pushdown = pushdown.minimize();
    let mut graph = Graph::default();
    let rests = options.derivatives.then(|| rests(&pushdown, &explored, &[], terms));
    let accepted = |&is_accepting: &bool| is_accepting.then(Vec::new);
    recursion::add(&mut graph, &pushdown, "", |classes| label(classes, &alphabet), accepted, rests);
    Ok(graph)
}

/// What is left to match in each state of `minimal`, up to the frame on top of the stack.
fn rests<L>(
    minimal: &Pushdown<L>,
    explored: &Explored,
    subpatterns: &[(String, Term)],
    terms: &mut Terms,
) -> Vec<String> {
    let names = [&explored.variables[..], subpatterns].concat();
    let line = |state: StateId| {
        let rest = explored.rest(&Run::new(state), terms);
        let mut line = shorten(show_blanks(&terms.label(rest, &names)));
        if explored.is_stacked(state) {
            line += ", then return";
        }
        match explored.except(state) {
            Term::NOTHING => line,
            except => {
                format!("{line}, except {}", shorten(show_blanks(&terms.label(except, &names))))
            }
        }
    };
    explored_states(minimal, &explored.pushdown).into_iter().map(line).collect()
}

pub fn of_lexer(mut analysis: Analysis, options: &Options) -> Outcome<Graph> {
    analysis.automaton.terms.budget = Budget::new(analysis.definition.set.max_states);
    let subpatterns = patterns::subpatterns(&analysis.definition, &mut analysis.automaton.terms);
    let analysis @ Analysis { definition, automaton, .. } = &analysis;
    let variants = names::variants(definition);
    for name in &options.only {
        names::find("variant", name, &variants)?;
    }
    if let Some(name) = &options.mode {
        names::find("mode", name, &definition.set.modes)?;
    }
    let is_left_out = |rule: usize| {
        let token = || names::token(definition, automaton.actions[rule]);
        !options.only.is_empty() && token().is_none_or(|token| !options.only.contains(&token))
    };

    let mut graph = Graph::default();
    for (mode, name) in definition.set.modes.iter().enumerate() {
        if options.mode.as_ref().is_some_and(|chosen| chosen != name) {
            continue;
        }
        let dfa = automaton.minimal_without(mode, is_left_out);
        let first = graph.states.len();
        let number = |id: StateId| first + id.index() - 1;
        let name = (definition.set.modes.len() > 1).then_some(name.as_str());
        graph.starts.extend(
            starts(analysis, &dfa, name).into_iter().map(|(label, id)| (label, number(id))),
        );
        let explored = explored_states(&dfa, &automaton.modes[mode].dfa);
        for id in dfa.ids() {
            let mut lines = accepted(analysis, &dfa[id].label);
            if options.derivatives {
                let live = &automaton.modes[mode].derivatives[explored[id.index()].index()];
                lines.extend(derivatives(analysis, live, &subpatterns, is_left_out));
            }
            graph.states.push(State { is_accepting: !dfa[id].label.is_empty(), lines });
        }
        graph.edges.extend(edges(&dfa, &automaton.alphabet, first));
        for rule in automaton.modes[mode].recursions.iter().filter(|it| !is_left_out(it.rule)) {
            let token = names::token(definition, automaton.actions[rule.rule]);
            let name = name.into_iter().chain([token.as_deref().unwrap_or("(skip)")]);
            let rests = (options.derivatives).then(|| {
                rests(&rule.pushdown, &rule.explored, &subpatterns, &mut automaton.terms.clone())
            });
            recursion::add(
                &mut graph,
                &rule.pushdown,
                &Vec::from_iter(name).join(", "),
                |classes| label(classes, &automaton.alphabet),
                |accepts| (!accepts.is_empty()).then(|| accepted(analysis, accepts)),
                rests,
            );
        }
    }
    Ok(graph)
}

/// The edges of an automaton whose states are numbered from `first` on.
fn edges<L>(dfa: &ClassDfa<L>, alphabet: &Alphabet, first: usize) -> Vec<(usize, String, usize)> {
    let mut labels = HashMap::new();
    let mut edges = Vec::new();
    for id in dfa.ids() {
        for (target, classes) in dfa[id].targets() {
            let label =
                labels.entry(classes).or_insert_with_key(|classes| label(classes, alphabet));
            edges.push((first + id.index() - 1, label.clone(), first + target.index() - 1));
        }
    }
    edges
}

/// For each minimal state, the explored state that a shortest input to it leads to.
fn explored_states<M, L>(minimal: &ClassDfa<M>, explored: &ClassDfa<L>) -> Vec<StateId> {
    let mut found = vec![StateId::DEAD; minimal.states.len()];
    let mut pending: VecDeque<(StateId, StateId)> =
        minimal.starts.iter().copied().zip(explored.starts.iter().copied()).collect();
    while let Some((id, original)) = pending.pop_front() {
        if found[id.index()] == StateId::DEAD {
            found[id.index()] = original;
            let edges = minimal[id].edges.iter();
            pending.extend(edges.map(|edge| (edge.target, explored[original].next(edge.first))));
        }
    }
    found
}

fn accepted(analysis: &Analysis, accepts: &AcceptList) -> Vec<String> {
    let line = |&(lookahead, action): &(Option<usize>, Action)| {
        let Analysis { definition, automaton, .. } = analysis;
        let mut line = names::token(definition, action).unwrap_or_else(|| "(skip)".into());
        if lookahead.is_some() {
            line += ", if its lookahead holds";
        }
        if automaton.has_closer(action) {
            line += ", until its closer";
        }
        let modes = &definition.set.modes;
        match names::effect(definition, action).and_then(|effect| effect.change) {
            Some(ModeChange::Push(mode)) => format!("{line}, push {}", modes[mode]),
            Some(ModeChange::Switch(mode)) => format!("{line}, switch to {}", modes[mode]),
            Some(ModeChange::Pop) => format!("{line}, pop"),
            Some(ModeChange::SwitchAndPush(back, mode)) => {
                format!("{line}, switch to {}, push {}", modes[back], modes[mode])
            }
            Some(ModeChange::PopAndSwitch(mode)) => {
                format!("{line}, pop, switch to {}", modes[mode])
            }
            None => line,
        }
    };
    accepts.iter().map(line).collect()
}

fn derivatives(
    Analysis { definition, automaton, .. }: &Analysis,
    live: &[(u32, Term)],
    subpatterns: &[(String, Term)],
    is_left_out: impl Fn(usize) -> bool,
) -> Vec<String> {
    let live: Vec<_> = (live.iter().map(|&(tag, term)| (tag as usize, term)))
        .filter(|&(rule, _)| !is_left_out(rule))
        .collect();
    // "And 1 more" would take the room of the line that it stands for.
    let shown = if live.len() > MAX_DERIVATIVES { MAX_DERIVATIVES - 1 } else { live.len() };
    let lines = live[..shown].iter().map(|&(rule, term)| {
        let name = names::token(definition, automaton.actions[rule]);
        shorten(format!(
            "{}: {}",
            name.as_deref().unwrap_or("(skip)"),
            show_blanks(&automaton.terms.label(term, subpatterns))
        ))
    });
    lines.chain((shown < live.len()).then(|| format!("and {} more", live.len() - shown))).collect()
}
