//! One rule of a run-time lexer, as its user writes it.

use lexgen_automata::error::{Error, ErrorKind, nearest};
use lexgen_automata::pattern::{Case, Pattern, Reader, Text, Unreadable};
use lexgen_automata::rules::set::{
    Action, Closer, ModeChange, ModeId, ParsedRule, RuleSet, Special,
};

/// A literal or a pattern, with the options that it can have in the derive.
///
/// Nothing is checked until the lexer is [built](super::LexerBuilder::build).
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    pub(super) role: Role,
    text: Text,
    is_literal: bool,
    case: Case,
    priority: Option<usize>,
    except: Option<String>,
    until: Option<Text>,
    nested: bool,
    escape: Option<Text>,
    captures: Vec<String>,
    modes: Vec<String>,
    is_in_every_mode: bool,
    changes: Vec<Change>,
}

/// What a rule takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Role {
    Match,
    Fallback,
    End,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Change {
    Push(String),
    Pop,
    Switch(String),
}

impl Rule {
    /// Matches `literal` as it stands. It must be UTF-8, unless the lexer reads bytes.
    pub fn token(literal: impl AsRef<[u8]>) -> Rule {
        Rule::new(text(literal.as_ref()), true)
    }

    /// Matches a pattern, which may have lookahead, lookbehind and assertions.
    pub fn regex(pattern: &str) -> Rule {
        Rule::new(Text::Str(pattern.into()), false)
    }

    /// Takes the input that no rule matches, which would be an error. Unless it is given a mode, it
    /// applies in all. One with conditions goes before one with none.
    pub fn fallback() -> Rule {
        Rule { role: Role::Fallback, ..Rule::token("") }
    }

    /// Takes the end of the input, with an empty span. Unless it is given a mode, it applies in all.
    /// Each that applies is yielded, in order, but one with no conditions last.
    pub fn end() -> Rule {
        Rule { role: Role::End, ..Rule::token("") }
    }

    fn new(text: Text, is_literal: bool) -> Rule {
        Rule {
            role: Role::Match,
            text,
            is_literal,
            case: Case::Exact,
            priority: None,
            except: None,
            until: None,
            nested: false,
            escape: None,
            captures: Vec::new(),
            modes: Vec::new(),
            is_in_every_mode: false,
            changes: Vec::new(),
        }
    }

    /// Sets the rank among equally long matches. The highest wins.
    pub fn priority(self, priority: usize) -> Rule {
        Rule { priority: Some(priority), ..self }
    }

    /// Ignores case, as `(?i)` does. An all-ASCII literal folds ASCII only.
    pub fn ignore_case(self) -> Rule {
        Rule { case: Case::Ignore, ..self }
    }

    /// Ignores the case of `a` to `z`.
    pub fn ignore_ascii_case(self) -> Rule {
        Rule { case: Case::IgnoreAscii, ..self }
    }

    /// Leaves out the strings that `pattern` matches.
    pub fn except(self, pattern: &str) -> Rule {
        Rule { except: Some(pattern.into()), ..self }
    }

    /// Makes the rule an opener, whose token runs to the end of the first `closer`: a literal
    /// after [`token`](Self::token), and a pattern after [`regex`](Self::regex), in which
    /// `\k<name>` is the text that a group of the opener took.
    pub fn until(self, closer: impl AsRef<[u8]>) -> Rule {
        Rule { until: Some(text(closer.as_ref())), ..self }
    }

    /// With [`until`](Self::until), counts inner openers.
    pub fn nested(self) -> Rule {
        Rule { nested: true, ..self }
    }

    /// With [`until`](Self::until), lets the character after `escape` begin no closer and no inner opener.
    pub fn escape(self, escape: impl AsRef<[u8]>) -> Rule {
        Rule { escape: Some(text(escape.as_ref())), ..self }
    }

    /// Adds a group for [`Lexer::captures`](super::Lexer::captures) to find: one of the pattern's
    /// or, with [`until`](Self::until), the text `inside` the delimiters.
    pub fn capture(mut self, group: &str) -> Rule {
        self.captures.push(group.into());
        self
    }

    /// Adds a mode in which the rule applies. With none, it applies in `Initial`.
    ///
    /// A mode exists once a rule applies in it.
    pub fn mode(mut self, mode: &str) -> Rule {
        self.modes.push(mode.into());
        self
    }

    /// Makes the rule apply in every mode.
    pub fn every_mode(self) -> Rule {
        Rule { is_in_every_mode: true, ..self }
    }

    /// After the token, enters `mode` and remembers the present one.
    pub fn push(self, mode: &str) -> Rule {
        self.change(Change::Push(mode.into()))
    }

    /// After the token, returns to the last mode remembered, if there is one.
    pub fn pop(self) -> Rule {
        self.change(Change::Pop)
    }

    /// After the token, enters `mode` in place of the present one.
    ///
    /// Beside [`push`](Self::push), `mode` is the one remembered. Beside [`pop`](Self::pop), it is
    /// entered in place of the one remembered.
    pub fn switch(self, mode: &str) -> Rule {
        self.change(Change::Switch(mode.into()))
    }

    fn change(mut self, change: Change) -> Rule {
        self.changes.push(change);
        self.changes.sort();
        self
    }

    pub(super) fn mode_names(&self) -> &[String] {
        &self.modes
    }

