//! The links of a Markdown page, as a forge shows it.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag, TagEnd};

pub fn dead_links(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    let links = events(&text).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url),
        _ => None,
    });
    super::dead_among(page, links.map(String::from).collect(), anchors)
}

pub fn pictures(page: &Path) -> Vec<PathBuf> {
    let text = fs::read_to_string(page).unwrap();
    let pictures = events(&text).filter_map(|event| match event {
        Event::Start(Tag::Image { dest_url, .. }) => Some(page.with_file_name(&*dest_url)),
        _ => None,
    });
    pictures.collect()
}

/// `` ## `not!(p)` in a Rule `` has the anchor `notp-in-a-rule`.
fn anchors(page: &Path) -> Vec<String> {
    let (mut anchors, mut words) = (Vec::new(), String::new());
    for event in events(&fs::read_to_string(page).unwrap()) {
        match event {
            Event::Start(Tag::Heading { .. }) => words.clear(),
            Event::Text(text) | Event::Code(text) => words.push_str(&text),
            Event::End(TagEnd::Heading(_)) => {
                words.retain(|it| it.is_alphanumeric() || " -_".contains(it));
                anchors.push(words.to_lowercase().replace(' ', "-"));
            }
            _ => {}
        }
    }
    anchors
}

fn events(text: &str) -> impl Iterator<Item = Event<'_>> {
    // `[text][label]` with no definition would be mere text. This makes it a dead link.
    let undefined = |link: BrokenLink<'_>| {
        let target = format!("[{}], which is not defined,", link.reference);
        (link.link_type == LinkType::Reference).then(|| (target.into(), "".into()))
    };
    Parser::new_with_broken_link_callback(text, Options::ENABLE_TABLES, Some(undefined))
}
