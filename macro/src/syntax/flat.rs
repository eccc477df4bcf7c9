//! Most matches in existing code are *flat*: they test the matched value and nothing inside it.
//! rustc's own `match` can take those, if it is sure to see the value past its pointers.

use quote::quote_spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Pat, PatIdent};

use super::pattern::{Capture, Form, Node};
use super::read::is_capitalised;
use super::scope::{Captured, Holds};
use super::site::Site;
use super::subject::{Origin, Sharing};
use super::tokens::name_of;
use crate::compile::choice::Choice;
use crate::compile::table::PatternId;

/// What the native `match` is given.
#[derive(Clone, Copy)]
pub enum Flat {
    /// The matched expression as it is.
    Unchanged,
    /// A `&` to the value of the type that this node tests.
    Reference(PatternId),
    /// The place of that value.
    Place(PatternId),
}

const PRIMITIVES: [&str; 17] = [
    "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16",
    "u32", "u64", "u128", "usize",
];

impl Site {
    /// `own_type` is the name of `Self`. `has_catch_all` says whether an unguarded rule tests
    /// nothing.
    pub fn flat(&self, own_type: Option<&str>, has_catch_all: bool) -> Option<Flat> {
        if !self.errors.is_empty() || !self.is_flat() {
            return None;
        }
        if self.has_no_pointer(own_type) || self.is_captured_by_value() {
            return Some(Flat::Unchanged);
        }
        let lead = self.tests().map(|(id, _)| id).next()?;
        let is_text = self.patterns[lead].is_text();
        let binds_whole = |root: PatternId| self.has_binding_at_top(root);
        let can_look_through = self.tests().all(|(_, node)| names_its_type(node) && node.is_text() == is_text)
            && self.patterns.nodes().all(|node| node.peels.is_empty())
            && !self.rules.iter().any(|rule| binds_whole(rule.pattern))
            // Behind a reference an empty variant needs an arm.
            && (has_catch_all || self.subject.is_behind_reference());
        // One `&` for all rules must not outlive the match if the value can change after it.
        let is_frozen = matches!(self.subject.origin, Origin::Variable(Holds::Shared, _));
        let all_are = |test: fn(Capture) -> bool| self.captures().all(test);
        let binds_nothing = self.captures().next().is_none();
        if !can_look_through {
            None
        } else if is_text {
            Some(Flat::Reference(lead))
        } else if binds_nothing || (is_frozen && all_are(|it| matches!(it, Capture::Ref))) {
            Some(Flat::Place(lead))
        } else {
            (self.subject.sharing == Sharing::Shared && all_are(|it| matches!(it, Capture::Plain)))
                .then_some(Flat::Reference(lead))
        }
    }

    fn tests(&self) -> impl Iterator<Item = (PatternId, &Node)> {
        self.patterns
            .nodes()
            .enumerate()
            .filter(|it| it.1.is_test())
            .map(|(index, node)| (PatternId(index), node))
    }

    fn is_flat(&self) -> bool {
        self.patterns.nodes().all(|node| match node.form {
            Form::Not(_) | Form::View(..) => false,
            _ if node.is_under_deref() => false,
            _ if node.is_test() => {
                !node.parts().into_iter().any(|it| self.patterns.any(it, &Node::is_test))
            }
            _ => true,
        })
    }

    fn has_binding_at_top(&self, id: PatternId) -> bool {
        match &self.patterns[id].form {
            Form::Or(sides) => sides.iter().any(|&side| self.has_binding_at_top(side)),
            form => matches!(form, Form::Bind(..)),
        }
    }

    /// Whether the declaration of the matched value names the type that the patterns name.
    fn has_no_pointer(&self, own_type: Option<&str>) -> bool {
        let resolve =
            |name: &'_ str| own_type.filter(|_| name == "Self").unwrap_or(name).to_owned();
        let declared = &self.subject.declared;
        let Some(type_name) = declared.type_name.as_deref().map(resolve) else { return false };
        let is_of_type = |path: &str| match path.rsplit("::").collect::<Vec<_>>()[..] {
            ["Some" | "None"] => type_name == "Option",
            ["Ok" | "Err"] => type_name == "Result",
            ref names => names.iter().take(2).any(|name| resolve(name) == type_name),
        };
        let names_it = |node: &Node| match &node.form {
            Form::Record(record) => record.path.as_ref().is_some_and(|path| is_of_type(&path.text)),
            Form::Leaf(leaf) => match &leaf.choice {
                Choice::Constructor { unit_path, .. } => {
                    unit_path.as_deref().is_some_and(is_of_type)
                }
                Choice::Text(_) => type_name == "str" && declared.holds == Holds::Shared,
                _ => type_name != "str" && PRIMITIVES.contains(&&*type_name),
            },
            _ => false,
        };
        // Unlike other patterns, a constant does not look through a reference by itself.
        self.tests().any(|(_, node)| names_it(node))
            && (declared.holds == Holds::Unknown
                || !self.tests().any(|(_, node)| node.is_constant()))
    }

    /// How a closure captures a variable depends on the types of the bindings, and only rustc's own
    /// `match` gets that right.
    fn is_captured_by_value(&self) -> bool {
        let Origin::Variable(holds, captured) = self.subject.origin else { return false };
        captured != Captured::No
            && holds != Holds::Shared
            && self.subject.sharing != Sharing::Shared
            && !self.subject.declared.is_pointer()
            && self.binds_by_value()
    }
}

/// Whether the pattern alone tells rustc which type it tests.
fn names_its_type(node: &Node) -> bool {
    match &node.form {
        Form::Leaf(leaf) => !matches!(leaf.choice, Choice::Opaque(_)),
        Form::Record(record) => record.path.is_some() || record.arity().is_some(),
        _ => false,
    }
}

/// Makes each lone name that was read as a path into one, so that a misspelt variant is no
/// catch-all.
pub fn force_paths(site: &Site, pattern: &mut Pat) {
    struct Paths<'a>(&'a Site);

    impl VisitMut for Paths<'_> {
        fn visit_pat_mut(&mut self, pattern: &mut Pat) {
            match pattern {
                Pat::Ident(PatIdent { ident, .. })
                    if is_capitalised(&name_of(ident))
                        && !self.0.capitalised_bindings.contains(ident) =>
                {
                    *pattern = Pat::Verbatim(quote_spanned!(ident.span()=> #ident::<>));
                }
                _ => visit_mut::visit_pat_mut(self, pattern),
            }
        }

        fn visit_expr_mut(&mut self, _: &mut Expr) {}
    }

    Paths(site).visit_pat_mut(pattern);
}
