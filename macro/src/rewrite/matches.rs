//! `match` expressions and their guards.

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};
use syn::visit_mut::VisitMut;
use syn::{Arm, Expr, ExprMatch, Pat, PatIdent};

use super::conditions::has_let;
use super::jumps::label_jumps;
use super::rewriter::Rewriter;
use crate::emit::forms::Form;
use crate::syntax::flat::Flat;
use crate::syntax::rule::Guard;
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::{Extent, compile_error, has_word, is_capitalised, mentions, name_of};

impl Rewriter<'_> {
    pub(super) fn match_expression(&mut self, expr: &mut ExprMatch) -> Option<TokenStream> {
        if !self.is_idle() {
            expr.arms.retain_mut(|arm| self.configuration.keeps(&mut arm.attrs));
        }
        let ends = |arm: &Arm| Extent {
            first: Extent::of(&arm.pat).first,
            last: Extent::of(&arm.body).last,
        };
        let last_arms = expr.arms[expr.arms.len().saturating_sub(2)..].iter().map(ends).collect();
        let lacks_comma = |arm: &Arm| arm.comma.is_none() && !matches!(*arm.body, Expr::Block(_));
        let kind = Kind::Match {
            keyword: expr.match_token.span,
            braces: expr.brace_token.span.join(),
            last_arms,
            lacks_comma: expr.arms.last().is_some_and(lacks_comma),
        };
        let binds_in_guard =
            expr.arms.iter_mut().any(|arm| split_guard(&mut arm.pat).1.is_some_and(has_let));
        if binds_in_guard {
            self.name_loop_in(&mut expr.expr);
        }
        let mut site = self.open_site(kind, &mut expr.expr);
        if let (true, Expr::Path(matched)) =
            (self.result.take_if(|it| std::ptr::eq(*it, expr)).is_some(), &*expr.expr)
        {
            site.result_of_parameter = matched.path.get_ident().cloned();
        }
        let mut guards = Vec::new();
        for Arm { pat, body, .. } in &mut expr.arms {
            let (pattern, guard) = split_guard(pat);
            let guard = guard.map(|it| it.to_token_stream());
            self.add_rule(&mut site, pattern, &|name| mentions(quote!(#body #guard), name));
            guards.push(guard);
        }
        let is_wanted = site.has_deep_work() || binds_in_guard || self.is_explained(&site);
        let can_be_ours = self.accepts(&site) && is_wanted && !expr.arms.is_empty();
        let flat = if can_be_ours && !binds_in_guard { self.flat(&site, &guards) } else { None };
        let is_replaced = can_be_ours && flat.is_none_or(|it| it == Flat::Opened);
        self.foreign_pieces += usize::from(!can_be_ours);
        for (index, arm) in expr.arms.iter_mut().enumerate() {
            if is_replaced && binds_in_guard {
                self.name_loop_in(&mut arm.body);
            }
            let foreign_pieces = self.foreign_pieces;
            self.under(&mut arm.attrs, |this, _| {
                let (pattern, guard) = split_guard(&mut arm.pat);
                this.rule(&mut site, index, pattern, guard, &mut arm.body, is_replaced);
            });
            if flat.is_some() {
                self.flatten_arm(&site, arm, self.foreign_pieces > foreign_pieces);
            }
            site.rules[index].attributes.clone_from(&arm.attrs);
            site.rules[index].body = is_replaced.then(|| arm.body.to_token_stream());
        }
        if !is_replaced {
            flat.into_iter().for_each(|flat| self.look_through(&site, flat, &mut expr.expr));
            return None;
        }
        let expansion = self.as_match(&site, flat);
        Some(self.placed(&expr.attrs, expansion, expr.match_token.span))
    }

    pub(super) fn as_match(&mut self, site: &Site, flat: Option<Flat>) -> TokenStream {
        let Some(expansion) = self.expansion(site, flat) else {
            // The rules of a refused match could only add errors. With the refusal in their place,
            // rustc does not miss their variables either.
            self.changes += 1;
            let refusal = self.errors.pop().map(|it| compile_error(&it));
            return quote!(match () { () => { #refusal } });
        };
        Form { names: self.names(site.number), site, expansion }.as_match()
    }

    /// Rewrites the guard and the body of a rule.
    pub(super) fn rule(
        &mut self,
        site: &mut Site,
        index: usize,
        pattern: &mut Pat,
        guard: Option<&mut Expr>,
        body: &mut Expr,
        is_replaced: bool,
    ) {
        let mark = self.scope.mark();
        self.declare_rule(site, index, pattern);
        let logged = self.scope.log.len();
        site.rules[index].guard = guard.map(|condition| self.guard(condition, is_replaced));
        self.visit_expr_mut(body);
        site.rules[index].redeclared = self.scope.log[logged..].to_vec();
        self.scope.leave(mark);
    }

    fn guard(&mut self, condition: &mut Expr, is_replaced: bool) -> Guard {
        let (has_let, owned) = (has_let(condition), owned_by(condition));
        if is_replaced {
            self.name_loop_in(condition);
        }
        let mark = self.scope.mark();
        let declarations = self.chain(condition, is_replaced).declarations;
        let bound = has_let.then(|| self.scope.declared_since(mark).collect());
        Guard { condition: condition.to_token_stream(), bound, declarations, owned }
    }

    fn name_loop_in(&mut self, code: &mut Expr) {
        if let Some(innermost) = self.loops.last_mut() {
            innermost.is_named |= has_word(code.to_token_stream(), &["break", "continue"])
                && label_jumps(code, &innermost.label);
        }
    }
}

/// Parts an arm's pattern from its guard.
fn split_guard(pattern: &mut Pat) -> (&mut Pat, Option<&mut Expr>) {
    match pattern {
        Pat::Guard(guarded) => (&mut guarded.pat, Some(&mut guarded.guard)),
        plain => (plain, None),
    }
}

fn owned_by(condition: &mut Expr) -> Vec<PatIdent> {
    struct Owned(Vec<PatIdent>);

    impl VisitMut for Owned {
        fn visit_pat_ident_mut(&mut self, binding: &mut PatIdent) {
            let is_new = self.0.iter().all(|it| it.ident != binding.ident);
            let is_plain = binding.by_ref.is_none() && binding.subpat.is_none();
            if is_new && is_plain && !is_capitalised(&name_of(&binding.ident)) {
                self.0.push(binding.clone());
            }
        }
    }

    let mut owned = Owned(Vec::new());
    if let Expr::Let(lone) = condition {
        owned.visit_pat_mut(&mut lone.pat);
    }
    owned.0
}
