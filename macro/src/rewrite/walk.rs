//! Goes through items, statements and expressions, and hands each site to its kind.

use quote::{ToTokens as _, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, Block, Expr, ExprAsync, ExprClosure, ExprMatch, ExprPath, FnArg, GenericArgument,
    ImplItem, Item, Local, Pat, PatType, Safety, Signature, Stmt, TraitItemFn, Type,
};

use super::rewriter::Rewriter;
use super::scope::{Scope, of_type};
use crate::syntax::scrutinee::{Captured, Declared};
use crate::syntax::tokens::{has_attribute, has_word, mentions, name_of, raise};

impl Rewriter<'_> {
    /// Constants cannot call `Deref`, so their matches stay as they are.
    fn as_constant(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.options.is_constant, true);
        visit(self);
        self.options.is_constant = outer;
    }

    fn function(
        &mut self,
        attributes: &mut Vec<Attribute>,
        signature: &mut Signature,
        body: &mut Block,
    ) {
        let outer =
            (std::mem::replace(&mut self.scope, Scope::new(true)), std::mem::take(&mut self.loops));
        self.under(attributes, |this, _| {
            this.options.is_constant = signature.constness.is_some();
            this.options.is_unsafe = matches!(signature.safety, Safety::Unsafe(_));
            this.options.is_synchronous = signature.asyncness.is_none();
            this.options.has_no_local_macro = true;
            for parameter in signature.inputs.iter_mut().rev() {
                if let FnArg::Typed(typed) = parameter {
                    this.move_into(&mut typed.pat, &typed.attrs, body);
                }
            }
            for parameter in &mut signature.inputs {
                this.scope.declare_parameter(parameter, &this.own_type);
            }
            this.is_in_wrapper = is_wrapper(signature, body);
            this.result = result(signature, body);
            this.visit_block_mut(body);
        });
        (self.scope, self.loops) = outer;
    }

    fn visit_other_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Loop(it) => {
                self.in_loop(&mut it.label, |this| this.visit_block_mut(&mut it.body))
            }
            Expr::ForLoop(it) => {
                self.visit_expr_mut(&mut it.expr);
                self.move_into(&mut it.pat, &[], &mut it.body);
                self.in_loop(&mut it.label, |this| {
                    this.scope.declare_pattern(&mut it.pat, Declared::NOTHING);
                    this.visit_block_mut(&mut it.body);
                });
            }
            Expr::Const(it) => self.as_constant(|this| this.visit_block_mut(&mut it.block)),
            Expr::Unsafe(it) => {
                self.options.is_unsafe = true;
                self.visit_block_mut(&mut it.block);
            }
            Expr::Repeat(it) => self.visit_expr_mut(&mut it.expr),
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_item_mut(&mut self, item: &mut Item) {
        let outer_type = std::mem::replace(&mut self.own_type, Declared::NOTHING);
        self.foreign_pieces += 1;
        match item {
            Item::Fn(it) => self.function(&mut it.attrs, &mut it.sig, &mut it.block),
            Item::Impl(it) => {
                self.own_type = of_type(&it.self_ty);
                self.under(&mut it.attrs, |this, _| {
                    it.items.iter_mut().for_each(|it| this.visit_impl_item_mut(it))
                });
            }
            Item::Trait(it) => {
                self.under(&mut it.attrs, |this, _| {
                    it.items.iter_mut().for_each(|it| this.visit_trait_item_mut(it))
                });
            }
            Item::Mod(it) => self.under(&mut it.attrs, |this, _| {
                it.content
                    .iter_mut()
                    .flat_map(|it| &mut it.1)
                    .for_each(|it| this.visit_item_mut(it));
            }),
            Item::Const(syn::ItemConst { attrs, expr, .. })
            | Item::Static(syn::ItemStatic { attrs, expr, .. }) => {
                self.under(attrs, |this, _| this.as_constant(|this| this.visit_expr_mut(expr)));
            }
            Item::Macro(it) => {
                self.options.has_no_local_macro = false;
                self.own_macros.extend(it.ident.as_ref().map(ToString::to_string));
            }
            _ => {}
        }
        self.own_type = outer_type;
    }

    fn visit_impl_item_mut(&mut self, item: &mut ImplItem) {
        if let ImplItem::Fn(it) = item {
            self.function(&mut it.attrs, &mut it.sig, &mut it.block);
        }
    }

    fn visit_trait_item_fn_mut(&mut self, item: &mut TraitItemFn) {
        if let Some(body) = &mut item.default {
            self.function(&mut item.attrs, &mut item.sig, body);
        }
    }

    fn visit_trait_item_const_mut(&mut self, _: &mut syn::TraitItemConst) {}

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.scoped(|this| {
            this.scope.declare_items(&block.stmts);
            block.stmts.iter_mut().for_each(|statement| this.visit_stmt_mut(statement));
        });
        if !self.errors.is_empty() {
            self.changes += 1;
            block
                .stmts
                .insert(0, Stmt::Item(Item::Verbatim(raise(std::mem::take(&mut self.errors)))));
        }
    }

    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        let replacement = match statement {
            Stmt::Local(local) => self.local(local),
            Stmt::Macro(it) => self.statement_macro(it),
            _ => return visit_mut::visit_stmt_mut(self, statement),
        };
        if let Some(tokens) = replacement {
            self.changes += 1;
            *statement = Stmt::Item(Item::Verbatim(tokens));
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let outer = self.absorb(attributes_of(expr).unwrap_or(&mut Vec::new()));
        let replacement = match expr {
            Expr::Match(it) => self.match_expression(it),
            Expr::If(it) => self.if_expression(it),
            Expr::While(it) => self.while_loop(it),
            Expr::Macro(it) => self.invocation(&it.attrs, &mut it.mac),
            _ => {
                self.visit_other_expr(expr);
                None
            }
        };
        self.restore(outer);
        if let Some(tokens) = replacement {
            self.changes += 1;
            *expr = Expr::Verbatim(tokens);
        }
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut ExprClosure) {
        let loops = std::mem::take(&mut self.loops);
        self.options.is_constant = false;
        self.options.is_synchronous = closure.asyncness.is_none();
        self.move_into_closure(closure);
        self.scoped(|this| {
            this.scope.enter_closure(if closure.capture.is_some() {
                Captured::ByMove
            } else {
                Captured::ByUse
            });
            for input in &mut closure.inputs {
                let mark = this.scope.mark();
                this.scope.declare_pattern(input, Declared::NOTHING);
                if has_attribute(input) {
                    this.scope.doubt_since(mark);
                }
            }
            this.visit_expr_mut(&mut closure.body);
        });
        self.loops = loops;
    }

    fn visit_expr_async_mut(&mut self, block: &mut ExprAsync) {
        self.options.is_synchronous = false;
        let owns = std::mem::take(&mut self.is_in_wrapper) || block.capture.is_some();
        self.scoped(|this| {
            this.scope.enter_closure(if owns { Captured::ByFuture } else { Captured::ByUse });
            this.visit_block_mut(&mut block.block);
        });
    }

    fn visit_expr_path_mut(&mut self, expr: &mut ExprPath) {
        self.scope.uses.extend(expr.path.get_ident().map(name_of));
    }

    // The expressions inside these are constants.
    fn visit_type_mut(&mut self, _: &mut Type) {}
    fn visit_generic_argument_mut(&mut self, _: &mut GenericArgument) {}
    fn visit_pat_mut(&mut self, _: &mut Pat) {}
    fn visit_attribute_mut(&mut self, _: &mut Attribute) {}
}

