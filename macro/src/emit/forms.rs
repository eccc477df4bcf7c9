//! Puts the parts of an expansion together as a `match`, the condition of an `if`, or a `let … else`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Token};

use super::Emitter;
use super::access::Access;
use super::bindings::{Filter, Values};
use super::report;
use super::skeleton::{allow_sure_bindings, key, match_at, surely_binding};
use super::typing::Tested;
use crate::compile::table::PatternId;
use crate::syntax::editor::is_editor;
use crate::syntax::options::{allows_deprecated, for_one_copy, sets_lint_level};
use crate::syntax::pattern::{Binding, Capture, Form};
use crate::syntax::tokens::{Extent, located, mentions, name_of};

/// What replaces one `let` in a condition.
pub struct Condition {
    /// Statements for before the `if`.
    pub declarations: TokenStream,
    pub test: TokenStream,
}

impl Emitter<'_> {
    pub fn as_match(&self) -> TokenStream {
        if is_editor() {
            return self.match_for_editor();
        }
        let (evaluated, chosen) = (self.names.word("subject"), self.names.word("rule"));
        let (subject, declarations) = (self.evaluate(), self.declarations());
        let choice = self.choose(&evaluated);
        let has_let = |rule: &usize| {
            self.site.rules[*rule].guard.as_ref().is_some_and(|it| it.bound.is_some())
        };
        let (inlined, dispatched): (Vec<usize>, Vec<usize>) =
            (0..self.site.rules.len()).partition(has_let);
        let count = dispatched.last().map_or(0, |last| last + 1);
        let arms = dispatched.iter().map(|&rule| {
            let (key, attributes, body) =
                (key(rule, count), self.arm_attributes(rule), self.body(rule, &|_| true, &[]));
            quote!(#(#attributes)* #key => #body,)
        });
        let no_arm = dispatched.is_empty().then(|| self.names.impossible()).into_iter();
        let allow = self.site.captures().next().map(|_| allow_sure_bindings());
        let label = (!inlined.is_empty()).then(|| self.names.label("done")).into_iter();
        let extent = self.site.subject.extent;
        let dispatch = match_at(extent, &quote!(#chosen), &quote!(#(#arms)* #(_ => #no_arm,)*));
        let arm = quote!(#allow #evaluated => #(#label:)* { #declarations let #chosen = { #choice }; #dispatch });
        match_at(extent, &subject, &arm)
    }

    /// For a lone `let`. Gives the condition, and `then` inside the names, if there are any.
    pub fn as_condition(
        &self,
        keyword: Token![let],
        then: &TokenStream,
    ) -> (Condition, Option<TokenStream>) {
        if is_editor() {
            return (self.condition_for_editor(keyword), None);
        }
        let (matches, pattern) = (self.matches(), self.site.rules[0].pattern);
        let test = quote!(#keyword 0 = #matches);
        (
            Condition { declarations: self.declarations(), test },
            self.patterns.binds(pattern).then(|| self.bound_in(pattern, &|_| true, &[], then)),
        )
    }

    /// For a `let` in a chain, where the next link needs the names.
    pub fn as_link(&self, keyword: Token![let]) -> Condition {
        if is_editor() {
            return self.condition_for_editor(keyword);
        }
        let (runtime, pattern) = (self.names.runtime, self.site.rules[0].pattern);
        let matches = self.matches();
        // The span of a `let` runs to its last token, and chains need the user's edition there.
        let users = |inner: TokenStream| quote::quote_spanned!(keyword.span=> (#inner,).0);
        let first = users(matches);
        let mut test = quote!(#keyword 0 = #first);
        if self.patterns.binds(pattern) {
            let Values { owners, value } = self.values(pattern, &|_| true);
            let skeleton = self.skeleton(pattern, &declared);
            let value = users(quote!(#runtime::Some({ #owners #value })));
            test.extend(quote!(&& #keyword #runtime::Some(#skeleton) = #value));
        }
        Condition { declarations: self.declarations(), test }
    }

    /// Statements that replace `let … else`.
    pub fn as_let_else(&self, attributes: &[Attribute], otherwise: &TokenStream) -> TokenStream {
        if is_editor() {
            return self.let_else_for_editor(attributes, otherwise);
        }
        let (runtime, pattern) = (self.names.runtime, self.site.rules[0].pattern);
        let (evaluated, subject) = (self.names.word("subject"), self.evaluate());
        let (declarations, choice) = (self.declarations(), self.choose(&evaluated));
        let skeleton = self.skeleton(pattern, &declared);
        let Values { owners, value } = self.values(pattern, &|_| true);
        let allow = allow_sure_bindings();
        // A variable is named again only once the `else` is passed, and a view's result must last.
        let outlives_statement = matches!(self.access, Access::Place(..))
            || self.patterns.nodes().any(|node| matches!(node.form, Form::View(..)));
        if outlives_statement {
            let attributes: Vec<Attribute> = attributes.iter().map(for_one_copy).collect();
            return quote! {
                #(#attributes)* let #evaluated = #subject;
                #declarations
                #(#attributes)* let 0 = ({ #choice }) else #otherwise;
                #owners
                #(#attributes)* #allow let #skeleton = #value;
            };
        }
        quote! {
            #(#attributes)* #allow
            let #runtime::Some(#skeleton) = (match #subject {
                #evaluated => {
                    #declarations
                    match { #choice } { 0 => { #owners #runtime::Some(#value) } _ => #runtime::None }
                }
            }) else #otherwise;
        }
    }

    /// The index of the chosen rule. The temporaries of the subject belong to the enclosing expression.
    fn matches(&self) -> TokenStream {
        let (evaluated, subject) = (self.names.word("subject"), self.evaluate());
        let choice = self.choose(&evaluated);
        quote!(match #subject { #evaluated => { #choice } })
    }

    /// The variables that pass from choosing a rule to binding its names.
    pub(super) fn declarations(&self) -> TokenStream {
        let (names, runtime) = (self.names, self.names.runtime);
        let looks_up_methods = !self.modes.variables.is_empty()
            || self
                .lowered
                .shapes()
                .any(|it| !self.lowered[it].cases.is_empty() && self.tested(it) != Tested::Named);
        let methods = looks_up_methods.then(|| quote!(use #runtime::methods::*;));
        let types = self.type_variables();
        let slots = self.slots.iter().map(|&position| names.local("s", position));
        let fields = self.modes.variables.iter().map(|(name, _)| name);
        let held = self.access.has_variable().then(|| names.word("held")).into_iter();
        let mut code = quote! {
            #methods #types #(let mut #slots = #runtime::None;)* #(let #fields;)* #(let #held;)*
        };
        for (_, result) in self.lowered.shapes().flat_map(|shape| self.lowered[shape].views()) {
            let ty = names.local("r", result);
            let memos = self.lowered[result]
                .positions
                .iter()
                .map(|&position| names.local("memo", position));
            code.extend(quote!(let #ty = #runtime::Type::INFER; #(let mut #memos = #runtime::Memo::new(#ty);)*));
        }
        let ors = self.lowered.table.rules.iter().flat_map(|rule| rule.pattern.or_patterns());
        let which = ors.filter(|(or, _)| or.binds()).map(|(or, _)| names.local("w", or.id));
        code.extend(quote!(#(let mut #which = 0;)*));
        code
    }

    /// The inside of a block that yields the index of the chosen rule.
    pub(super) fn choose(&self, evaluated: &proc_macro2::Ident) -> TokenStream {
        let (receive, typing, select) = (self.receive(evaluated), self.typing(), self.select());
        let fields = self.modes.variables.iter().map(|(name, value)| quote!(#name = #value;));
        let checks = Some(&self.modes.checks).filter(|checks| !checks.is_empty()).into_iter();
        let chosen = self.names.word("rule");
        // The mirror is for rustc: an editor would quote its types in errors.
        let mirror = (!is_editor()).then(|| self.mirror()).flatten().into_iter();
        let allow = self.site.allowance_for_patterns();
        let warning = self
            .compiled
            .lacks_direction
            .then(|| report::lack_of_direction(self.site.subject.extent.first));
        quote! {
            #receive
            #allow #typing
            #(#allow #mirror)*
            #warning
            #(#fields)*
            #(if false { #checks })*
            #allow
            #[allow(unreachable_code, unreachable_patterns, overlapping_range_endpoints, non_contiguous_range_endpoints)]
            #[allow(clippy::unneeded_wildcard_pattern, clippy::unnested_or_patterns, clippy::manual_range_patterns)]
            let #chosen = #select;
            #chosen
        }
    }

    /// A guard and the mirror get copies of them.
    pub(super) fn arm_attributes(&self, rule: usize) -> Vec<Attribute> {
        let rule = &self.site.rules[rule];
        let own = |it: &Attribute| {
            if rule.guard.is_some() || sets_lint_level(it) || allows_deprecated(it) {
                for_one_copy(it)
            } else {
                it.clone()
            }
        };
        rule.attributes.iter().map(own).collect()
    }

    /// Bindings that `is_wanted` refuses are not taken. Those in `shadowed` are, but get no name.
    pub(super) fn body(
        &self,
        rule: usize,
        is_wanted: Filter<'_>,
        shadowed: &[String],
    ) -> TokenStream {
        let rule = &self.site.rules[rule];
        // A name that only the guard uses is not unused.
        let is_in_guard = |binding: &&Binding| {
            is_wanted(binding)
                && !shadowed.contains(&name_of(&binding.name))
                && rule
                    .guard
                    .as_ref()
                    .is_some_and(|it| mentions(&it.condition, &name_of(&binding.name)))
        };
        let used: Vec<_> = self
            .names_in(rule.pattern)
            .into_iter()
            .filter(is_in_guard)
            .map(|it| &it.name)
            .collect();
        let body = &rule.body;
        let body = if used.is_empty() {
            body.clone()
        } else {
            let extent = Extent::of(body);
            let body = match_at(extent, &quote!(()), &quote!(() => #body));
            located(quote!({ #(let _ = #used;)* #body }), extent.first)
        };
        self.bound_in(rule.pattern, is_wanted, shadowed, &body)
    }

    fn bound_in(
        &self,
        pattern: PatternId,
        is_wanted: Filter<'_>,
        shadowed: &[String],
        body: &TokenStream,
    ) -> TokenStream {
        if !self.patterns.binds(pattern) {
            return body.clone();
        }
        let Values { owners, value } = self.values(pattern, is_wanted);
        let name = |binding: &Binding| {
            if is_wanted(binding) && !shadowed.contains(&name_of(&binding.name)) {
                declared(binding)
            } else {
                quote!(_)
            }
        };
        let bound = self.with_names(pattern, &name, &value, body);
        if owners.is_empty() { bound } else { quote!({ #owners #bound }) }
    }
}

pub(super) fn declared(binding: &Binding) -> TokenStream {
    let name = surely_binding(binding);
    match binding.capture {
        Capture::MutValue(keyword) => quote!(#keyword #name),
        _ => name,
    }
}
