//! Patterns as the user wrote them, less the syntax that makes no difference.

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Error, Expr, Member, Token};

use super::tokens::Extent;
use crate::compile::choice::Choice;
use crate::compile::interner::Map;
use crate::compile::table::PatternId;

/// The nodes of all patterns of one site.
#[derive(Default)]
pub struct Patterns {
    nodes: Vec<Node>,
    /// A faulty part is read as `_`, so that the rest of the match still compiles.
    pub errors: Vec<Error>,
    /// Whether there is something that only rustc can read.
    pub is_foreign: bool,
    /// The name of each `not!`, `view!` and the like that has no path.
    pub forms: Vec<Ident>,
    /// Each use of a named pattern, with the name in its definition.
    pub uses: Vec<(Ident, Ident)>,
    /// The text of each such use, under the node that it stands for.
    pub written: Map<PatternId, String>,
    /// Nodes that a named pattern has made or copied, and that its user cannot remove.
    pub fixed: BTreeSet<PatternId>,
    /// Views whose function is known to need no more than a `&` to itself, as an item does.
    pub shared_views: BTreeSet<PatternId>,
}

pub struct Node {
    pub form: Form,
    /// What is taken off the field at this position before `form` applies, outermost first.
    pub peels: Vec<Peel>,
    pub extent: Extent,
}

/// These decide the types of bindings. They never decide which rule matches.
#[derive(Clone, Copy)]
pub enum Peel {
    /// `&p`
    Shared(Span),
    /// `&mut p`
    Unique(Span),
    /// `deref!(p)`
    Pointer(Span),
}

pub enum Form {
    Wild,
    Bind(Binding, PatternId),
    Or(Vec<PatternId>),
    All(Vec<PatternId>),
    Not(PatternId),
    View(Box<Expr>, PatternId),
    Take(Box<Expr>, PatternId),
    /// A literal, a range, a path or a macro.
    Leaf(Leaf),
    Record(Record),
    Vector(Vector),
}

pub struct Binding {
    pub name: Ident,
    pub capture: Capture,
    /// Whether it is also the name of its field, as in `Size { width }`.
    pub is_shorthand: bool,
    /// Why the name cannot be bound here. It is declared all the same, so that no more errors
    /// follow.
    pub fault: Option<Error>,
}

#[derive(Clone, Copy)]
pub enum Capture {
    /// By the default binding mode.
    Plain,
    /// `mut x` is by value in any mode.
    MutValue(Token![mut]),
    Ref,
    RefMut,
}

pub struct Leaf {
    pub tokens: TokenStream,
    pub choice: Choice,
}

/// A tuple, a struct or a variant with fields.
pub struct Record {
    pub path: Option<Path>,
    /// The span of the parentheses or braces.
    pub brackets: Span,
    pub fields: Fields,
    parts: Vec<PatternId>,
}

pub struct Path {
    pub tokens: TokenStream,
    pub text: String,
    pub last: String,
    pub extent: Extent,
}

#[derive(Clone)]
pub enum Fields {
    /// `back` holds those after `..`, if there is one.
    Numbered {
        front: Vec<PatternId>,
        back: Option<Vec<PatternId>>,
    },
    Named {
        fields: Vec<(Member, PatternId)>,
        has_rest: bool,
    },
}

pub struct Vector {
    pub brackets: Span,
    pub front: Vec<PatternId>,
    /// The pattern of `..`, which is `_` or a binding.
    pub rest: Option<PatternId>,
    pub back: Vec<PatternId>,
    parts: Vec<PatternId>,
}

impl Peel {
    pub fn sign(self) -> char {
        match self {
            Self::Shared(_) => '&',
            Self::Unique(_) => 'm',
            Self::Pointer(_) => '*',
        }
    }
}

impl Capture {
    pub fn is_by_reference(self) -> bool {
        matches!(self, Self::Ref | Self::RefMut)
    }
}

impl Leaf {
    /// Beside the record `Flags(bits)`, `Flags::Read` is a constant whatever its case.
    pub fn choice_beside(&self, records: &BTreeSet<&str>) -> Choice {
        match &self.choice {
            Choice::Constructor { unit_path: Some(path), .. }
                if path.rsplit("::").nth(1).is_some_and(|it| records.contains(it)) =>
            {
                Choice::Opaque(path.clone())
            }
            other => other.clone(),
        }
    }
}

impl Record {
    pub fn new(path: Option<Path>, brackets: Span, fields: Fields) -> Self {
        let parts = match &fields {
            Fields::Numbered { front, back } => {
                [front, back.as_deref().unwrap_or_default()].concat()
            }
            Fields::Named { fields, .. } => fields.iter().map(|&(_, part)| part).collect(),
        };
        Self { path, brackets, fields, parts }
    }

    /// The number of fields, if the pattern shows it.
    pub fn arity(&self) -> Option<usize> {
        match &self.fields {
            Fields::Numbered { front, back: None } => Some(front.len()),
            Fields::Named { fields, has_rest: false }
                if matches!(fields[..], [(Member::Unnamed(_), _), ..]) =>
            {
                Some(fields.len())
            }
            _ => None,
        }
    }

    /// The path and the number of fields, if those are all there is to the record itself.
    pub fn outline(&self) -> Option<(&str, usize)> {
        let arity = self.arity().filter(|_| matches!(self.fields, Fields::Numbered { .. }))?;
        Some((self.path.as_ref().map_or("", |path| &path.text), arity))
    }

    pub fn parts(&self) -> &[PatternId] {
        &self.parts
    }
}

