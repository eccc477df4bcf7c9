//! Reports a pattern form in a site that is left to rustc, which would only miss a macro.

use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Pat};

use super::rewriter::Rewriter;
use crate::syntax::forms;
use crate::syntax::read::read_alone;
use crate::syntax::tokens::{Extent, compile_error};

/// What follows the name of a form or a named pattern.
pub const LEFT_TO_RUSTC: &str = "cannot stand in a match that is left to rustc, as one in \
                                 constant code, under `skip`, or with a macro that binds";

pub struct Misplaced<'r, 'a>(pub &'r mut Rewriter<'a>);

impl VisitMut for Misplaced<'_, '_> {
    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        let (around, runtime) = (self.0.around, &self.0.runtime);
        let Pat::Macro(it) = &*pattern else { return visit_mut::visit_pat_mut(self, pattern) };
        let Some(name) = forms::sure_name(&it.mac, &around.sources, &around.crate_name) else {
            return;
        };
        let error = compile_error(&Extent::of(it).error(format!("`{name}!` {LEFT_TO_RUSTC}")));
        let (patterns, root) = read_alone(pattern, None, around);
        let names = patterns.distinct_bindings(root).into_iter().map(|it| &it.name);
        // With an error in its type, it fits any value and its names give no more errors.
        *pattern = Pat::Verbatim(quote!(#runtime::Some::<[(); #error]>((#(#names,)*))));
        self.0.changes += 1;
    }

    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}
