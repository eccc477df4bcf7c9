//! Flat sites, which keep the user's own patterns.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Arm, Expr, Pat, PatIdent, parse_quote};

use super::rewriter::Rewriter;
use crate::emit::{self, Expansion};
use crate::host::compiler::is_editor;
use crate::syntax::flat::Flat;
use crate::syntax::lower::Lowered;
use crate::syntax::options::sets_lint_level;
use crate::syntax::site::Site;
use crate::syntax::tokens::{is_capitalised, name_of};

impl Rewriter<'_> {
    pub(super) fn flat(&self, site: &Site, guards: &[Option<TokenStream>]) -> Option<Flat> {
        let may_be_flat = !self.is_explained(site) && !is_editor();
        site.flat(guards).filter(|_| may_be_flat)
    }

    /// Compiles a site that cannot stay in place.
    pub(super) fn expansion(&mut self, site: &Site, flat: Option<Flat>) -> Option<Expansion> {
        if flat.is_none() {
            return self.build(site);
        }
        self.changes += 1;
        let lowered = Lowered::new(&site.patterns, site.guards().into_iter());
        Some(emit::flat::opened(self.names(site.number), site, &lowered))
    }

    pub(super) fn look_through(&mut self, site: &Site, flat: Flat, scrutinee: &mut Expr) {
        if flat != Flat::Unchanged {
            self.changes += 1;
            let lowered = Lowered::new(&site.patterns, site.guards().into_iter());
            *scrutinee = Expr::Verbatim(emit::flat::scrutinee(
                self.names(site.number),
                site,
                &lowered,
                flat,
                |it| self.placed(&[], it, site.scrutinee.extent.first),
            ));
        }
    }

    /// Makes redundancy an error. With `has_foreign_code` the body may hold matches that are not
    /// ours.
    pub(super) fn flatten_arm(&mut self, site: &Site, arm: &mut Arm, has_foreign_code: bool) {
        self.force_paths(site, &mut arm.pat);
        if self.options.has_lint_level || arm.attrs.iter().any(sets_lint_level) {
            return;
        }
        self.changes += 1;
        arm.attrs
            .push(self.denial.get_or_init(|| parse_quote!(#[deny(unreachable_patterns)])).clone());
        if has_foreign_code {
            let body = arm.body.to_token_stream();
            *arm.body =
                Expr::Verbatim(quote!(match () { #[warn(unreachable_patterns)] () => #body }));
        }
    }

    /// Writes `X::<>` for each name that was read as a path, so that it cannot be a variable.
    pub(super) fn force_paths(&mut self, site: &Site, pattern: &mut Pat) {
        struct Paths<'a>(&'a Site, &'a mut usize);

        impl VisitMut for Paths<'_> {
            fn visit_pat_mut(&mut self, pattern: &mut Pat) {
                let is_bound = |name: &Ident| {
                    self.0
                        .patterns
                        .nodes()
                        .any(|it| it.binding().is_some_and(|it| it.name == *name))
                };
                match pattern {
                    Pat::Ident(PatIdent { ident, .. })
                        if is_capitalised(&name_of(ident)) && !is_bound(ident) =>
                    {
                        *pattern = Pat::Verbatim(quote_spanned!(ident.span()=> #ident::<>));
                        *self.1 += 1;
                    }
                    _ => visit_mut::visit_pat_mut(self, pattern),
                }
            }

            fn visit_expr_mut(&mut self, _: &mut Expr) {}
        }

        Paths(site, &mut self.changes).visit_pat_mut(pattern);
    }
}
