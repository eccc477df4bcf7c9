//! The variables in scope, and what their declarations show.
//!
//! A variable that is plainly a `&` allows a much smaller expansion, and one that a closure has
//! captured must not seem to be moved. A declaration counts only if it is sure to be the one meant.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::visit_mut::{self, VisitMut};
use syn::{
    Expr, ExprPath, ExprUnary, FnArg, Item, ItemConst, ItemStatic, Pat, PatIdent, ReceiverKind,
    Stmt, Type, UnOp,
};

use super::cfg::is_conditional;
use crate::host::hygiene::is_same_variable;
use crate::syntax::scrutinee::{
    Captured, Declared, Holds, Origin, Scrutinee, Sharing, TUPLE, VECTOR, bare, base,
};
use crate::syntax::tokens::{Extent, has_attribute, is_capitalised, name_of};

/// The type of a closure that no view can call.
const NO_VIEW: &str = "||";

enum Entry {
    /// With `None` it is only perhaps declared: under `cfg`, or by a macro.
    Variable(Ident, String, Option<Declared>),
    Item(String),
    Closure(Captured),
}

pub struct Scope {
    entries: Vec<Entry>,
    /// Whether the code shows the declaration of every variable that it uses.
    pub is_whole: bool,
    /// Every name that has been declared, also where its scope has ended.
    pub log: Vec<String>,
    /// Every name that has been used.
    pub uses: BTreeSet<String>,
}

enum Meaning {
    Variable(Declared, Captured),
    /// No declaration is sure to be meant, but nothing else is likely.
    Presumed(Captured),
    Item,
}

/// The value of `Box::new(…)` and the like.
fn of_call(function: &Expr) -> Declared {
    let Expr::Path(ExprPath { path, .. }) = function else { return Declared::NOTHING };
    let mut names = path.segments.iter().rev().map(|segment| name_of(&segment.ident));
    let is_new = names.next().is_some_and(|name| name == "new");
    let made = Declared { type_name: names.next(), ..Declared::NOTHING };
    if is_new && made.is_pointer() { made } else { Declared::NOTHING }
}

pub fn of_type(ty: &Type) -> Declared {
    match ty {
        Type::Reference(it) => {
            Declared { holds: Holds::reference(it.mutability), ..of_type(&it.elem) }
        }
        Type::Tuple(_) => Declared::named(TUPLE),
        Type::Array(_) | Type::Slice(_) => Declared::named(VECTOR),
        Type::Path(it) if it.qself.is_none() => {
            let last = it.path.segments.last();
            Declared {
                type_name: last.map(|last| name_of(&last.ident)),
                is_plain: last.is_some_and(|last| last.arguments.is_none() && last.ident != "Self"),
                holds: Holds::Unknown,
            }
        }
        _ => Declared::NOTHING,
    }
}

impl Scope {
    pub fn new(is_whole: bool) -> Self {
        Self { entries: Vec::new(), is_whole, log: Vec::new(), uses: BTreeSet::new() }
    }

    /// A mark to [`leave`](Self::leave) by.
    pub fn mark(&self) -> usize {
        self.entries.len()
    }

    pub fn leave(&mut self, mark: usize) {
        self.entries.truncate(mark);
    }

