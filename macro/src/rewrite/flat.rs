//! Flat matches, which stay native and are changed in place.

use quote::{ToTokens as _, quote};
use syn::{Arm, Expr, Pat, parse_quote};

use super::Rewriter;
use crate::emit::flat_subject;
use crate::syntax::flat::{Flat, force_paths};
use crate::syntax::options::sets_lint_level;
use crate::syntax::site::Site;

impl Rewriter {
    pub(super) fn flat(&self, site: &Site, has_catch_all: bool) -> Option<Flat> {
        site.flat(self.own_type.as_deref(), has_catch_all).filter(|_| !self.is_explained(site))
    }

    pub(super) fn look_through(&self, site: &Site, flat: Flat, subject: &mut Expr) {
        if let Some(viewed) = flat_subject(site, flat, &self.runtime) {
            *subject = viewed;
        }
    }

    /// Keeps a `let` native if that is all it takes. A `let` has no place to deny a lint.
    pub(super) fn flatten_let(&self, site: &Site, pattern: &mut Pat, subject: &mut Expr) -> bool {
        let fits =
            |flat: &Flat| matches!(flat, Flat::Unchanged) || !site.patterns.has_alternatives();
        let Some(flat) = self.flat(site, true).filter(fits) else { return false };
        force_paths(site, pattern);
        self.look_through(site, flat, subject);
        true
    }

    /// Makes redundancy an error. With `has_foreign_code` the body may hold matches that are not
    /// ours.
    pub(super) fn flatten_arm(&self, site: &Site, arm: &mut Arm, has_foreign_code: bool) {
        force_paths(site, &mut arm.pat);
        if self.options.has_lint_level || arm.attrs.iter().any(sets_lint_level) {
            return;
        }
        arm.attrs
            .push(self.denial.get_or_init(|| parse_quote!(#[deny(unreachable_patterns)])).clone());
        if has_foreign_code {
            let body = arm.body.to_token_stream();
            *arm.body =
                Expr::Verbatim(quote!(match () { #[warn(unreachable_patterns)] () => #body }));
        }
    }
}
