//! `all!(Add(x, _), Add(_, y))` is read as `Add(all!(x, _), all!(_, y))`, so that one `Add` can be
//! taken apart for both names.

use super::pattern::{Fields, Form, Node, Patterns};
use crate::compile::table::PatternId;

impl Patterns {
    /// The parts of an `all!`, with those that have the same constructor made one.
    pub fn merged(&mut self, parts: Vec<PatternId>) -> Vec<PatternId> {
        let mut merged: Vec<PatternId> = Vec::new();
        for part in parts {
            if !merged.iter().any(|&earlier| self.merge_into(earlier, part)) {
                merged.push(part);
            }
        }
        merged
    }

    /// Leaves `from` as a `_` if it succeeds.
    fn merge_into(&mut self, into: PatternId, from: PatternId) -> bool {
        let peels = |id: PatternId| self[id].peels.iter().map(|peel| peel.sign());
        if self.path_of(into) != self.path_of(from) || peels(into).ne(peels(from)) {
            return false;
        }
        let lengths =
            |front: &[PatternId], back: Option<&[PatternId]>| (front.len(), back.map(<[_]>::len));
        let outline = |id: PatternId| match &self[id].form {
            Form::Record(it) => match &it.fields {
                Fields::Numbered { front, back } => Some((false, lengths(front, back.as_deref()))),
                Fields::Named { .. } => None,
            },
            Form::Vector(it) => Some((true, lengths(&it.front, it.rest.map(|_| &it.back[..])))),
            _ => None,
        };
        if outline(into).is_some() && outline(into) == outline(from) {
            for (left, right) in self[into].parts().into_iter().zip(self[from].parts()) {
                self.join(left, right);
            }
        } else if !self.merge_named(into, from) {
            return false;
        }
        self[from].form = Form::Wild;
        true
    }

    fn merge_named(&mut self, into: PatternId, from: PatternId) -> bool {
        let named = |id: PatternId| match &self[id].form {
            Form::Record(it) => match &it.fields {
                Fields::Named { fields, .. } => Some(fields.clone()),
                Fields::Numbered { .. } => None,
            },
            _ => None,
        };
        let (Some(mut fields), Some(others)) = (named(into), named(from)) else { return false };
        for (member, part) in others {
            match fields.iter().find(|it| it.0 == member) {
                Some(&(_, earlier)) => self.join(earlier, part),
                None => fields.push((member, part)),
            }
        }
        if let Form::Record(record) = &mut self[into].form {
            record.fields = Fields::Named { fields, has_rest: true };
        }
        true
    }

    /// Makes the node `left` stand for both.
    fn join(&mut self, left: PatternId, right: PatternId) {
        let both = Node { form: Form::Wild, peels: Vec::new(), extent: self[left].extent };
        let moved = std::mem::replace(&mut self[left], both);
        let moved = self.add(moved);
        self[left].form = Form::All(self.merged(vec![moved, right]));
    }
}