/// Whether the function starts with `let body = async { … };`, as `tokio::main` writes it, and only
/// that block uses the parameters. It can then own them, as the `async fn` did.
fn is_wrapper(signature: &Signature, body: &Block) -> bool {
    let [Stmt::Local(Local { pat: Pat::Ident(name), init: Some(init), .. }), rest @ ..] =
        &body.stmts[..]
    else {
        return false;
    };
    let is_unused = |parameter: &FnArg| match parameter {
        FnArg::Typed(PatType { pat, .. }) => {
            matches!(&**pat, Pat::Ident(it) if !mentions(quote!(#(#rest)*), &name_of(&it.ident)))
        }
        FnArg::Receiver(_) => !mentions(quote!(#(#rest)*), "self"),
    };
    name.ident == "body"
        && matches!(*init.expr, Expr::Async(_))
        && signature.inputs.iter().all(is_unused)
}

fn result(signature: &Signature, body: &Block) -> Option<*const ExprMatch> {
    let (Stmt::Expr(Expr::Match(last), None), before) = body.stmts.split_last()? else {
        return None;
    };
    let is_typed = !has_word(signature.output.to_token_stream(), &["impl"]);
    let declares = |statement: &Stmt| matches!(statement, Stmt::Local(_) | Stmt::Macro(_));
    (is_typed && !before.iter().any(declares)).then_some(last)
}

/// The attributes of the expressions that are statements by themselves.
fn attributes_of(expr: &mut Expr) -> Option<&mut Vec<Attribute>> {
    match expr {
        Expr::Match(it) => Some(&mut it.attrs),
        Expr::If(it) => Some(&mut it.attrs),
        Expr::While(it) => Some(&mut it.attrs),
        Expr::Loop(it) => Some(&mut it.attrs),
        Expr::ForLoop(it) => Some(&mut it.attrs),
        Expr::Block(it) => Some(&mut it.attrs),
        Expr::Unsafe(it) => Some(&mut it.attrs),
        Expr::Macro(it) => Some(&mut it.attrs),
        Expr::Call(it) => Some(&mut it.attrs),
        Expr::MethodCall(it) => Some(&mut it.attrs),
        Expr::Closure(it) => Some(&mut it.attrs),
        Expr::Return(it) => Some(&mut it.attrs),
        _ => None,
    }
}
