//! The rules. Every operand in syn's tree is a `Box<Expr>`, and the patterns go straight through.
//!
//! Source text has no types, so the rules take an operand of `+ - * /` beside an integer literal to
//! be an integer, `!` to be the built-in operator, and arithmetic not to overflow. They never drop
//! or reorder a side effect.

use deepmatch::deepmatch;
use syn::BinOp::{Add, And, Div, Eq, Mul, Ne, Or, Sub};
use syn::Expr::{Binary, If, Let, Lit, Paren, Unary};
use syn::UnOp::{Neg, Not};
use syn::visit_mut::{self, VisitMut};
use syn::{
    BinOp, Block, Expr, ExprBinary, ExprBlock, ExprIf, ExprLit, ExprParen, ExprUnary, LitBool,
    Stmt, parse_quote,
};

/// Simplifies `expr` and everything in it.
pub fn simplify(expr: &mut Expr) {
    BottomUp.visit_expr_mut(expr);
}

/// Rewrites the root of an expression whose operands are already simple.
#[deepmatch]
fn rewrite(expr: Expr) -> Expr {
    match expr {
        // The tree holds the precedence, and the printer puts back the parentheses it needs.
        Paren(ExprParen { expr, .. }) => *expr,

        // --x, !!x
        Unary(ExprUnary {
            op: Neg(_), expr: Unary(ExprUnary { op: Neg(_), expr, .. }), ..
        })
        | Unary(ExprUnary {
            op: Not(_), expr: Unary(ExprUnary { op: Not(_), expr, .. }), ..
        }) => *expr,
        // !true, !(a == b), !(a != b)
        Unary(ExprUnary { op: Not(_), expr: view!(boolean => Some(value)), .. }) => {
            let opposite = !value;
            parse_quote!(#opposite)
        }
        Unary(ExprUnary {
            op: Not(_),
            expr: Binary(ExprBinary { left, op: Eq(_), right, .. }),
            ..
        }) => binary(left, parse_quote!(!=), right),
        Unary(ExprUnary {
            op: Not(_),
            expr: Binary(ExprBinary { left, op: Ne(_), right, .. }),
            ..
        }) => binary(left, parse_quote!(==), right),

        Binary(ExprBinary { left, op, right, .. }) => binary(left, op, right),

        // if c { true } else { false }, and its opposite
        If(ExprIf {
            cond,
            then_branch: view!(boolean_block => Some(then)),
            else_branch:
                Some((_, Expr::Block(ExprBlock { block: view!(boolean_block => Some(other)), .. }))),
            ..
        }) if then != other && !binds(&cond) => {
            if then {
                *cond
            } else {
                unary(parse_quote!(!), cond)
            }
        }
        // if true { a } else { b }, if false { a } else { b }
        If(ExprIf { cond: view!(boolean => Some(true)), then_branch: block, .. }) => {
            Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })
        }
        If(ExprIf {
            cond: view!(boolean => Some(false)), else_branch: Some((_, other)), ..
        }) => *other,

        other => other,
    }
}

