//! `if let`, `while let` and let chains.

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};
use syn::token::Brace;
use syn::visit_mut::VisitMut as _;
use syn::{BinOp, Block, Expr, ExprBlock, ExprIf, ExprLet, ExprWhile, Item, Stmt, Token};

use super::rewriter::Rewriter;
use crate::emit::forms::{Condition, Form};
use crate::syntax::flat::Flat;
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::mentions;

/// rustc overflows its stack if each `else if` nests, and is slow if the variables of all are declared
/// together. So this many share a block.
const MOST_LINKS: usize = 12;

/// The statements that a condition needs around it.
#[derive(Default)]
pub struct Needs {
    pub declarations: TokenStream,
    on_failure: TokenStream,
}

impl Needs {
    /// Gives the test that replaces the `let`.
    fn add(&mut self, condition: Condition) -> Expr {
        self.declarations.extend(condition.declarations);
        self.on_failure.extend(condition.on_failure);
        Expr::Verbatim(condition.test)
    }
}

impl Rewriter<'_> {
    pub(super) fn if_expression(&mut self, expr: &mut ExprIf) -> Option<TokenStream> {
        let (mut declarations, mut link) = (TokenStream::new(), &mut *expr);
        for count in 1.. {
            let opener = link.if_token.to_token_stream();
            let needs =
                self.scoped(|this| this.conditional(opener, &mut link.cond, &mut link.then_branch));
            declarations.extend(needs.declarations);
            let is_last =
                count >= MOST_LINKS && link.else_branch.is_some() && !declarations.is_empty();
            if is_last || !needs.on_failure.is_empty() {
                let (keyword, mut stmts) = (
                    Token![else](link.if_token.span),
                    vec![Stmt::Item(Item::Verbatim(needs.on_failure))],
                );
                stmts.extend(
                    link.else_branch.take().map(|(_, otherwise)| Stmt::Expr(*otherwise, None)),
                );
                // The last token of an `if` has a say in its edition, and so in when its
                // temporaries end.
                let block = Block { brace_token: Brace(keyword.span), stmts };
                link.else_branch = Some((
                    keyword,
                    Box::new(Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })),
                ));
            }
            match link.else_branch.as_mut().map(|(_, otherwise)| &mut **otherwise) {
                Some(Expr::If(next)) => link = next,
                Some(otherwise) => {
                    self.visit_expr_mut(otherwise);
                    break;
                }
                None => break,
            }
        }
        (!declarations.is_empty()).then(|| {
            let attributes = std::mem::take(&mut expr.attrs);
            self.placed(&attributes, quote!({ #declarations #expr }), expr.if_token.span)
        })
    }

    pub(super) fn while_loop(&mut self, expr: &mut ExprWhile) -> Option<TokenStream> {
        let ExprWhile { attrs, label, while_token, cond, body } = expr;
        let opener = while_token.to_token_stream();
        let Needs { declarations, .. } =
            self.in_loop(label, |this| this.conditional(opener, cond, body));
        // The user's keyword carries the edition, which decides whether a chain is allowed.
        let keyword = Token![if](while_token.span);
        (!declarations.is_empty()).then(|| {
            self.placed(
                attrs,
                quote!(#label loop { #declarations #keyword #cond #body else { break } }),
                keyword.span,
            )
        })
    }

    /// Rewrites a condition and the block that it guards.
    fn conditional(
        &mut self,
        opener: TokenStream,
        condition: &mut Expr,
        then: &mut Block,
    ) -> Needs {
        let Expr::Let(lone) = condition else {
            let needs = self.chain(condition, true);
            self.visit_block_mut(then);
            return needs;
        };
        let (keyword, mut needs) = (lone.let_token, Needs::default());
        let opened = self.open_let(Kind::Condition(opener, keyword), lone, &|name| {
            mentions(then.to_token_stream(), name)
        });
        let logged = self.scope.log.len();
        self.visit_block_mut(then);
        let Some((mut site, flat)) = opened else { return needs };
        let body = then.to_token_stream();
        (site.rules[0].body, site.rules[0].redeclared) =
            (Some(body.clone()), self.scope.log[logged..].to_vec());
        let Some(expansion) = self.expansion(&site, flat) else { return needs };
        let (test, bound) = Form { names: self.names(site.number), site: &site, expansion }
            .as_condition(keyword, &body);
        *condition = needs.add(test);
        if let Some(bound) = bound {
            then.stmts = vec![Stmt::Expr(Expr::Verbatim(bound), None)];
        }
        needs
    }

    /// Rewrites the links of `a && let p = e && …`. Only with `may_declare` is there a place for
    /// what they need.
    pub(super) fn chain(&mut self, condition: &mut Expr, may_declare: bool) -> Needs {
        let mut needs = Needs::default();
        for link in links(condition) {
            let Expr::Let(lone) = link else {
                self.visit_expr_mut(link);
                continue;
            };
            let keyword = lone.let_token;
            let Some((site, flat)) =
                self.open_let(Kind::Test, lone, &|_| true).filter(|_| may_declare)
            else {
                continue;
            };
            if let Some(expansion) = self.expansion(&site, flat) {
                *link = needs.add(
                    Form { names: self.names(site.number), site: &site, expansion }
                        .as_link(keyword),
                );
            }
        }
        needs
    }

    /// Declares the names of a `let`, and gives its site unless it can stay in place.
    fn open_let(
        &mut self,
        kind: Kind,
        lone: &mut ExprLet,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Option<(Site, Option<Flat>)> {
        let site = self.read_let(kind, &mut lone.pat, &mut lone.expr, is_used)?;
        match self.flat_let(&site) {
            flat @ (None | Some(Flat::Opened)) => Some((site, flat)),
            Some(flat) => {
                self.force_paths(&site, &mut lone.pat);
                self.look_through(&site, flat, &mut lone.expr);
                None
            }
        }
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
