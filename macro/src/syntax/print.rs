//! Patterns as text, for messages.

use quote::ToTokens as _;

use super::pattern::{Fields, Form, Leaf, Patterns};
use crate::compile::choice::Choice;
use crate::compile::table::PatternId;

impl Leaf {
    pub fn text(&self) -> String {
        match &self.choice {
            Choice::Constructor { unit_path: Some(text), .. } => text.clone(),
            // What follows a line break only tells two copies of a macro apart.
            Choice::Opaque(text) => text.lines().next().unwrap_or_default().to_owned(),
            _ => self
                .tokens
                .to_string()
                .replace(" ..", "..")
                .replace(".. ", "..")
                .replace("= ", "=")
                .replace("- ", "-"),
        }
    }
}

impl Patterns {
    pub fn text(&self, id: PatternId) -> String {
        let each = |parts: &[PatternId]| {
            parts.iter().map(|&part| self.text(part)).collect::<Vec<String>>()
        };
        if let Some(text) = self.written.get(&id) {
            return text.clone();
        }
        let is_wild = |id: PatternId| matches!(self[id].form, Form::Wild);
        match &self[id].form {
            Form::Wild => "_".to_owned(),
            Form::Bind(binding, inner) if is_wild(*inner) => binding.name.to_string(),
            Form::Bind(binding, inner) if matches!(self[*inner].form, Form::Or(_)) => {
                format!("{} @ ({})", binding.name, self.text(*inner))
            }
            Form::Bind(binding, inner) => format!("{} @ {}", binding.name, self.text(*inner)),
            Form::Or(sides) => each(sides).join(" | "),
            Form::All(parts) => format!("all!({})", each(parts).join(", ")),
            Form::Take(function, inner) => {
                format!("take!({} => {})", function.to_token_stream(), self.text(*inner))
            }
            Form::Not(inner) => format!("not!({})", self.text(*inner)),
            Form::View(function, result) => {
                format!("view!({} => {})", function.to_token_stream(), self.text(*result))
            }
            Form::Leaf(leaf) => leaf.text(),
            Form::Vector(vector) => {
                let rest = vector
                    .rest
                    .map(|it| if is_wild(it) { "..".to_owned() } else { self.text(it) + " @ .." });
                format!(
                    "[{}]",
                    [each(&vector.front), Vec::from_iter(rest), each(&vector.back)]
                        .concat()
                        .join(", ")
                )
            }
            Form::Record(record) => {
                let head = record.path.as_ref().map_or("", |path| &path.text);
                match &record.fields {
                    Fields::Numbered { front, back } => {
                        let back =
                            back.as_ref().map(|back| [vec!["..".to_owned()], each(back)].concat());
                        format!(
                            "{head}({})",
                            [each(front), back.unwrap_or_default()].concat().join(", ")
                        )
                    }
                    Fields::Named { fields, has_rest } => {
                        let fields = fields.iter().map(|(member, part)| {
                            let (member, part) =
                                (member.to_token_stream().to_string(), self.text(*part));
                            if member == part { part } else { format!("{member}: {part}") }
                        });
                        let fields: Vec<String> =
                            fields.chain(has_rest.then(|| "..".to_owned())).collect();
                        format!("{head} {{ {} }}", fields.join(", "))
                    }
                }
            }
        }
    }
}
