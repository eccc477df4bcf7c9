//! Finds the parts of a source file that can carry the attribute, and counts the sites in them.

use std::ops::Range;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::parse::Parser as _;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned as _;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, Expr, Macro, Signature, Token};

use crate::item_macros;
use crate::transcribers::transcribers;

/// The attribute looks into the macros of the standard library that have these stems.
const TRANSPARENT_MACROS: [&str; 12] = [
    "assert",
    "debug_assert",
    "dbg",
    "eprint",
    "format",
    "panic",
    "print",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A `fn`, an `impl` or a `trait`.
    Item,
    /// A `match`, `while`, `let … else`, `matches!`, or an `if` with all its `else if`s.
    Expression,
}

#[derive(Debug)]
pub struct Region {
    pub kind: Kind,
    /// In bytes. An attribute can be inserted at the start.
    pub range: Range<usize>,
    pub parent: Option<usize>,
    /// Each `match`, `matches!` and refutable `let` that is in no smaller region.
    pub sites: usize,
}

/// The regions of a file, each before those inside it.
pub fn outline(text: &str) -> syn::Result<Vec<Region>> {
    let mut outliner = Outliner::default();
    outliner.visit_file(&syn::parse_str(text)?);
    Ok(outliner.regions)
}

#[derive(Default)]
struct Outliner {
    regions: Vec<Region>,
    innermost: Option<usize>,
}

impl Outliner {
    fn region(&mut self, kind: Kind, first: Span, last: Span, inside: impl FnOnce(&mut Self)) {
        let range = first.byte_range().start..last.byte_range().end;
        let parent = self.innermost.replace(self.regions.len());
        self.regions.push(Region { kind, range, parent, sites: 0 });
        inside(self);
        self.innermost = parent;
    }

    fn item(
        &mut self,
        item: &impl ToTokens,
        attributes: &[Attribute],
        last: Span,
        inside: impl FnOnce(&mut Self),
    ) {
        // Each outer attribute is two tokens, `#` and `[…]`.
        let outer = attributes.iter().filter(|it| matches!(it.style, syn::AttrStyle::Outer));
        if let Some(first) = item.to_token_stream().into_iter().nth(2 * outer.count()) {
            self.region(Kind::Item, first.span(), last, inside);
        }
    }

    fn function(
        &mut self,
        item: &impl ToTokens,
        attributes: &[Attribute],
        signature: &Signature,
        body: &Block,
    ) {
        self.item(item, attributes, body.brace_token.span.close(), |this| {
            // The attribute leaves the sites of a `const fn` to rustc, so they do not count.
            if signature.constness.is_none() {
                this.visit_block(body);
            }
        });
    }

    /// Outside every item no attribute reaches an expression, so it is no region.
    fn expression(&mut self, first: Span, last: Span, inside: impl FnOnce(&mut Self)) {
        match self.innermost {
            Some(_) => self.region(Kind::Expression, first, last, inside),
            None => inside(self),
        }
    }

    fn count_site(&mut self) {
        if let Some(innermost) = self.innermost {
            self.regions[innermost].sites += 1;
        }
    }

    fn out_of_reach(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.innermost.take();
        inside(self);
        self.innermost = outer;
    }

    /// No attribute can follow an `else`, so the branches are one region.
    fn branches(&mut self, expr: &syn::ExprIf) {
        self.visit_expr(&expr.cond);
        self.visit_block(&expr.then_branch);
        match expr.else_branch.as_ref().map(|(_, otherwise)| &**otherwise) {
            Some(Expr::If(next)) => self.branches(next),
            Some(otherwise) => self.visit_expr(otherwise),
            None => {}
        }
    }

    fn arguments(&mut self, tokens: TokenStream) {
        let arguments = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}

impl Visit<'_> for Outliner {
    fn visit_item_fn(&mut self, it: &syn::ItemFn) {
        self.function(it, &it.attrs, &it.sig, &it.block);
    }

    fn visit_impl_item_fn(&mut self, it: &syn::ImplItemFn) {
        self.function(it, &it.attrs, &it.sig, &it.block);
    }

    fn visit_trait_item_fn(&mut self, it: &syn::TraitItemFn) {
        if let Some(body) = &it.default {
            self.function(it, &it.attrs, &it.sig, body);
        }
    }

    fn visit_item_impl(&mut self, it: &syn::ItemImpl) {
        let last = it.brace_token.span.close();
        self.item(it, &it.attrs, last, |this| visit::visit_item_impl(this, it));
    }

    fn visit_item_trait(&mut self, it: &syn::ItemTrait) {
        let last = it.brace_token.span.close();
        self.item(it, &it.attrs, last, |this| visit::visit_item_trait(this, it));
    }

    fn visit_item_const(&mut self, it: &syn::ItemConst) {
        self.out_of_reach(|this| this.visit_expr(&it.expr));
    }

    fn visit_impl_item_const(&mut self, it: &syn::ImplItemConst) {
        self.out_of_reach(|this| this.visit_expr(&it.expr));
    }

    fn visit_item_static(&mut self, it: &syn::ItemStatic) {
        self.out_of_reach(|this| this.visit_expr(&it.expr));
    }

    fn visit_item_macro(&mut self, it: &syn::ItemMacro) {
        if it.mac.path.is_ident("macro_rules") {
            for statement in transcribers(it.mac.tokens.clone()).iter().flatten() {
                self.out_of_reach(|this| this.visit_stmt(statement));
            }
        } else {
            self.visit_macro(&it.mac);
        }
    }

    fn visit_expr_match(&mut self, it: &syn::ExprMatch) {
        self.expression(it.match_token.span, it.brace_token.span.close(), |this| {
            this.count_site();
            visit::visit_expr_match(this, it);
        });
    }

    fn visit_expr_if(&mut self, it: &syn::ExprIf) {
        self.expression(it.if_token.span, it.span(), |this| this.branches(it));
    }

    fn visit_expr_while(&mut self, it: &syn::ExprWhile) {
        let first = it.label.as_ref().map_or(it.while_token.span, |label| label.name.apostrophe);
        let last = it.body.brace_token.span.close();
        self.expression(first, last, |this| visit::visit_expr_while(this, it));
    }

    fn visit_expr_let(&mut self, it: &syn::ExprLet) {
        self.count_site();
        visit::visit_expr_let(self, it);
    }

    fn visit_local(&mut self, it: &syn::Local) {
        if it.init.as_ref().is_none_or(|init| init.diverge.is_none()) {
            return visit::visit_local(self, it);
        }
        self.expression(it.let_token.span, it.semi_token.span, |this| {
            this.count_site();
            visit::visit_local(this, it);
        });
    }

    fn visit_macro(&mut self, it: &Macro) {
        let Some(name) = it.path.segments.last().map(|last| last.ident.to_string()) else { return };
        if name == "matches" {
            self.expression(it.path.span(), it.delimiter.span().close(), Self::count_site);
        } else if TRANSPARENT_MACROS.iter().any(|stem| is_variant_of(&name, stem)) {
            self.arguments(it.tokens.clone());
        } else if item_macros::passes_items_on(&name) {
            for item in item_macros::items(it.tokens.clone()) {
                self.out_of_reach(|this| this.visit_item(&item));
            }
        }
    }
}

fn is_variant_of(name: &str, stem: &str) -> bool {
    name.strip_prefix(stem).is_some_and(|rest| ["", "ln", "_eq", "_ne", "_args"].contains(&rest))
}
