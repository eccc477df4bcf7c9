//! One source file, and the attributes that are inserted into it. They add no line, so diagnostics
//! and the names of doctests agree between the copies of a crate.

use std::collections::BTreeSet;
use std::iter;

use crate::outline::{Kind, Region, outline};

const ATTRIBUTE: &str = "#[deepmatch::deepmatch] ";
const SKIP: &str = "#[deepmatch::deepmatch(skip)] ";
/// Without the prelude, a crate's name needs `::`, which edition 2015 would take for its own root.
const ABSOLUTE: [&str; 2] = ["#[::deepmatch::deepmatch] ", "#[::deepmatch::deepmatch(skip)] "];
/// rustc warns of this unknown lint on just the items that survive `cfg`.
pub const PROBE_LINT: &str = "corpus_probe";
const PROBE: &str = "#[allow(corpus_probe)] ";

/// Indices of regions.
pub type Regions = BTreeSet<usize>;

pub struct Source {
    text: String,
    regions: Vec<Region>,
    /// The items that the probe has shown to be compiled.
    compiled: Regions,
}

/// A source with attributes inserted.
pub struct Marked {
    pub text: String,
    /// Where in the original each attribute stands, and its length, in order.
    insertions: Vec<(usize, usize)>,
}

impl Source {
    pub fn parse(text: String) -> syn::Result<Self> {
        Ok(Self { regions: outline(&text)?, text, compiled: Regions::new() })
    }

    pub fn probed(&self) -> Marked {
        self.mark(|index| self.is_item(index).then_some(PROBE))
    }

    /// Notes that the probe at `offset` in the original has raised its warning.
    pub fn note_compiled(&mut self, offset: usize) {
        let is_probed = |it: &Region| it.kind == Kind::Item && it.range.start == offset;
        self.compiled.extend(self.regions.iter().position(is_probed));
    }

    pub fn annotated(&self, skips: &Regions) -> Marked {
        let lacks_prelude = self.text.contains("no_implicit_prelude");
        let [attribute, skip] = if lacks_prelude { ABSOLUTE } else { [ATTRIBUTE, SKIP] };
        self.mark(|index| {
            let parent = self.regions[index].parent;
            let is_out_of_reach = !self.is_item(index) && self.in_skipped_item(index, skips);
            if !self.is_compiled(index) || is_out_of_reach {
                None
            } else if skips.contains(&index) {
                // Left bare, an `impl` hands an error that points at its attribute on to one
                // method.
                parent.map(|_| skip)
            } else {
                // What lies inside a skipped expression is still tried.
                let resumes = parent.is_some_and(|it| skips.contains(&it));
                (self.is_item(index) || resumes).then_some(attribute)
            }
        })
    }

    pub fn sites(&self) -> usize {
        self.count_sites(|_| true)
    }

    pub fn skipped_sites(&self, skips: &Regions) -> usize {
        self.count_sites(|index| skips.contains(&index) || self.in_skipped_item(index, skips))
    }

    /// The regions that might be to blame for an error at `offset`, innermost first.
    pub fn suspects(&self, offset: usize) -> impl Iterator<Item = usize> {
        let innermost = self.regions.iter().rposition(|region| region.range.contains(&offset));
        let around = innermost.into_iter().flat_map(|index| self.outwards(index));
        around.filter(|&index| self.is_item(index) || self.regions[index].sites > 0)
    }

    pub fn is_item(&self, index: usize) -> bool {
        self.regions[index].kind == Kind::Item
    }

    /// The number of a region's first line, and its text from there.
    pub fn first_line(&self, index: usize) -> (usize, &str) {
        let (before, rest) = self.text.split_at(self.regions[index].range.start);
        (1 + before.matches('\n').count(), rest.lines().next().unwrap_or_default())
    }

    /// A region and those around it.
    fn outwards(&self, index: usize) -> impl Iterator<Item = usize> {
        iter::successors(Some(index), |&index| self.regions[index].parent)
    }

    /// The region itself if it is an item, else the innermost item around it.
    fn item_of(&self, index: usize) -> Option<usize> {
        self.outwards(index).find(|&it| self.is_item(it))
    }

    fn is_compiled(&self, index: usize) -> bool {
        self.item_of(index).is_some_and(|it| self.compiled.contains(&it))
    }

    fn in_skipped_item(&self, index: usize, skips: &Regions) -> bool {
        self.item_of(index).is_some_and(|it| skips.contains(&it))
    }

    fn count_sites(&self, counts: impl Fn(usize) -> bool) -> usize {
        let counted = (0..self.regions.len()).filter(|&it| self.is_compiled(it) && counts(it));
        counted.map(|index| self.regions[index].sites).sum()
    }

    fn mark(&self, attribute_of: impl Fn(usize) -> Option<&'static str>) -> Marked {
        let placed = |(index, it): (usize, &Region)| Some((it.range.start, attribute_of(index)?));
        let mut attributes: Vec<_> = self.regions.iter().enumerate().filter_map(placed).collect();
        attributes.sort_by_key(|&(offset, _)| offset);
        let (mut text, mut copied) = (String::new(), 0);
        for &(offset, attribute) in &attributes {
            text.extend([&self.text[copied..offset], attribute]);
            copied = offset;
        }
        text.push_str(&self.text[copied..]);
        let insertions = attributes.iter().map(|&(offset, it)| (offset, it.len())).collect();
        Marked { text, insertions }
    }
}

