//! An editor with one open file. A place is given by quoting the text around it, with `‸` for the
//! cursor.

use std::env;
use std::ops::Range;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};

use crate::package;
use crate::server::{self, Server};

pub const VALID: &str = include_str!("../fixtures/valid.rs");
const CURSOR: char = '‸';

pub struct Editor {
    server: Server,
    uri: String,
    text: String,
    version: i32,
}

/// An error or a warning, and the text that it underlines.
#[derive(Debug)]
pub struct Diagnostic {
    pub message: String,
    pub underlined: String,
    pub range: Range<usize>,
}

impl Editor {
    /// The editor that all tests share, showing the valid fixture.
    pub fn open() -> MutexGuard<'static, Self> {
        static EDITOR: LazyLock<Mutex<Editor>> = LazyLock::new(|| Mutex::new(Editor::start()));
        let mut editor = EDITOR.lock().unwrap_or_else(PoisonError::into_inner);
        editor.show(VALID.to_owned());
        editor
    }

    fn start() -> Self {
        let root = package::create(VALID);
        let (mut server, uri) = (Server::start(&root), server::uri(&root.join("src/lib.rs")));
        let document = json!({ "uri": uri, "languageId": "rust", "version": 0, "text": VALID });
        server.notify("textDocument/didOpen", &json!({ "textDocument": document }));
        Self { server, uri, text: VALID.to_owned(), version: 0 }
    }

    /// Shows the valid fixture with `old` replaced by `new`.
    pub fn edit(&mut self, old: &str, new: &str) {
        assert_eq!(VALID.matches(old).count(), 1, "`{old}` must occur once");
        self.show(VALID.replace(old, new));
    }

    /// Shows `text`, less any cursor in it.
    pub fn show(&mut self, text: String) {
        let text = text.replace(CURSOR, "");
        self.version += 1;
        let change = json!({
            "textDocument": { "uri": self.uri, "version": self.version },
            "contentChanges": [{ "text": text }],
        });
        self.server.notify("textDocument/didChange", &change);
        self.text = text;
        if env::var_os("EXPAND").is_some() && self.text != VALID {
            println!("{}", self.expansions());
        }
    }

    /// What each attribute and each `deep!` expands to.
    pub fn expansions(&mut self) -> String {
        let calls = ["deepmatch]", "deepmatch(", "deep!"];
        let starts = calls.iter().flat_map(|call| self.text.match_indices(call));
        let mut starts: Vec<_> = starts.map(|(start, _)| start).collect();
        starts.sort_unstable();
        let expand = |start: usize| {
            let position = self.position(start + 1);
            let parameters = json!({ "textDocument": { "uri": self.uri }, "position": position });
            let answer = self.server.request("rust-analyzer/expandMacro", &parameters).unwrap();
            answer["expansion"].as_str().unwrap_or("// no expansion").to_owned() + "\n"
        };
        starts.into_iter().map(expand).collect()
    }

    /// The inlay hints that stand at a place.
    pub fn hints(&mut self, place: &str) -> Vec<String> {
        let position = self.position(self.offset(place));
        let everything =
            json!({ "start": self.position(0), "end": self.position(self.text.len()) });
        let hints = self.ask("inlayHint", json!({ "range": everything })).unwrap();
        let label = |hint: &Value| match &hint["label"] {
            Value::Array(parts) => parts.iter().map(|part| string(&part["value"])).collect(),
            whole => string(whole),
        };
        items(&hints).filter(|hint| hint["position"] == position).map(label).collect()
    }

    /// The signatures that hover shows.
    pub fn hover(&mut self, place: &str) -> Vec<String> {
        let hover = self.ask_at("hover", place, json!({})).unwrap();
        let blocks = hover["contents"]["value"].as_str().unwrap_or_default().split("```rust\n");
        blocks.skip(1).filter_map(|block| block.lines().next()).map(str::to_owned).collect()
    }

    /// The offsets that go-to-definition offers.
    pub fn definitions(&mut self, place: &str) -> Vec<usize> {
        let targets = self.ask_at("definition", place, json!({})).unwrap();
        let in_this_file = |target: &Value| {
            assert_eq!(target["uri"], *self.uri, "{place} leads to another file");
            self.range(&target["range"]).start
        };
        items(&targets).map(in_this_file).collect()
    }

    /// The text as it would be after a rename.
    pub fn renamed(&mut self, place: &str, name: &str) -> Result<String, String> {
        let change = self.ask_at("rename", place, json!({ "newName": name }))?;
        Ok(self.changed(&change))
    }

    /// The text as it would be after the code action whose title has these words.
    pub fn after_action(&mut self, place: &str, words: &str) -> Result<String, String> {
        let cursor = self.position(self.offset(place));
        let range = json!({ "start": cursor, "end": cursor });
        let actions =
            self.ask("codeAction", json!({ "range": range, "context": { "diagnostics": [] } }))?;
        let is_wanted = |action: &&Value| string(&action["title"]).contains(words);
        let action = items(&actions).find(is_wanted).ok_or_else(|| {
            let titles: Vec<_> = items(&actions).map(|action| string(&action["title"])).collect();
            format!("no `{words}` among {titles:?}")
        })?;
        Ok(self.changed(&action["edit"]))
    }

    /// The names that completion offers.
    pub fn completions(&mut self, place: &str) -> Vec<String> {
        let list = self.ask_at("completion", place, json!({})).unwrap();
        let name = |item: &Value| {
            let label = string(&item["label"]);
            label.split(['(', ' ']).next().unwrap_or_default().to_owned()
        };
        items(&list["items"]).map(name).collect()
    }

    pub fn diagnostics(&mut self) -> Vec<Diagnostic> {
        let report = self.ask("diagnostic", json!({})).unwrap();
        let diagnostic = |item: &Value| Diagnostic {
            message: string(&item["message"]),
            underlined: self.text[self.range(&item["range"])].to_owned(),
            range: self.range(&item["range"]),
        };
        items(&report["items"]).map(diagnostic).collect()
    }

    pub fn offset(&self, place: &str) -> usize {
        let quote = place.replace(CURSOR, "");
        assert_eq!(self.text.matches(&quote).count(), 1, "`{quote}` must occur once");
        self.text.find(&quote).unwrap() + place.find(CURSOR).expect("a place has a cursor")
    }

    fn ask_at(&mut self, what: &str, place: &str, mut parameters: Value) -> Result<Value, String> {
        parameters["position"] = self.position(self.offset(place));
        self.ask(what, parameters)
    }

    fn ask(&mut self, what: &str, mut parameters: Value) -> Result<Value, String> {
        parameters["textDocument"] = json!({ "uri": self.uri });
        self.server.request(&format!("textDocument/{what}"), &parameters)
    }

    fn changed(&self, change: &Value) -> String {
        let mut edits: Vec<_> = items(&change["documentChanges"])
            .flat_map(|document| items(&document["edits"]))
            .map(|edit| (self.range(&edit["range"]), string(&edit["newText"])))
            .collect();
        edits.sort_by_key(|(range, _)| range.start);
        assert!(edits.is_sorted_by(|a, b| a.0.end <= b.0.start), "overlapping {edits:?}");
        let mut text = self.text.clone();
        edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, &new));
        text
    }

    fn position(&self, offset: usize) -> Value {
        let before = &self.text[..offset];
        let character = before.rsplit('\n').next().unwrap_or_default().len();
        json!({ "line": before.matches('\n').count(), "character": character })
    }

    fn range(&self, range: &Value) -> Range<usize> {
        let offset = |position: &Value| {
            let number = |key| position[key].as_u64().unwrap() as usize;
            let lines = self.text.split_inclusive('\n').take(number("line"));
            lines.map(str::len).sum::<usize>() + number("character")
        };
        offset(&range["start"])..offset(&range["end"])
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn string(value: &Value) -> String {
    value.as_str().expect("a string").to_owned()
}
