//! The ways to name deepmatch in a manifest.

use crate::packaged;
use crate::scratch::{REPOSITORY, Scratch, by_path, output_of};

pub const TOUR: &str = include_str!("programs/tour.rs");
pub const TOUR_OUTPUT: &str = "even odd Lit(-3)";

fn tour_as(name: &str) -> String {
    TOUR.replace("extern crate deepmatch", &format!("extern crate {name}"))
}

#[test]
fn under_another_name() {
    let tables = format!("[dependencies]\ndeep-er = {{ package = 'deepmatch', {} }}", by_path());
    let user = Scratch::new("renamed").package("2024", &tables);
    assert_eq!(user.file("src/main.rs", &tour_as("deep_er")).cargo(&["run"]), TOUR_OUTPUT);
}

#[test]
fn under_another_name_that_a_workspace_gives() {
    let root = format!(
        "[workspace]\nmembers = ['member']\nresolver = '3'\n\
         [workspace.dependencies]\ndm = {{ package = 'deepmatch', {} }}",
        by_path(),
    );
    let member =
        "[package]\nname = 'member'\nedition = '2024'\n[dependencies]\ndm.workspace = true";
    let user = Scratch::new("inherited").workspace(&root);
    let user = user.file("member/Cargo.toml", member).file("member/src/main.rs", &tour_as("dm"));
    assert_eq!(user.cargo(&["run"]), TOUR_OUTPUT);
}

/// No lint reports that `Default` and `Plain` overlap here, so the macro must not assume otherwise.
#[test]
fn through_a_macro_of_another_crate() {
    let library = "
        pub use deepmatch::deep;
        #[derive(PartialEq)]
        pub enum Style { Bold, Plain }
        #[allow(non_upper_case_globals)]
        impl Style { pub const Default: Self = Self::Plain; }
        #[macro_export]
        macro_rules! arm {
            ($pair:expr) => {
                $crate::deep!(match $pair { ($crate::Style::Default, 1) => 1, ($crate::Style::Plain, 2) => 2, _ => 0 })
            };
        }";
    let manifest = format!(
        "[package]\nname = 'styles'\nedition = '2024'\n[dependencies]\ndeepmatch = {{ {} }}",
        by_path()
    );
    let user = Scratch::new("reexported").package("2024", "[dependencies]\nstyles.path = 'styles'");
    let user = user.file("styles/Cargo.toml", &manifest).file("styles/src/lib.rs", library);
    let main = r#"fn main() { print!("{}", styles::arm!((styles::Style::Plain, Box::new(2)))) }"#;
    assert_eq!(user.file("src/main.rs", main).cargo(&["run"]), "2");
}

#[test]
#[ignore = "builds the macro anew"]
fn by_git_url() {
    let remote = Scratch::new("remote");
    let git = |arguments: &[&str]| {
        let identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
        output_of(remote.command("git").args(identity).args(arguments))
    };
    git(&["init"]);
    git(&["--work-tree", REPOSITORY, "add", "--all"]);
    git(&["commit", "--no-gpg-sign", "--message", "The working tree"]);

    let tables = format!("[dependencies]\ndeepmatch.git = 'file://{}'", remote.directory.display());
    let user = Scratch::new("by-git").package("2024", &tables);
    assert_eq!(user.file("src/main.rs", TOUR).cargo(&["run"]), TOUR_OUTPUT);
}

#[test]
#[ignore = "builds the macro anew"]
fn from_what_cargo_package_makes() {
    let user = packaged::user("packaged").file("src/main.rs", TOUR);
    assert_eq!(user.cargo(&["run"]), TOUR_OUTPUT);
    for name in packaged::CRATES {
        for file in ["LICENSE-APACHE", "LICENSE-MIT"] {
            assert!(packaged::folder(name).join(file).is_file(), "{name} lacks {file}");
        }
    }
}
