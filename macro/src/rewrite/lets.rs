//! `let … else`, and the patterns that cannot fail: those of `let`, `for` and parameters.
//!
//! The latter stay with rustc, unless they hold a pattern form or a named pattern.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens as _, quote};
use syn::visit_mut::VisitMut as _;
use syn::{
    Attribute, Block, Expr, ExprClosure, Local, LocalInit, Pat, PatType, Type, parse_quote,
    parse_quote_spanned,
};

use super::cfg::is_conditional;
use super::extended::Extended;
use super::rewriter::Rewriter;
use crate::compile::choice::Choice;
use crate::emit::forms::Form;
use crate::emit::names::Names;
use crate::syntax::flat::Flat;
use crate::syntax::pattern::{self, Capture, Leaf};
use crate::syntax::read::read_alone;
use crate::syntax::scrutinee::{Captured, Declared, Holds, Origin};
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::{Extent, any_token, generated_at, is_sign};

impl Rewriter<'_> {
    /// Declares the names of `pattern`, and gives its site unless that is left to rustc.
    pub(super) fn read_let(
        &mut self,
        kind: Kind,
        pattern: &mut Pat,
        scrutinee: &mut Expr,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Option<Site> {
        let mut site = self.open_site(kind, scrutinee);
        self.add_rule(&mut site, pattern, is_used);
        if site.is_refutable() {
            site.add_fallback(TokenStream::new());
        }
        self.declare_rule(&site, 0, pattern);
        (self.accepts(&site) && site.has_deep_work()).then_some(site)
    }

    /// A `let` has no place to deny a lint, so its alternatives have to be checked by us. And clippy
    /// would turn `if let true = pointer` into `if pointer`.
    pub(super) fn flat_let(&self, site: &Site) -> Option<Flat> {
        let is_risky = |it: &pattern::Form| {
            matches!(
                it,
                pattern::Form::Or(_) | pattern::Form::Leaf(Leaf { choice: Choice::Bool(_), .. })
            )
        };
        self.flat(site, &[]).filter(|&flat| flat == Flat::Unchanged || !site.has(is_risky))
    }

    pub(super) fn local(&mut self, local: &mut Local) -> Option<TokenStream> {
        let Local { attrs, let_token, pat, init, .. } = local;
        let is_site = init.as_ref().is_some_and(|it| it.diverge.is_some() || self.needs_us(pat));
        // A site becomes several statements, which one `cfg` cannot turn off.
        if is_site && !self.is_idle() && !self.configuration.keeps(attrs) {
            return Some(TokenStream::new());
        }
        let mark = self.scope.mark();
        let replacement = self.under(attrs, |this, attributes| match init {
            Some(LocalInit { expr, diverge, .. }) if is_site => {
                let mut otherwise = diverge.as_mut().map(|(_, block)| &mut **block);
                otherwise.iter_mut().for_each(|block| this.visit_expr_mut(block));
                let kind = otherwise.as_deref().map_or(Kind::Irrefutable, |block| {
                    Kind::LetElse(*let_token, Extent::of(block).last)
                });
                this.let_statement(kind, attributes, pat, expr, otherwise.as_deref())
            }
            Some(LocalInit { expr, .. }) => {
                this.visit_expr_mut(expr);
                this.scope.declare_pattern(pat, this.scope.value_of(expr));
                None
            }
            None => {
                this.scope.declare_pattern(pat, Declared::NOTHING);
                None
            }
        });
        if is_conditional(attrs) {
            self.scope.doubt_since(mark);
        }
        replacement
    }

    fn let_statement(
        &mut self,
        kind: Kind,
        attributes: &[Attribute],
        pattern: &mut Pat,
        scrutinee: &mut Expr,
        otherwise: Option<&Expr>,
    ) -> Option<TokenStream> {
        let (pattern, annotation) = match pattern {
            Pat::Type(PatType { pat, ty, .. }) => (&mut **pat, Some(&**ty)),
            plain => (plain, None),
        };
        let mut site = self.read_let(kind, pattern, scrutinee, &|_| true)?;
        let is_variable = matches!(site.scrutinee.origin, Origin::Variable(..));
        // A borrow around the value would keep neither its type nor its temporaries.
        let flat = self.flat_let(&site).filter(|&flat| match flat {
            Flat::Unchanged => true,
            Flat::Opened => annotation.is_none(),
            Flat::Reference | Flat::Place => annotation.is_none() && is_variable,
        });
        if let Some(flat) = flat.filter(|&it| it != Flat::Opened) {
            self.force_paths(&site, pattern);
            self.look_through(&site, flat, scrutinee);
            return None;
        }
        let (mut keeps, names) = (
            |it: &mut Vec<Attribute>| self.configuration.keeps(it),
            Names { runtime: &self.runtime, site: site.number, at: Span::call_site() },
        );
        let (mut extended, mut check) = (Extended::new(names, &mut keeps), None);
        let is_place = site.scrutinee.origin != Origin::Temporary || site.scrutinee.is_projected();
        let has_ref = site.captures().any(Capture::is_by_reference);
        let value = &mut site.scrutinee.expr;
        extended.visit(value);
        match annotation {
            // Only a reference is coerced, and nothing is where a name borrows from the place.
            Some(ty) if is_place && (has_ref || !matches!(ty, Type::Reference(_))) => {
                check = Some(names.never_run(&quote!(let _: &#ty = &(#value);)));
            }
            Some(ty) => {
                let runtime = &self.runtime;
                *value = Expr::Verbatim(quote!(#runtime::Type::<#ty>::ANY.pass(#value)));
                let coerced = self.scope.scrutinee(value.clone(), site.scrutinee.extent);
                site.scrutinee = coerced;
            }
            None => {}
        }
        // What a view gives may borrow from the value.
        let is_borrowed = has_ref || site.has(|it| matches!(it, pattern::Form::View(..)));
        let first = extended.own_base(&mut site.scrutinee.expr, is_borrowed);
        if first.is_some() {
            site.scrutinee.origin = Origin::Variable(Holds::Unknown, Captured::No);
        }
        let (declarations, drops) = (extended.declarations, extended.drops);
        let mut expansion = self.expansion(&site, flat.filter(|_| first.is_none()))?;
        expansion.on_failure.extend(drops.into_iter().rev());
        let form = Form { names: self.names(site.number), site: &site, expansion };
        let statements = form.as_let(attributes, first, otherwise.map(|it| it.to_token_stream()));
        Some(self.placed(
            &[],
            quote!(#declarations #check #statements),
            site.scrutinee.extent.first,
        ))
    }

    /// Whether rustc could not read `pattern` itself.
    fn needs_us(&self, pattern: &Pat) -> bool {
        let pattern = if let Pat::Type(typed) = pattern { &typed.pat } else { pattern };
        let has_macro = || {
            !matches!(pattern, Pat::Ident(it) if it.subpat.is_none())
                && any_token(pattern.to_token_stream(), &mut |it| is_sign(it, '!'))
        };
        (!self.around.sets.is_empty() || has_macro())
            && read_alone(pattern, None, self.around).0.need_us()
    }

    /// Leaves a variable in place of a pattern that rustc could not read, and gives both.
    fn take_out(&mut self, pattern: &mut Pat) -> Option<(Pat, Ident)> {
        let pattern = if let Pat::Type(typed) = pattern { &mut *typed.pat } else { pattern };
        if !self.needs_us(pattern) {
            return None;
        }
        self.changes += 1;
        let mut name = self.names(self.changes).word("argument");
        name.set_span(generated_at(Extent::of(pattern).first));
        Some((std::mem::replace(pattern, parse_quote!(mut #name)), name))
    }

    /// Moves such a pattern of a parameter or a `for` into a `let` at the start of `body`.
    pub(super) fn move_into(
        &mut self,
        pattern: &mut Pat,
        attributes: &[Attribute],
        body: &mut Block,
    ) {
        if let Some((pattern, name)) = self.take_out(pattern) {
            body.stmts.insert(0, parse_quote!(#(#attributes)* let #pattern = #name;));
        }
    }

    pub(super) fn move_into_closure(&mut self, closure: &mut ExprClosure) {
        for (pattern, name) in
            closure.inputs.iter_mut().rev().filter_map(|input| self.take_out(input))
        {
            let body = &closure.body;
            *closure.body =
                parse_quote_spanned!(name.span()=> { match #name { #pattern => #body } });
        }
    }
}
