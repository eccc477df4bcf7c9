//! Most matches in existing code are *flat*: they test the matched value and nothing inside it.
//! rustc's own `match` can take those, if it is sure to see the value past its pointers.

use proc_macro2::TokenStream;
use syn::Expr;

use super::pattern::{Capture, Form, Node};
use super::scrutinee::{Captured, Holds, Origin, Sharing, TUPLE, VECTOR, bare};
use super::site::Site;
use crate::compile::choice::Choice;
use crate::compile::table::PatternId;

/// What the native `match` is given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flat {
    /// The matched expression as it is. If it has a pointer after all, rustc finds a type error.
    Unchanged,
    /// A `&` to the value past its pointers.
    Reference,
    /// The place of that value.
    Place,
    /// A temporary, moved or borrowed out of its pointers as far as they allow.
    Opened,
}

const PRIMITIVES: [&str; 17] = [
    "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16",
    "u32", "u64", "u128", "usize",
];

impl Site {
    /// `guards` has that of each rule.
    pub fn flat(&self, guards: &[Option<TokenStream>]) -> Option<Flat> {
        let scrutinee = &self.scrutinee;
        if self.patterns.need_us() || !self.is_flat() {
            return None;
        }
        if self.has_no_pointer() || self.is_captured_by_value() {
            return Some(Flat::Unchanged);
        }
        if self.patterns.nodes().any(|node| !node.peels.is_empty())
            || self.has_vector_and_constant()
            || guards.iter().flatten().any(|guard| self.may_be_changed_by(guard))
            || self.rules.iter().any(|rule| {
                self.patterns.has_at_top(rule.pattern, |it| matches!(it, Form::Bind(..)))
            })
        {
            return None;
        }
        let all_are = |test: fn(Capture) -> bool| self.captures().all(test);
        let are_constructors = self.tests().all(is_constructor);
        // A `&mut` is tested through `Deref`, and meets `DerefMut` only once a rule is chosen.
        let is_value = scrutinee.origin == Origin::Temporary
            && !scrutinee.is_projected()
            && scrutinee.declared.holds == Holds::Unknown;
        let is_plain = |id: PatternId| {
            !self.patterns[id].is_alternatives()
                && self.patterns[id]
                    .parts()
                    .iter()
                    .all(|&it| matches!(self.patterns[it].form, Form::Wild))
        };
        let has_plain_fields = self.tests().flat_map(Node::parts).copied().all(is_plain);
        if is_value
            && are_constructors
            && has_plain_fields
            && guards.iter().all(Option::is_none)
            && all_are(|it| !it.is_by_reference())
        {
            return Some(Flat::Opened);
        }
        // Behind a reference an empty variant needs an arm.
        let is_catch_all = |(index, rule): (usize, PatternId)| {
            guards.get(index).is_none_or(Option::is_none)
                && !self.patterns.any(rule, &Node::is_test)
        };
        let has_catch_all =
            self.rules.iter().map(|rule| rule.pattern).enumerate().any(is_catch_all);
        let has_fields = self.has(|form| matches!(form, Form::Record(_) | Form::Vector(_)));
        let is_by_value = !has_catch_all && !scrutinee.is_behind_reference();
        // One `&` for all rules must not outlive the match if the value can change after it.
        let is_frozen =
            matches!(scrutinee.origin, Origin::Temporary | Origin::Variable(Holds::Shared, _));
        if is_by_value && has_fields {
            None
        } else if all_are(|it| matches!(it, Capture::Ref))
            && (is_frozen || self.captures().next().is_none())
        {
            Some(Flat::Place)
        } else {
            let peels_references =
                |node: &Node| !matches!(node.form, Form::Leaf(_)) || is_constructor(node);
            (scrutinee.sharing == Sharing::Shared
                && self.tests().all(peels_references)
                && all_are(|it| matches!(it, Capture::Plain)))
            .then_some(Flat::Reference)
        }
    }

    fn tests(&self) -> impl Iterator<Item = &Node> {
        self.patterns.nodes().filter(|node| node.is_test())
    }

    /// Whether `pattern` is the tuple or the struct that the matched value is declared to be.
    pub fn is_its_struct(&self, pattern: PatternId) -> bool {
        let (node, declared) = (&self.patterns[pattern], &self.scrutinee.declared);
        let Form::Record(record) = &node.form else { return false };
        let resolve = |name| self.own_type.as_deref().filter(|_| name == "Self").unwrap_or(name);
        let name = record.path.as_ref().map_or(TUPLE, |path| &path.last);
        node.peels.is_empty()
            && !declared.is_pointer()
            && declared.type_name.as_deref().map(resolve) == Some(resolve(name))
    }

    fn is_flat(&self) -> bool {
        let has_test = |id: PatternId| self.patterns.any(id, &Node::is_test);
        self.tests().all(|node| !node.parts().iter().copied().any(has_test))
    }

    /// The constant has another type than the vector.
    fn has_vector_and_constant(&self) -> bool {
        self.has(|form| matches!(form, Form::Vector(_)))
            && self.has(|form| matches!(form, Form::Leaf(_)))
    }

    /// Whether the matched value is written or declared with the type that the patterns name.
    fn has_no_pointer(&self) -> bool {
        if matches!(bare(&self.scrutinee.expr), Expr::Tuple(_)) {
            return true;
        }
        let resolve = |name: &'_ str| {
            self.own_type.as_deref().filter(|_| name == "Self").unwrap_or(name).to_owned()
        };
        let declared = &self.scrutinee.declared;
        let Some(type_name) = declared.type_name.as_deref().map(resolve) else { return false };
        let is_of_type = |path: &str| match path.rsplit("::").collect::<Vec<_>>()[..] {
            ["Some" | "None"] => type_name == "Option",
            ["Ok" | "Err"] => type_name == "Result",
            ref names => names.iter().take(2).any(|name| resolve(name) == type_name),
        };
        let names_it = |node: &Node| match &node.form {
            Form::Record(record) => {
                record.path.as_ref().map_or(type_name == TUPLE, |path| is_of_type(&path.text))
            }
            Form::Vector(_) => type_name == VECTOR,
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
        self.tests().any(names_it)
            && (declared.holds == Holds::Unknown || !self.tests().any(Node::is_constant))
    }

    /// How a closure captures a variable depends on the types of the bindings, and only rustc's own
    /// `match` gets that right.
    fn is_captured_by_value(&self) -> bool {
        let scrutinee = &self.scrutinee;
        let is_captured = match scrutinee.origin {
            Origin::Variable(Holds::Shared, _) | Origin::Temporary | Origin::Index => false,
            // A future owns all that it names, but of a struct only the fields.
            Origin::Variable(_, Captured::ByFuture) => self.rules.len() == 1,
            Origin::Variable(_, captured) => captured != Captured::No,
            Origin::Unknown(captured) => captured >= Captured::ByMove,
        };
        is_captured
            && scrutinee.sharing != Sharing::Shared
            && !scrutinee.declared.is_pointer()
            && self.binds_by_value()
    }
}

fn is_constructor(node: &Node) -> bool {
    match &node.form {
        Form::Leaf(leaf) => matches!(leaf.choice, Choice::Constructor { .. }),
        form => matches!(form, Form::Record(_)),
    }
}
