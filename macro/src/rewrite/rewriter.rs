//! What is known at one place in the user's code.

use std::cell::OnceCell;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{AttrStyle, Attribute, Error, ExprMatch, Label, Lifetime};

use super::cfg::{Answers, Configuration, Question};
use super::scope::Scope;
use crate::compile::strategy::Compiled;
use crate::emit::names::{Names, Runtime};
use crate::emit::placing;
use crate::syntax::lower::Lowered;
use crate::syntax::options::{Arguments, Options, sets_lint_level};
use crate::syntax::read::Surroundings;
use crate::syntax::scrutinee::Declared;

pub struct Rewriter<'a> {
    pub(super) runtime: Runtime,
    pub(super) around: &'a Surroundings,
    pub(super) options: Options,
    pub(super) configuration: Configuration<'a>,
    pub(super) scope: Scope,
    /// The enclosing loops, innermost last.
    pub(super) loops: Vec<Loop>,
    /// Macros that the user's code defines, which hide those of the standard library.
    pub(super) own_macros: Vec<String>,
    /// The type of the enclosing `impl`.
    pub(super) own_type: Declared,
    /// The `match` that ends the enclosing function, if only its signature gives types to that.
    pub(super) result: Option<*const ExprMatch>,
    /// Whether the next `async` block is the body of an `async fn` that an attribute has rewritten.
    pub(super) is_in_wrapper: bool,
    pub(super) sites: usize,
    /// Counts the changes to the code.
    pub(super) changes: usize,
    /// Counts the code that may hold matches which are left to rustc.
    pub(super) foreign_pieces: usize,
    pub(super) denial: OnceCell<Attribute>,
    /// Raised at the start of the innermost block.
    pub(super) errors: Vec<Error>,
    /// Whether the next attribute has had its sets fetched.
    is_outermost: bool,
    /// Whether to keep what is built for the first site.
    pub explains: bool,
    pub(super) explained: Option<Built>,
}

pub(super) struct Loop {
    pub label: Lifetime,
    /// Whether some jump now uses the label.
    pub is_named: bool,
}

pub struct Built {
    pub lowered: Lowered,
    pub compiled: Compiled,
}

pub struct Outcome {
    pub has_changed: bool,
    /// The errors that no block has raised.
    pub errors: Vec<Error>,
    /// If there are any, the code has to be rewritten again with their answers.
    pub questions: Vec<Question>,
    #[cfg_attr(not(feature = "explain"), expect(dead_code))]
    pub explained: Option<Built>,
}

impl<'a> Rewriter<'a> {
    /// With `is_item` the code shows the declaration of each variable.
    pub fn new(
        root: &TokenStream,
        around: &'a Surroundings,
        options: Options,
        answers: &'a Answers,
        is_item: bool,
    ) -> Self {
        Self {
            runtime: Runtime::under(root),
            around,
            options,
            configuration: Configuration::new(answers),
            scope: Scope::new(is_item),
            loops: Vec::new(),
            own_macros: Vec::new(),
            own_type: Declared::NOTHING,
            result: None,
            is_in_wrapper: false,
            sites: 0,
            changes: 0,
            foreign_pieces: 0,
            denial: OnceCell::new(),
            errors: Vec::new(),
            is_outermost: !is_item,
            explains: false,
            explained: None,
        }
    }

    pub fn finish(self) -> Outcome {
        let Self { changes, errors, configuration, explained, .. } = self;
        Outcome { has_changed: changes > 0, errors, questions: configuration.questions, explained }
    }

    pub(super) fn names(&self, site: usize) -> Names<'_> {
        Names { runtime: &self.runtime, site, at: Span::call_site() }
    }

    /// Takes in what `attributes` say, and removes the `#[deepmatch]` among them. Gives what
    /// [`restore`](Self::restore) needs.
    pub(super) fn absorb(&mut self, attributes: &mut Vec<Attribute>) -> (Options, usize) {
        let is_outermost = std::mem::take(&mut self.is_outermost);
        let outer = (self.options, self.configuration.enter(attributes));
        self.options.has_lint_level |= attributes.iter().any(sets_lint_level);
        attributes.retain(|attribute| {
            let Some(arguments) = Arguments::of(attribute) else { return true };
            match arguments {
                Ok(arguments) if !is_outermost && !arguments.using.is_empty() => {
                    let message = "`using` goes on the outermost `#[deepmatch]`, and holds for all \
                                   the code inside";
                    self.errors.push(Error::new_spanned(&arguments.using[0], message));
                }
                Ok(arguments) => self.options.set(&arguments),
                Err(error) => self.errors.push(error),
            }
            self.changes += 1;
            false
        });
        outer
    }

    pub(super) fn restore(&mut self, (options, conditions): (Options, usize)) {
        self.options = options;
        self.changes += usize::from(self.configuration.leave(conditions));
    }

    /// Runs `visit` under the options that `attributes` give.
    pub(super) fn under<T>(
        &mut self,
        attributes: &mut Vec<Attribute>,
        visit: impl FnOnce(&mut Self, &mut Vec<Attribute>) -> T,
    ) -> T {
        let outer = self.absorb(attributes);
        let result = visit(self, attributes);
        self.restore(outer);
        result
    }

    pub(super) fn scoped<T>(&mut self, visit: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope.mark();
        let result = visit(self);
        self.scope.leave(mark);
        result
    }

    pub(super) fn in_loop<T>(
        &mut self,
        label: &mut Option<Label>,
        visit: impl FnOnce(&mut Self) -> T,
    ) -> T {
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

    /// `expansion` under the attributes of what it replaces. A debugger sees it at `keyword`.
    pub(super) fn placed(
        &self,
        attributes: &[Attribute],
        expansion: TokenStream,
        keyword: Span,
    ) -> TokenStream {
        let attributes =
            attributes.iter().map(|it| Attribute { style: AttrStyle::Outer, ..it.clone() });
        let root = self.scope.is_whole.then(|| self.runtime.root());
        match root.and_then(|root| placing::invocation(&root, &expansion, keyword)) {
            // Attributes on a macro call would be lost.
            Some(call) if attributes.len() > 0 => quote!(#(#attributes)* { #call }),
            Some(call) => call,
            None => quote!(#(#attributes)* #expansion),
        }
    }

    /// Whether the code is sure to stay as it is, so that its `cfg` can stay too.
    pub(super) fn is_idle(&self) -> bool {
        self.options.skip || self.options.is_constant
    }
}
