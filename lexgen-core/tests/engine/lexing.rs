//! The interpreter against a naive lexer, which tries every rule at every length.

use fastrand::Rng;
use lexgen_core::ErrorKind;
use lexgen_core::internal::*;
use lexgen_oracle::Interpreter;

use crate::support::{rule, rule_set};
use crate::tree::{Dialect, Tree, all_texts, members, random_text};

/// Each rule yields the token with its own index, but for one that skips.
const TOKENS: usize = 5;
const TRIVIA: usize = 1;
const SKIPPED: usize = 3;

const LEADING: [&str; 4] = ["^", "(?m:^)", r"\b", r"(?-u:\b)"];
const TRAILING: [&str; 5] = ["$", "(?m:$)", r"\b", r"\B", r"(?-u:\b)"];

fn assertion_holds(assertion: &str, text: &[char], at: usize) -> bool {
    let (before, after) = (text[..at].last(), text.get(at));
    let is_boundary = |word: fn(&char) -> bool| before.is_some_and(word) != after.is_some_and(word);
    match assertion {
        "" => true,
        "^" => before.is_none(),
        "$" => after.is_none(),
        "(?m:^)" => before.is_none_or(|&c| c == '\n'),
        "(?m:$)" => after.is_none_or(|&c| c == '\n'),
        r"\b" => is_boundary(|c| c.is_alphabetic()),
        r"\B" => !is_boundary(|c| c.is_alphabetic()),
        r"(?-u:\b)" => is_boundary(char::is_ascii_alphabetic),
        _ => unreachable!("{assertion}"),
    }
}

#[derive(Debug)]
pub struct NaiveRule {
    leading: &'static str,
    body: Tree,
    trailing: &'static str,
    /// A lookahead, and whether it must match.
    ahead: Option<(Tree, bool)>,
    except: Option<Tree>,
    /// A closer, and whether it nests.
    until: Option<(Tree, bool)>,
    priority: usize,
    modes: Vec<usize>,
    previous: Option<Previous>,
    change: Option<ModeChange>,
}

impl NaiveRule {
    fn random(rng: &mut Rng) -> NaiveRule {
        let solid = |rng: &mut Rng, dialect, depth| loop {
            let tree = Tree::random(rng, dialect, depth);
            if !tree.matches(&[]) {
                return tree;
            }
        };
        let rarely = |rng: &mut Rng| rng.u32(..6) == 0;
        let dialect = if rarely(rng) { Dialect::Boolean } else { Dialect::Plain };
        let depth = rng.u32(..4);
        let changes = [
            ModeChange::Push(1),
            ModeChange::Pop,
            ModeChange::Switch(rng.usize(..2)),
            ModeChange::SwitchAndPush(rng.usize(..2), rng.usize(..2)),
            ModeChange::PopAndSwitch(rng.usize(..2)),
        ];
        NaiveRule {
            leading: if rarely(rng) { rng.choice(LEADING).unwrap() } else { "" },
            body: solid(rng, dialect, depth),
            trailing: if rarely(rng) { rng.choice(TRAILING).unwrap() } else { "" },
            ahead: rarely(rng).then(|| (Tree::random(rng, dialect, 2), rng.bool())),
            except: rarely(rng).then(|| Tree::random(rng, Dialect::Boolean, 2)),
            until: rarely(rng).then(|| (solid(rng, Dialect::Plain, 1), rng.bool())),
            priority: rng.usize(..8),
            modes: rng.choice([&[0][..], &[1], &[0, 1], &[0, 1]]).unwrap().to_vec(),
            previous: (rng.u32(..4) == 0).then(|| Previous {
                tokens: (0..TOKENS).filter(|&token| token != TRIVIA && rng.bool()).collect(),
                is_negated: rng.bool(),
            }),
            change: changes.get(rng.usize(..12)).copied(),
        }
    }

    fn pattern(&self) -> String {
        let ahead = self.ahead.as_ref().map_or(String::new(), |(tree, positive)| {
            format!("(?{}{tree})", if *positive { '=' } else { '!' })
        });
        format!("(?b){}{}{}{ahead}", self.leading, self.body, self.trailing)
    }

    fn to_rule(&self, action: usize) -> ParsedRule {
        let read = |tree: &Tree| rule(&tree.pattern(), 0, Symbols::Chars).unwrap().pattern;
        ParsedRule {
            except: self.except.as_ref().map(read),
            closer: (self.until.as_ref()).map(|(tree, nested)| Closer {
                pattern: read(tree),
                nested: *nested,
                escape: None,
            }),
            priority: self.priority,
            modes: self.modes.clone(),
            token: Some(action).filter(|&token| token != SKIPPED),
            previous: self.previous.clone(),
            change: self.change,
            ..rule(&self.pattern(), action, Symbols::Chars).unwrap()
        }
    }

