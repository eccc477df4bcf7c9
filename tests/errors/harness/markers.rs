//! The comments in which a program says what rustc must report, and how to mend it.
//!
//! ```text
//! Neg(Zreo) => 0, //~ error: cannot find `Zreo`
//! //~ fix: Zreo => Zero
//! ```
//!
//! A marker is about the line that it ends or, standing alone, about the code above it. A line can
//! have several.
//!
//! - `error:` and `warning:` each stand for one diagnostic whose primary span starts on the line.
//!   Its rendered text must hold the words in this order, with anything between them.
//! - `fix:` replaces text of the line. If a program has any, it must compile with all of them.

use std::path::PathBuf;
use std::{fmt, fs};

use crate::rustc::Diagnostic;

pub struct Program {
    pub path: PathBuf,
    /// Without the markers, or rustc would quote them and every word would be found.
    lines: Vec<String>,
    pub expected: Vec<Expected>,
    /// The index of a line, and `old => new`.
    fixes: Vec<(usize, String)>,
}

pub struct Expected {
    line: usize,
    level: String,
    words: String,
}

impl Program {
    pub fn read(path: PathBuf) -> Self {
        let text = fs::read_to_string(&path).unwrap();
        let mut program = Self { path, lines: Vec::new(), expected: Vec::new(), fixes: Vec::new() };
        let mut subject = 0;
        for (index, line) in text.lines().enumerate() {
            let mut parts = line.split("//~");
            let code = parts.next().unwrap_or_default().trim_end();
            if !code.is_empty() {
                subject = index;
            }
            program.lines.push(code.to_owned());
            parts.for_each(|marker| program.add(subject, marker.trim()));
        }
        program
    }

    fn add(&mut self, index: usize, marker: &str) {
        match marker.split_once(": ") {
            Some(("fix", fix)) => self.fixes.push((index, fix.to_owned())),
            Some((level @ ("error" | "warning"), words)) => {
                let (level, words) = (level.to_owned(), words.to_owned());
                self.expected.push(Expected { line: index + 1, level, words });
            }
            _ => panic!("{}:{}: `{marker}` is no marker", self.path.display(), index + 1),
        }
    }

    pub fn code(&self) -> String {
        self.lines.join("\n")
    }

    pub fn fixed_code(&self) -> Option<String> {
        let mut lines = self.lines.clone();
        for (index, fix) in &self.fixes {
            lines[*index] = apply(fix, &lines[*index]).unwrap_or_else(|| {
                let path = self.path.display();
                panic!("{path}:{}: the left of `{fix}` must be in the line once", index + 1)
            });
        }
        (!self.fixes.is_empty()).then(|| lines.join("\n"))
    }
}

/// Both sides may hold arrows of their own, so the old text is the longest that the line has.
fn apply(fix: &str, line: &str) -> Option<String> {
    let mut readings = fix.rmatch_indices("=>").map(|(at, _)| (fix[..at].trim(), &fix[at + 2..]));
    let (old, new) = readings.find(|(old, _)| line.contains(old))?;
    (line.matches(old).count() == 1).then(|| line.replace(old, new.trim()))
}

impl Expected {
    pub fn is_met_by(&self, diagnostic: &Diagnostic) -> bool {
        let rest = self
            .words
            .split_whitespace()
            .try_fold(&*diagnostic.rendered, |text, word| Some(text.split_once(word)?.1));
        diagnostic.line == Some(self.line) && diagnostic.level == self.level && rest.is_some()
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: \"{}: {}\"", self.line, self.level, self.words)
    }
}