impl Vector {
    pub fn new(
        brackets: Span,
        front: Vec<PatternId>,
        rest: Option<PatternId>,
        back: Vec<PatternId>,
    ) -> Self {
        let parts = [&front[..], rest.as_slice(), &back].concat();
        Self { brackets, front, rest, back, parts }
    }
}

impl Node {
    /// From left to right.
    pub fn parts(&self) -> &[PatternId] {
        match &self.form {
            Form::Wild | Form::Leaf(_) => &[],
            Form::Bind(_, part) | Form::Not(part) | Form::View(_, part) | Form::Take(_, part) => {
                std::slice::from_ref(part)
            }
            Form::Or(parts)
            | Form::All(parts)
            | Form::Record(Record { parts, .. })
            | Form::Vector(Vector { parts, .. }) => parts,
        }
    }

    pub fn binding(&self) -> Option<&Binding> {
        match &self.form {
            Form::Bind(binding, _) => Some(binding),
            _ => None,
        }
    }

    /// Whether this is one of the forms that rustc does not know.
    pub fn is_extension(&self) -> bool {
        self.is_under_deref()
            || matches!(self.form, Form::All(_) | Form::Not(_) | Form::View(..) | Form::Take(..))
    }

    pub fn is_alternatives(&self) -> bool {
        matches!(self.form, Form::Or(_))
    }

    pub fn is_under_deref(&self) -> bool {
        self.peels.iter().any(|peel| matches!(peel, Peel::Pointer(_)))
    }

    pub fn is_under_unique(&self) -> bool {
        self.peels.iter().any(|peel| matches!(peel, Peel::Unique(_)))
    }

    pub fn is_constant(&self) -> bool {
        matches!(self.form, Form::Leaf(Leaf { choice: Choice::Opaque(_), .. }))
    }

    /// A union pattern has one field and no `..`.
    pub fn may_be_union(&self) -> bool {
        let Form::Record(record) = &self.form else { return false };
        matches!(&record.fields, Fields::Named { fields, has_rest: false } if fields.len() == 1)
    }

    /// Whether this node looks at the value at its position.
    pub fn is_test(&self) -> bool {
        matches!(self.form, Form::Leaf(_) | Form::Record(_) | Form::Vector(_) | Form::View(..))
    }
}

impl Patterns {
    pub fn add(&mut self, node: Node) -> PatternId {
        self.nodes.push(node);
        PatternId(self.nodes.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.nodes.iter()
    }

    /// The tokens of a constructor's path, or of a leaf.
    pub fn head_of(&self, id: PatternId) -> Option<&TokenStream> {
        match &self[id].form {
            Form::Record(record) => Some(&record.path.as_ref()?.tokens),
            Form::Leaf(leaf) => Some(&leaf.tokens),
            _ => None,
        }
    }

    /// The path of a constructor, as it is written.
    pub fn path_of(&self, id: PatternId) -> Option<&str> {
        match &self[id].form {
            Form::Record(record) => Some(&record.path.as_ref()?.text),
            Form::Leaf(Leaf { choice: Choice::Constructor { unit_path, .. }, .. }) => {
                unit_path.as_deref()
            }
            _ => None,
        }
    }

    /// The paths whose number of fields some pattern shows.
    pub fn arities(&self) -> impl Iterator<Item = (&str, usize)> {
        self.nodes().filter_map(|node| match &node.form {
            Form::Record(record) => Some((record.path.as_ref()?.text.as_str(), record.arity()?)),
            _ => None,
        })
    }

    /// `root` and all nodes inside it, from left to right.
    pub fn within(&self, root: PatternId) -> Vec<PatternId> {
        let mut found = Vec::new();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            found.push(id);
            pending.extend(self[id].parts().iter().copied().rev());
        }
        found
    }

    pub fn any(&self, root: PatternId, test: &impl Fn(&Node) -> bool) -> bool {
        test(&self[root]) || self[root].parts().iter().any(|&part| self.any(part, test))
    }

    /// The bindings of the leftmost alternatives: each name once.
    pub fn distinct_bindings(&self, root: PatternId) -> Vec<&Binding> {
        let (mut found, mut pending) = (Vec::new(), vec![root]);
        while let Some(id) = pending.pop() {
            let node = &self[id];
            found.extend(node.binding());
            let parts = if node.is_alternatives() { &node.parts()[..1] } else { node.parts() };
            pending.extend(parts.iter().rev());
        }
        found
    }

    /// Whether `test` holds of a form at the position of `id` itself.
    pub fn has_at_top(&self, id: PatternId, test: fn(&Form) -> bool) -> bool {
        let node = &self[id];
        test(&node.form)
            || (!node.is_test() && node.parts().iter().any(|&it| self.has_at_top(it, test)))
    }

    /// Whether rustc could not even read them.
    pub fn need_us(&self) -> bool {
        !self.errors.is_empty() || !self.uses.is_empty() || self.nodes().any(Node::is_extension)
    }

    pub fn has_alternatives(&self) -> bool {
        self.nodes().any(Node::is_alternatives)
    }

    pub fn bindings(&self, root: PatternId) -> impl Iterator<Item = (PatternId, &Binding)> {
        self.within(root).into_iter().filter_map(|id| Some((id, self[id].binding()?)))
    }
}

impl Index<PatternId> for Patterns {
    type Output = Node;

    fn index(&self, id: PatternId) -> &Node {
        &self.nodes[id.0]
    }
}

impl IndexMut<PatternId> for Patterns {
    fn index_mut(&mut self, id: PatternId) -> &mut Node {
        &mut self.nodes[id.0]
    }
}
