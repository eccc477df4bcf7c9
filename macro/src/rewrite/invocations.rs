//! `matches!`, and matches inside the other macros of the standard library.

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote, quote_spanned};
use syn::parse::Parse as _;
use syn::visit_mut::VisitMut as _;
use syn::{Attribute, Expr, Macro, StmtMacro};

use super::Rewriter;
use crate::syntax::flat::force_paths;
use crate::syntax::slice_ranges;
use crate::syntax::std_macros::{Arguments, Matches, std_name, takes_expressions};
use crate::syntax::tokens::{has_word, mentions};

impl Rewriter {
    pub(super) fn statement_macro(&mut self, statement: &mut StmtMacro) -> Option<TokenStream> {
        let StmtMacro { attrs, mac, semi_token } = statement;
        let mut replacement = None;
        self.under(attrs, |this, attributes| replacement = this.invocation(attributes, mac));
        if self.known_name(mac).is_none() {
            self.scope.declare_all(mac.tokens.clone());
        }
        replacement.map(|expansion| quote!(#expansion #semi_token))
    }

    fn known_name(&self, invocation: &Macro) -> Option<String> {
        std_name(invocation).filter(|name| {
            (name == "matches" || takes_expressions(name)) && !self.own_macros.contains(name)
        })
    }

    pub(super) fn invocation(
        &mut self,
        attributes: &[Attribute],
        invocation: &mut Macro,
    ) -> Option<TokenStream> {
        let Some(name) = self.known_name(invocation) else {
            self.foreign_pieces += 1;
            return None;
        };
        if name == "matches" {
            return self
                .matches_macro(invocation)
                .map(|expansion| quote!(#(#attributes)* #expansion));
        }
        if has_word(invocation.tokens.clone(), &["let", "match", "matches"]) {
            return self
                .arguments(&name, invocation)
                .map(|expansion| quote!(#(#attributes)* #expansion));
        }
        None
    }

    /// Rewrites the arguments in place, unless the whole invocation has to be replaced.
    fn arguments(&mut self, name: &str, invocation: &mut Macro) -> Option<TokenStream> {
        let Arguments(mut arguments) =
            slice_ranges::parse(Arguments::parse, invocation.tokens.clone()).ok()?;
        let sites_before = self.sites;
        arguments.iter_mut().for_each(|(argument, _)| self.visit_expr_mut(argument));
        if self.sites == sites_before {
            return None;
        }
        let (runtime, mut written) = (&self.runtime, invocation.tokens.clone());
        if let [(_, Some(_))] = arguments[..] {
            let count = written.clone().into_iter().count();
            written = written.into_iter().take(count - 1).collect();
        }
        // These print their one argument, which must stay as the user wrote it.
        invocation.tokens = match &arguments[..] {
            [(condition, _)] if name.ends_with("assert") => {
                quote!(#condition, "assertion failed: {}", #runtime::stringify!(#written))
            }
            [(value, _)] if name == "dbg" => {
                let place =
                    quote_spanned!(invocation.bang_token.span=> ::std::file!(), ::std::line!());
                let column = invocation.path.segments[0].ident.span().unwrap().column();
                return Some(quote!((match (#value) { __value => {
                    let __text = #runtime::stringify!(#written);
                    ::std::eprintln!("[{}:{}:{}] {} = {:#?}", #place, #column, __text, &__value);
                    __value
                }})));
            }
            _ => Arguments(arguments).into_token_stream(),
        };
        None
    }

    fn matches_macro(&mut self, invocation: &mut Macro) -> Option<TokenStream> {
        let mut arguments = slice_ranges::parse(Matches::parse, invocation.tokens.clone()).ok()?;
        let Matches { subject, pattern, guard } = &mut arguments;
        let mut site = self.open_site(subject);
        let condition = guard.as_mut().map(|(_, condition)| condition);
        site.add_rule(pattern, &self.scope, &|name| mentions(&condition, name));
        site.add_fallback(quote!(false));
        let is_ours = site.has_deep_work() && site.can_be_compiled();
        let flat = self.flat(&site, true).filter(|_| is_ours);
        let is_ours = is_ours && flat.is_none();
        site.rules[0].body = quote!(true);
        site.rules[0].guard = self.scoped(|this| {
            this.declare_rule(&site, 0, pattern);
            this.arm(condition, &mut Expr::Verbatim(TokenStream::new()), is_ours)
        });
        if let Some(flat) = flat {
            self.look_through(&site, flat, subject);
            force_paths(&site, pattern);
            let deny =
                (!self.options.has_lint_level).then(|| quote!(#[deny(unreachable_patterns)]));
            let guard = guard.iter().map(|(keyword, condition)| quote!(#keyword #condition));
            return Some(
                quote!((match #subject { #deny #pattern #(#guard)* => true, _ => false })),
            );
        }
        if !is_ours {
            invocation.tokens = arguments.into_token_stream();
            return None;
        }
        // In parentheses, since `match … {} && b` is no statement.
        let expansion = self.build_match(&site);
        Some(quote!((#expansion)))
    }
}
