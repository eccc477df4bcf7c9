//! One place that matches a value against rules.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens as _, quote};
use syn::{Error, Expr, Token};

use super::options::{Options, allows_deprecated, sets_lint_level};
use super::pattern::{Capture, Fields, Form, Node, Patterns, Record};
use super::rule::Rule;
use super::scrutinee::{Origin, Scrutinee, bare};
use super::tokens::{Extent, has_word, is_capitalised, is_sign, name_of};
use crate::compile::table::{Guard, PatternId};

const MOST_RULES: usize = 10_000;
/// The memory of rustc's borrow checker grows with the square of the tests in a function.
const MOST_TESTS: usize = 150_000;

pub struct Site {
    /// Counts the sites of one run of the macro.
    pub number: usize,
    pub kind: Kind,
    pub scrutinee: Scrutinee,
    pub patterns: Patterns,
    pub rules: Vec<Rule>,
    pub options: Options,
    /// The name of `Self`.
    pub own_type: Option<String>,
    /// The matched variable, if the site is the result of a function that has only parameters.
    pub result_of_parameter: Option<Ident>,
}

/// With the user's tokens, at which rustc reports what it finds of the site as a whole.
#[derive(Clone)]
pub enum Kind {
    Match {
        keyword: Span,
        braces: Span,
        last_arms: Vec<Extent>,
        /// Whether a further arm would need a comma before it.
        lacks_comma: bool,
    },
    /// A `let` with no `else`, or what is made one: a `for` or a parameter.
    Irrefutable,
    /// `if let` or `while let`, with the first word.
    Condition(TokenStream, Token![let]),
    /// With the braces of its `else`.
    LetElse(Token![let], Span),
    /// `matches!`, or a `let` in a chain.
    Test,
}

impl Site {
    /// An error at the first pattern that makes the site too large.
    pub fn excess(&self) -> Option<Error> {
        let rule =
            self.rules.get(MOST_RULES).map(|it| (&self.patterns[it.pattern], MOST_RULES, "rules"));
        let test = || self.patterns.nodes().filter(|it| it.is_test()).nth(MOST_TESTS);
        let (node, limit, what) = rule.or_else(|| Some((test()?, MOST_TESTS, "tests")))?;
        Some(node.extent.error(format!("deepmatch compiles at most {limit} {what} in one match")))
    }

    /// Whether the site need not match. Its last rule is then a `_` of ours.
    pub fn is_refutable(&self) -> bool {
        !matches!(self.kind, Kind::Match { .. } | Kind::Irrefutable)
    }

    pub fn add_fallback(&mut self, body: TokenStream) {
        let extent = Extent::at(Span::mixed_site());
        let pattern = self.patterns.add(Node { form: Form::Wild, peels: Vec::new(), extent });
        self.rules.push(Rule { body: Some(body), ..Rule::new(pattern) });
    }

    pub fn is_fallback(&self, rule: usize) -> bool {
        self.is_refutable() && rule + 1 == self.rules.len()
    }

    /// Whether some pattern looks at the value. Without one, rustc's `match` is all it takes.
    pub fn has_deep_work(&self) -> bool {
        let looks = |node: &Node| node.is_test() || !node.peels.is_empty();
        self.patterns.need_us() || self.patterns.nodes().any(looks)
    }

    pub fn can_be_compiled(&self) -> bool {
        let Options { skip, is_constant, .. } = self.options;
        !(skip
            || is_constant
            || self.patterns.is_foreign
            || self.may_forbid_borrows()
            || self.diverges())
    }

    /// A union and a `static mut` can be matched only in unsafe code, and not by way of a borrow.
    fn may_forbid_borrows(&self) -> bool {
        let is_static = |path: &syn::Path| {
            path.segments.last().is_some_and(|it| is_capitalised(&name_of(&it.ident)))
        };
        self.options.is_unsafe
            && (self.patterns.nodes().any(Node::may_be_union)
                || matches!(self.scrutinee.base(), Expr::Path(it) if is_static(&it.path)))
    }

