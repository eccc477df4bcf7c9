//! Names that a pattern cannot bind. Each gets one error, and a stand-in for the code that uses it.

use proc_macro2::Ident;
use syn::Error;

use super::pattern::{Binding, Capture, Form, Node, Patterns};
use super::tokens::name_of;
use crate::compile::table::PatternId;
use crate::host::hygiene::is_same_variable;

impl Patterns {
    /// Gives each side of an or-pattern the names that only other sides bind.
    pub fn even_out_names(&mut self, sides: &mut [PatternId]) {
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
            for id in sides
                .iter()
                .filter(|_| fault.is_some())
                .flat_map(|&side| self.within(side))
                .collect::<Vec<_>>()
            {
                match &mut self[id].form {
                    Form::Bind(binding, _) if binding.name == *name => {
                        binding.fault.clone_from(&fault)
                    }
                    _ => {}
                }
            }
            self.errors.extend(fault);
        }
    }

    /// Moves the names inside a negation out of it.
    pub fn refuse_bindings_in(&mut self, negation: PatternId) -> PatternId {
        let names = self.names(negation);
        for id in self.within(negation) {
            if let Form::Bind(_, inner) | Form::Take(_, inner) = self[id].form {
                self[id].form = Form::All(vec![inner]);
            }
        }
        names.into_iter().fold(negation, |inner, name| {
            let message = format!(
                "`{name}` cannot be bound inside `not!`, which matches only where its pattern \
                 does not; write `_` here, or `{name} @ not!(…)`"
            );
            let error = Error::new(name.span(), message);
            self.errors.push(error.clone());
            self.stand_in(name, inner, error)
        })
    }

    /// A `_` in place of `faulty`, for which the last error was raised, that binds the same names.
    pub fn only_names(&mut self, faulty: PatternId) -> PatternId {
        let (mut names, error) = (self.names(faulty), self.errors.last().cloned());
        names.sort();
        names.dedup();
        self.within(faulty).into_iter().for_each(|id| self[id].form = Form::Wild);
        let stand_ins = names.into_iter().zip(error.into_iter().cycle());
        stand_ins.fold(faulty, |inner, (name, error)| self.stand_in(name, inner, error))
    }

    /// ML's habit of writing a name twice to ask for equal parts gets the Rust for that.
    pub fn refuse_repeated_names(&mut self, root: PatternId) {
        let mut seen: Vec<Ident> = Vec::new();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            let mut parts = self[id].parts().to_vec();
            match &self[id].form {
                Form::Or(_) => parts.truncate(1),
                Form::Bind(it, inner)
                    if seen.iter().any(|name| is_same_variable(name, &it.name)) =>
                {
                    self.refuse_repeat(root, id, it.name.clone(), *inner);
                }
                Form::Bind(binding, _) => seen.push(binding.name.clone()),
                _ => {}
            }
            pending.extend(parts.into_iter().rev());
        }
    }

    fn refuse_repeat(&mut self, root: PatternId, id: PatternId, name: Ident, inner: PatternId) {
        let is_free = |it: &String| self.names(root).iter().all(|taken| taken != it);
        let candidates = [(name == "x").then(|| "y".to_owned())].into_iter().flatten();
        let numbered = (2..).map(|number: usize| format!("{}{number}", name_of(&name)));
        let other = candidates.chain(numbered).find(is_free).unwrap_or_default();
        self.written.insert(id, other.clone());
        // A named pattern hides the second name, which its user cannot change.
        let advice = Some(self.text(root)).filter(|text| text.contains(&other));
        let advice = advice
            .map(|text| format!("; to ask for equal parts, write `{text} if {name} == {other}`"));
        let message = format!(
            "identifier `{name}` is bound more than once in the same pattern{}",
            advice.unwrap_or_default()
        );
        self.errors.push(Error::new(name.span(), message));
        self[id].form = Form::All(vec![inner]);
    }

    fn names(&self, id: PatternId) -> Vec<Ident> {
        self.distinct_bindings(id).into_iter().map(|binding| binding.name.clone()).collect()
    }

    fn stand_in(&mut self, name: Ident, inner: PatternId, error: Error) -> PatternId {
        let binding =
            Binding { name, capture: Capture::Plain, is_shorthand: false, fault: Some(error) };
        self.add(Node {
            form: Form::Bind(binding, inner),
            peels: Vec::new(),
            extent: self[inner].extent,
        })
    }
}
