//! A rule's body, with its names bound around it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, PatIdent};

use super::Emitter;
use super::bindings::Values;
use super::skeleton::{match_at, surely_binding};
use crate::compile::table::PatternId;
use crate::syntax::options::{allows_deprecated, for_one_copy, sets_lint_level};
use crate::syntax::pattern::{Binding, Capture};
use crate::syntax::scope::Holds;
use crate::syntax::site::Rule;
use crate::syntax::tokens::{Extent, located, mentions, name_of};

/// What the body gets of a binding. Only an `if let` guard gives cause for less than all.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Named,
    /// It is taken, but the guard has bound the same name.
    Shadowed,
    /// Taking a `&mut` would only end the borrows that the guard's own names may hold.
    Left,
}

impl Emitter<'_> {
    /// The attributes for one place in the expansion. A guard and the mirror may have copies.
    pub(super) fn arm_attributes(&self, rule: usize) -> Vec<Attribute> {
        let rule = &self.site.rules[rule];
        let is_copied =
            |it: &Attribute| rule.guard.is_some() || sets_lint_level(it) || allows_deprecated(it);
        rule.attributes
            .iter()
            .map(|it| if is_copied(it) { for_one_copy(it) } else { it.clone() })
            .collect()
    }

    pub(super) fn body(&self, rule: usize) -> TokenStream {
        let rule = &self.site.rules[rule];
        let use_of = |binding: &Binding| self.use_of(rule, binding);
        // A name that only the guard uses is not unused.
        let mut used = self.patterns.distinct_bindings(rule.pattern);
        used.retain(|binding| is_in_guard(rule, binding) && use_of(binding) == Use::Named);
        let mut statements: TokenStream =
            used.iter().map(|it| &it.name).map(|name| quote!(let _ = #name;)).collect();
        statements.extend(self.rebind_guard(rule));
        if statements.is_empty() {
            return self.bound_with(rule.pattern, &use_of, &rule.body);
        }
        let (body, extent) = (&rule.body, Extent::of(&rule.body));
        let body = match_at(extent, &quote!(()), &quote!(() => #body));
        let body = located(quote!({ #statements #body }), extent.first);
        self.bound_with(rule.pattern, &use_of, &body)
    }

    /// What an `if let` guard has bound is dropped before what the rule has moved, so it is bound
    /// again.
    fn rebind_guard(&self, rule: &Rule) -> TokenStream {
        let may_move = self.modes.root.is_some() && self.patterns.binds(rule.pattern);
        let owned = rule.guard.iter().filter(|_| may_move).flat_map(|guard| &guard.owned);
        let rebind = |binding: &PatIdent| {
            let name = &binding.ident;
            let uses_mut = binding.mutability.map(|_| quote!(let _ = &mut #name;));
            quote!(#uses_mut let #binding = #name;)
        };
        owned.map(rebind).collect()
    }

    fn use_of(&self, rule: &Rule, binding: &Binding) -> Use {
        let Some(bound) = rule.guard.as_ref().and_then(|guard| guard.bound.as_ref()) else {
            return Use::Named;
        };
        let (name, subject) = (name_of(&binding.name), &self.site.subject);
        let is_shadowed = bound.iter().any(|it| name_of(it) == name);
        let is_unique = subject.declared.holds == Holds::Unique && !subject.is_projected();
        if is_unique && is_in_guard(rule, binding) && (is_shadowed || !mentions(&rule.body, &name))
        {
            Use::Left
        } else if is_shadowed {
            Use::Shadowed
        } else {
            Use::Named
        }
    }

    pub(super) fn bound_in(&self, pattern: PatternId, body: &TokenStream) -> TokenStream {
        self.bound_with(pattern, &|_| Use::Named, body)
    }

    fn bound_with(
        &self,
        pattern: PatternId,
        use_of: &dyn Fn(&Binding) -> Use,
        body: &TokenStream,
    ) -> TokenStream {
        if !self.patterns.binds(pattern) {
            return body.clone();
        }
        let Values { owners, value } = self.values(pattern, &|it| use_of(it) != Use::Left);
        let name = |it: &Binding| if use_of(it) == Use::Named { declared(it) } else { quote!(_) };
        let bound = self.with_names(pattern, &name, &value, body);
        if owners.is_empty() { bound } else { quote!({ #owners #bound }) }
    }
}

fn is_in_guard(rule: &Rule, binding: &Binding) -> bool {
    rule.guard.as_ref().is_some_and(|guard| mentions(&guard.condition, &name_of(&binding.name)))
}

pub fn declared(binding: &Binding) -> TokenStream {
    let name = surely_binding(binding);
    match binding.capture {
        Capture::MutValue(keyword) => quote!(#keyword #name),
        _ => name,
    }
}
