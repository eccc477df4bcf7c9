//! One arm of a site, and what its guard and body do with the names that it binds.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{Attribute, PatIdent};

use super::pattern::{Form, Patterns};
use super::tokens::{is_sign, mentions, name_of};
use crate::compile::table::PatternId;
use crate::host::hygiene::is_same_variable;

pub struct Rule {
    pub attributes: Vec<Attribute>,
    pub pattern: PatternId,
    pub guard: Option<Guard>,
    /// `None` where the names stay in scope after the site, as after `let … else`.
    pub body: Option<TokenStream>,
    /// The names that guard and body declare again.
    pub redeclared: Vec<String>,
}

pub struct Guard {
    pub condition: TokenStream,
    /// For an `if let` guard: the names that it binds.
    pub bound: Option<Vec<Ident>>,
    /// What the deep patterns of an `if let` guard need declared before it.
    pub declarations: TokenStream,
    /// The bindings by value of a guard that is one `let`. In a chain one may borrow from another.
    pub owned: Vec<PatIdent>,
}

/// A name that a rule binds.
pub struct Variable {
    pub name: Ident,
    /// One binding for each alternative.
    pub bindings: Vec<PatternId>,
    pub is_in_guard: bool,
    pub lasts: Lasts,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lasts {
    ThroughBody,
    /// It is taken, but an `if let` guard has bound the same name.
    Shadowed,
    /// Taking it could only get in the way of other bindings.
    ThroughGuard,
}

impl Guard {
    /// A copy of an item or a closure would be another one, and a macro may hold either.
    pub fn may_be_copied(&self) -> bool {
        fn is_plain(tokens: TokenStream) -> bool {
            let mut before: Option<TokenTree> = None;
            tokens.into_iter().all(|token| {
                let follows_name = matches!(&before, Some(TokenTree::Ident(_)));
                let is_fine = match &token {
                    TokenTree::Group(group) => {
                        group.delimiter() != proc_macro2::Delimiter::Brace
                            && is_plain(group.stream())
                    }
                    TokenTree::Punct(it) if it.as_char() == '!' => {
                        !follows_name || it.spacing() == proc_macro2::Spacing::Joint
                    }
                    // A closure starts where an operand would.
                    TokenTree::Punct(it) if it.as_char() == '|' => match &before {
                        Some(TokenTree::Ident(word)) => word != "move" && word != "async",
                        Some(sign @ TokenTree::Punct(_)) => {
                            is_sign(sign, '|') || is_sign(sign, '?')
                        }
                        other => other.is_some(),
                    },
                    _ => true,
                };
                before = Some(token);
                is_fine
            })
        }
        self.bound.is_none() && is_plain(self.condition.clone())
    }
}

impl Rule {
    pub fn new(pattern: PatternId) -> Self {
        let (attributes, redeclared) = Default::default();
        Self { attributes, pattern, guard: None, body: None, redeclared }
    }

    /// Whether the body stands inside the guard, which binds names for it.
    pub fn has_if_let_guard(&self) -> bool {
        self.guard.as_ref().is_some_and(|guard| guard.bound.is_some())
    }

    pub fn body_mentions(&self, name: &str) -> bool {
        self.body.as_ref().is_none_or(|body| mentions(body.clone(), name))
    }

    /// Whether rustc may find the name unused. If not, the expansion can declare it more cheaply.
    pub fn may_leave_unused(&self, variable: &Variable) -> bool {
        let name = name_of(&variable.name);
        !name.starts_with('_')
            && !variable.is_in_guard
            && (self.body.is_none()
                || self.redeclared.contains(&name)
                || !self.body_mentions(&name))
    }

    /// In the order of the first alternative. With `is_unique` the matched value is a `&mut`.
    pub fn variables(&self, patterns: &Patterns, is_unique: bool) -> Vec<Variable> {
        let mut variables: Vec<Variable> = Vec::new();
        for binding in patterns.distinct_bindings(self.pattern) {
            let (name, guard) = (name_of(&binding.name), self.guard.as_ref());
            let is_in_guard = guard.is_some_and(|it| mentions(it.condition.clone(), &name));
            let (name, lasts) = (binding.name.clone(), Lasts::ThroughBody);
            variables.push(Variable { name, bindings: Vec::new(), is_in_guard, lasts });
        }
        for (id, binding) in patterns.bindings(self.pattern) {
            let name = name_of(&binding.name);
            let mut namesakes: Vec<&mut Variable> =
                variables.iter_mut().filter(|it| name_of(&it.name) == name).collect();
            if namesakes.len() > 1 {
                namesakes.sort_by_key(|it| !is_same_variable(&it.name, &binding.name));
            }
            namesakes.into_iter().take(1).for_each(|variable| variable.bindings.push(id));
        }
        if self.guard.is_some() {
            let mut overlaid = Vec::new();
            find_overlaid(patterns, self.pattern, false, &mut overlaid);
            variables.iter_mut().for_each(|it| it.lasts = self.how_long(it, &overlaid, is_unique));
        }
        variables
    }

    fn how_long(&self, variable: &Variable, overlaid: &[PatternId], is_unique: bool) -> Lasts {
        let (name, bound) =
            (name_of(&variable.name), self.guard.as_ref().and_then(|it| it.bound.as_ref()));
        let is_shadowed =
            bound.into_iter().flatten().any(|it| is_same_variable(it, &variable.name));
        // Taking a `&mut` would end the borrows that the names of an `if let` guard may hold.
        let is_in_the_way = (is_unique && bound.is_some())
            || variable.bindings.iter().any(|id| overlaid.contains(id));
        if variable.is_in_guard && is_in_the_way && (is_shadowed || !self.body_mentions(&name)) {
            Lasts::ThroughGuard
        } else if is_shadowed {
            Lasts::Shadowed
        } else {
            Lasts::ThroughBody
        }
    }
}

/// Collects the bindings beneath another binding, a view or an `all!`.
fn find_overlaid(patterns: &Patterns, id: PatternId, is_beneath: bool, found: &mut Vec<PatternId>) {
    let node = &patterns[id];
    found.extend(node.binding().filter(|_| is_beneath).map(|_| id));
    let is_beneath =
        is_beneath || matches!(node.form, Form::Bind(..) | Form::View(..) | Form::All(_));
    node.parts().iter().for_each(|&part| find_overlaid(patterns, part, is_beneath, found));
}
