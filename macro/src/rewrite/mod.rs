//! Walks the user's code, and replaces each site with its expansion.
//!
//! This file keeps track of scopes and options. [`matches`], [`conditions`] and [`invocations`]
//! handle the kinds of site, and [`build`] compiles one.

mod build;
mod conditions;
mod flat;
mod invocations;
mod matches;

use std::cell::OnceCell;

use proc_macro2::{Span, TokenStream};
use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, Block, Error, Expr, ExprAsync, ExprClosure, GenericArgument, ImplItem, Item, Label,
    Lifetime, Pat, Safety, Signature, Stmt, TraitItemFn, Type,
};

use crate::emit::{Runtime, report};
use crate::syntax::options::Options;
use crate::syntax::scope::{Declared, Scope};
#[cfg(feature = "explain")]
pub use build::Built;
use build::Explaining;

pub struct Rewriter {
    runtime: Runtime,
    options: Options,
    scope: Scope,
    /// The enclosing loops, innermost last.
    loops: Vec<Loop>,
    /// Macros that the user's code defines, which hide those of the standard library.
    own_macros: Vec<String>,
    /// The name of the type of the enclosing `impl`.
    own_type: Option<String>,
    sites: usize,
    /// Counts the code that may hold matches which are left to rustc.
    foreign_pieces: usize,
    denial: OnceCell<Attribute>,
    /// Raised at the start of the innermost block.
    errors: Vec<Error>,
    explaining: Explaining,
}

struct Loop {
    label: Lifetime,
    /// Whether some jump now uses the label.
    is_named: bool,
}

impl Rewriter {
    pub fn new(root: &TokenStream, options: Options, fault: Option<Error>) -> Self {
        Self {
            runtime: Runtime::under(root),
            options,
            scope: Scope::default(),
            loops: Vec::new(),
            own_macros: Vec::new(),
            own_type: None,
            sites: 0,
            foreign_pieces: 0,
            denial: OnceCell::new(),
            errors: fault.into_iter().collect(),
            explaining: Explaining::No,
        }
    }

    /// The errors that no block has raised.
    pub fn finish(self) -> Vec<Error> {
        self.errors
    }

    /// Runs `visit` under the options that `attributes` give.
    fn under(
        &mut self,
        attributes: &mut Vec<Attribute>,
        visit: impl FnOnce(&mut Self, &mut Vec<Attribute>),
    ) {
        let outer = self.options;
        self.options.absorb(attributes, &mut self.errors);
        visit(self, attributes);
        self.options = outer;
    }

    fn scoped<T>(&mut self, visit: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope.mark();
        let result = visit(self);
        self.scope.leave(mark);
        result
    }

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
        let outer = (std::mem::take(&mut self.scope), std::mem::take(&mut self.loops));
        self.under(attributes, |this, _| {
            this.options.is_constant = signature.constness.is_some();
            this.options.is_unsafe = matches!(signature.safety, Safety::Unsafe(_));
            signature
                .inputs
                .iter_mut()
                .for_each(|parameter| this.scope.declare_parameter(parameter));
            this.visit_block_mut(body);
        });
        (self.scope, self.loops) = outer;
    }

    fn in_loop<T>(&mut self, label: &mut Option<Label>, visit: impl FnOnce(&mut Self) -> T) -> T {
        let own = || Lifetime::new(&format!("'__loop{}", self.loops.len()), Span::mixed_site());
        self.loops.push(Loop {
            label: label.as_ref().map_or_else(own, |it| it.name.clone()),
            is_named: false,
        });
        let result = self.scoped(visit);
        if let Some(Loop { label: name, is_named: true }) = self.loops.pop() {
            label.get_or_insert(Label { name, colon_token: syn::Token![:](Span::mixed_site()) });
        }
        result
    }

    fn visit_other_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Loop(it) => {
                self.in_loop(&mut it.label, |this| this.visit_block_mut(&mut it.body))
            }
            Expr::ForLoop(it) => {
                self.visit_expr_mut(&mut it.expr);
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

impl VisitMut for Rewriter {
    fn visit_item_mut(&mut self, item: &mut Item) {
        let outer_type = self.own_type.take();
        self.foreign_pieces += 1;
        match item {
            Item::Fn(it) => self.function(&mut it.attrs, &mut it.sig, &mut it.block),
            Item::Impl(it) => {
                self.own_type = Declared::of_type(&it.self_ty).type_name;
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
            Item::Const(it) => self.as_constant(|this| this.visit_expr_mut(&mut it.expr)),
            Item::Static(it) => self.as_constant(|this| this.visit_expr_mut(&mut it.expr)),
            Item::Macro(it) => self.own_macros.extend(it.ident.as_ref().map(ToString::to_string)),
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
            block.stmts.iter_mut().for_each(|statement| this.visit_stmt_mut(statement))
        });
        if !self.errors.is_empty() {
            let errors = report::raise(std::mem::take(&mut self.errors));
            block.stmts.insert(0, Stmt::Item(Item::Verbatim(errors)));
        }
    }

    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        let replacement = match statement {
            Stmt::Local(local) => self.local(local),
            Stmt::Macro(it) => self.statement_macro(it),
            _ => return visit_mut::visit_stmt_mut(self, statement),
        };
        if let Some(tokens) = replacement {
            *statement = Stmt::Item(Item::Verbatim(tokens));
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let outer = self.options;
        if let Some(attributes) = attributes_of(expr) {
            self.options.absorb(attributes, &mut self.errors);
        }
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
        self.options = outer;
        if let Some(tokens) = replacement {
            *expr = Expr::Verbatim(tokens);
        }
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut ExprClosure) {
        let outer =
            (std::mem::take(&mut self.loops), std::mem::take(&mut self.options.is_constant));
        self.scoped(|this| {
            this.scope.enter_closure(closure.capture);
            closure
                .inputs
                .iter_mut()
                .for_each(|input| this.scope.declare_pattern(input, Declared::NOTHING));
            this.visit_expr_mut(&mut closure.body);
        });
        (self.loops, self.options.is_constant) = outer;
    }

    fn visit_expr_async_mut(&mut self, block: &mut ExprAsync) {
        self.scoped(|this| {
            this.scope.enter_closure(block.capture);
            this.visit_block_mut(&mut block.block);
        });
    }

    // The expressions inside these are constants.
    fn visit_type_mut(&mut self, _: &mut Type) {}
    fn visit_generic_argument_mut(&mut self, _: &mut GenericArgument) {}
    fn visit_pat_mut(&mut self, _: &mut Pat) {}
    fn visit_attribute_mut(&mut self, _: &mut Attribute) {}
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
