//! rustc's errors and warnings, in a form that can be compared between the copies of a crate.

use std::iter;
use std::path::{Component, Path, PathBuf};

use cargo_metadata::diagnostic::{self as rustc, DiagnosticLevel, DiagnosticSpan};

#[derive(Clone)]
pub struct Diagnostic {
    pub key: Key,
    pub is_error: bool,
    /// Every place that it points at, the primary one first.
    pub places: Vec<Place>,
    pub rendered: String,
}

/// What an inserted attribute does not change.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub file: PathBuf,
    pub line: usize,
    pub message: String,
}

#[derive(Clone)]
pub struct Place {
    pub file: PathBuf,
    pub offset: usize,
}

impl Diagnostic {
    /// Gives nothing for a note, or for a summary such as "3 warnings emitted".
    pub fn read(diagnostic: &rustc::Diagnostic, directory: &Path) -> Option<Self> {
        let is_error = match diagnostic.level {
            DiagnosticLevel::Error | DiagnosticLevel::Ice => true,
            DiagnosticLevel::Warning => false,
            _ => return None,
        };
        let parts = iter::once(diagnostic).chain(&diagnostic.children);
        let mut spans: Vec<_> = parts.flat_map(|part| &part.spans).collect();
        spans[..diagnostic.spans.len()].sort_by_key(|span| !span.is_primary);
        let place = |span: &DiagnosticSpan| Place {
            file: within(directory, &span.file_name),
            offset: span.byte_start as usize,
        };
        let primary = spans.first()?;
        let message = diagnostic.message.clone();
        Some(Self {
            key: Key { file: place(primary).file, line: primary.line_start, message },
            is_error,
            places: spans.into_iter().flat_map(with_call_sites).map(place).collect(),
            rendered: diagnostic.rendered.clone().unwrap_or_default(),
        })
    }
}

fn with_call_sites(span: &DiagnosticSpan) -> impl Iterator<Item = &DiagnosticSpan> {
    iter::successors(Some(span), |span| span.expansion.as_ref().map(|it| &it.span))
}

/// The path of a file within the crate. `#[path]` leaves `..` in the name that rustc gives.
fn within(directory: &Path, name: &str) -> PathBuf {
    let name = Path::new(name);
    let mut path = PathBuf::new();
    for component in name.strip_prefix(directory).unwrap_or(name).components() {
        match component {
            Component::ParentDir if path.pop() => {}
            Component::CurDir => {}
            other => path.push(other),
        }
    }
    path
}
