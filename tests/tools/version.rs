//! One program in three versions, which a tool should treat alike. The plain one shows that a test
//! asks only for what the tool does without the attribute.

use std::fs;
use std::path::PathBuf;

use crate::rustc;
use crate::scratch::{Scratch, by_path, output_of};

const ATTRIBUTE: &str = "#[deepmatch::deepmatch]";
/// Stands in for the attribute, so that lines keep their numbers.
const NO_ATTRIBUTE: &str = "// no attribute";

#[derive(Clone, Copy, Debug)]
pub enum Version {
    Plain,
    Annotated,
    /// Annotated, and the program's `Pointer<T>` is a `Box<T>` where it is otherwise a `T`.
    Boxed,
}

impl Version {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Annotated, Self::Boxed];

    pub fn source(self, program: &str) -> String {
        match self {
            Self::Plain => program.replace(ATTRIBUTE, NO_ATTRIBUTE),
            Self::Annotated | Self::Boxed => program.to_owned(),
        }
    }

    /// Builds `main.rs` in a folder of its own, and returns the executable.
    pub fn executable(self, name: &str, program: &str, flags: &[&str]) -> PathBuf {
        let folder = rustc::empty_folder(&format!("tools/{}", self.name(name)));
        fs::write(folder.join("main.rs"), self.source(program)).unwrap();
        fs::write(folder.join("pointer.rs"), self.pointer_module()).unwrap();
        let mut rustc = rustc::with_deepmatch();
        output_of(rustc.current_dir(&folder).args(["main.rs", "--edition=2024"]).args(flags));
        folder.join("main")
    }

    pub fn package(self, name: &str, program: &str, edition: &str) -> Scratch {
        Scratch::new(&self.name(name))
            .package(edition, &format!("[dependencies]\ndeepmatch = {{ {} }}", by_path()))
            .file("src/main.rs", &self.source(program))
            .file("src/pointer.rs", self.pointer_module())
    }

    fn name(self, program: &str) -> String {
        format!("{program}-{self:?}").to_lowercase()
    }

    fn pointer_module(self) -> &'static str {
        match self {
            Self::Plain | Self::Annotated => include_str!("programs/no_pointer.rs"),
            Self::Boxed => include_str!("programs/pointer.rs"),
        }
    }
}

/// The number of the one line that contains `text`.
#[track_caller]
pub fn line_of(program: &str, text: &str) -> usize {
    assert_eq!(program.matches(text).count(), 1, "`{text}` must occur once");
    program.lines().position(|line| line.contains(text)).unwrap() + 1
}
