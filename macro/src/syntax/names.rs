//! Names that a pattern cannot bind. Each gets one error, and a stand-in for the code that uses it.

use proc_macro2::Ident;
use syn::Error;

use super::pattern::{Binding, Capture, Form, Node, Patterns};
use super::tokens::name_of;
use crate::compile::table::PatternId;

impl Patterns {
    /// Gives each side of an or-pattern the names that only other sides bind.
    pub fn even_out_names(&mut self, sides: &mut [PatternId], errors: &mut Vec<Error>) {
        let own_names: Vec<Vec<Ident>> = sides.iter().map(|&side| self.names(side)).collect();
        let mut all_names: Vec<&Ident> = own_names.iter().flatten().collect();
        all_names.sort_by_cached_key(|name| name_of(name));
        all_names.dedup_by_key(|name| name_of(name));
        for name in all_names {
            let mut fault = None;
            for (side, own) in sides.iter_mut().zip(&own_names) {
                if own.iter().all(|it| name_of(it) != name_of(name)) {
                    let message = format!(
                        "variable `{name}` is not bound in all patterns: this alternative \
                         does not bind it"
                    );
                    let error = fault.get_or_insert_with(|| self[*side].extent.error(message));
                    *side = self.stand_in(name.clone(), *side, error.clone());
                }
            }
            errors.extend(fault);
        }
    }

    /// Moves the names inside a negation out of it.
    pub fn refuse_bindings_in(
        &mut self,
        negation: PatternId,
        errors: &mut Vec<Error>,
    ) -> PatternId {
        let names = self.names(negation);
        for id in self.within(negation) {
            if let Form::Bind(_, inner) = self[id].form {
                self[id].form = Form::Or(vec![inner]);
            }
        }
        names.into_iter().fold(negation, |inner, name| {
            let message = format!(
                "`{name}` cannot be bound inside `not!`, which matches only where its pattern \
                 does not; write `_` here, or `{name} @ not!(…)`"
            );
            let error = Error::new(name.span(), message);
            errors.push(error.clone());
            self.stand_in(name, inner, error)
        })
    }

    fn names(&self, id: PatternId) -> Vec<Ident> {
        self.distinct_bindings(id).into_iter().map(|binding| binding.name.clone()).collect()
    }

    fn stand_in(&mut self, name: Ident, inner: PatternId, error: Error) -> PatternId {
        let binding = Binding { name, capture: Capture::Plain, fault: Some(error) };
        self.add(Node {
            form: Form::Bind(binding, inner),
            peels: Vec::new(),
            extent: self[inner].extent,
        })
    }
}
