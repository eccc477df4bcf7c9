//! `matches!`, and matches inside the other macros of the standard library.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens as _, quote, quote_spanned};
use syn::parse::{Parse as _, ParseStream};
use syn::visit_mut::VisitMut as _;
use syn::{Attribute, Expr, Macro, StmtMacro};

use super::rewriter::Rewriter;
use super::std_macros::{Arguments, Known, Matches, Selection, known};
use crate::host::source::Origin;
use crate::syntax::flat::Flat;
use crate::syntax::forms::is_our_crate;
use crate::syntax::fragments::{self, Fragments};
use crate::syntax::site::Kind;
use crate::syntax::slice_ranges;
use crate::syntax::tokens::{Extent, any_token, has_word, mentions, name_of};

impl Rewriter<'_> {
    pub(super) fn statement_macro(&mut self, statement: &mut StmtMacro) -> Option<TokenStream> {
        let StmtMacro { attrs, mac, semi_token } = statement;
        let declared =
            self.known(mac).is_none_or(|it| it == Known::Selection).then(|| mac.tokens.clone());
        let replacement = self.under(attrs, |this, attributes| this.invocation(attributes, mac));
        self.scope.declare_perhaps(declared.unwrap_or_default());
        replacement.map(|expansion| quote!(#expansion #semi_token))
    }

    fn known(&self, invocation: &Macro) -> Option<Known> {
        let (segments, around) = (&invocation.path.segments, self.around);
        let last = &segments.last()?.ident;
        let kind =
            known(&last.to_string()).filter(|_| self.own_macros.iter().all(|it| last != it))?;
        let is_std = |root: &str| ["std", "core", "alloc"].contains(&root);
        let origin = match segments.len() {
            1 => around.sources.origin_of_macro(last),
            _ => Origin::Imported(segments[0].ident.to_string()),
        };
        match (origin, kind) {
            (Origin::Imported(root), _) if is_std(&root) => Some(kind),
            (Origin::Imported(root), Known::Assertion)
                if is_our_crate(&root, &around.crate_name) =>
            {
                Some(kind)
            }
            // It is in no prelude, and other crates have one that takes other arguments.
            (_, Known::Assertion) => None,
            (Origin::Unknown, _) => Some(kind),
            // What is imported may be a function, and a macro is still called.
            (Origin::Imported(_), Known::Matches) if segments.len() == 1 => Some(kind),
            // The user's own, such as an `assert_eq!` that shows a diff, still gets expressions.
            (_, Known::Expressions | Known::Assert | Known::Dbg) if segments.len() == 1 => {
                (!around.sources.may_quote_tokens(last)).then_some(Known::Expressions)
            }
            _ => None,
        }
    }

    /// Rewrites the arguments in place, unless the whole invocation has to be replaced.
    pub(super) fn invocation(
        &mut self,
        attributes: &[Attribute],
        invocation: &mut Macro,
    ) -> Option<TokenStream> {
        any_token(invocation.tokens.clone(), &mut |token| {
            self.scope.uses.extend(if let TokenTree::Ident(name) = token {
                Some(name_of(name))
            } else {
                None
            });
            false
        });
        let Some(kind) = self.known(invocation) else {
            self.foreign_pieces += 1;
            return None;
        };
        self.options.is_in_macro = true;
        let words = ["let", "match", "matches", "assert_matches", "debug_assert_matches"];
        let replacement = match kind {
            Known::Matches => self.matches_macro(invocation),
            Known::Assertion => self.assertion(invocation),
            _ if !has_word(invocation.tokens.clone(), &words)
                && !self.may_hold_our_patterns(invocation) =>
            {
                None
            }
            Known::Selection => self.selection(invocation),
            Known::Expressions | Known::Assert | Known::Dbg => self.arguments(kind, invocation),
        };
        replacement.map(|expansion| quote!(#(#attributes)* #expansion))
    }

    /// Those of a closure or a `for`.
    fn may_hold_our_patterns(&self, invocation: &Macro) -> bool {
        !self.around.sets.is_empty()
            || has_word(invocation.tokens.clone(), &["deref", "view", "take", "all"])
    }

    fn parse<T>(
        &self,
        parser: fn(ParseStream<'_>) -> syn::Result<T>,
        tokens: TokenStream,
    ) -> Option<T> {
        let tokens = if self.around.has_fragments { fragments::prepare(tokens) } else { tokens };
        slice_ranges::parse(parser, tokens).ok()
    }

    fn arguments(&mut self, kind: Known, invocation: &mut Macro) -> Option<TokenStream> {
        let (Arguments(mut arguments), changes) =
            (self.parse(Arguments::parse, invocation.tokens.clone())?, self.changes);
        for argument in &mut arguments {
            Fragments.visit_expr_mut(&mut argument.value);
            self.visit_expr_mut(&mut argument.value);
        }
        if self.changes == changes {
            return None;
        }
        // These print their arguments, which must stay as the user wrote them.
        let (runtime, written) = (&self.runtime, &invocation.tokens);
        invocation.tokens = match (kind, &arguments[..]) {
            (Known::Assert, [only]) => {
                let condition = &only.value;
                // A lone `"{}"` would make the payload a `String`, where std has a `&str`.
                quote!(#condition, "{}{}", #runtime::written!(condition #written), "")
            }
            (Known::Dbg, _) => {
                let span = Extent::of(&invocation.path).first;
                let place = quote_spanned!(span=> ::std::file!(), ::std::line!(), ::std::column!());
                let value = self.names(0).word("value");
                let shown = arguments.iter().enumerate().map(|(index, argument)| {
                    let expr = &argument.value;
                    quote!(match (#expr) { #value => {
                        ::std::eprintln!(
                            "[{}:{}:{}] {} = {:#?}",
                            #place,
                            #runtime::written!(expressions #written)[#index],
                            &&#value as &dyn ::std::fmt::Debug,
                        );
                        #value
                    }})
                });
                return Some(quote!((#(#shown),*)));
            }
            _ => Arguments(arguments).into_token_stream(),
        };
        None
    }

    fn selection(&mut self, invocation: &mut Macro) -> Option<TokenStream> {
        let (Selection(mut branches), changes) =
            (self.parse(Selection::parse, invocation.tokens.clone())?, self.changes);
        for (_, code, _) in &mut branches {
            Fragments.visit_expr_mut(code);
            self.visit_expr_mut(code);
            // Braces would be taken for those of the branch.
            if let Expr::Verbatim(expansion) = code {
                *expansion = quote!((#expansion));
            }
        }
        if self.changes > changes {
            let branches = branches.iter().map(|(head, code, comma)| quote!(#head #code #comma));
            invocation.tokens = branches.collect();
        }
        None
    }

    fn assertion(&mut self, invocation: &Macro) -> Option<TokenStream> {
        let arguments =
            self.parse(Matches::parse, invocation.tokens.clone()).filter(|_| !self.is_idle())?;
        let (mut expr, path) =
            (arguments.asserted(&self.runtime.root(), &invocation.tokens), &invocation.path);
        Fragments.visit_expr_mut(&mut expr);
        self.visit_expr_mut(&mut expr);
        // The macro's import must not seem unused.
        let mention = self.names(0).never_run(&quote!(#path!((), _);));
        let is_for_debugging = path.segments.last().is_some_and(|it| it.ident != "assert_matches");
        let condition = is_for_debugging.then(|| quote!(if ::core::cfg!(debug_assertions)));
        Some(quote!({ #mention #condition { #expr } }))
    }

    /// The user's `matches!` is still called, so that one of their own is not passed over. It
    /// gets a tuple, since clippy would offer to take out one that gets a `bool`.
    fn matches_macro(&mut self, invocation: &mut Macro) -> Option<TokenStream> {
        let mut arguments = self
            .parse(Matches::parse, invocation.tokens.clone())
            .filter(|it| it.message.is_empty())?;
        let (Matches { scrutinee, pattern, guard, .. }, changes) = (&mut arguments, self.changes);
        let mut condition = guard.as_mut().map(|(_, condition)| condition);
        condition
            .as_deref_mut()
            .into_iter()
            .chain([&mut *scrutinee])
            .for_each(|it| Fragments.visit_expr_mut(it));
        let (mut site, written) = (
            self.open_site(Kind::Test, scrutinee),
            condition.as_ref().map(|it| it.to_token_stream()),
        );
        self.add_rule(&mut site, pattern, &|name| {
            written.clone().is_some_and(|it| mentions(it, name))
        });
        site.add_fallback(quote!(false));
        let is_ours = self.accepts(&site) && site.has_deep_work();
        let flat = if is_ours { self.flat(&site, &[written]) } else { None };
        let is_replaced = is_ours && flat.is_none_or(|it| it == Flat::Opened);
        self.rule(&mut site, 0, pattern, condition, &mut Expr::PLACEHOLDER.clone(), is_replaced);
        site.rules[0].body = Some(quote!(true));
        if is_replaced {
            let expansion = self.as_match(&site, flat);
            let expansion = self.placed(&[], expansion, site.scrutinee.extent.first);
            invocation.tokens = quote!((#expansion,), (true,));
            return None;
        }
        if let Some(flat) = flat {
            self.look_through(&site, flat, scrutinee);
            self.force_paths(&site, pattern);
        }
        // clippy's fixes for `matches!` would take a pointer for its target.
        if flat.is_some_and(|it| it != Flat::Unchanged || site.patterns.has_alternatives()) {
            let level = (!self.options.has_lint_level).then(|| site.lint_level(0));
            let guard = guard.iter().map(|(keyword, condition)| quote!(#keyword #condition));
            self.changes += 1;
            let arms = quote!(#level #pattern #(#guard)* => true, _ => false);
            invocation.tokens = quote!((match (#scrutinee) { #arms },), (true,));
        } else if self.changes > changes || self.configuration.has_changed_code {
            invocation.tokens = arguments.into_token_stream();
        }
        None
    }
}
