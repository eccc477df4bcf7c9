//! Whole programs: one of many sites to compile, and one of a single site to show.

use std::ops::Range;

use super::function::items;
use crate::contexts::recipe::{Recipe, Strategy};

const SUPPORT: &str = include_str!("../support.rs");

/// Printed before the log of each site of a batch.
pub const SITE_MARK: &str = "=== site ===";

#[derive(Clone, Copy, PartialEq)]
pub enum Compiler {
    Plain,
    Annotated,
}

/// A program with a module for each site. Its argument is the number of sites to skip.
pub struct Batch {
    pub text: String,
    /// The bytes of each module, with the index of its recipe.
    modules: Vec<(Range<usize>, usize)>,
}

impl Batch {
    /// Holds the recipes at `indices`, which are sorted. The others leave empty lines, so that
    /// `dbg!` prints the same line numbers whichever sites a compiler has refused.
    pub fn new(recipes: &[Recipe], indices: &[usize], compiler: Compiler) -> Self {
        let mut text = SUPPORT.to_owned();
        let mut modules = Vec::new();
        for (index, recipe) in recipes.iter().enumerate() {
            let items = items(recipe, attribute(recipe, compiler));
            let module = format!("mod site{index} {{\nuse super::*;\n{items}\n}}\n");
            if indices.binary_search(&index).is_ok() {
                modules.push((text.len()..text.len() + module.len(), index));
                text += &module;
            } else {
                text += &"\n".repeat(module.lines().count());
            }
        }
        let runs: String = indices.iter().map(|it| format!("site{it}::run, ")).collect();
        text += &format!(
            "fn main() {{\nlet runs: &[fn(u8)] = &[{runs}];\n\
             let skipped: usize = std::env::args().nth(1).unwrap().parse().unwrap();\n\
             for run in &runs[skipped..] {{ eprint!({SITE_MARK:?}); run_inputs(*run); }}\n}}\n"
        );
        Self { text, modules }
    }

    /// The index of the recipe that wrote this byte.
    pub fn site_at(&self, byte: usize) -> Option<usize> {
        self.modules.iter().find(|(bytes, _)| bytes.contains(&byte)).map(|(_, index)| *index)
    }
}

/// The annotated program of one recipe, with only the support code that it needs.
pub fn standalone(recipe: &Recipe) -> String {
    let items = items(recipe, attribute(recipe, Compiler::Annotated));
    let own = indented(&format!("{items}\nfn main() {{ run_inputs(run) }}"));
    let support = needed_support(&own);
    format!("// edition {}\n{own}\n// Support code\n{support}", recipe.edition.year())
}

fn attribute(recipe: &Recipe, compiler: Compiler) -> &'static str {
    match (compiler, recipe.strategy) {
        (Compiler::Plain, _) => "",
        (_, Strategy::Default) => "#[deepmatch::deepmatch]",
        (_, Strategy::Tree) => "#[deepmatch::deepmatch(tree)]",
        (_, Strategy::Backtrack) => "#[deepmatch::deepmatch(backtrack)]",
        (_, Strategy::Lazy) => "#[deepmatch::deepmatch(lazy)]",
    }
}

/// The items that `code` names, directly or not, each on one line.
fn needed_support(code: &str) -> String {
    let mut unused: Vec<String> = SUPPORT.split("\n\n///").skip(1).map(on_one_line).collect();
    let mut needed = String::new();
    let is_named = |item: &str, needed: &str| {
        let keywords = ["fn", "struct", "enum", "trait", "static"];
        let name = words(item).skip_while(|it| !keywords.contains(it)).nth(1);
        words(code).chain(words(needed)).any(|it| Some(it) == name)
    };
    while let Some(index) = unused.iter().position(|it| is_named(it, &needed)) {
        needed += &(unused.remove(index) + "\n");
    }
    needed
}

/// Drops the first line, which is the rest of the item's doc comment.
fn on_one_line(item: &str) -> String {
    item.lines().skip(1).flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|it| !it.is_empty())
}

/// rustfmt would not do: it leaves the inside of most macros alone.
fn indented(code: &str) -> String {
    let mut depth = 0;
    let mut text = String::new();
    for line in code.lines() {
        depth -= usize::from(line.starts_with('}'));
        text += &format!("{}{line}\n", "    ".repeat(depth));
        depth += usize::from(line.ends_with('{'));
    }
    text
}
