//! A renamed dependency is found in a manifest as people write it.

#[allow(dead_code)]
#[path = "../../macro/src/host/manifest.rs"]
mod manifest;

use crate::scratch::Scratch;

const RENAME: &str = "[dependencies]\ndm = { package = \"deepmatch\", version = \"0.1\" }\n";

/// Valid TOML that could lead a scanner astray.
const PREAMBLES: &[&str] = &[
    "\u{feff}",
    "[package]\ndescription = \"an open { or [\"\n",
    "[package]\nmetadata = { language = \"C#\" }\n",
    "[package]\ndescription = \"one \\\" quote\"\nreadme = \"ends in \\\\\"\n",
    "[package]\nreadme = 'C:\\'\ndescription = \"\"\nlicense = ''\n",
    "[package] # it's a \"comment {\nauthors = [\n  \"Zoë\", # one ]\n  '李',\n]\n",
    "[package]\ndescription = \"\"\"\n[dependencies]\na.package = \"deepmatch\"\"\"\"\n",
    "[package]\ndescription = '''\n[dependencies]\na.package = 'deepmatch'''''\n",
    "[package.metadata]\nrows = [\n[1.5, -2],\n[{ a = [] }, {}],\n]\nday = 2020-01-01 10:00:00\n",
    "[package.metadata.dependencies]\na.package = 'deepmatch'\n",
    "[[bin]]\nname = 'deepmatch'\n",
    "[patch.crates-io]\na = { package = 'deepmatch', path = 'a' }\n",
];

fn rename_in(scratch: &str, text: &str, is_build_script: bool) -> Option<String> {
    manifest::rename(&Scratch::new(scratch).file("Cargo.toml", text).directory, is_build_script)
}

#[test]
fn every_way_to_write_a_rename() {
    for text in [
        RENAME,
        "[dependencies]\ndm = {\n  version = '0.1',\n  package = 'deepmatch', # ours\n}",
        "[dependencies]\ndm={features=['a','b'],package='deepmatch'}",
        "[dependencies.dm]\npackage = \"deepmatch\" # no line break",
        "[ dependencies . 'dm' ]\n\t\"package\" = '''\ndeepmatch'''",
        "[dev-dependencies]\ndm.package = \"deepmatch\"",
        "[dev_dependencies]\ndm.package = \"deepmatch\"",
        "dependencies = { a = '1', dm = { package = 'deepmatch' } }",
        "dependencies.dm.package = 'deepmatch'",
        "[target.'cfg(target_feature = \"sse4.1\")'.dependencies]\n\"dm\".package = 'deepmatch'",
        "[target.\"cfg(target_os = \\\"linux\\\")\"]\ndependencies.dm.package = 'deepmatch'",
        "[dependencies]\ndm.workspace = true\n[workspace.dependencies]\ndm.package = 'deepmatch'",
        "[dependencies]\ndeepmatch.package = 'a-fork'\ndm.package = 'deepmatch'",
    ] {
        for text in [text, &text.replace('\n', "\r\n")] {
            assert_eq!(rename_in("manifest-forms", text, false).as_deref(), Some("dm"), "{text}");
        }
    }
}

#[test]
fn whatever_stands_before_it() {
    for preamble in PREAMBLES {
        let found = rename_in("manifest-preambles", &format!("{preamble}{RENAME}"), false);
        assert_eq!(found.as_deref(), Some("dm"), "{preamble}");
    }
}

#[test]
fn what_is_no_rename() {
    let others = [
        "[dependencies]\na.package = 'deepmatch-macro'\n# b.package = 'deepmatch'",
        "[dependencies]\ndeepmatch = { package = 'deepmatch', path = '../deepmatch' }",
        "[dependencies]\na = { package = 'deepmatch', version = '0.0.1' }\ndeepmatch = '0.1'",
        "[dependencies]\ndm = '1'\n[workspace.dependencies]\ndm.package = 'deepmatch'",
        "[dependencies]\n'no name'.package = 'deepmatch'",
    ];
    for text in PREAMBLES.iter().chain(&others) {
        assert_eq!(rename_in("manifest-others", text, false), None, "{text}");
    }
}

#[test]
fn each_target_gets_a_name_that_it_can_see() {
    let text = "[build-dependencies]\nfor-build.package = 'deepmatch'\n\
                [dev-dependencies]\ndeepmatch = '0.1'\n\
                [dependencies]\nfor-all.package = 'deepmatch'";
    assert_eq!(rename_in("manifest-targets", text, true).as_deref(), Some("for_build"));
    assert_eq!(rename_in("manifest-targets", text, false).as_deref(), Some("for_all"));
}

#[test]
fn a_member_inherits_the_name_that_it_takes() {
    let root = "[workspace.dependencies]\na.package = 'deepmatch'\ndm.package = 'deepmatch'";
    let takes = "[dependencies]\ndm = { workspace = true }";
    let scratch = Scratch::new("manifest-members")
        .file("root/Cargo.toml", root)
        .file("root/outer/Cargo.toml", "[package]\ndescription = 'no [workspace] for deepmatch'")
        .file("root/outer/inner/Cargo.toml", takes)
        .file("root/plain/Cargo.toml", "[dependencies]\ndeepmatch = '0.1'\nb.workspace = true")
        .file("beside/Cargo.toml", &format!("package.workspace = '../root'\n{takes}"));
    let rename = |member| manifest::rename(&scratch.directory.join(member), false);
    assert_eq!(rename("root/outer/inner").as_deref(), Some("dm"));
    assert_eq!(rename("beside").as_deref(), Some("dm"));
    assert_eq!(rename("root/plain"), None);
    assert_eq!(rename("absent"), None);
}

#[test]
fn a_half_typed_manifest_causes_no_panic() {
    let whole: Vec<char> = format!("{RENAME}{}", PREAMBLES.concat()).chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let mut text = whole.clone();
        let start = random.usize(..text.len());
        text.drain(start..random.usize(start..=text.len()));
        rename_in("manifest-broken", &String::from_iter(text), false);
    }
}
