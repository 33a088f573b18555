//! An enum under construction, and the options that any rule can have.

use std::fmt::Write;

use fastrand::Rng;

const MODES: [&str; 3] = ["Initial", "Second", "Third"];

pub struct Draft {
    pub is_bytes: bool,
    pub modes: usize,
    settings: Vec<String>,
    /// The attributes of each variant.
    variants: Vec<String>,
    priorities: usize,
}

pub struct Rule {
    is_token: bool,
    arguments: Vec<String>,
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub fn one_in(rng: &mut Rng, count: u32) -> bool {
    rng.u32(..count) == 0
}

impl Rule {
    pub fn token(text: &str) -> Rule {
        Rule { is_token: true, arguments: vec![format!("{text:?}")] }
    }

    pub fn regex(pattern: &str) -> Rule {
        Rule { is_token: false, arguments: vec![format!("{pattern:?}")] }
    }

    pub fn with(mut self, option: &str) -> Rule {
        self.arguments.push(option.to_owned());
        self
    }

    pub fn with_text(self, option: &str, text: &str) -> Rule {
        self.with(&format!("{option} = {text:?}"))
    }
}

impl Draft {
    /// Text, in one mode, with no settings.
    pub fn plain() -> Draft {
        let settings = vec!["extras = usize".to_owned()];
        Draft { is_bytes: false, modes: 1, settings, variants: Vec::new(), priorities: 0 }
    }

    pub fn new(rng: &mut Rng) -> Draft {
        let (is_bytes, modes) = (one_in(rng, 4), pick(rng, &[1, 1, 1, 1, 2, 3]));
        let mut draft = Draft { is_bytes, modes, ..Draft::plain() };
        draft.settings.extend(is_bytes.then(|| "utf8 = false".to_owned()));
        draft.settings.extend(one_in(rng, 5).then(|| "skip_bom".to_owned()));
        if modes > 1 {
            draft.settings.push(format!("modes({})", MODES[1..modes].join(", ")));
        }
        draft.variants.extend(one_in(rng, 10).then(|| "#[fallback]".to_owned()));
        draft.variants.extend(one_in(rng, 10).then(|| "#[end]".to_owned()));
        draft
    }

    /// The rule with a priority that no other has, in no relation to the order of the rules.
    pub fn ranked(&mut self, rule: Rule) -> Rule {
        self.priorities += 1;
        rule.with(&format!("priority = {}", 1001 + self.priorities * 37 % 101))
    }

    /// The rule in some of the modes, perhaps with a change of mode or a callback that counts.
    pub fn varied(&self, mut rule: Rule, rng: &mut Rng) -> Rule {
        let modes = &MODES[..self.modes];
        if self.modes > 1 {
            let chosen: Vec<&str> = modes.iter().copied().filter(|_| !one_in(rng, 4)).collect();
            if !chosen.is_empty() {
                rule = rule.with(&format!("mode({})", chosen.join(", ")));
            }
            rule = match rng.u32(..10) {
                0 => rule.with(&format!("push = {}", pick(rng, modes))),
                1 => rule.with(&format!("switch = {}", pick(rng, modes))),
                2 => rule.with("pop"),
                _ => rule,
            };
        }
        if one_in(rng, 8) { rule.with("callback = count") } else { rule }
    }

    /// Adds the rule on a variant of its own.
    pub fn add(&mut self, rule: Rule) {
        self.variants.push(String::new());
        self.add_to_last(rule);
    }

    pub fn add_to_last(&mut self, rule: Rule) {
        let name = if rule.is_token { "token" } else { "regex" };
        match self.variants.last_mut() {
            Some(last) => write!(last, "#[{name}({})]", rule.arguments.join(", ")).unwrap(),
            None => self.add(rule),
        }
    }

    /// The rule must be a `regex`.
    pub fn skip(&mut self, rule: Rule) {
        self.settings.push(format!("skip({})", rule.arguments.join(", ")));
    }

    pub fn to_enum(&self, name: &str) -> String {
        let mut source = String::new();
        for setting in &self.settings {
            writeln!(source, "#[lexer({setting})]").unwrap();
        }
        writeln!(source, "enum {name} {{").unwrap();
        for (index, attributes) in self.variants.iter().enumerate() {
            writeln!(source, "    {attributes} V{index},").unwrap();
        }
        source + "}\n"
    }
}
