//! Short names for syn's nodes, so that a rule reads like the expression that it matches.

use deepmatch::deepmatch;
use syn::Expr;

// A definition's names resolve where it is used, so full paths spare its users any import.
deepmatch::patterns! {
    pub(crate) expressions {
        Paren(x) = syn::Expr::Paren(syn::ExprParen { expr: x, .. });
        Name = syn::Expr::Path(_);
        Let = syn::Expr::Let(_);

        Literal(lit) = syn::Expr::Lit(syn::ExprLit { lit, .. });
        Bool(value) = Literal(syn::Lit::Bool(syn::LitBool { value, .. }));
        Int(n) = view!(crate::patterns::integer_value => Some(n));

        Unary(op, x) = syn::Expr::Unary(syn::ExprUnary { op, expr: x, .. });
        Neg(x) = Unary(syn::UnOp::Neg(_), x);
        Not(x) = Unary(syn::UnOp::Not(_), x);

        Binary(a, op, b) = syn::Expr::Binary(syn::ExprBinary { left: a, op, right: b, .. });
        Add(a, b) = Binary(a, syn::BinOp::Add(_), b);
        Sub(a, b) = Binary(a, syn::BinOp::Sub(_), b);
        Mul(a, b) = Binary(a, syn::BinOp::Mul(_), b);
        Div(a, b) = Binary(a, syn::BinOp::Div(_), b);
        And(a, b) = Binary(a, syn::BinOp::And(_), b);
        Or(a, b) = Binary(a, syn::BinOp::Or(_), b);
        Eq(a, b) = Binary(a, syn::BinOp::Eq(_), b);
        Ne(a, b) = Binary(a, syn::BinOp::Ne(_), b);

        // These match their operands either way round.
        Sum(a, b) = Add(a, b) | Add(b, a);
        Product(a, b) = Mul(a, b) | Mul(b, a);
        Both(a, b) = And(a, b) | And(b, a);
        Either(a, b) = Or(a, b) | Or(b, a);
        Same(a, b) = Eq(a, b) | Eq(b, a);
        Different(a, b) = Ne(a, b) | Ne(b, a);

        /// What is safe without the `-` before it: -128 fits an `i8`, which 128 does not.
        FitsUnnegated = not!(Literal(_)) | Int(..128);

        /// `{ x }`, as a `syn::Block` and as an expression.
        Braces(x) = syn::Block { stmts: [syn::Stmt::Expr(x, None)], .. };
        Block(x) = syn::Expr::Block(syn::ExprBlock { block: Braces(x), .. });

        If(cond, then, rest) =
            syn::Expr::If(syn::ExprIf { cond, then_branch: then, else_branch: rest, .. });
        Else(x) = Some((_, x));
        /// `if cond { a } else { b }`, where each branch is one expression.
        Choice(cond, a, b) = If(cond, Braces(a), Else(Block(b)));
    }
}

/// The value of `7` or `-7`. A suffix fixes a type, so a literal with one has to stay.
#[deepmatch(using(expressions))]
pub fn integer_value(expr: &Expr) -> Option<i32> {
    match expr {
        Literal(syn::Lit::Int(digits)) if digits.suffix().is_empty() => digits.base10_parse().ok(),
        Neg(all!(Literal(_), Int(n))) => Some(-n),
        _ => None,
    }
}
