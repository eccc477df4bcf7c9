//! One piece of code in three versions, which the editor should treat alike. The plain one shows
//! that a test asks only for what rust-analyzer does by itself.

use std::sync::MutexGuard;

use deepmatch_ide_check::Editor;

const TYPES: &str = include_str!("../../fixtures/types.rs");

/// Shows each version of an annotated item, and returns what `check` finds wrong with them.
pub fn faults_of(item: &str, check: impl Fn(&mut Editor) -> Result<(), String>) -> Vec<String> {
    let with_references = TYPES.replace("Box<T>", "&'static T");
    let mut editor = Editor::open();
    let mut try_out = |text: String| {
        editor.show(text);
        check(&mut editor)
    };
    if let Err(fault) = try_out(format!("{with_references}{item}")) {
        panic!("the test fails without the attribute: {fault}\n{item}");
    }
    let annotated = [("through references", &*with_references), ("through boxes", TYPES)];
    let fault = |(version, types)| {
        let fault = try_out(format!("{types}#[deepmatch::deepmatch]\n{item}")).err()?;
        Some(format!("{version}: {fault}"))
    };
    annotated.into_iter().filter_map(fault).collect()
}

/// Shows only the version with the attribute and boxes.
pub fn annotated(item: &str) -> MutexGuard<'static, Editor> {
    let mut editor = Editor::open();
    editor.show(format!("{TYPES}#[deepmatch::deepmatch]\n{item}"));
    editor
}

/// A function whose body matches a reference to a `ty`.
pub fn matching(ty: &str, arms: &str) -> String {
    format!("pub fn f(value: &{ty}) -> i64 {{\n    match value {{\n        {arms}\n    }}\n}}\n")
}

pub fn ensure(is_right: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if is_right { Ok(()) } else { Err(fault()) }
}
