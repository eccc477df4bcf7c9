//! The links of a page that rustdoc has written.

use std::fs;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine as _};

const EMBEDDED: &str = "data:image/svg+xml;base64,";

pub fn dead_links(page: &Path) -> Vec<String> {
    let prose = prose(page);
    let mut links = [attributes(&prose, "href"), attributes(&prose, "src")].concat();
    links.retain(|link| !link.starts_with(EMBEDDED));
    super::dead_among(page, links, |page| attributes(&fs::read_to_string(page).unwrap(), "id"))
}

pub fn embedded_pictures(page: &Path) -> Vec<Vec<u8>> {
    let decode = |source: &String| BASE64_STANDARD.decode(source.strip_prefix(EMBEDDED)?).ok();
    attributes(&prose(page), "src").iter().filter_map(decode).collect()
}

/// The page from our text on. The links in rustdoc's frame are for its scripts to resolve.
fn prose(page: &Path) -> String {
    let html = fs::read_to_string(page).unwrap();
    html.split_once("class=\"docblock\"").expect("the page should have text").1.to_owned()
}

fn attributes(html: &str, name: &str) -> Vec<String> {
    let start = format!(" {name}=\"");
    html.split(&start).skip(1).filter_map(|rest| Some(rest.split_once('"')?.0.to_owned())).collect()
}
