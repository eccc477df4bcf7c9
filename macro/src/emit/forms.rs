//! Fits an expansion to its site: a `match`, a condition, or a `let` statement.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens as _, quote, quote_spanned};
use syn::{Attribute, Expr, Token};

use super::bind::declare::Bindings;
use super::expansion::{Arm, Expansion};
use super::names::Names;
use crate::host::compiler::is_editor;
use crate::syntax::options::for_one_copy;
use crate::syntax::pattern::Capture;
use crate::syntax::rule::Rule;
use crate::syntax::scrutinee::{Origin, base};
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::{
    Append as _, Extent, generated_at, grouped, is_capitalised, name_of, spanned_like,
};

pub struct Form<'a> {
    pub names: Names<'a>,
    pub site: &'a Site,
    pub expansion: Expansion,
}

/// What replaces one `let` in a condition.
pub struct Condition {
    /// Statements for before the `if`.
    pub declarations: TokenStream,
    pub test: TokenStream,
    /// Statements for the start of the `else`.
    pub on_failure: TokenStream,
}

impl Form<'_> {
    pub fn as_match(&self) -> TokenStream {
        let Expansion { declarations, inside, choice, arms, .. } = &self.expansion;
        let mut groups: Vec<Vec<usize>> = vec![Vec::new(); arms.len()];
        arms.iter().enumerate().for_each(|(rule, arm)| groups[arm.leader].push(rule));
        let mut arms: TokenStream = groups.iter().filter_map(|rules| self.arm(rules)).collect();
        if arms.is_empty() || groups.iter().any(Vec::is_empty) {
            let changed = self.names.changed();
            arms.add(quote!(_ => #changed));
        }
        // With the user's tokens, rustc speaks of this `match` as it would of theirs. An editor
        // has to find them in its outline.
        let (keyword, arms) = match self.site.kind {
            Kind::Match { keyword, braces, .. } if !is_editor() => {
                (quote_spanned!(keyword=> match), grouped(Delimiter::Brace, arms, braces))
            }
            _ => (quote!(match), grouped(Delimiter::Brace, arms, proc_macro2::Span::call_site())),
        };
        let whole = Extent { first: Extent::of(&keyword).first, last: arms.span() };
        let has_label = self.site.rules.iter().any(Rule::has_if_let_guard);
        let (statements, choice) = match inside {
            Some((_, statements)) => (Some(statements), choice.clone()),
            None => (None, self.at_scrutinee(choice)),
        };
        let mut dispatch = quote!(#statements #keyword #choice #arms);
        if has_label {
            let done = self.names.label("done");
            dispatch = quote!(#done: { #dispatch });
        }
        if let Some((evaluation, _)) = inside {
            dispatch = spanned_like(evaluation.around(&dispatch), whole);
        } else if has_label && self.has_no_temporary() {
            // In an arm, its first `break` does not fix the type that later arms are coerced to.
            dispatch = quote!(match () { () => #dispatch });
        }
        // A block, since an arm would end the temporaries of the matched expression.
        grouped(Delimiter::Brace, quote!(#declarations #dispatch), generated_at(arms.span())).into()
    }

    /// The arm of the dispatch for `rules`, which have one walk.
    fn arm(&self, rules: &[usize]) -> Option<TokenStream> {
        let (arms, body) =
            (&self.expansion.arms, |rule: usize| self.site.rules[rule].body.as_ref());
        let Arm { attributes, key, bindings, .. } = &arms[*rules.first()?];
        if let &[only] = rules {
            let (key, body) = (key.as_ref()?, bindings.around(body(only)?));
            return Some(quote!(#attributes #key => #body,));
        }
        let (number, values) = (&self.expansion.choice, self.names.word("values"));
        let inner = rules.iter().filter_map(|&rule| {
            let Arm { attributes, key, bindings, .. } = &arms[rule];
            let key = if Some(&rule) == rules.last() { &Some(quote!(_)) } else { key };
            let (pattern, after) = (bindings.pattern.clone(), bindings.after.clone());
            let own =
                Bindings { value: values.to_token_stream(), pattern, after, ..Bindings::default() };
            let body = own.around(body(rule)?);
            Some(quote!(#attributes #key => #body,))
        });
        let keys = rules.iter().map(|&rule| &arms[rule].key);
        let Bindings { before, value, .. } = bindings;
        Some(quote!(#(#keys)|* => { #before let #values = #value; match #number { #(#inner)* } }))
    }

    /// For a lone `let`. Gives the condition, and `then` inside the names.
    pub fn as_condition(
        &self,
        keyword: Token![let],
        then: &TokenStream,
    ) -> (Condition, Option<TokenStream>) {
        let bindings = &self.expansion.arms[0].bindings;
        let has_work = !bindings.pattern.is_empty() || !bindings.before.is_empty();
        (self.condition(self.test(keyword), None), has_work.then(|| bindings.around(then)))
    }

    /// For a `let` in a chain, where the next link needs the names.
    pub fn as_link(&self, keyword: Token![let]) -> Condition {
        let Bindings { value, pattern, .. } = &self.expansion.arms[0].bindings;
        let (runtime, mut test) = (self.names.runtime, self.test(keyword));
        let (outside, inside) = self.preparations();
        if !pattern.is_empty() {
            let value =
                self.at_scrutinee(&quote!(match () { () => #runtime::Some({ #inside #value }) }));
            test.add(quote!(&& #keyword #runtime::Some(#pattern) = #value));
        }
        self.condition(test, outside)
    }

    /// Statements that replace a `let`. `first` has to be evaluated before the matched expression.
    pub fn as_let(
        &self,
        attributes: &[Attribute],
        first: Option<TokenStream>,
        otherwise: Option<TokenStream>,
    ) -> TokenStream {
        let Expansion { declarations, choice, arms, on_failure, .. } = &self.expansion;
        let Arm { key, bindings: Bindings { before, value, pattern, .. }, .. } = &arms[0];
        let runtime = self.names.runtime;
        let first = first.unwrap_or_else(|| quote!(()));
        let otherwise = otherwise.map(|block| match block.clone().into_iter().next() {
            Some(TokenTree::Group(block)) if !on_failure.is_empty() => {
                let statements = block.stream();
                let block =
                    grouped(Delimiter::Brace, quote!(#on_failure #statements), block.span());
                quote!(else #block)
            }
            _ => quote!(else #block),
        });
        // A variable is taken only once the `else` is passed.
        if self.is_variable() || pattern.is_empty() {
            let attributes: Vec<Attribute> = attributes.iter().map(for_one_copy).collect();
            let bind =
                (!pattern.is_empty()).then(|| quote!(#(#attributes)* let #pattern = #value;));
            return quote! {
                #declarations
                #(#attributes)* let (_, #key) = (#first, #choice) #otherwise;
                #before #bind
            };
        }
        let (outside, inside) = self.preparations();
        let Some(otherwise) = otherwise else {
            return quote! {
                #declarations #outside
                #(#attributes)* let #pattern = match #choice { #key => { #inside #value } };
            };
        };
        quote! {
            #declarations #outside
            #(#attributes)*
            let #runtime::Some(#pattern) = (match #choice {
                #key => { #inside #runtime::Some(#value) }
                _ => #runtime::None,
            }) #otherwise;
        }
    }

    /// What the bindings of a `let` declare: for before the site, or else for beside their values.
    /// What a rule leaves of a temporary must not outlive it, unless a name borrows from that.
    fn preparations(&self) -> (Option<&TokenStream>, Option<&TokenStream>) {
        let before = &self.expansion.arms[0].bindings.before;
        let must_last = self.is_variable() || self.site.captures().any(Capture::is_by_reference);
        if must_last { (Some(before), None) } else { (None, Some(before)) }
    }

    fn has_no_temporary(&self) -> bool {
        match &self.site.scrutinee.expr {
            Expr::Reference(it) => {
                let Expr::Path(place) = base(&it.expr) else { return false };
                place.path.get_ident().is_some_and(|it| !is_capitalised(&name_of(it)))
            }
            _ => self.is_variable(),
        }
    }

    fn is_variable(&self) -> bool {
        matches!(self.site.scrutinee.origin, Origin::Variable(..))
    }

    fn test(&self, keyword: Token![let]) -> TokenStream {
        let (key, choice) =
            (&self.expansion.arms[0].key, self.at_scrutinee(&self.expansion.choice));
        // The fix that turns an `if let` into a `match` copies the text that the pattern spans.
        let key = match key {
            Some(key) if key.to_string() == "0" => {
                &spanned_like(quote!(0..=0), self.site.patterns[self.site.rules[0].pattern].extent)
            }
            key => &key.to_token_stream(),
        };
        quote!(#keyword #key = #choice)
    }

    /// A `match` whose first and last token have the place and the edition of the user's expression.
    fn at_scrutinee(&self, choice: &TokenStream) -> TokenStream {
        spanned_like(choice.clone(), self.site.scrutinee.extent)
    }

    fn condition(&self, test: TokenStream, more: Option<&TokenStream>) -> Condition {
        let mut declarations = self.expansion.declarations.clone();
        declarations.add(more.to_token_stream());
        Condition { declarations, test, on_failure: self.expansion.on_failure.clone() }
    }
}
