//! Applies the rules to every expression in a tree, operands first.

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, parse_quote};

use crate::rules::simplify_root;

pub fn simplify_bottom_up(expr: &mut Expr) {
    BottomUp.visit_expr_mut(expr);
}

struct BottomUp;

impl VisitMut for BottomUp {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let borrows_a_temporary = borrowed_operand(expr).is_some_and(|it| !is_place(it));
        visit_mut::visit_expr_mut(self, expr);
        // `&mut (x + 0)` borrows a copy of `x`, and so does `&mut { x }`.
        if let Some(operand) = borrowed_operand(expr)
            && borrows_a_temporary
            && is_place(operand)
        {
            *operand = parse_quote!({ #operand });
        }
        *expr = simplify_root(std::mem::replace(expr, Expr::PLACEHOLDER));
    }
}

/// The operand that `expr` may borrow where it stands.
fn borrowed_operand(expr: &mut Expr) -> Option<&mut Expr> {
    match expr {
        Expr::Reference(it) => Some(&mut it.expr),
        Expr::RawAddr(it) => Some(&mut it.expr),
        Expr::MethodCall(it) => Some(&mut it.receiver),
        Expr::Match(it) => Some(&mut it.expr),
        Expr::Let(it) => Some(&mut it.expr),
        _ => None,
    }
}

fn is_place(expr: &Expr) -> bool {
    match expr {
        Expr::Paren(it) => is_place(&it.expr),
        Expr::Unary(it) => matches!(it.op, syn::UnOp::Deref(_)),
        _ => matches!(expr, Expr::Path(_) | Expr::Field(_) | Expr::Index(_) | Expr::Macro(_)),
    }
}
