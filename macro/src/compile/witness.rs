//! Spells the value that takes a path through the graph, as a pattern.

use super::and_or::{Label, PositionId, ROOT, Step};
use super::choice::{Choice, ChoiceId, Interval};
use super::interner::Map;
use super::table::{Fields, Table};

/// What a path has learnt about one position.
#[derive(Clone, Copy)]
pub enum Fact {
    /// It takes the choice, as a rule spells that at this or another position.
    Takes(PositionId, ChoiceId),
    Bool(bool),
    Numbers(Interval),
    Length(Interval),
}

pub fn spell(table: &Table, facts: Map<PositionId, Fact>) -> String {
    Witness { table, facts }.spell(ROOT)
}

struct Witness<'a> {
    table: &'a Table,
    facts: Map<PositionId, Fact>,
}

impl Witness<'_> {
    /// The known parts of the value at `position`, by the step to each.
    fn parts(&self, position: PositionId) -> Vec<(&Step, String)> {
        let tree = &self.table.tree;
        let parts = tree[position].children.iter().filter_map(|&child| {
            Some((&tree[child].parent.as_ref()?.1, self.spell(child)))
                .filter(|(_, text)| text != "_")
        });
        parts.collect()
    }

    fn spell(&self, position: PositionId) -> String {
        let parts = self.parts(position);
        let own = match self.facts.get(&position) {
            None => None,
            Some(Fact::Numbers(numbers)) => {
                Some(numbers.spelt(self.table.has_characters(position)))
            }
            Some(Fact::Bool(value)) => Some(value.to_string()),
            Some(Fact::Length(lengths)) => Some(vector(*lengths, &parts)),
            Some(Fact::Takes(at, choice)) => Some(self.constructor(*at, *choice, &parts)),
        };
        let views = parts.iter().filter_map(|(step, result)| match step {
            Step::View(function) => Some(format!("view!({} => {result})", function.text)),
            _ => None,
        });
        let all: Vec<String> = own.into_iter().chain(views).collect();
        match &all[..] {
            [] => "_".to_owned(),
            [only] => only.clone(),
            _ => format!("all!({})", all.join(", ")),
        }
    }

    fn constructor(
        &self,
        position: PositionId,
        choice: ChoiceId,
        parts: &[(&Step, String)],
    ) -> String {
        let fields = parts.iter().filter_map(|(step, text)| match step {
            Step::Field(owner, label) if *owner == choice => Some((label, text.as_str())),
            _ => None,
        });
        let field = |label: Label| fields.clone().find(|it| *it.0 == label).map_or("_", |it| it.1);
        let spelling = &self.table.spellings[&(position, choice)];
        let head = &spelling.head;
        match spelling.fields {
            _ if self.table.tree[choice] == Choice::Call => field(Label::Index(0)).to_owned(),
            Fields::None => head.clone(),
            Fields::Named => {
                let named = fields.clone().map(|(label, text)| format!("{label}: {text}, "));
                format!("{head} {{ {}.. }}", named.collect::<String>())
            }
            Fields::Numbered(arity) => {
                let (mut front, mut back) = (arity.unwrap_or(0), 0);
                for (label, _) in fields.clone() {
                    match *label {
                        Label::Index(index) => front = front.max(index + 1),
                        Label::FromEnd(index) => back = back.max(index + 1),
                        Label::Name(_) => {}
                    }
                }
                let mut all: Vec<&str> =
                    (0..front).map(|index| field(Label::Index(index))).collect();
                all.extend(arity.is_none().then_some(".."));
                all.extend((0..back).rev().map(|index| field(Label::FromEnd(index))));
                let comma = if head.is_empty() && arity == Some(1) { "," } else { "" };
                format!("{head}({}{comma})", all.join(", "))
            }
        }
    }
}

fn vector(lengths: Interval, parts: &[(&Step, String)]) -> String {
    let length = lengths.least_length();
    let mut elements = vec!["_"; length];
    let mut rest_at = length;
    for (step, text) in parts {
        match **step {
            Step::Front(index) if index < length => elements[index] = text,
            Step::Back(index) if index < length => {
                elements[length - 1 - index] = text;
                rest_at = rest_at.min(length - 1 - index);
            }
            _ => {}
        }
    }
    if lengths.is_open_ended() {
        elements.insert(rest_at, "..");
    }
    format!("[{}]", elements.join(", "))
}
