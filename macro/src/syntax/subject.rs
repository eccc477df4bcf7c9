//! The matched expression: whether it is a place, and what may be done to it.

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};
use syn::{Expr, UnOp};

use super::scope::{Captured, Declared, Holds, Scope};
use super::tokens::Extent;

pub struct Subject {
    pub expr: Expr,
    pub extent: Extent,
    pub origin: Origin,
    pub sharing: Sharing,
    pub declared: Declared,
}

/// What the expression starts from, once its fields and dereferences are taken off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// A variable or a static, so that the expression can be written again.
    Variable(Holds, Captured),
    Temporary,
    /// `v[i]`, which is a place but must be evaluated only once.
    Index,
    /// A macro, which may stand for a place or a value.
    Macro,
}

/// Where the value is plainly a `&`.
#[derive(Clone, PartialEq, Eq)]
pub enum Sharing {
    Shared,
    Tuple(Vec<Sharing>),
    Unknown,
}

impl Subject {
    pub fn new(expr: Expr, extent: Extent, scope: &Scope) -> Self {
        let origin = match base(&expr) {
            Expr::Path(path) => {
                let variable = path.path.get_ident().map(|name| scope.look_up(name));
                let (value, captured) = variable.unwrap_or((&Declared::NOTHING, Captured::No));
                Origin::Variable(value.holds, captured)
            }
            Expr::Index(_) => Origin::Index,
            Expr::Macro(it) if !it.mac.path.is_ident("vec") => Origin::Macro,
            _ => Origin::Temporary,
        };
        Self {
            sharing: sharing(&expr, scope),
            declared: scope.value_of(&expr),
            expr,
            extent,
            origin,
        }
    }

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

fn bare(expr: &Expr) -> &Expr {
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

fn base(expr: &Expr) -> &Expr {
    inner(bare(expr)).map_or(bare(expr), base)
}

fn rebased(expr: &Expr, new_base: TokenStream) -> TokenStream {
    let Some(rest) = inner(bare(expr)) else { return new_base };
    let rest = rebased(rest, new_base);
    match bare(expr) {
        Expr::Field(field) => {
            let (dot, member) = (field.dot_token.to_token_stream(), &field.member);
            quote!(#rest #dot #member)
        }
        _ => quote!((*#rest)),
    }
}

fn sharing(expr: &Expr, scope: &Scope) -> Sharing {
    match bare(expr) {
        Expr::Tuple(it) => Sharing::Tuple(it.elems.iter().map(|it| sharing(it, scope)).collect()),
        other if scope.value_of(other).holds == Holds::Shared => Sharing::Shared,
        _ => Sharing::Unknown,
    }
}
