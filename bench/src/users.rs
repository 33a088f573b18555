//! Published crates that use logos, and real files in their languages.

pub mod copies;

/// A published package's name and exact version.
#[derive(Clone, Copy)]
pub struct Package(pub &'static str, pub &'static str);

#[derive(Clone, Copy)]
pub struct User {
    pub package: Package,
    /// The version of logos that it depends on.
    pub logos: &'static str,
    /// The file that has its main enum of tokens, and that type, with `'s` for the input's lifetime.
    pub lexer: (&'static str, &'static str),
    /// The package that holds files in its language, and how their names end.
    pub inputs: (Package, &'static str),
}

impl User {
    pub fn name(&self) -> String {
        format!("{} {}", self.package.0, self.package.1)
    }

    /// One that comes with files in its language.
    const fn with_own(
        package: Package,
        logos: &'static str,
        lexer: (&'static str, &'static str),
        ending: &'static str,
    ) -> User {
        User { package, logos, lexer, inputs: (package, ending) }
    }
}

pub const CYNIC: User = User::with_own(
    Package("cynic-parser", "0.11.2"),
    "0.14",
    ("src/lexer/tokens.rs", "Token<'s>"),
    "github__snapshot.snap",
);
pub const BLUEJAY: User = User {
    package: Package("bluejay-parser", "0.3.1"),
    logos: "0.15",
    lexer: ("src/lexer/logos_lexer.rs", "Token<'s>"),
    inputs: CYNIC.inputs,
};
pub const PROTOX: User = User {
    package: Package("protox-parse", "0.10.0"),
    logos: "0.16",
    lexer: ("src/lex/mod.rs", "Token<'s>"),
    inputs: (Package("protobuf-parse", "3.7.2"), ".proto"),
};
pub const YARA: User = User::with_own(
    Package("yara-x-parser", "1.25.0"),
    "0.16",
    ("src/tokenizer/mod.rs", "NormalToken<'s>"),
    ".in",
);
pub const WDL: User =
    User::with_own(Package("wdl-grammar", "0.27.1"), "0.16", ("src/lexer/v1.rs", "Token"), ".wdl");
pub const LELWEL: User =
    User::with_own(Package("lelwel", "0.10.4"), "0.16", ("src/frontend/lexer.rs", "Token"), ".llw");
pub const LUDTWIG: User = User {
    package: Package("ludtwig-parser", "0.11.0"),
    logos: "0.16",
    lexer: ("src/syntax/untyped.rs", "SyntaxKind"),
    inputs: (Package("html2md", "0.2.17"), ".html"),
};
pub const STARLARK: User = User::with_own(
    Package("starlark_syntax", "0.14.2"),
    "0.15",
    ("src/lexer.rs", "Token"),
    ".star",
);
pub const BEANCOUNT: User = User::with_own(
    Package("beancount-parser-lima", "0.16.3"),
    "0.16",
    ("src/lexer.rs", "Token<'s>"),
    ".beancount",
);
pub const CEDAR: User = User::with_own(
    Package("cedar-policy-formatter", "4.15.0"),
    "0.16",
    ("src/pprint/token.rs", "Token"),
    ".cedar",
);
pub const WAC: User =
    User::with_own(Package("wac-parser", "0.12.0"), "0.14", ("src/lexer.rs", "Token"), ".wac");
pub const WGSL: User = User {
    package: Package("wgsl-parse", "0.4.0"),
    logos: "0.16",
    lexer: ("src/lexer.rs", "Token"),
    inputs: (Package("vello_shaders", "0.10.0"), ".wgsl"),
};
