//! Named patterns across crates: `shapes` defines them, `facade` re-exports them, and a program
//! that cannot name `shapes` uses them.

use std::path::Path;
use std::process::Command;

use crate::rustc::{self, run};

#[test]
fn a_set_is_used_through_a_crate_that_re_exports_it() {
    let folder = rustc::empty_folder("exported_sets");
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs/shapes");
    let compile = |file: &str, flags: &[&str]| {
        let mut rustc = rustc::with_deepmatch();
        rustc.current_dir(&folder).arg(sources.join(file)).args(flags);
        run(rustc.args(["--edition=2024", "-Dwarnings", "-Ldependency=."]))
            .unwrap_or_else(|error| panic!("{error}"));
    };
    compile("shapes.rs", &["--crate-type=lib"]);
    compile("facade.rs", &["--crate-type=lib", "--extern=shapes=libshapes.rlib"]);
    compile("user.rs", &["--extern=facade=libfacade.rlib"]);
    let printed = run(&mut Command::new(folder.join("user"))).unwrap().stdout;
    assert_eq!(printed, "true\n[\"dot\", \"framed square\", \"large\", \"other\"]\n");
}
