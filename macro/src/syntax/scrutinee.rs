//! The matched expression: whether it is a place, and what may be done to it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Expr, Token, UnOp};

use super::tokens::Extent;

/// These stand for the names of types that have none.
pub const TUPLE: &str = "()";
pub const VECTOR: &str = "[]";

pub struct Scrutinee {
    pub expr: Expr,
    pub extent: Extent,
    pub origin: Origin,
    pub sharing: Sharing,
    pub declared: Declared,
    /// A name that is taken for a variable, although no declaration was seen.
    pub presumed: Option<Ident>,
    /// Whether no earlier code can still be borrowing from it.
    pub is_unborrowed: bool,
}

/// What the expression starts from, once its fields and dereferences are taken off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// A variable, so that the expression can be written again.
    Variable(Holds, Captured),
    Temporary,
    /// `v[i]`, which is a place but must be evaluated only once.
    Index,
    /// A macro, a constant or a static: a place or a value, as only rustc knows.
    Unknown(Captured),
}

/// The kind of reference that a declaration shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Shared,
    Unique,
    Unknown,
}

/// How the closures and `async` blocks around a site see a variable that is declared outside them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Captured {
    No,
    /// `async move` owns the variable, and runs once.
    ByFuture,
    ByMove,
    ByUse,
}

/// What a declaration shows of a value. Where it misleads, rustc finds a type error.
#[derive(Clone)]
pub struct Declared {
    pub holds: Holds,
    /// The last name of its type, past any references.
    pub type_name: Option<String>,
    /// Whether that type is known to have no parameters.
    pub is_plain: bool,
}

/// Where the value is plainly a `&`.
#[derive(Clone, PartialEq, Eq)]
pub enum Sharing {
    Shared,
    Tuple(Vec<Sharing>),
    Unknown,
}

impl Holds {
    pub fn reference(mutability: Option<Token![mut]>) -> Self {
        if mutability.is_some() { Self::Unique } else { Self::Shared }
    }
}

impl Declared {
    pub const NOTHING: Self = Self { holds: Holds::Unknown, type_name: None, is_plain: false };

    pub fn named(type_name: &str) -> Self {
        Self { type_name: Some(type_name.to_owned()), ..Self::NOTHING }
    }

    pub fn is_pointer(&self) -> bool {
        self.type_name.as_deref().is_some_and(|name| ["Box", "Rc", "Arc", "Vec"].contains(&name))
    }
}

impl From<Holds> for Declared {
    fn from(holds: Holds) -> Self {
        Self { holds, ..Self::NOTHING }
    }
}

impl Scrutinee {
    pub fn base(&self) -> &Expr {
        base(&self.expr)
    }

    pub fn is_behind_reference(&self) -> bool {
        self.declared.holds != Holds::Unknown
            || matches!(self.origin, Origin::Variable(Holds::Shared | Holds::Unique, _))
    }

    pub fn is_projected(&self) -> bool {
        inner(bare(&self.expr)).is_some()
    }

    pub fn is_dereference(&self) -> bool {
        matches!(bare(&self.expr), Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)))
    }

    /// The same place, starting from `new_base`.
    pub fn rebased(&self, new_base: TokenStream) -> TokenStream {
        rebased(&self.expr, new_base)
    }
}

pub fn bare(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(it) => bare(&it.expr),
        Expr::Group(it) => bare(&it.expr),
        _ => expr,
    }
}

fn inner(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Field(it) => Some(&it.base),
        Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => Some(&it.expr),
        _ => None,
    }
}

pub fn base(expr: &Expr) -> &Expr {
    inner(bare(expr)).map_or(bare(expr), base)
}

fn rebased(expr: &Expr, new_base: TokenStream) -> TokenStream {
    let Some(rest) = inner(bare(expr)) else { return new_base };
    let rest = rebased(rest, new_base);
    match bare(expr) {
        Expr::Field(syn::ExprField { dot_token, member, .. }) => quote!(#rest #dot_token #member),
        _ => quote!((*#rest)),
    }
}
