//! Hands a deepmatch that cargo has built to a plain rustc.

use std::path::PathBuf;

use serde_json::Value as Json;

/// The arguments that make it the crate `name`. `build` is what `--message-format=json` printed.
pub fn rustc_arguments(build: &str, name: &str) -> [String; 2] {
    let file_of = |target: &str| {
        let mut messages = build.lines().filter_map(|it| serde_json::from_str::<Json>(it).ok());
        let artifact = messages
            .find(|it| it["reason"] == "compiler-artifact" && it["target"]["name"] == target)
            .unwrap_or_else(|| panic!("cargo did not build `{target}`"));
        // The last file is in `deps`. The first is a copy that other builds overwrite.
        PathBuf::from(artifact["filenames"].as_array().unwrap().last().unwrap().as_str().unwrap())
    };
    let library = file_of("deepmatch").with_extension("rlib");
    let dependencies = file_of("deepmatch_macro").with_file_name("");
    [
        format!("--extern={name}={}", library.display()),
        format!("-Ldependency={}", dependencies.display()),
    ]
}
