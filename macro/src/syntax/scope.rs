//! The variables in scope, and what their declarations show.
//!
//! A variable that is plainly a `&` allows a much smaller expansion, and one that a closure has
//! captured must not seem to be moved.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprPath, ExprUnary, FnArg, Pat, PatIdent, ReceiverKind, Token, Type, UnOp};

use super::read::is_capitalised;
use super::tokens::name_of;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Shared,
    Unique,
    Unknown,
}

/// How the innermost closure or `async` block sees a variable that is declared outside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Captured {
    No,
    ByUse,
    ByMove,
}

const POINTERS: [&str; 3] = ["Box", "Rc", "Arc"];

/// What a declaration shows of a value.
#[derive(Clone)]
pub struct Declared {
    pub holds: Holds,
    /// The last name of its type, past any references.
    pub type_name: Option<String>,
}

enum Entry {
    Variable(Ident, String, Declared),
    Closure(Captured),
}

#[derive(Default)]
pub struct Scope(Vec<Entry>);

impl Holds {
    pub fn reference(mutability: Option<Token![mut]>) -> Self {
        if mutability.is_some() { Self::Unique } else { Self::Shared }
    }
}

impl From<Holds> for Declared {
    fn from(holds: Holds) -> Self {
        Self { holds, type_name: None }
    }
}

impl Declared {
    pub const NOTHING: Self = Self { holds: Holds::Unknown, type_name: None };

    pub fn is_pointer(&self) -> bool {
        self.type_name.as_deref().is_some_and(|name| POINTERS.contains(&name))
    }

    /// The value of `Box::new(…)` and the like.
    fn of_call(function: &Expr) -> Self {
        let Expr::Path(ExprPath { path, .. }) = function else { return Self::NOTHING };
        let mut names = path.segments.iter().rev().map(|segment| name_of(&segment.ident));
        let is_new = names.next().is_some_and(|name| name == "new");
        let made = Self { type_name: names.next(), ..Self::NOTHING };
        if is_new && made.is_pointer() { made } else { Self::NOTHING }
    }

    pub fn of_type(ty: &Type) -> Self {
        match ty {
            Type::Reference(it) => {
                Self { holds: Holds::reference(it.mutability), ..Self::of_type(&it.elem) }
            }
            Type::Path(it) if it.qself.is_none() => Self {
                type_name: it.path.segments.last().map(|last| name_of(&last.ident)),
                ..Self::NOTHING
            },
            _ => Self::NOTHING,
        }
    }
}

impl Scope {
    /// A mark to [`leave`](Self::leave) by.
    pub fn mark(&self) -> usize {
        self.0.len()
    }

    pub fn leave(&mut self, mark: usize) {
        self.0.truncate(mark);
    }

    pub fn declared_since(&self, mark: usize) -> impl Iterator<Item = Ident> + '_ {
        self.0[mark..].iter().filter_map(|entry| match entry {
            Entry::Variable(name, ..) => Some(name.clone()),
            Entry::Closure(_) => None,
        })
    }

    pub fn enter_closure(&mut self, capture: Option<Token![move]>) {
        self.0.push(Entry::Closure(if capture.is_some() {
            Captured::ByMove
        } else {
            Captured::ByUse
        }));
    }

    pub fn declare(&mut self, name: &Ident, value: impl Into<Declared>) {
        self.0.push(Entry::Variable(name.clone(), name_of(name), value.into()));
    }

    /// Declares the names in a pattern, against which a `value` is matched.
    pub fn declare_pattern(&mut self, pattern: &mut Pat, value: Declared) {
        match pattern {
            Pat::Type(typed) => self.declare_pattern(&mut typed.pat, Declared::of_type(&typed.ty)),
            Pat::Ident(PatIdent { by_ref: None, subpat: None, ident, .. }) => {
                self.declare(ident, value)
            }
            _ => self.declare_names_in(pattern),
        }
    }

    pub fn declare_names_in(&mut self, pattern: &mut Pat) {
        Declarations(self).visit_pat_mut(pattern);
    }

    pub fn declare_parameter(&mut self, parameter: &mut FnArg) {
        match parameter {
            FnArg::Typed(typed) => {
                self.declare_pattern(&mut typed.pat, Declared::of_type(&typed.ty))
            }
            FnArg::Receiver(receiver) => {
                let of_self = |holds: Holds| Declared { holds, type_name: Some("Self".to_owned()) };
                let value = match &receiver.kind {
                    ReceiverKind::Reference(_, _, mutability) => {
                        of_self(Holds::reference(*mutability))
                    }
                    ReceiverKind::Typed(_, ty) => Declared::of_type(ty),
                    _ => of_self(Holds::Unknown),
                };
                self.declare(&receiver.self_token.into(), value);
            }
        }
    }

    fn may_bind(&self, name: &Ident) -> bool {
        !is_capitalised(&name_of(name)) || self.has(name)
    }

    /// A macro may declare any name that it is given.
    pub fn declare_all(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.declare_all(group.stream()),
                TokenTree::Ident(name) if name != "self" && self.may_bind(&name) => {
                    self.declare(&name, Holds::Unknown)
                }
                _ => {}
            }
        }
    }

    pub fn has(&self, name: &Ident) -> bool {
        let name = name_of(name);
        self.0
            .iter()
            .any(|entry| matches!(entry, Entry::Variable(_, declared, _) if *declared == name))
    }

    pub fn look_up(&self, name: &Ident) -> (&Declared, Captured) {
        let name = name_of(name);
        let mut captured = Captured::No;
        for entry in self.0.iter().rev() {
            match entry {
                Entry::Variable(_, declared, value) if *declared == name => {
                    return (value, captured);
                }
                Entry::Closure(how) if captured != Captured::ByUse => captured = *how,
                _ => {}
            }
        }
        (&Declared::NOTHING, captured)
    }

    /// What is plain to see of the value of `expr`.
    pub fn value_of(&self, expr: &Expr) -> Declared {
        match expr {
            Expr::Paren(it) => self.value_of(&it.expr),
            Expr::Group(it) => self.value_of(&it.expr),
            Expr::Path(it) => {
                it.path.get_ident().map_or(Declared::NOTHING, |name| self.look_up(name).0.clone())
            }
            Expr::Call(it) => Declared::of_call(&it.func),
            Expr::Cast(it) => Declared::of_type(&it.ty),
            Expr::Reference(it) => {
                Declared { holds: Holds::reference(it.mutability), ..self.value_of(&it.expr) }
            }
            Expr::Unary(ExprUnary { op: UnOp::Deref(_), expr, .. }) => match self.value_of(expr) {
                Declared { holds: Holds::Unknown, .. } => Declared::NOTHING,
                referent => Declared { holds: Holds::Unknown, ..referent },
            },
            _ => Declared::NOTHING,
        }
    }
}

struct Declarations<'a>(&'a mut Scope);

impl VisitMut for Declarations<'_> {
    fn visit_pat_ident_mut(&mut self, pattern: &mut PatIdent) {
        let holds = pattern.by_ref.map_or(Holds::Unknown, |_| Holds::reference(pattern.mutability));
        let is_bare =
            pattern.by_ref.is_none() && pattern.mutability.is_none() && pattern.subpat.is_none();
        if !is_bare || self.0.may_bind(&pattern.ident) {
            self.0.declare(&pattern.ident, holds);
        }
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_macro_mut(&mut self, invocation: &mut syn::Macro) {
        self.0.declare_all(invocation.tokens.clone());
    }

    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}
