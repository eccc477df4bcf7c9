//! Builds the nodes that the rules return.

use syn::{BinOp, Block, Expr, ExprBinary, ExprBlock, ExprUnary, parse_quote};

pub fn integer(value: i32) -> Expr {
    // An index prints without a suffix.
    let digits = syn::Index::from(value.unsigned_abs() as usize);
    if value < 0 { parse_quote!(-#digits) } else { parse_quote!(#digits) }
}

pub fn boolean(value: bool) -> Expr {
    parse_quote!(#value)
}

pub fn block(block: Block) -> Expr {
    Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })
}

pub fn not(operand: Expr) -> Expr {
    Expr::Unary(ExprUnary { attrs: Vec::new(), op: parse_quote!(!), expr: Box::new(operand) })
}

pub fn add(left: Expr, right: Expr) -> Expr {
    binary(left, parse_quote!(+), right)
}

pub fn sub(left: Expr, right: Expr) -> Expr {
    binary(left, parse_quote!(-), right)
}

pub fn eq(left: Expr, right: Expr) -> Expr {
    binary(left, parse_quote!(==), right)
}

pub fn ne(left: Expr, right: Expr) -> Expr {
    binary(left, parse_quote!(!=), right)
}

fn binary(left: Expr, op: BinOp, right: Expr) -> Expr {
    Expr::Binary(ExprBinary { attrs: Vec::new(), left: Box::new(left), op, right: Box::new(right) })
}
