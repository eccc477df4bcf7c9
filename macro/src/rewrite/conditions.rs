//! `if let`, `while let`, let chains and `let … else`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote};
use syn::token::Brace;
use syn::visit_mut::VisitMut as _;
use syn::{
    BinOp, Block, Expr, ExprBlock, ExprIf, ExprLet, ExprWhile, Local, LocalInit, Pat, PatType, Stmt,
};

use super::Rewriter;
use crate::emit::{Condition, allow_sure_bindings, temporaries};
use crate::syntax::extended::Extended;
use crate::syntax::pattern::Capture;
use crate::syntax::scope::{Declared, Scope};
use crate::syntax::site::Site;
use crate::syntax::subject::{Origin, Subject};
use crate::syntax::tokens::mentions;

impl Rewriter {
    pub(super) fn if_expression(&mut self, expr: &mut ExprIf) -> Option<TokenStream> {
        let declarations =
            self.scoped(|this| this.conditional(&mut expr.cond, &mut expr.then_branch));
        if let Some((keyword, otherwise)) = &mut expr.else_branch {
            self.visit_expr_mut(otherwise);
            if let Expr::Verbatim(_) = **otherwise {
                // The last token of an `if` has a say in its edition, and so in when its
                // temporaries end.
                let inner = std::mem::replace(&mut **otherwise, Expr::PLACEHOLDER);
                let block = Block {
                    brace_token: Brace(keyword.span),
                    stmts: vec![Stmt::Expr(inner, None)],
                };
                **otherwise = Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block });
            }
        }
        (!declarations.is_empty()).then(|| {
            let attributes = std::mem::take(&mut expr.attrs);
            let allow = allow_sure_bindings();
            quote!(#(#attributes)* { #declarations #allow #expr })
        })
    }

    pub(super) fn while_loop(&mut self, expr: &mut ExprWhile) -> Option<TokenStream> {
        let ExprWhile { attrs, label, while_token, cond, body } = expr;
        let declarations = self.in_loop(label, |this| this.conditional(cond, body));
        // The user's keyword carries the edition, which decides whether a chain is allowed.
        let keyword = syn::Token![if](while_token.span);
        (!declarations.is_empty()).then(|| {
            let allow = allow_sure_bindings();
            quote! {
                #(#attrs)*
                #label loop { #declarations #allow #keyword #cond #body else { break } }
            }
        })
    }

    /// Rewrites a condition and the block that it guards. Gives the statements that must precede
    /// them.
    fn conditional(&mut self, condition: &mut Expr, then: &mut Block) -> TokenStream {
        let Expr::Let(lone) = condition else {
            let (declarations, _) = self.chain(condition, true);
            self.visit_block_mut(then);
            return declarations;
        };
        let site = self.open_let(&mut lone.pat, &mut lone.expr, &|name| mentions(then, name));
        self.visit_block_mut(then);
        let emit = |site: Site| {
            self.build(&site, |it| it.as_condition(lone.let_token, &then.to_token_stream()))
        };
        let Some((Condition { declarations, test }, bound)) = site.and_then(emit) else {
            return TokenStream::new();
        };
        *condition = Expr::Verbatim(test);
        if let Some(bound) = bound {
            then.stmts = vec![Stmt::Expr(Expr::Verbatim(bound), None)];
        }
        declarations
    }

    /// Rewrites the links of `a && let p = e && …`. Gives what must precede it, and the names it
    /// binds.
    pub(super) fn chain(
        &mut self,
        condition: &mut Expr,
        rewrites_lets: bool,
    ) -> (TokenStream, Vec<Ident>) {
        let (mut all_declarations, mut names) = (TokenStream::new(), Vec::new());
        for link in links(condition) {
            let Expr::Let(ExprLet { let_token, pat, expr, .. }) = link else {
                self.visit_expr_mut(link);
                continue;
            };
            let (keyword, mark) = (*let_token, self.scope.mark());
            let site = self.open_let(pat, expr, &|_| true).filter(|_| rewrites_lets);
            names.extend(self.scope.declared_since(mark));
            if let Some(Condition { declarations, test }) =
                site.and_then(|it| self.build(&it, |it| it.as_link(keyword)))
            {
                all_declarations.extend(declarations);
                *link = Expr::Verbatim(test);
            }
        }
        (all_declarations, names)
    }

    fn open_let(
        &mut self,
        pattern: &mut Pat,
        subject: &mut Expr,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Option<Site> {
        self.read_let(pattern, subject, is_used)
            .filter(|site| !self.flatten_let(site, pattern, subject))
    }

    /// Declares the names of `pattern`, and gives its site unless that is left to rustc.
    fn read_let(
        &mut self,
        pattern: &mut Pat,
        subject: &mut Expr,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Option<Site> {
        let mut site = self.open_site(subject);
        site.add_rule(pattern, &self.scope, is_used);
        site.add_fallback(TokenStream::new());
        self.declare_rule(&site, 0, pattern);
        (site.has_deep_work() && site.can_be_compiled()).then_some(site)
    }

    pub(super) fn local(&mut self, local: &mut Local) -> Option<TokenStream> {
        let Local { attrs, pat, init, .. } = local;
        let mut replacement = None;
        self.under(attrs, |this, attributes| match init {
            Some(LocalInit { expr, diverge: Some((_, otherwise)), .. }) => {
                this.visit_expr_mut(otherwise);
                replacement = this.let_else(attributes, pat, expr, otherwise);
            }
            Some(LocalInit { expr, .. }) => {
                this.visit_expr_mut(expr);
                this.scope.declare_pattern(pat, this.scope.value_of(expr));
            }
            None => this.scope.declare_pattern(pat, Declared::NOTHING),
        });
        replacement
    }

    fn let_else(
        &mut self,
        attributes: &[syn::Attribute],
        pattern: &mut Pat,
        subject: &mut Expr,
        otherwise: &Expr,
    ) -> Option<TokenStream> {
        let (pattern, annotation) = match pattern {
            Pat::Type(PatType { pat, ty, .. }) => (&mut **pat, Some(ty)),
            plain => (plain, None),
        };
        let mut site = self.read_let(pattern, subject, &|_| true)?;
        // A flat `let` looks through a borrow, which would not keep the type or the temporaries.
        let is_plain = annotation.is_none() && matches!(site.subject.origin, Origin::Variable(..));
        if is_plain && self.flatten_let(&site, pattern, subject) {
            return None;
        }
        let is_borrowed = site.captures().any(Capture::is_by_reference);
        let mut value = subject.clone();
        let extended =
            Extended::take_from(&mut value, site.number, is_borrowed && annotation.is_none());
        let mut check = None;
        match (annotation, site.subject.origin) {
            (Some(ty), Origin::Variable(..)) => check = Some(quote!(let _: #ty = #value;)),
            (Some(ty), _) => {
                let runtime = &self.runtime;
                value = Expr::Verbatim(quote!(#runtime::Type::<#ty>::INFER.pass(#value)));
            }
            (None, _) => {}
        }
        if !extended.pieces.is_empty() || matches!(value, Expr::Verbatim(_)) {
            // What is left names variables of ours, and the user's may be shadowed by now.
            site.subject = Subject::new(value, site.subject.extent, &Scope::default());
        }
        let (declarations, drops) = temporaries(&extended, &self.runtime);
        let mut otherwise = otherwise.clone();
        if let Expr::Block(ExprBlock { block, .. }) = &mut otherwise {
            block.stmts.insert(0, Stmt::Item(syn::Item::Verbatim(drops)));
        }
        let statements =
            self.build(&site, |it| it.as_let_else(attributes, &otherwise.to_token_stream()))?;
        Some(quote!(#declarations #check #statements))
    }
}

/// The operands of `&&`, from left to right.
fn links(condition: &mut Expr) -> Vec<&mut Expr> {
    let is_conjunction =
        |expr: &Expr| matches!(expr, Expr::Binary(it) if matches!(it.op, BinOp::And(_)));
    let (mut links, mut rest) = (Vec::new(), condition);
    while is_conjunction(rest) {
        let Expr::Binary(binary) = rest else { return links };
        links.push(&mut *binary.right);
        rest = &mut binary.left;
    }
    links.push(rest);
    links.reverse();
    links
}

pub fn has_let(condition: &mut Expr) -> bool {
    links(condition).iter().any(|link| matches!(link, Expr::Let(_)))
}
