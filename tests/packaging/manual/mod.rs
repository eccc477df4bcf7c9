//! The manual is whole and has no dead link: in the repository, in the package and in rustdoc.

mod html;
mod markdown;

use std::fs;
use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine as _};

use crate::packaged;
use crate::scratch::{REPOSITORY, output_of, target_directory};

#[test]
fn in_the_repository() {
    check_markdown(Path::new(REPOSITORY));
}

#[test]
fn in_the_package() {
    check_markdown(&packaged::folder("deepmatch"));
}

#[test]
fn each_encoded_picture_is_up_to_date() {
    for picture in files_in_docs(Path::new(REPOSITORY), "svg") {
        let encoded = fs::read_to_string(picture.with_extension("svg.base64")).unwrap_or_default();
        assert!(
            encoded == BASE64_STANDARD.encode(fs::read(&picture).unwrap()),
            "run `base64 < {0} | tr -d '\\n' > {0}.base64`",
            picture.display(),
        );
    }
}

#[test]
#[ignore = "builds the macro anew"]
fn in_what_cargo_doc_makes_for_a_user() {
    let site = target_directory().join("doc/deepmatch");
    if site.exists() {
        fs::remove_dir_all(&site).unwrap();
    }
    let user = packaged::user("documented").file("src/lib.rs", "");
    let mut cargo = user.command(env!("CARGO"));
    cargo.args(["doc", "--no-deps", "--package=deepmatch"]).env("RUSTDOCFLAGS", "--deny warnings");
    output_of(&mut cargo);

    let mut faults = html::dead_links(&site.join("index.html"));
    faults.extend(html::dead_links(&site.join("manual/index.html")));
    for page in files_in_docs(Path::new(REPOSITORY), "md") {
        let module = page.file_stem().unwrap().to_str().unwrap().replace('-', "_");
        let rendered = site.join(format!("manual/{module}/index.html"));
        assert!(rendered.is_file(), "runtime/src/manual.rs lacks the page `{module}`");
        faults.extend(html::dead_links(&rendered));
        let pictures = markdown::pictures(&page).into_iter().map(|it| fs::read(it).unwrap());
        if !pictures.eq(html::embedded_pictures(&rendered)) {
            faults.push(format!("the page `{module}` does not show its pictures"));
        }
    }
    assert!(faults.is_empty(), "runtime/src/manual.rs tells how to link:\n{}", faults.join("\n"));
}

fn check_markdown(root: &Path) {
    let mut pages = files_in_docs(root, "md");
    assert!(!pages.is_empty());
    pages.push(root.join("README.md"));
    let faults: Vec<String> = pages.iter().flat_map(|page| markdown::dead_links(page)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn files_in_docs(root: &Path, extension: &str) -> Vec<PathBuf> {
    let files = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension().is_some_and(|it| it == extension)).collect()
}

/// Those of `links` that lead from `page` to no file, or to none of the file's `anchors`.
fn dead_among(page: &Path, links: Vec<String>, anchors: fn(&Path) -> Vec<String>) -> Vec<String> {
    let is_live = |link: &str| {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
        target.exists() && (anchor.is_empty() || anchors(&target).iter().any(|it| it == anchor))
    };
    let dead = links.iter().filter(|link| !link.starts_with("https://") && !is_live(link));
    dead.map(|link| format!("{}: `{link}` leads nowhere", page.display())).collect()
}
