//! The published users of logos whose tests, builds and whole parses are measured.

use crate::users::{self, User};

pub struct Project {
    pub user: User,
    /// The targets for `cargo test`, if some do not compile as they are published.
    pub test_targets: &'static str,
    /// The features that its tests and its file of `projects/` need.
    pub features: &'static [&'static str],
    /// The text of that file.
    pub parse: &'static str,
}

impl Project {
    const fn new(user: User, parse: &'static str) -> Project {
        Project { user, test_targets: "", features: &[], parse }
    }

    pub fn name(&self) -> String {
        self.user.name()
    }
}

pub const PROJECTS: [Project; 6] = [
    Project {
        test_targets: "--lib --test block_strings --test executables --test report --test sdl \
                       --test schema_coordinates",
        features: &["pretty", "report"],
        ..Project::new(users::CYNIC, include_str!("../../projects/cynic-parser.rs"))
    },
    Project::new(users::BLUEJAY, include_str!("../../projects/bluejay-parser.rs")),
    Project::new(users::PROTOX, include_str!("../../projects/protox-parse.rs")),
    Project::new(users::YARA, include_str!("../../projects/yara-x-parser.rs")),
    Project::new(users::WDL, include_str!("../../projects/wdl-grammar.rs")),
    Project::new(users::LELWEL, include_str!("../../projects/lelwel.rs")),
];
