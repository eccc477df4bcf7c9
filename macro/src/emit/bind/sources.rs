//! Where each name of a rule comes from.
//!
//! Choosing the rule left a `&` to each bound field in a slot. That serves a name that is a `&` or
//! a copy. Any other needs a *walk* from the matched value, which moves it or borrows it mutably.

use crate::compile::interner::Map;
use crate::compile::table::PatternId;
use crate::emit::typing::modes::Modes;
use crate::syntax::pattern::{Capture, Form, Node, Patterns};
use crate::syntax::rule::{Lasts, Variable};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Walk,
    /// The slot, under a gate that says that the name is `Copy`.
    Copied,
    /// The slot, since nothing but a `&` leads to the field.
    Shared,
    /// The slot, since another name takes the field or a part of it.
    Overlapping,
    /// The body does not get the name.
    Nowhere,
}

/// The source of each binding and `take!` of one rule. A name has one source in all alternatives.
#[derive(Clone)]
pub struct Sources<'a> {
    patterns: &'a Patterns,
    modes: &'a Modes,
    of: Map<PatternId, Source>,
}

impl<'a> Sources<'a> {
    /// With `can_take` more than a `&` to the matched value can be had.
    pub fn of(
        patterns: &'a Patterns,
        modes: &'a Modes,
        root: PatternId,
        variables: &[Variable],
        can_take: impl Fn(PatternId) -> bool,
    ) -> Self {
        let ended = variables.iter().filter(|it| it.lasts == Lasts::ThroughGuard);
        let of = ended.flat_map(|it| &it.bindings).map(|&id| (id, Source::Nowhere)).collect();
        let mut sources = Self { patterns, modes, of };
        sources.visit(root, Source::Walk, &can_take);
        for variable in variables {
            let source = variable.bindings.iter().map(|&id| sources.get(id)).max();
            sources.of.extend(variable.bindings.iter().copied().zip(source.into_iter().cycle()));
        }
        sources
    }

    fn visit(&mut self, id: PatternId, outer: Source, can_take: &dyn Fn(PatternId) -> bool) {
        let (patterns, node) = (self.patterns, &self.patterns[id]);
        let is_borrowed = node.binding().is_some_and(|it| it.capture.is_by_reference());
        let own = match outer {
            _ if self.modes.is_shared(id) => Source::Shared,
            Source::Walk if !is_borrowed && !can_take(id) => Source::Shared,
            other => other,
        };
        match &node.form {
            Form::Bind(_, inner) if self.of.contains_key(&id) => {
                self.visit(*inner, outer, can_take)
            }
            Form::Bind(binding, inner) => {
                // In `x @ Some(ref y)`, `x` can only be a copy, and the walk is for `y`.
                let mut inside =
                    patterns.bindings(*inner).filter(|it| !self.of.contains_key(&it.0));
                let yields = !is_borrowed && inside.any(|it| it.1.capture.is_by_reference());
                let own = if yields || binding.fault.is_some() {
                    own.max(Source::Overlapping)
                } else {
                    own
                };
                self.of.insert(id, own);
                let is_taken = own == Source::Walk && !matches!(binding.capture, Capture::Ref);
                self.visit(*inner, if is_taken { Source::Overlapping } else { outer }, can_take);
            }
            Form::Take(_, inner) => {
                self.of.insert(id, own);
                self.visit(*inner, Source::Walk, &|_| true);
            }
            Form::View(_, result) => self.visit(*result, Source::Walk, &|_| true),
            Form::All(parts) => {
                // What cannot be a copy has the first claim, and then a name for the whole.
                let is_no_copy = |node: &Node| {
                    matches!(node.form, Form::Take(..))
                        || node.binding().is_some_and(|it| matches!(it.capture, Capture::RefMut))
                };
                let mut parts = parts.clone();
                parts.sort_by_key(|&part| {
                    (!patterns.any(part, &is_no_copy), patterns[part].binding().is_none())
                });
                let mut outer = outer;
                for part in parts {
                    self.visit(part, outer, can_take);
                    if self.is_walked(part) {
                        outer = Source::Overlapping;
                    }
                }
            }
            _ => node.parts().iter().for_each(|&part| self.visit(part, outer, can_take)),
        }
    }

    pub fn get(&self, id: PatternId) -> Source {
        // Most nodes have no entry, and their form is quicker to look at.
        let has_entry = matches!(self.patterns[id].form, Form::Bind(..) | Form::Take(..));
        if has_entry {
            self.of.get(&id).copied().unwrap_or(Source::Nowhere)
        } else {
            Source::Nowhere
        }
    }

    /// The same where the gate says that `variables` are `Copy`.
    pub fn copying<'v>(&self, variables: impl Iterator<Item = &'v Variable>) -> Self {
        let mut sources = self.clone();
        sources.of.extend(variables.flat_map(|it| &it.bindings).map(|&id| (id, Source::Copied)));
        sources
    }

    /// The bindings and `take!`s that need a handle on the position of `id`.
    pub fn walked(&self, id: PatternId) -> Vec<PatternId> {
        let mut found = Vec::new();
        self.any_walked(id, &mut |id| {
            found.push(id);
            false
        });
        found
    }

    pub fn first_walked(&self, id: PatternId) -> Option<PatternId> {
        let mut first = None;
        self.any_walked(id, &mut |id| first.replace(id).is_none());
        first
    }

    pub fn is_walked(&self, id: PatternId) -> bool {
        self.any_walked(id, &mut |_| true)
    }

    fn any_walked(&self, id: PatternId, test: &mut dyn FnMut(PatternId) -> bool) -> bool {
        let node = &self.patterns[id];
        (self.get(id) == Source::Walk && test(id))
            || (!matches!(node.form, Form::View(..) | Form::Take(..))
                && node.parts().iter().any(|&part| self.any_walked(part, test)))
    }

    /// Whether a walk has anything to do at or beneath `id`, from any start.
    pub fn has_work(&self, id: PatternId) -> bool {
        let node: &Node = &self.patterns[id];
        self.get(id) == Source::Walk
            || matches!(node.form, Form::Take(..))
            || node.parts().iter().any(|&part| self.has_work(part))
    }

    /// How the walked names beneath `id` borrow, if none is by value: mutably or not.
    pub fn only_borrows(&self, id: PatternId) -> Option<Capture> {
        self.walked(id).into_iter().try_fold(Capture::Ref, |strongest, id| {
            match self.patterns[id].binding()?.capture {
                Capture::Ref => Some(strongest),
                Capture::RefMut => Some(Capture::RefMut),
                Capture::Plain | Capture::MutValue(_) => None,
            }
        })
    }
}
