//! `match` expressions and their guards.

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};
use syn::visit_mut::VisitMut as _;
use syn::{Arm, Expr, ExprMatch, Pat};

use super::Rewriter;
use super::conditions::has_let;
use crate::syntax::jumps::label_jumps;
use crate::syntax::pattern::Node;
use crate::syntax::site::{Guard, Rule, Site, split_guard};
use crate::syntax::tokens::{has_word, mentions};

impl Rewriter {
    pub(super) fn match_expression(&mut self, expr: &mut ExprMatch) -> Option<TokenStream> {
        let mut site = self.open_site(&mut expr.expr);
        for Arm { pat, body, .. } in &mut expr.arms {
            let (pattern, guard) = split_guard(pat);
            let guard = guard.map(|guard| &*guard);
            site.add_rule(pattern, &self.scope, &|name| {
                mentions(body, name) || mentions(&guard, name)
            });
        }
        let binds_in_guard =
            expr.arms.iter_mut().any(|arm| split_guard(&mut arm.pat).1.is_some_and(has_let));
        let is_wanted = site.has_deep_work() || binds_in_guard || self.is_explained(&site);
        let can_be_ours = is_wanted && site.can_be_compiled() && !expr.arms.is_empty();
        let is_catch_all = |(arm, rule): (&Arm, &Rule)| {
            !matches!(arm.pat, Pat::Guard(_)) && !site.patterns.any(rule.pattern, &Node::is_test)
        };
        let has_catch_all = expr.arms.iter().zip(&site.rules).any(is_catch_all);
        let flat = self.flat(&site, has_catch_all).filter(|_| can_be_ours && !binds_in_guard);
        let is_ours = can_be_ours && flat.is_none();
        self.foreign_pieces += usize::from(!can_be_ours);
        for (index, arm) in expr.arms.iter_mut().enumerate() {
            if is_ours && binds_in_guard {
                self.name_loop_in(&mut arm.body);
            }
            let foreign_pieces = self.foreign_pieces;
            self.under(&mut arm.attrs, |this, attributes| {
                let (pattern, guard) = split_guard(&mut arm.pat);
                let guard = this.scoped(|this| {
                    this.declare_rule(&site, index, pattern);
                    this.arm(guard, &mut arm.body, is_ours)
                });
                let rule = &mut site.rules[index];
                rule.attributes.clone_from(attributes);
                if is_ours {
                    (rule.guard, rule.body) = (guard, arm.body.to_token_stream());
                }
            });
            if flat.is_some() {
                self.flatten_arm(&site, arm, self.foreign_pieces > foreign_pieces);
            }
        }
        if let Some(flat) = flat {
            self.look_through(&site, flat, &mut expr.expr);
        }
        is_ours.then(|| {
            let attributes = expr
                .attrs
                .iter()
                .map(|it| syn::Attribute { style: syn::AttrStyle::Outer, ..it.clone() });
            let expansion = self.build_match(&site);
            quote!(#(#attributes)* #expansion)
        })
    }

    pub(super) fn build_match(&mut self, site: &Site) -> TokenStream {
        self.build(site, |emitter| emitter.as_match()).unwrap_or_else(|| {
            // The rules of a refused match could only add errors.
            let runtime = &self.runtime;
            quote!(match () { () => #runtime::impossible() })
        })
    }

    /// Rewrites the guard and the body of an arm.
    pub(super) fn arm(
        &mut self,
        guard: Option<&mut Expr>,
        body: &mut Expr,
        is_ours: bool,
    ) -> Option<Guard> {
        let Some(condition) = guard else {
            self.visit_expr_mut(body);
            return None;
        };
        let may_be_copied = Guard::may_copy(condition);
        let (has_let, owned) = (has_let(condition), Guard::owned_by(condition));
        if is_ours {
            self.name_loop_in(condition);
        }
        let (declarations, bound) = self.chain(condition, is_ours);
        self.visit_expr_mut(body);
        is_ours.then(|| Guard {
            condition: condition.to_token_stream(),
            bound: has_let.then_some(bound),
            declarations,
            may_be_copied,
            owned,
        })
    }

    fn name_loop_in(&mut self, code: &mut Expr) {
        if let Some(innermost) = self.loops.last_mut() {
            innermost.is_named |= has_word(code.to_token_stream(), &["break", "continue"])
                && label_jumps(code, &innermost.label);
        }
    }
}
