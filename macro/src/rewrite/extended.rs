//! The temporaries that a `let` keeps to the end of its block, and drops before its `else`.
//!
//! No expansion can both look at a temporary and have rustc extend it, so they become variables.
//! Each is filled where the temporary was, which keeps the order of evaluation:
//!
//! ```text
//! let P = (f(), &g()) else …        let mut kept0; let P = (f(), (kept0 = g(), &kept0).1) else …
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Attribute, Block, Expr, ExprArray, ExprTuple, Stmt, UnOp, parse_quote};

use super::scope::makes_a_value;
use crate::emit::names::Names;
use crate::host::compiler::extends_through_constructors;
use crate::syntax::scrutinee;
use crate::syntax::tokens::{has_attribute, is_capitalised, name_of};

pub struct Extended<'a> {
    names: Names<'a>,
    /// Whether `cfg` keeps the code that has these attributes.
    keeps: &'a mut dyn FnMut(&mut Vec<Attribute>) -> bool,
    pub declarations: TokenStream,
    /// For each variable, statements that drop it.
    pub drops: Vec<TokenStream>,
    /// Whether the code at hand may not be evaluated.
    is_conditional: bool,
    /// Whether a macro has a temporary, which only a `let` of rustc's own can extend.
    has_hidden: bool,
}

impl<'a> Extended<'a> {
    pub fn new(names: Names<'a>, keeps: &'a mut dyn FnMut(&mut Vec<Attribute>) -> bool) -> Self {
        Self {
            names,
            keeps,
            declarations: TokenStream::new(),
            drops: Vec::new(),
            is_conditional: false,
            has_hidden: false,
        }
    }

    /// Follows the operands through which Rust extends a borrowed temporary.
    pub fn visit(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Reference(it) => {
                let place = base(&mut it.expr);
                self.visit(place);
                if is_capitalised_path(place) && !self.is_conditional {
                    // A constant is a temporary and a static is not, as only a `let` can tell.
                    let name = self.names.local("borrow", self.drops.len());
                    self.declarations.extend(quote!(let #name = #expr;));
                    self.drops.push(TokenStream::new());
                    *expr = parse_quote!(#name);
                } else if let Some(assignment) = self.own(place, self.is_conditional) {
                    *expr = Expr::Verbatim(quote!((#assignment, #expr).1));
                }
            }
            Expr::Paren(it) => self.visit(&mut it.expr),
            Expr::Cast(it) => self.visit(&mut it.expr),
            Expr::Tuple(ExprTuple { elems, .. }) | Expr::Array(ExprArray { elems, .. }) => {
                elems.iter_mut().filter(|it| !has_attribute(it)).for_each(|it| self.visit(it));
            }
            Expr::Struct(it) => {
                let mut fields = Vec::from_iter(std::mem::take(&mut it.fields));
                fields.retain_mut(|field| (self.keeps)(&mut field.attrs));
                fields.iter_mut().for_each(|field| self.visit(&mut field.expr));
                it.fields.extend(fields);
                if it.dot2_token.is_some() && !it.fields.empty_or_trailing() {
                    it.fields.push_punct(Default::default());
                }
            }
            Expr::Call(it) if is_capitalised_path(&it.func) && extends_through_constructors() => {
                it.args.iter_mut().for_each(|it| self.visit(it));
            }
            Expr::Block(syn::ExprBlock { block, .. })
            | Expr::Unsafe(syn::ExprUnsafe { block, .. }) => {
                self.branches(tail(block));
            }
            Expr::If(it) => {
                self.branches(
                    tail(&mut it.then_branch)
                        .into_iter()
                        .chain(it.else_branch.as_mut().map(|it| &mut *it.1)),
                );
            }
            Expr::Match(it) => self.branches(it.arms.iter_mut().map(|arm| &mut *arm.body)),
            Expr::Macro(it) => {
                self.has_hidden |= it
                    .mac
                    .path
                    .segments
                    .last()
                    .is_some_and(|it| it.ident == "pin" || it.ident == "format_args");
            }
            _ => {}
        }
    }

    fn branches<'e>(&mut self, branches: impl IntoIterator<Item = &'e mut Expr>) {
        let outer = std::mem::replace(&mut self.is_conditional, true);
        branches.into_iter().for_each(|branch| self.visit(branch));
        self.is_conditional = outer;
    }

    /// With `is_borrowed` the pattern extends the value itself. Gives an assignment that must come
    /// first, if `value` now starts from a variable.
    pub fn own_base(&mut self, value: &mut Expr, is_borrowed: bool) -> Option<TokenStream> {
        if self.has_hidden {
            let name = self.names.word("value");
            let whole = std::mem::replace(value, parse_quote!(#name));
            self.declarations.extend(quote!(let mut #name = #whole;));
            self.drops.push(self.drop(&name));
            return Some(quote!(()));
        }
        let is_indexed = matches!(scrutinee::base(value), Expr::Index(_));
        is_borrowed.then(|| self.own(base(value), is_indexed))?
    }

    /// Makes a variable of `place`, if it is a temporary. One that `is_held` is filled by the place
    /// itself, and any other by the assignment that this gives.
    fn own(&mut self, place: &mut Expr, is_held: bool) -> Option<TokenStream> {
        if !is_temporary(place) {
            return None;
        }
        let (name, runtime) = (self.names.local("kept", self.drops.len()), self.names.runtime);
        self.drops.push(self.drop(&name));
        if is_held {
            self.declarations.extend(quote!(let mut #name = #runtime::Held::Empty;));
            *place = Expr::Verbatim(quote!((*#name.fill(#place))));
            return None;
        }
        self.declarations.extend(quote!(let mut #name;));
        let value = std::mem::replace(place, parse_quote!(#name));
        Some(quote!(#name = #value))
    }

    /// A `&mut` has nothing to drop, and may be reborrowed for longer than the `else` block.
    fn drop(&self, name: &Ident) -> TokenStream {
        let (runtime, gate) = (self.names.runtime, self.names.word("owns"));
        let ask = self.names.never_run(&quote!(#runtime::ask(#gate, #name.__deepmatch_owned());));
        quote!({
            use #runtime::{Reborrow as _, Share as _};
            let #gate = 0;
            #ask
            #[allow(unreachable_code)]
            if !#runtime::copies(#gate) { #runtime::taking(#gate); #runtime::drop(#name); }
        })
    }
}

fn tail(block: &mut Block) -> Option<&mut Expr> {
    match block.stmts.last_mut()? {
        Stmt::Expr(tail, None) => Some(tail),
        _ => None,
    }
}

/// A macro may be a place, which must not be moved. What is made of literals is promoted.
fn is_temporary(base: &Expr) -> bool {
    match base {
        Expr::Macro(it) => makes_a_value(&it.mac),
        Expr::Path(_) | Expr::Lit(_) => false,
        Expr::Array(ExprArray { elems, .. }) | Expr::Tuple(ExprTuple { elems, .. }) => {
            !elems.iter().all(|it| matches!(it, Expr::Lit(_)))
        }
        _ => true,
    }
}

/// What a place starts from.
fn base(expr: &mut Expr) -> &mut Expr {
    match expr {
        Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Index(syn::ExprIndex { expr, .. })
        | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. })
        | Expr::Field(syn::ExprField { base: expr, .. }) => base(expr),
        other => other,
    }
}

fn is_capitalised_path(path: &Expr) -> bool {
    let Expr::Path(path) = path else { return false };
    path.path.segments.last().is_some_and(|it| is_capitalised(&name_of(&it.ident)))
}