impl Marked {
    /// The offset in the original. All of an attribute maps to the start of its region.
    pub fn original_offset(&self, offset: usize) -> usize {
        self.insertions.iter().fold(offset, |offset, &(start, length)| {
            offset - offset.saturating_sub(start).min(length)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A source of which every item is compiled.
    fn compiled(text: &str) -> Source {
        let mut source = Source::parse(text.to_owned()).unwrap();
        (0..text.len()).for_each(|offset| source.note_compiled(offset));
        source
    }

    /// The annotated text, with `@` for the attribute and `!` for a skip.
    fn sketch(source: &Source, skips: &[usize]) -> String {
        let marked = source.annotated(&skips.iter().copied().collect());
        marked.text.replace(ATTRIBUTE, "@").replace(SKIP, "!")
    }

    #[test]
    fn the_attribute_follows_the_other_attributes_of_each_item_with_a_body() {
        let source = compiled(
            "\u{feff}/// é\r\n#[test] pub fn a() { #![allow(x)] }\n\
             unsafe impl T for U { fn b() {} }\n\
             mod m { trait T { fn c(); fn d() {} } }",
        );
        assert_eq!(
            sketch(&source, &[]),
            "\u{feff}/// é\r\n#[test] @pub fn a() { #![allow(x)] }\n\
             @unsafe impl T for U { @fn b() {} }\n\
             mod m { @trait T { fn c(); @fn d() {} } }",
        );
    }

    #[test]
    fn functions_that_a_macro_writes_are_annotated() {
        let rule =
            "($v:vis $($n:ident),*) => { $($(#[$a])* @$v fn $n() { match $e { $($p => 0),* } })* }";
        let expected = format!("macro_rules! m {{ () => {{ fn }}; {rule} }}");
        let source = compiled(&expected.replace('@', ""));
        assert_eq!((sketch(&source, &[]), source.sites()), (expected, 1));
    }

    #[test]
    fn items_inside_a_macro_for_cfg_are_annotated() {
        let expected = "cfg_rt! { @impl T { cfg_net! { @fn a(&self) { match a {} } } } }\n\
                        feature! { #![unix] @fn b() {} }\n\
                        cfg_if! { if #[cfg(unix)] { @fn c() {} } else { @fn d() {} } }\n\
                        unknown! { fn e() { match e {} } }";
        let source = compiled(&expected.replace('@', ""));
        assert_eq!((sketch(&source, &[]), source.sites()), (expected.to_owned(), 1));
    }

    #[test]
    fn each_kind_of_site_counts() {
        for (body, sites) in [
            ("match a { b if let C = c => {} }", 2),
            ("if let A = a && let B = b {} else if let C = c {} else if d {}", 3),
            ("while let A = a { let B = b else { break }; let c = d; }", 2),
            ("assert_eq!(matches!(a, A), || match b {});", 2),
            ("unknown!(match a {}); const C: u8 = match a {}; const fn g() { match a {} }", 0),
            ("macro_rules! m { () => { match a {} } }", 0),
        ] {
            assert_eq!(compiled(&format!("fn f() {{ {body} }}")).sites(), sites, "{body}");
        }
    }

    #[test]
    fn items_that_are_not_compiled_are_neither_annotated_nor_counted() {
        let text = "fn a() { match a {} } #[cfg(x)] fn b() { match b {} }";
        let mut source = Source::parse(text.to_owned()).unwrap();
        source.note_compiled(0);
        assert_eq!((sketch(&source, &[]), source.sites()), (format!("@{text}"), 1));
    }

    #[test]
    fn skipping_an_expression_spares_what_is_inside_but_skipping_an_item_does_not() {
        let source = compiled("fn f() { match a { _ => match b {} } }");
        assert_eq!(sketch(&source, &[1]), "@fn f() { !match a { _ => @match b {} } }");
        assert_eq!(source.skipped_sites(&[1].into()), 1);
        assert_eq!(sketch(&source, &[0, 2]), "fn f() { match a { _ => match b {} } }");
        assert_eq!(source.skipped_sites(&[0].into()), 2);
    }

    #[test]
    fn methods_are_skipped_one_by_one() {
        let source = compiled("impl T { fn f() { match a {} } fn g() {} }");
        assert_eq!(sketch(&source, &[0]), "impl T { @fn f() { match a {} } @fn g() {} }");
        assert_eq!(source.skipped_sites(&[0].into()), 0);
        assert_eq!(sketch(&source, &[1]), "@impl T { !fn f() { match a {} } @fn g() {} }");
    }

    #[test]
    fn an_offset_in_the_annotated_text_leads_to_the_sites_around_it() {
        let source = compiled("fn e() {} fn f() { match a { _ => if c { match b { X => 0 } } } }");
        let marked = source.annotated(&[2].into());
        let suspects_at = |word| {
            let offset = marked.original_offset(marked.text.find(word).unwrap());
            source.suspects(offset).map(|it| &source.first_line(it).1[..7]).collect::<Vec<_>>()
        };
        assert_eq!(suspects_at("X"), ["match b", "match a", "fn f() "]);
        assert_eq!(suspects_at("skip"), ["match a", "fn f() "]);
    }
}
