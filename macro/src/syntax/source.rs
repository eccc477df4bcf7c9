//! Which crate a token was written in.

use std::env;
use std::path::{self, PathBuf};
use std::sync::LazyLock;

use proc_macro2::Span;

/// The folder of the file that rustc was given. An editor gives none.
static ROOT: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let file =
        env::args_os().map(PathBuf::from).find(|it| it.extension().is_some_and(|it| it == "rs"))?;
    Some(path::absolute(file).ok()?.parent()?.to_owned())
});

/// Whether the token comes from a macro of another crate. rustc raises no lint about those.
pub fn is_from_another_crate(span: Span) -> bool {
    let Some(root) = ROOT.as_ref().filter(|_| proc_macro::is_available()) else { return false };
    span.unwrap().local_file().and_then(|file| path::absolute(file).ok()).is_some_and(|file| {
        let is_generated = || env::var_os("OUT_DIR").is_some_and(|folder| file.starts_with(folder));
        !file.starts_with(root) && !is_generated()
    })
}