    fn token_ends(&self, text: &[char], start: usize) -> u64 {
        self.body.ends(text, start) & !self.except.as_ref().map_or(0, |tree| tree.ends(text, start))
    }

    /// The end of each match from `start` whose context holds.
    fn ends(&self, text: &[char], start: usize) -> impl DoubleEndedIterator<Item = usize> {
        members(self.token_ends(text, start)).filter(move |&end| {
            assertion_holds(self.leading, text, start)
                && assertion_holds(self.trailing, text, end)
                && (self.ahead.as_ref())
                    .is_none_or(|(tree, positive)| (tree.ends(text, end) != 0) == *positive)
        })
    }

    /// The end of the token whose own pattern ends at `at`.
    fn closed(&self, text: &[char], mut at: usize) -> Option<usize> {
        let Some((closer, nested)) = &self.until else { return Some(at) };
        let mut depth = 1;
        while depth > 0 {
            let earliest = |ends: &dyn Fn(usize) -> u64| {
                members((at..text.len()).fold(0, |all, start| all | ends(start))).next()
            };
            let closing = earliest(&|start| closer.ends(text, start))?;
            let opening = earliest(&|start| self.token_ends(text, start));
            (at, depth) = match opening {
                Some(opening) if *nested && opening < closing => (opening, depth + 1),
                _ => (closing, depth - 1),
            };
        }
        Some(at)
    }

    /// Whether [`Tree::prefix_ends`] tells exactly how far a token could have begun.
    fn is_plain(&self) -> bool {
        let has_lookaround = self.ahead.is_some() || self.leading.len() + self.trailing.len() > 0;
        !has_lookaround && self.except.is_none() && !self.body.is_boolean()
    }

    /// Whether no short text shows a match of this rule that `other` lacks.
    fn seems_inside(&self, other: &NaiveRule) -> bool {
        all_texts(3).iter().all(|text| {
            (0..text.len()).all(|start| {
                self.ends(text, start).all(|end| other.ends(text, start).any(|same| same == end))
            })
        })
    }
}

/// Checks each piece of `text`, and counts the matches among them.
fn check(rules: &[NaiveRule], lexer: &Interpreter, text: &[char]) -> usize {
    let input = String::from_iter(text);
    let (mut start, mut mode, mut stack, mut matches) = (0, 0, Vec::new(), 0);
    let (mut previous, inherits) = (None, lexer.set.parents[1].is_some());
    for piece in lexer.pieces(input.as_bytes()) {
        let case = || format!("{piece:?} of {input:?} under {rules:#?}");
        let index = |offset: usize| input[..offset].chars().count();
        assert_eq!((index(piece.span.start), piece.mode), (start, mode), "{}", case());
        let end = index(piece.span.end);
        let applies = move |rule: &NaiveRule| {
            let is_listed =
                |it: &Previous| previous.is_some_and(|token| it.tokens.contains(&token));
            (rule.modes.contains(&mode) || inherits && mode == 1)
                && rule.previous.as_ref().is_none_or(|it| is_listed(it) != it.is_negated)
        };
        let active = || rules.iter().enumerate().filter(move |(_, rule)| applies(rule));
        let rank = |rule: &NaiveRule| {
            let end = rule.ends(text, start).next_back()?;
            Some((end, rule.priority, rule.modes.contains(&mode), rule.previous.is_some()))
        };
        if let Some(best) = active().filter_map(|(_, rule)| rank(rule)).max() {
            let tied: Vec<_> = active().filter(|(_, rule)| rank(rule) == Some(best)).collect();
            let winner = tied.iter().find(|(action, rule)| {
                let expected = match rule.closed(text, best.0) {
                    Some(end) => (Outcome::Match(Action(*action as u32)), end),
                    None => (Outcome::Unterminated, text.len()),
                };
                (piece.outcome, end) == expected
                    && tied.iter().all(|(other, wider)| other == action || rule.seems_inside(wider))
            });
            let (_, winner) = winner.unwrap_or_else(|| panic!("{}", case()));
            match winner.change.filter(|_| piece.outcome != Outcome::Unterminated) {
                Some(ModeChange::Push(inner)) => stack.push(std::mem::replace(&mut mode, inner)),
                Some(ModeChange::Pop) => mode = stack.pop().unwrap_or(mode),
                Some(ModeChange::Switch(other)) => mode = other,
                Some(ModeChange::SwitchAndPush(back, inner)) => {
                    stack.push(back);
                    mode = inner;
                }
                Some(ModeChange::PopAndSwitch(other)) => (_, mode) = (stack.pop(), other),
                None => {}
            }
            matches += 1;
        } else {
            // With context, `except`, `&` or `~`, the stretch is known only to lie between bounds.
            let stretch = |exact_only: bool| {
                let rules = active().filter(|(_, rule)| rule.is_plain() || !exact_only);
                let ends = rules.flat_map(|(_, rule)| members(rule.body.prefix_ends(text, start)));
                ends.max().unwrap_or(start)
            };
            let is_explained = (stretch(true)..=stretch(false)).any(|reached| {
                let ran_out = reached == text.len();
                let outcome = if ran_out { Outcome::Unterminated } else { Outcome::Unexpected };
                (piece.outcome, end) == (outcome, reached.max(start + 1))
            });
            assert!(is_explained, "{}", case());
        }
        previous = match piece.outcome {
            Outcome::Match(Action(token)) if [TRIVIA, SKIPPED].contains(&(token as usize)) => {
                previous
            }
            Outcome::Match(Action(token)) => Some(token as usize),
            _ => None,
        };
        start = end;
    }
    assert_eq!(start, text.len(), "the pieces of {input:?} leave a rest");
    matches
}