    /// How messages refer to the rule.
    pub(super) fn name(&self) -> String {
        const LONGEST: usize = 40;
        let text = String::from_utf8_lossy(self.text.as_bytes());
        let shown: String = text.chars().take(LONGEST).collect();
        let more = if shown.len() < text.len() { "…" } else { "" };
        match self.role {
            Role::Fallback => "a fallback".into(),
            Role::End => "a rule for the end".into(),
            Role::Match if self.is_literal => format!("{shown:?}{more}"),
            Role::Match => format!("`{shown}{more}`"),
        }
    }

    /// Equal for two rules if the same happens after a match of either, apart from the token.
    pub(super) fn sequel(&self) -> impl Eq + std::hash::Hash + '_ {
        let closer = self.until.as_ref().map(|closer| {
            (closer.as_bytes(), self.nested, self.escape.as_ref().map(Text::as_bytes))
        });
        // Inner openers are the rule's own matches, and groups are parts of them.
        let has_references = self.until.as_ref().is_some_and(Text::may_have_reference);
        let own = self.nested || has_references || !self.captures.is_empty();
        let own = own.then_some((self.text.as_bytes(), &self.except, &self.captures));
        let reading =
            (closer.is_some() || own.is_some()).then_some((self.is_literal, self.case as u8));
        (self.role, closer, own, reading, &self.changes)
    }

    /// What any rule has: its modes, which are among those of `set`, and its change of mode.
    pub(super) fn conditions(&self, action: Action, set: &RuleSet) -> Result<Special, Error> {
        let has_matching = self.priority.is_some() || self.except.is_some() || self.until.is_some();
        let has_parts = self.nested || self.escape.is_some() || !self.captures.is_empty();
        if self.role != Role::Match && (has_matching || has_parts || self.case != Case::Exact) {
            return Err(invalid("it has no pattern, so it takes only modes and a change of mode"));
        }
        let id = |name: &String| mode_id(name, &set.modes);
        let change = match &self.changes[..] {
            [] => None,
            [Change::Push(mode)] => Some(ModeChange::Push(id(mode)?)),
            [Change::Pop] => Some(ModeChange::Pop),
            [Change::Switch(mode)] => Some(ModeChange::Switch(id(mode)?)),
            [Change::Push(to), Change::Switch(back)] => {
                Some(ModeChange::SwitchAndPush(id(back)?, id(to)?))
            }
            [Change::Pop, Change::Switch(mode)] => Some(ModeChange::PopAndSwitch(id(mode)?)),
            _ => return Err(invalid("a rule can have only one `push` or `pop`, and one `switch`")),
        };
        let roots = (0..set.modes.len())
            .filter(|&mode| self.is_in_every_mode && set.parents[mode].is_none());
        let modes: Vec<_> =
            roots.map(Ok).chain(self.modes.iter().map(id)).collect::<Result<_, _>>()?;
        let modes = (!modes.is_empty()).then_some(modes);
        Ok(Special { name: self.name(), action, token: None, modes, previous: None, change })
    }

    /// Reads the rule's patterns.
    pub(super) fn resolve(
        &self,
        conditions: Special,
        reader: &Reader,
    ) -> Result<ParsedRule, Error> {
        let Special { name, action, token, modes, previous, change } = conditions;
        if self.nested && self.until.is_none() {
            return Err(invalid("`nested` needs `until`"));
        }
        if let Some(escape) = &self.escape {
            self.until.as_ref().ok_or_else(|| invalid("`escape` needs `until`"))?;
            Closer::check_escape(escape.as_bytes(), reader.symbols())?;
        }
        let read = |text: &Text, is_literal| -> Result<Pattern, Error> {
            if is_literal {
                return reader.literal(text, self.case);
            }
            reader.pattern(text, self.case).map_err(Unreadable::into_error)
        };
        let pattern = read(&self.text, self.is_literal)?;
        let default_priority = if self.is_literal {
            2 * self.text.as_bytes().len()
        } else {
            pattern.default_priority()
        };
        let closer = self.until.as_ref().map(|closer| match self.is_literal {
            true => read(closer, true),
            false => reader.closer(closer, self.case).map_err(Unreadable::into_error),
        });
        let (nested, escape) = (self.nested, self.escape.clone());
        Ok(ParsedRule {
            name,
            pattern,
            except: (self.except.clone()).map(|text| read(&Text::Str(text), false)).transpose()?,
            closer: closer.transpose()?.map(|pattern| Closer { pattern, nested, escape }),
            captures: self.captures.clone(),
            priority: self.priority.unwrap_or(default_priority),
            action,
            token,
            modes: modes.unwrap_or_else(|| vec![0]),
            previous,
            change,
        })
    }
}

fn text(bytes: &[u8]) -> Text {
    str::from_utf8(bytes).map_or_else(|_| Text::Bytes(bytes.into()), |text| Text::Str(text.into()))
}

pub(super) fn mode_id(name: &str, modes: &[String]) -> Result<ModeId, Error> {
    modes.iter().position(|mode| mode == name).ok_or_else(|| {
        let error = invalid(format!("no rule applies in the mode `{name}`"));
        match nearest(name, modes.iter().map(String::as_str)) {
            Some(similar) => error.help(format!("did you mean `{similar}`?")),
            None => error.help(format!("give a rule `.mode({name:?})`")),
        }
    })
}

pub(super) fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidRule, message)
}