    pub fn declared_since(&self, mark: usize) -> impl Iterator<Item = Ident> + '_ {
        self.entries[mark..].iter().filter_map(|entry| match entry {
            Entry::Variable(name, ..) => Some(name.clone()),
            Entry::Item(_) | Entry::Closure(_) => None,
        })
    }

    /// The declarations since `mark` may not be there.
    pub fn doubt_since(&mut self, mark: usize) {
        for entry in &mut self.entries[mark..] {
            if let Entry::Variable(.., value) = entry {
                *value = None;
            }
        }
    }

    /// An item of a block hides an outer variable of its name.
    pub fn declare_items(&mut self, statements: &[Stmt]) {
        for statement in statements {
            if let Stmt::Item(
                Item::Const(ItemConst { ident, .. }) | Item::Static(ItemStatic { ident, .. }),
            ) = statement
            {
                self.entries.push(Entry::Item(name_of(ident)));
            }
        }
    }

    pub fn enter_closure(&mut self, how: Captured) {
        self.entries.push(Entry::Closure(how));
    }

    pub fn declare(&mut self, name: &Ident, value: impl Into<Declared>) {
        self.log.push(name_of(name));
        self.entries.push(Entry::Variable(name.clone(), name_of(name), Some(value.into())));
    }

    /// Declares the names in a pattern, against which a `value` is matched.
    pub fn declare_pattern(&mut self, pattern: &mut Pat, value: Declared) {
        match pattern {
            Pat::Type(typed) => self.declare_pattern(&mut typed.pat, of_type(&typed.ty)),
            // `Token: Token` names a unit struct.
            Pat::Ident(PatIdent { by_ref: None, subpat: None, ident, .. }) => {
                if value.type_name.as_ref().is_none_or(|it| ident != it || !is_capitalised(it)) {
                    self.declare(ident, value);
                }
            }
            _ => self.declare_names_in(pattern),
        }
    }

    pub fn declare_names_in(&mut self, pattern: &mut Pat) {
        Declarations(self).visit_pat_mut(pattern);
    }

    pub fn declare_parameter(&mut self, parameter: &mut FnArg, own_type: &Declared) {
        let mark = self.mark();
        match parameter {
            FnArg::Typed(typed) => {
                self.declare_pattern(&mut typed.pat, of_type(&typed.ty));
                if is_conditional(&typed.attrs) {
                    self.doubt_since(mark);
                }
            }
            FnArg::Receiver(receiver) => {
                let of_self = |holds: Holds| Declared {
                    holds,
                    type_name: Some("Self".to_owned()),
                    ..*own_type
                };
                let value = match &receiver.kind {
                    ReceiverKind::Reference(_, _, mutability) => {
                        of_self(Holds::reference(*mutability))
                    }
                    ReceiverKind::Typed(_, ty) => of_type(ty),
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
    pub fn declare_perhaps(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.declare_perhaps(group.stream()),
                TokenTree::Ident(name) if name != "self" && self.may_bind(&name) => {
                    self.entries.push(Entry::Variable(name.clone(), name_of(&name), None));
                }
                _ => {}
            }
        }
    }

    pub fn has(&self, name: &Ident) -> bool {
        let name = name_of(name);
        self.entries
            .iter()
            .any(|entry| matches!(entry, Entry::Variable(_, declared, _) if *declared == name))
    }

    fn look_up(&self, name: &Ident) -> Meaning {
        let (text, mut captured, mut perhaps) = (name_of(name), Captured::No, None);
        for entry in self.entries.iter().rev() {
            match entry {
                Entry::Variable(_, declared, _) if *declared != text => {}
                Entry::Variable(own, _, Some(value)) if is_same_variable(own, name) => {
                    return Meaning::Variable(
                        if perhaps.is_none() { value.clone() } else { Declared::NOTHING },
                        captured,
                    );
                }
                Entry::Variable(..) => perhaps = Some(captured),
                Entry::Item(name) if *name == text && perhaps.is_none() => return Meaning::Item,
                Entry::Item(_) => {}
                Entry::Closure(how) => captured = captured.max(*how),
            }
        }
        match perhaps {
            _ if text == "self" => Meaning::Variable(Declared::NOTHING, captured),
            _ if !self.is_whole && !is_capitalised(&text) => Meaning::Presumed(captured),
            Some(captured) => Meaning::Presumed(captured),
            None => Meaning::Item,
        }
    }

    /// What is plain to see of the value of `expr`.
    pub fn value_of(&self, expr: &Expr) -> Declared {
        match bare(expr) {
            Expr::Path(it) => match it.path.get_ident().map(|name| self.look_up(name)) {
                Some(Meaning::Variable(value, _)) if it.qself.is_none() => value,
                _ => Declared::NOTHING,
            },
            Expr::Call(it) => of_call(&it.func),
            Expr::Closure(it) if it.inputs.len() != 1 => Declared::named(NO_VIEW),
            Expr::Tuple(_) => Declared::named(TUPLE),
            Expr::Array(_) | Expr::Repeat(_) => Declared::named(VECTOR),
            Expr::Cast(it) => of_type(&it.ty),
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

    /// Whether a view loses nothing by calling `function` through a `&`. A variable may hold an
    /// `FnMut` or an `FnOnce`.
    pub fn is_shared(&self, function: &Expr) -> bool {
        let Expr::Path(ExprPath { path, .. }) = bare(function) else { return false };
        match path.get_ident().map(|name| self.look_up(name)) {
            Some(Meaning::Variable(it, _)) => {
                it.holds == Holds::Shared || it.type_name.as_deref() == Some(NO_VIEW)
            }
            Some(Meaning::Presumed(_)) => false,
            Some(Meaning::Item) | None => true,
        }
    }

    pub fn scrutinee(&self, expr: Expr, extent: Extent) -> Scrutinee {
        let mut presumed = None;
        let origin = match base(&expr) {
            Expr::Path(it) => match it
                .path
                .get_ident()
                .filter(|_| it.qself.is_none())
                .map(|name| self.look_up(name))
            {
                Some(Meaning::Variable(value, captured)) => Origin::Variable(value.holds, captured),
                Some(Meaning::Presumed(captured)) => {
                    presumed = it.path.get_ident().cloned();
                    Origin::Variable(Holds::Unknown, captured)
                }
                Some(Meaning::Item) | None => Origin::Unknown(Captured::No),
            },
            Expr::Index(_) => Origin::Index,
            Expr::Macro(it) if !makes_a_value(&it.mac) => {
                let closures = self
                    .entries
                    .iter()
                    .filter_map(|it| if let Entry::Closure(how) = it { Some(*how) } else { None });
                Origin::Unknown(closures.max().unwrap_or(Captured::No))
            }
            _ => Origin::Temporary,
        };
        Scrutinee {
            sharing: self.sharing(&expr),
            declared: self.value_of(&expr),
            expr,
            extent,
            origin,
            presumed,
            is_unborrowed: matches!(origin, Origin::Temporary),
        }
    }

    fn sharing(&self, expr: &Expr) -> Sharing {
        match bare(expr) {
            // An element under `cfg` may shift the others.
            Expr::Tuple(it) if it.elems.iter().any(has_attribute) => Sharing::Unknown,
            Expr::Tuple(it) => Sharing::Tuple(it.elems.iter().map(|it| self.sharing(it)).collect()),
            other if self.value_of(other).holds == Holds::Shared => Sharing::Shared,
            _ => Sharing::Unknown,
        }
    }
}

pub fn makes_a_value(invocation: &syn::Macro) -> bool {
    ["vec", "format"].iter().any(|name| invocation.path.is_ident(name))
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

    fn visit_field_pat_mut(&mut self, field: &mut syn::FieldPat) {
        let mark = self.0.mark();
        self.visit_pat_mut(&mut field.pat);
        if is_conditional(&field.attrs) {
            self.0.doubt_since(mark);
        }
    }

    fn visit_macro_mut(&mut self, invocation: &mut syn::Macro) {
        self.0.declare_perhaps(invocation.tokens.clone());
    }

    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}
