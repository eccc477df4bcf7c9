//! Clippy, which sees the expansion but edits the user's text.

use crate::fixes::fix;
use crate::version::Version;

#[test]
#[ignore = "needs clippy"]
fn its_fixes_leave_code_that_does_the_same() {
    let program = include_str!("programs/clippy_fixes.rs");
    for version in Version::ALL {
        let package = version.package("clippy-fixes", program, "2024");
        let output = package.cargo(&["run"]);
        let text = fix(&package, &["clippy", "--fix"]);
        assert!(text.contains("text.is_empty()"), "{version:?} lost a fix in a body:\n{text}");
        assert_eq!(package.cargo(&["run"]), output, "{version:?}:\n{text}");
    }
}

#[test]
#[ignore = "needs clippy"]
fn its_lints_may_be_forbidden() {
    let program = include_str!("programs/clippy_forbidden.rs");
    for version in Version::ALL {
        let package = version.package("clippy-forbidden", program, "2024");
        package.cargo(&["clippy", "--", "--deny", "warnings"]);
    }
}

#[test]
#[ignore = "needs clippy"]
fn a_forbidden_lint_still_finds_the_users_own_slip() {
    let program = include_str!("programs/clippy_forbidden.rs").replace("_or(0)", "()");
    for version in Version::ALL {
        let package = version.package("clippy-slip", &program, "2024");
        let output = package.command(env!("CARGO")).arg("clippy").output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        let is_found =
            errors.contains("used `unwrap()`") && errors.contains("due to 1 previous error");
        assert!(is_found, "{version:?}:\n{errors}");
    }
}