    /// `!` becomes any type, but a `&!` does not.
    fn diverges(&self) -> bool {
        const DIVERGING: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];
        match self.scrutinee.base() {
            Expr::Macro(it) => it
                .mac
                .path
                .segments
                .last()
                .is_some_and(|last| DIVERGING.iter().any(|it| last.ident == it)),
            other => matches!(other, Expr::Return(_) | Expr::Break(_) | Expr::Continue(_)),
        }
    }

    /// Whether `guard` may assign to the matched place, or to a reference on the way to it.
    pub fn may_be_changed_by(&self, guard: &TokenStream) -> bool {
        let (Origin::Variable(..), Expr::Path(path)) =
            (self.scrutinee.origin, self.scrutinee.base())
        else {
            return false;
        };
        let Some(variable) = path.path.get_ident() else { return false };
        self.touches(guard.clone(), variable)
    }

    /// Whether `code` names `variable` other than for a field that no rule names, or has a macro
    /// that could.
    fn touches(&self, code: TokenStream, variable: &Ident) -> bool {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        (0..tokens.len()).any(|index| match &tokens[index..] {
            [TokenTree::Group(group), ..] => self.touches(group.stream(), variable),
            [TokenTree::Ident(_), bang, TokenTree::Group(_), ..]
                if is_sign(bang, '!') && !self.options.has_no_local_macro =>
            {
                true
            }
            [TokenTree::Ident(name), dot, field, after @ ..]
                if name == variable && is_sign(dot, '.') =>
            {
                matches!(after.first(), Some(TokenTree::Group(_)))
                    || !self.ignores_field(&field.to_string())
            }
            [TokenTree::Ident(name), ..] => name == variable,
            _ => false,
        })
    }

    /// Whether the variable has this field beside all that is matched.
    fn ignores_field(&self, field: &str) -> bool {
        if let Expr::Field(_) = bare(&self.scrutinee.expr) {
            return !has_word(self.scrutinee.expr.to_token_stream(), &[field])
                && !field.starts_with(char::is_numeric);
        }
        let is_wild = |id: PatternId| matches!(self.patterns[id].form, Form::Wild);
        let ignores = |id: PatternId| match &self.patterns[id].form {
            Form::Record(Record { fields: Fields::Named { fields, .. }, .. }) => fields
                .iter()
                .all(|(name, part)| is_wild(*part) || name.to_token_stream().to_string() != field),
            Form::Record(Record { fields: Fields::Numbered { front, back }, .. }) => {
                let part = field.parse().ok().and_then(|index: usize| front.get(index));
                part.map_or(back.as_ref().is_some_and(Vec::is_empty), |&part| is_wild(part))
            }
            _ => is_wild(id),
        };
        self.rules.iter().all(|rule| ignores(rule.pattern))
    }

    pub fn captures(&self) -> impl Iterator<Item = Capture> + '_ {
        self.patterns.nodes().filter_map(|node| Some(node.binding()?.capture))
    }

    pub fn binds_by_value(&self) -> bool {
        self.captures().any(|capture| !capture.is_by_reference())
            || self.has(|form| matches!(form, Form::Take(..)))
    }

    pub fn has(&self, test: impl Fn(&Form) -> bool) -> bool {
        self.patterns.nodes().any(|node| test(&node.form))
    }

    pub fn guards(&self) -> Vec<(PatternId, Guard)> {
        let guard = |rule: &Rule| match &rule.guard {
            None => Guard::None,
            Some(guard) if guard.may_be_copied() => Guard::Plain,
            Some(_) => Guard::Single,
        };
        self.rules.iter().map(|rule| (rule.pattern, guard(rule))).collect()
    }

    /// The attributes that make a redundant pattern in `rule` an error, or what the user says.
    pub fn lint_level(&self, rule: usize) -> TokenStream {
        if !self.has_lint_level(rule) {
            return quote!(#[deny(unreachable_patterns)]);
        }
        let own = self.rules[rule].attributes.iter().filter(|it| sets_lint_level(it));
        quote!(#(#own)*)
    }

    /// The expansion tests each pattern alone, and outside its arm, where the arm's `allow` does
    /// not reach.
    pub fn allowance_for_patterns(&self) -> TokenStream {
        let is_allowed = self.rules.iter().flat_map(|rule| &rule.attributes).any(allows_deprecated);
        let is_range = |form: &Form| match form {
            Form::Leaf(it) => it.tokens.clone().into_iter().any(|it| is_sign(&it, '.')),
            _ => false,
        };
        let deprecated = is_allowed.then(|| quote!(#[allow(deprecated)]));
        let ranges = self
            .has(is_range)
            .then(|| quote!(#[allow(overlapping_range_endpoints, non_contiguous_range_endpoints)]));
        let has_dots = |form: &Form| match form {
            Form::Record(it @ Record { fields: Fields::Numbered { back: Some(_), .. }, .. }) => {
                !it.parts().is_empty()
            }
            _ => false,
        };
        let dots = self.has(has_dots).then(|| quote!(#[allow(clippy::unneeded_wildcard_pattern)]));
        quote!(#deprecated #ranges #dots)
    }

    /// Whether the user has said what a redundant pattern in this rule means.
    pub fn has_lint_level(&self, rule: usize) -> bool {
        self.options.has_lint_level || self.rules[rule].attributes.iter().any(sets_lint_level)
    }
}
