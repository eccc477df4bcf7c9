//! What the text of the user's file says about a macro's name. A macro cannot look a name up.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;

use proc_macro2::Ident;

use super::compiler::crate_root;

#[derive(Clone, PartialEq, Eq)]
pub enum Origin {
    /// The file has a `macro_rules!` of that name.
    Defined,
    /// It has a `use` of that name, whose path starts with this.
    Imported(String),
    Unknown,
}

/// Lasts for one run of the macro, since an editor's files change between two.
#[derive(Default)]
pub struct Sources {
    texts: RefCell<HashMap<PathBuf, Rc<str>>>,
    origins: RefCell<HashMap<(Option<PathBuf>, String), Origin>>,
}

impl Sources {
    pub fn origin_of_macro(&self, name: &Ident) -> Origin {
        let search = |(_, text): &(_, String)| origin_in(&self.text_around(name), text);
        self.origins
            .borrow_mut()
            .entry((file_of(name), name.to_string()))
            .or_insert_with_key(search)
            .clone()
    }

    /// Whether any file of the crate that is being compiled defines a macro of this name.
    pub fn is_defined_in_crate(&self, name: &Ident) -> bool {
        let mut pending = Vec::from_iter(crate_root().map(|root| (root.with_file_name(""), root)));
        while let Some((folder, file)) = pending.pop() {
            let text = self.text_of(file);
            if origin_in(&text, &name.to_string()) == Origin::Defined {
                return true;
            }
            for module in text.split("mod ").filter_map(|it| Some(it.split_once(';')?.0)) {
                let inner = folder.join(module);
                let files = [inner.with_extension("rs"), inner.join("mod.rs")];
                let is_name = !module.is_empty() && module.chars().all(is_in_word);
                pending.extend(files.into_iter().filter(|_| is_name).map(|it| (inner.clone(), it)));
            }
        }
        false
    }

    /// Whether macros may come into scope at `name` with no word of their names.
    pub fn may_import_any(&self, name: &Ident) -> bool {
        let (text, root) = (self.text_around(name), crate_root().map(|it| self.text_of(it)));
        let is_glob_of_macros = |(at, _): (usize, &str)| {
            let parent = text[..at].trim_end_matches(':').rsplit(|it| !is_in_word(it)).next();
            text[at + 1..].trim_start().starts_with([';', ',', '}'])
                && parent.is_some_and(|it| it != "deepmatch" && !it.starts_with(char::is_uppercase))
        };
        text.is_empty()
            || text.match_indices('*').any(is_glob_of_macros)
            || text.contains("macro_use")
            || root.is_none_or(|it| it.contains("macro_use"))
    }

    /// Whether this file defines the macro, which may then turn its arguments into text.
    pub fn may_quote_tokens(&self, name: &Ident) -> bool {
        let text = self.text_around(name);
        text.contains("stringify!")
            && [format!("macro_rules! {name}"), format!(" as {name}")]
                .iter()
                .any(|it| text.contains(it))
    }

    fn text_around(&self, name: &Ident) -> Rc<str> {
        file_of(name).map_or_else(Rc::default, |file| self.text_of(file))
    }

    fn text_of(&self, file: PathBuf) -> Rc<str> {
        let read = |file: &PathBuf| fs::read_to_string(file).unwrap_or_default().into();
        self.texts.borrow_mut().entry(file).or_insert_with_key(read).clone()
    }
}

fn file_of(name: &Ident) -> Option<PathBuf> {
    proc_macro::is_available().then(|| name.span().unwrap().local_file())?
}

fn is_in_word(it: char) -> bool {
    it.is_alphanumeric() || it == '_'
}

fn origin_in(text: &str, name: &str) -> Origin {
    let origin_at = |(start, _): (usize, &str)| {
        let (before, after) = (&text[..start], &text[start + name.len()..]);
        let line = before.rsplit('\n').next().unwrap_or_default();
        if before.ends_with(is_in_word) || after.starts_with(is_in_word) || line.contains("//") {
            return None;
        }
        if before.trim_end().ends_with("macro_rules!") {
            return Some(Origin::Defined);
        }
        let is_in_path = |it: char| is_in_word(it) || it.is_whitespace() || ":{},*".contains(it);
        let statement = before.rsplit(|it| !is_in_path(it)).next()?;
        // In a string, `use` is just a word.
        let head = before[..before.len() - statement.len() + statement.rfind("use ")?].trim_end();
        if !(head.is_empty()
            || head.ends_with([';', '{', '}', ']', ')'])
            || head.ends_with("pub")
            || before[head.len()..].starts_with('\n'))
        {
            return None;
        }
        let mut words = statement.split(|it| !is_in_word(it)).filter(|word| !word.is_empty());
        let is_last = after.trim_start().starts_with([';', ',', '}']);
        words.find(|&word| is_last && word == "use")?;
        Some(Origin::Imported(words.next().unwrap_or(name).to_owned()))
    };
    text.match_indices(name).find_map(origin_at).unwrap_or(Origin::Unknown)
}

#[cfg(test)]
mod tests {
    use super::{Origin, origin_in};

    #[test]
    fn definitions_and_imports_are_found_but_not_other_mentions() {
        let imported = |root: &str| Origin::Imported(root.to_owned());
        for (text, expected) in [
            ("macro_rules! all { () => {} }", Origin::Defined),
            ("use ::tools::{\n    any,\n    inner::all,\n};", imported("tools")),
            ("use tools::every as all;", imported("tools")),
            ("use tools::all::any; fn f() { g(all, small) }", Origin::Unknown),
            (r#"let hint = "if in doubt, use all, not any";"#, Origin::Unknown),
            ("// macro_rules! all\nmacro_rules! all_of {}", Origin::Unknown),
        ] {
            assert!(origin_in(text, "all") == expected, "{text}");
        }
    }
}
