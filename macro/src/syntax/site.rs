//! One place that matches a value against rules.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens as _, quote};
use syn::visit_mut::VisitMut;
use syn::{Attribute, Error, Expr, Ident, Pat, PatIdent};

use super::options::{Options, allows_deprecated, sets_lint_level};
use super::pattern::{Capture, Form, Node, Patterns};
use super::read::{Reader, is_capitalised};
use super::scope::Scope;
use super::subject::Subject;
use super::tokens::{Extent, has_word, name_of};
use crate::compile::table::{self, PatternId};

pub const MOST_RULES: usize = 10_000;

pub struct Site {
    /// Counts the sites of one invocation of the macro.
    pub number: usize,
    pub subject: Subject,
    pub patterns: Patterns,
    pub rules: Vec<Rule>,
    pub options: Options,
    /// `if let`, `matches!` and the like need not match. Their last rule is a `_` of ours.
    pub is_refutable: bool,
    /// Faults in the patterns. Coverage is not checked until they are mended.
    pub errors: Vec<Error>,
    /// The names that bind although they have a capital letter.
    pub capitalised_bindings: Vec<Ident>,
    is_foreign: bool,
}

pub struct Rule {
    pub attributes: Vec<Attribute>,
    pub pattern: PatternId,
    pub guard: Option<Guard>,
    pub body: TokenStream,
}

pub struct Guard {
    pub condition: TokenStream,
    /// For an `if let` guard: the names that it binds.
    pub bound: Option<Vec<Ident>>,
    /// What the deep patterns of an `if let` guard need declared before it.
    pub declarations: TokenStream,
    pub may_be_copied: bool,
    /// The bindings by value of a guard that is one `let`. In a chain one may borrow from another.
    pub owned: Vec<PatIdent>,
}

impl Site {
    pub fn new(number: usize, subject: Subject, options: Options) -> Self {
        let (patterns, rules, errors) = Default::default();
        Self {
            number,
            subject,
            patterns,
            rules,
            options,
            is_refutable: false,
            capitalised_bindings: Vec::new(),
            errors,
            is_foreign: false,
        }
    }

    /// Adds a rule with no guard and no body yet.
    pub fn add_rule(&mut self, pattern: &Pat, scope: &Scope, is_used: &dyn Fn(&str) -> bool) {
        if self.rules.len() == MOST_RULES {
            let message = format!("deepmatch compiles at most {MOST_RULES} rules in one match");
            self.errors.push(Extent::of(pattern).error(message));
        }
        let Self { patterns, errors, is_foreign, .. } = self;
        let is_variable = &|name: &Ident| scope.has(name);
        let pattern = Reader { patterns, is_used, is_variable, errors, is_foreign }.read(pattern);
        let names = self.patterns.bindings(pattern).map(|(_, binding)| &binding.name);
        self.capitalised_bindings
            .extend(names.filter(|name| is_capitalised(&name_of(name))).cloned());
        self.rules.push(Rule {
            attributes: Vec::new(),
            pattern,
            guard: None,
            body: TokenStream::new(),
        });
    }

    pub fn add_fallback(&mut self, body: TokenStream) {
        let wild =
            Node { form: Form::Wild, peels: Vec::new(), extent: Extent::at(Span::mixed_site()) };
        let pattern = self.patterns.add(wild);
        self.rules.push(Rule { attributes: Vec::new(), pattern, guard: None, body });
        self.is_refutable = true;
    }

    pub fn is_fallback(&self, rule: usize) -> bool {
        self.is_refutable && rule + 1 == self.rules.len()
    }

    /// Whether some pattern looks at the value. Without one, rustc's `match` is all it takes.
    pub fn has_deep_work(&self) -> bool {
        let looks = |node: &Node| {
            node.is_test() || !node.peels.is_empty() || matches!(node.form, Form::Not(_))
        };
        !self.errors.is_empty() || self.patterns.nodes().any(looks)
    }

    pub fn can_be_compiled(&self) -> bool {
        !(self.options.skip
            || self.options.is_constant
            || self.is_foreign
            || self.may_forbid_borrows())
    }

    /// A union and a `static mut` can be matched only in unsafe code, and not by way of a borrow.
    fn may_forbid_borrows(&self) -> bool {
        let is_static = |path: &syn::Path| {
            path.segments.last().is_some_and(|it| is_capitalised(&name_of(&it.ident)))
        };
        self.options.is_unsafe
            && (self.patterns.nodes().any(Node::may_be_union)
                || matches!(self.subject.base(), Expr::Path(it) if is_static(&it.path)))
    }

    pub fn captures(&self) -> impl Iterator<Item = Capture> + '_ {
        self.patterns.nodes().filter_map(|node| Some(node.binding()?.capture))
    }

    pub fn binds_by_value(&self) -> bool {
        self.captures().any(|capture| !capture.is_by_reference())
    }

    pub fn guards(&self) -> impl Iterator<Item = (PatternId, table::Guard)> + Clone + '_ {
        self.rules.iter().map(|rule| {
            let guard = match &rule.guard {
                None => table::Guard::None,
                Some(guard) if guard.may_be_copied => table::Guard::Plain,
                Some(_) => table::Guard::Single,
            };
            (rule.pattern, guard)
        })
    }

    /// The expansion tests the patterns outside their arms, where an arm's `allow` does not reach.
    pub fn allowance_for_patterns(&self) -> TokenStream {
        let is_allowed = self.rules.iter().flat_map(|rule| &rule.attributes).any(allows_deprecated);
        if is_allowed { quote!(#[allow(deprecated)]) } else { TokenStream::new() }
    }

    /// Whether the user has said what a redundant pattern in this rule means.
    pub fn has_lint_level(&self, rule: usize) -> bool {
        self.options.has_lint_level || self.rules[rule].attributes.iter().any(sets_lint_level)
    }
}

impl Guard {
    pub fn owned_by(condition: &mut Expr) -> Vec<PatIdent> {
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

    /// A copy of a `static` would be another variable, and copies of nested matches multiply.
    pub fn may_copy(condition: &Expr) -> bool {
        !has_word(condition.to_token_stream(), &["let", "match", "static"])
    }
}

/// Parts an arm's pattern from its guard.
pub fn split_guard(pattern: &mut Pat) -> (&mut Pat, Option<&mut Expr>) {
    match pattern {
        Pat::Guard(guarded) => (&mut guarded.pat, Some(&mut guarded.guard)),
        plain => (plain, None),
    }
}