/// The simplest form of `left op right`.
#[deepmatch]
fn binary(left: Box<Expr>, op: BinOp, right: Box<Expr>) -> Expr {
    match (left, op, right) {
        // 2 + 3
        (view!(integer => Some(a)), op, view!(integer => Some(b))) if fold(a, op, b).is_some() => {
            number(fold(a, op, b).unwrap())
        }
        // x + 0, x * 1 and their kin
        (x, Add(_) | Sub(_), view!(integer => Some(0)))
        | (x, Mul(_) | Div(_), view!(integer => Some(1)))
        | (view!(integer => Some(0)), Add(_), x)
        | (view!(integer => Some(1)), Mul(_), x) => *x,
        // x * 0, where x is only a name
        (Expr::Path(_), Mul(_), zero @ view!(integer => Some(0)))
        | (zero @ view!(integer => Some(0)), Mul(_), Expr::Path(_)) => *zero,
        // (x + 1) + 2
        (
            Binary(ExprBinary {
                left: x, op: Add(_), right: view!(integer => Some(a @ 0..)), ..
            }),
            Add(_),
            view!(integer => Some(b @ 0..)),
        ) if i8::try_from(a.saturating_add(b)).is_ok() => {
            // Only a sum that fits the narrowest type is sure to fit that of `x`.
            binary(x, parse_quote!(+), Box::new(number(a + b)))
        }
        // a - -b, a + -b; but -128 fits an `i8`, which 128 does not
        (a, op @ (Add(_) | Sub(_)), Unary(ExprUnary { op: Neg(_), expr: b, .. }))
            if matches!(b, not!(Lit(_)) | view!(integer => Some(..128))) =>
        {
            binary(a, if let Add(_) = op { parse_quote!(-) } else { parse_quote!(+) }, b)
        }

        // x && true, x || false, x == true, x != false, either way round
        (x, And(_) | Eq(_), view!(boolean => Some(true)))
        | (x, Or(_) | Ne(_), view!(boolean => Some(false)))
        | (view!(boolean => Some(true)), And(_) | Eq(_), x)
        | (view!(boolean => Some(false)), Or(_) | Ne(_), x) => *x,
        // x == false, x != true
        (x, Eq(_), view!(boolean => Some(false))) | (x, Ne(_), view!(boolean => Some(true))) => {
            unary(parse_quote!(!), x)
        }
        // false && x, true || x: x never runs, though a `let` in it still declares names
        (answer @ view!(boolean => Some(false)), And(_), not!(Let(_)))
        | (answer @ view!(boolean => Some(true)), Or(_), _) => *answer,

        (left, op, right) => Binary(ExprBinary { attrs: Vec::new(), left, op, right }),
    }
}

/// The value of `7` or `-7`. A suffix fixes a type, so a literal with one has to stay.
#[deepmatch]
fn integer(expr: &Expr) -> Option<i32> {
    match expr {
        Lit(ExprLit { lit: syn::Lit::Int(digits), .. }) if digits.suffix().is_empty() => {
            digits.base10_parse().ok()
        }
        Unary(ExprUnary { op: Neg(_), expr: literal @ Lit(_), .. }) => Some(-integer(literal)?),
        _ => None,
    }
}

fn boolean(expr: &Expr) -> Option<bool> {
    match expr {
        Lit(ExprLit { lit: syn::Lit::Bool(LitBool { value, .. }), .. }) => Some(*value),
        _ => None,
    }
}

/// The value of `{ true }` or `{ false }`.
#[deepmatch]
fn boolean_block(block: &Block) -> Option<bool> {
    let Block { stmts: [Stmt::Expr(only, None)], .. } = block else { return None };
    boolean(only)
}

/// Whether a condition holds a `let`, which makes it no expression by itself.
fn binds(condition: &Expr) -> bool {
    match condition {
        Binary(ExprBinary { left, op: And(_), right, .. }) => binds(left) || binds(right),
        other => matches!(other, Let(_)),
    }
}

fn fold(a: i32, op: BinOp, b: i32) -> Option<i32> {
    match op {
        Add(_) => a.checked_add(b),
        Sub(_) => a.checked_sub(b),
        Mul(_) => a.checked_mul(b),
        Div(_) => a.checked_div(b),
        _ => None,
    }
}

fn number(value: i32) -> Expr {
    let digits = syn::Index::from(value.unsigned_abs() as usize);
    if value < 0 { parse_quote!(-#digits) } else { parse_quote!(#digits) }
}

/// The simplest form of `op expr`.
fn unary(op: syn::UnOp, expr: Box<Expr>) -> Expr {
    rewrite(Unary(ExprUnary { attrs: Vec::new(), op, expr }))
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
        *expr = rewrite(std::mem::replace(expr, Expr::PLACEHOLDER));
    }
}

/// The operand that `expr` may borrow where it stands.
fn borrowed_operand(expr: &mut Expr) -> Option<&mut Expr> {
    match expr {
        Expr::Reference(it) => Some(&mut it.expr),
        Expr::RawAddr(it) => Some(&mut it.expr),
        Expr::MethodCall(it) => Some(&mut it.receiver),
        Expr::Match(it) => Some(&mut it.expr),
        Let(it) => Some(&mut it.expr),
        _ => None,
    }
}

fn is_place(expr: &Expr) -> bool {
    match expr {
        Paren(it) => is_place(&it.expr),
        Unary(it) => matches!(it.op, syn::UnOp::Deref(_)),
        _ => matches!(expr, Expr::Path(_) | Expr::Field(_) | Expr::Index(_) | Expr::Macro(_)),
    }
}
