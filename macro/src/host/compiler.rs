//! The program that runs the macro.

use std::cell::Cell;
use std::path::PathBuf;
use std::sync::LazyLock;

use super::manifest;

/// Whether this process is rust-analyzer's macro server. rustc's is never taken for it.
pub fn is_editor() -> bool {
    static IS_EDITOR: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_EDITOR
}

/// The file that rustc was given.
pub fn crate_root() -> Option<PathBuf> {
    std::env::args_os().map(PathBuf::from).find(|it| it.extension().is_some_and(|it| it == "rs"))
}

/// What the user's crate calls this one. rustc compiles one crate, so it asks the manifest once.
pub fn dependency_name() -> String {
    static IN_RUSTC: LazyLock<Option<String>> =
        LazyLock::new(|| crate_root().map(|_| manifest::dependency_name()));
    IN_RUSTC.clone().unwrap_or_else(manifest::dependency_name)
}

/// Whether rustc's arguments ask for code with debug information or coverage, in an edition that
/// finds a crate under `::name`.
pub fn records_lines() -> bool {
    static RECORDS_LINES: LazyLock<bool> = LazyLock::new(|| {
        let arguments: Vec<String> =
            std::env::args_os().map(|it| it.to_string_lossy().into_owned()).collect();
        let has = |test: fn(&str) -> bool| arguments.iter().any(|it| test(it));
        let wants_lines = |it: &str| {
            it == "-g"
                || it.contains("instrument-coverage")
                || it.trim_start_matches("-C").starts_with("debuginfo=") && !it.ends_with("=0")
        };
        has(wants_lines)
            && !has(|it| {
                it.starts_with("--emit=") && it.ends_with("metadata") && !it.contains("link")
            })
            && has(|it| ["2018", "2021", "2024"].contains(&it.trim_start_matches("--edition=")))
    });
    *RECORDS_LINES
}

/// Whether `let x = Some(&temporary())` keeps the temporary, as it does from Rust 1.89 on. The
/// macro is built by the compiler that runs it, so it can try.
pub fn extends_through_constructors() -> bool {
    struct Temporary<'a>(&'a Cell<bool>);

    impl Drop for Temporary<'_> {
        fn drop(&mut self) {
            self.0.set(false);
        }
    }

    let is_alive = Cell::new(true);
    let _kept = Some(&Temporary(&is_alive));
    is_alive.get()
}
