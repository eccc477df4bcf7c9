//! One `Add` can be taken apart only once, so the parts of an `all!` hand their fields to one of
//! them. The others keep their constructors, for rustc to check:
//!
//! ```text
//! all!(Add(x, _), Add(_, y))        reads as  all!(Add(all!(x, _), all!(_, y)), Add(_, _))
//! ```

use std::iter::zip;

use syn::Member;

use super::pattern::{Fields, Form, Node, Patterns, Record};
use crate::compile::table::PatternId;

impl Patterns {
    /// The `all!` of `parts`.
    pub fn conjunction(&mut self, parts: Vec<PatternId>) -> Form {
        let mut flat = Vec::new();
        for part in parts {
            match &mut self[part].form {
                Form::All(inner) => flat.append(inner),
                _ => flat.push(part),
            }
        }
        for later in 1..flat.len() {
            for earlier in 0..later {
                self.merge(&flat[earlier..=later]);
            }
        }
        Form::All(flat)
    }

    /// Merges the first of `parts` and the last, if both bind and they have one constructor.
    fn merge(&mut self, parts: &[PatternId]) {
        let &[first, ref between @ .., last] = parts else { return };
        if !self.takes(first) || !self.takes(last) || !self.have_one_head(first, last) {
            return;
        }
        for (host, guest) in [(first, last), (last, first)] {
            let Some(pairs) = self.paired_fields(host, guest) else { continue };
            if self.keeps_order(host, guest, host == first, between, &pairs) {
                pairs.into_iter().for_each(|(own, other)| self.join(own, other, host == first));
                return;
            }
        }
    }

    fn takes(&self, id: PatternId) -> bool {
        self.any(id, &|node| matches!(node.form, Form::Bind(..) | Form::Take(..)))
    }

    fn have_one_head(&self, left: PatternId, right: PatternId) -> bool {
        let peels = |id: PatternId| self[id].peels.iter().map(|peel| peel.sign());
        let name = |id: PatternId| match &self[id].form {
            Form::Record(record) => record.path.as_ref().map(|path| &path.last),
            _ => None,
        };
        name(left) == name(right) && peels(left).eq(peels(right))
    }

    /// For each field of `guest`, that of `host` and its own, if `host` has a place for them all.
    fn paired_fields(&mut self, host: PatternId, guest: PatternId) -> Option<Vec<Pair>> {
        self.name_fields_of(host, guest);
        match (&self[host].form, &self[guest].form) {
            (Form::Record(host), Form::Record(guest)) => match (&host.fields, &guest.fields) {
                (Fields::Named { fields: own, .. }, Fields::Named { fields, .. }) => {
                    let place =
                        |member: &Member| own.iter().find(|it| it.0 == *member).map(|it| it.1);
                    fields.iter().map(|(member, part)| Some((place(member)?, *part))).collect()
                }
                (Fields::Numbered { front: a, back: b }, Fields::Numbered { front, back }) => {
                    paired_rows((a, b.as_deref()), (front, back.as_deref()))
                }
                _ => None,
            },
            (Form::Vector(host), Form::Vector(guest)) => {
                let [own, other] =
                    [host, guest].map(|it| (&it.front[..], it.rest.map(|_| &it.back[..])));
                let mut pairs = paired_rows(own, other)?;
                if let Some(rest) = guest.rest.filter(|&rest| self.takes(rest)) {
                    let is_same = host.front.len() == guest.front.len()
                        && host.back.len() == guest.back.len();
                    pairs.push((host.rest.filter(|_| is_same)?, rest));
                }
                Some(pairs)
            }
            _ => None,
        }
    }

    /// Has `host` write `field: _` for each field that its `..` hides and `guest` names.
    fn name_fields_of(&mut self, host: PatternId, guest: PatternId) {
        let named = |id: PatternId| match &self[id].form {
            Form::Record(record) => Some(record.fields.clone()),
            _ => None,
        };
        let Some(Fields::Named { mut fields, has_rest: true }) = named(host) else { return };
        let Some(Fields::Named { fields: others, .. }) = named(guest) else { return };
        for (member, part) in others {
            if fields.iter().all(|it| it.0 != member) {
                fields.push((member, self.add(self.wild_like(part))));
            }
        }
        if let Form::Record(record) = &mut self[host].form {
            let fields = Fields::Named { fields, has_rest: true };
            *record = Record::new(record.path.take(), record.brackets, fields);
        }
    }

    /// Whether the or-patterns stay in the order in which a guard has to try them.
    fn keeps_order(
        &self,
        host: PatternId,
        guest: PatternId,
        is_host_first: bool,
        between: &[PatternId],
        pairs: &[Pair],
    ) -> bool {
        let or_patterns = |parts: &[PatternId]| -> Vec<PatternId> {
            let within = parts.iter().flat_map(|&part| self.within(part));
            within.filter(|&id| self[id].is_alternatives()).collect()
        };
        let mut merged = Vec::new();
        for &own in self[host].parts() {
            let other = pairs.iter().find(|it| it.0 == own).map(|it| it.1);
            let both = if is_host_first { [Some(own), other] } else { [other, Some(own)] };
            merged.extend(both.into_iter().flatten());
        }
        let (before, after) = match is_host_first {
            true => ([&[host], between, &[guest]].concat(), [&merged, between].concat()),
            false => ([&[guest], between, &[host]].concat(), [between, &merged].concat()),
        };
        or_patterns(&before) == or_patterns(&after)
    }

    /// Makes the node `own` stand for both, and leaves `other` as a `_`.
    fn join(&mut self, own: PatternId, other: PatternId, is_own_first: bool) {
        let order = if is_own_first { [own, other] } else { [other, own] };
        let moved = order.map(|id| {
            let wild = self.wild_like(id);
            let node = std::mem::replace(&mut self[id], wild);
            self.add(node)
        });
        self[own].form = self.conjunction(moved.into());
    }

    fn wild_like(&self, id: PatternId) -> Node {
        Node { form: Form::Wild, peels: Vec::new(), extent: self[id].extent }
    }
}

/// A field of the host, and the same field of the guest.
type Pair = (PatternId, PatternId);

/// The patterns before `..`, and those after it if there is one.
type Row<'a> = (&'a [PatternId], Option<&'a [PatternId]>);

fn paired_rows((front, back): Row<'_>, (other_front, other_back): Row<'_>) -> Option<Vec<Pair>> {
    let fits = match (back, other_back) {
        (None, None) => other_front.len() == front.len(),
        (None, Some(other)) => other_front.len() + other.len() <= front.len(),
        (Some(back), Some(other)) => other_front.len() <= front.len() && other.len() <= back.len(),
        (Some(_), None) => false,
    };
    let ends = zip(back.unwrap_or(front).iter().rev(), other_back.unwrap_or_default().iter().rev());
    fits.then(|| zip(front, other_front).chain(ends).map(|(&own, &other)| (own, other)).collect())
}