/// A few rules in two modes. They may conflict.
pub fn random_rules(rng: &mut Rng) -> (Vec<NaiveRule>, RuleSet) {
    let rules: Vec<_> = (0..rng.usize(1..=TOKENS)).map(|_| NaiveRule::random(rng)).collect();
    let set = RuleSet {
        rules: rules.iter().enumerate().map(|(action, rule)| rule.to_rule(action)).collect(),
        modes: vec!["Initial".into(), "Inner".into()],
        parents: vec![None, rng.bool().then_some(0)],
        tokens: (0..TOKENS)
            .map(|token| TokenKind { name: token.to_string(), is_trivia: token == TRIVIA })
            .collect(),
        ..rule_set(&[]).unwrap()
    };
    (rules, set)
}

#[test]
fn the_interpreter_agrees_with_the_naive_lexer() {
    let mut matches = 0;
    for seed in 0..1200 {
        let mut rng = Rng::with_seed(seed);
        let (rules, set) = random_rules(&mut rng);
        match Automaton::new(&set) {
            Ok(automaton) => {
                let lexer = Interpreter::new(set, automaton);
                for _ in 0..12 {
                    matches += check(&rules, &lexer, &random_text(&mut rng, 10));
                }
            }
            Err(findings) => {
                for Finding { rule, error, .. } in findings {
                    let rule = &rules[rule];
                    let tied = rules.iter().filter(|other| other.priority == rule.priority);
                    let is_possible = match error.kind() {
                        ErrorKind::Conflict => tied.count() > 1,
                        ErrorKind::InvalidRule => matches!(rule.until, Some((_, true))),
                        _ => false,
                    };
                    assert!(is_possible, "seed {seed}: {error}");
                }
            }
        }
    }
    assert!(matches > 10_000, "only {matches} matches were compared");
}

fn findings(patterns: &[&str]) -> Vec<String> {
    let findings = match Automaton::new(&rule_set(patterns).unwrap()) {
        Ok(automaton) => automaton.warnings,
        Err(errors) => errors,
    };
    findings
        .iter()
        .map(|finding| finding.error.to_string().lines().next().unwrap().into())
        .collect()
}

#[test]
fn a_tie_goes_to_the_narrower_rule_or_is_a_conflict() {
    assert_eq!(findings(&["[a-z]+", "x"]), [""; 0]);
    assert_eq!(findings(&["x(?=a)", "x(?=b)", "x"]), [""; 0]);
    assert_eq!(
        findings(&["[a-z]+", "[0-9c-f]+"]),
        [r#"`[a-z]+` and `[0-9c-f]+` both match "c", and both have priority 2"#]
    );
    assert_eq!(
        findings(&["x(?=[ab])", "x(?=[bc])"]),
        [r#"`x(?=[ab])` and `x(?=[bc])` both match "x" before "b", and both have priority 2"#]
    );
}

#[test]
fn useless_rules_are_reported() {
    assert_eq!(findings(&["a*"]), ["`a*`: the rule can match the empty string"]);
    assert_eq!(findings(&["(?b)a+&b+"]), ["`(?b)a+&b+` can never win: it matches nothing"]);
    assert_eq!(findings(&["a|b", "a", "b"]), [r#"`a|b` can never win: `a` beats it on "a""#]);
}

#[test]
fn default_priorities_follow_the_shape_of_the_pattern() {
    for (pattern, priority) in [
        ("abc", 6),
        ("[a-z]+", 2),
        ("a|bc", 2),
        ("(ab){3,}c?", 12),
        ("(?b)ab&.&~(abc)", 4),
        ("^é$", 2),
    ] {
        assert_eq!(rule(pattern, 0, Symbols::Chars).unwrap().priority, priority, "{pattern}");
    }
}
