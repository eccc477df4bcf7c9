//! Guards run inside a labelled block of ours, as do all bodies beside an `if let` guard. There
//! `break` and `continue` must name their loop.

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Item, Lifetime};

/// Gives `label` to the jumps in `code` that leave it, and says whether there were any.
pub fn label_jumps(code: &mut Expr, label: &Lifetime) -> bool {
    let mut jumps = Jumps { label, has_labelled: false };
    jumps.visit_expr_mut(code);
    jumps.has_labelled
}

struct Jumps<'a> {
    label: &'a Lifetime,
    has_labelled: bool,
}

impl VisitMut for Jumps<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Loop(_) | Expr::While(_) | Expr::Closure(_) | Expr::Async(_) => return,
            Expr::ForLoop(it) => return self.visit_expr_mut(&mut it.expr),
            Expr::Break(syn::ExprBreak { label: label @ None, .. })
            | Expr::Continue(syn::ExprContinue { label: label @ None, .. }) => {
                *label = Some(self.label.clone());
                self.has_labelled = true;
            }
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expr);
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}
