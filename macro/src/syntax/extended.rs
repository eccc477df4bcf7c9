//! The temporaries that `let … else` keeps to the end of the block, and drops before its `else`.
//!
//! No expansion can both name a temporary and have rustc extend it, so they become variables.

use proc_macro2::{Ident, Span};
use quote::format_ident;
use syn::{Expr, Stmt, UnOp, parse_quote};

pub struct Extended {
    /// The site, whose number keeps the names apart.
    site: usize,
    /// The pieces of the expression in the order of evaluation, each with its variable.
    pub pieces: Vec<(Ident, Expr)>,
    /// The variables that stand for extended temporaries.
    pub owners: Vec<Ident>,
}

impl Extended {
    /// Takes the temporaries out of `subject`. With `is_borrowed` the pattern extends its value
    /// too.
    pub fn take_from(subject: &mut Expr, site: usize, is_borrowed: bool) -> Self {
        let mut extended = Self { site, pieces: Vec::new(), owners: Vec::new() };
        if extends(subject) {
            extended.visit(subject);
        }
        if is_borrowed {
            extended.own(base(subject));
        }
        extended
    }

    fn visit(&mut self, expr: &mut Expr) {
        let is_extending = extends(expr);
        match expr {
            Expr::Reference(it) => self.own(base(&mut it.expr)),
            Expr::Block(_) | Expr::Macro(_) => drop(self.evaluate(expr)),
            _ if is_extending => operands(expr).into_iter().for_each(|operand| self.visit(operand)),
            Expr::Lit(_) | Expr::Path(_) => {}
            _ => drop(self.evaluate(expr)),
        }
    }

    fn own(&mut self, base: &mut Expr) {
        if is_temporary(base) {
            if extends(base) {
                self.visit(base);
            }
            let owner = self.evaluate(base);
            self.owners.push(owner);
        }
    }

    fn evaluate(&mut self, expr: &mut Expr) -> Ident {
        let name = format_ident!(
            "__temporary{}_{}",
            self.pieces.len(),
            self.site,
            span = Span::mixed_site()
        );
        self.pieces.push((name.clone(), std::mem::replace(expr, parse_quote!(#name))));
        name
    }
}

/// A macro may be a place, which must not be moved.
fn is_temporary(base: &Expr) -> bool {
    match base {
        Expr::Macro(it) => it.mac.path.is_ident("vec"),
        Expr::Path(_) | Expr::Lit(_) => false,
        _ => true,
    }
}

/// What a place starts from.
fn base(expr: &mut Expr) -> &mut Expr {
    match expr {
        Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Group(syn::ExprGroup { expr, .. })
        | Expr::Index(syn::ExprIndex { expr, .. })
        | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. })
        | Expr::Field(syn::ExprField { base: expr, .. }) => base(expr),
        other => other,
    }
}

fn extends(expr: &mut Expr) -> bool {
    match expr {
        Expr::Reference(it) => is_temporary(base(&mut it.expr)),
        Expr::Block(it) => {
            matches!(it.block.stmts.last(), Some(Stmt::Expr(Expr::Reference(_), None)))
        }
        Expr::Macro(it) => it.mac.path.segments.last().is_some_and(|last| last.ident == "pin"),
        _ => operands(expr).into_iter().any(extends),
    }
}

/// The operands through which Rust extends a borrowed temporary.
fn operands(expr: &mut Expr) -> Vec<&mut Expr> {
    match expr {
        Expr::Paren(it) => vec![&mut it.expr],
        Expr::Group(it) => vec![&mut it.expr],
        Expr::Cast(it) => vec![&mut it.expr],
        Expr::Tuple(it) => it.elems.iter_mut().collect(),
        Expr::Array(it) => it.elems.iter_mut().collect(),
        Expr::Struct(it) => it.fields.iter_mut().map(|field| &mut field.expr).collect(),
        Expr::Call(it) if is_constructor(&it.func) => it.args.iter_mut().collect(),
        _ => Vec::new(),
    }
}

fn is_constructor(function: &Expr) -> bool {
    let Expr::Path(path) = function else { return false };
    path.path.segments.last().is_some_and(|it| it.ident.to_string().starts_with(char::is_uppercase))
}
