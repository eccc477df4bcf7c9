//! Declares the user's names with a native pattern, so that rustc lints them as it always does.
//!
//! Its fix for an unused name must suit the user's pattern. So a name that may be unused keeps the
//! form that it has there:
//!
//! ```text
//! Size { width }            Field0 { width }
//! Neg(x) | Not(x)           (x, 0) | (x, _)
//! ```

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens as _, quote, quote_spanned};

use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::emit::names::key;
use crate::syntax::pattern::{Binding, Capture};
use crate::syntax::rule::{Lasts, Rule, Variable};
use crate::syntax::tokens::{Append as _, Extent, generated_at, grouped, name_of, shown_at};

/// rustc multiplies out the or-patterns of one pattern.
const MOST_COMBINATIONS: usize = 256;

/// The names of one rule, and the values that they get.
#[derive(Default)]
pub struct Bindings {
    /// Statements that declare what lasts through the body, and drop what does not.
    pub before: TokenStream,
    pub value: TokenStream,
    /// Whether the value starts with what the rule does not bind.
    pub has_leftovers: bool,
    /// Empty if there is nothing to bind.
    pub pattern: TokenStream,
    /// Statements in the scope of the names.
    pub after: TokenStream,
}

impl Bindings {
    /// rustc would call an arm unreachable whose lone name has an empty type.
    pub fn in_tuple(self) -> Self {
        let Self { value, pattern, .. } = &self;
        let is_lone = pattern.clone().into_iter().any(|it| matches!(it, TokenTree::Ident(_)));
        if is_lone {
            // Older compilers warn of whatever follows a call that gives such a type.
            let next = quote! { #[allow(unreachable_code)] match () { () => () } };
            Self { value: quote!((#value, #next)), pattern: quote!((#pattern, ..)), ..self }
        } else {
            self
        }
    }

    pub fn around(&self, body: &TokenStream) -> TokenStream {
        let Self { before, value, pattern, after, .. } = self;
        if pattern.is_empty() && before.is_empty() && after.is_empty() {
            return body.clone();
        }
        // The temporaries of an arm end before the variables around it; those of a block do not.
        let extent = Extent::of(body);
        let in_arm = |value: &TokenStream, pattern: &TokenStream, body: &TokenStream| {
            let arms = grouped(Delimiter::Brace, quote!(#pattern => #body), shown_at(extent.last));
            quote_spanned!(shown_at(extent.first)=> match #value #arms)
        };
        let in_block = |statements: &TokenStream, tail: TokenStream| match statements.is_empty() {
            true => tail,
            false => quote_spanned!(shown_at(extent.first)=> { #statements #tail }),
        };
        let alone = || in_arm(&quote!(()), &quote!(()), body);
        if pattern.is_empty() {
            return in_block(&quote!(#before #after), alone());
        }
        let body = if after.is_empty() { body.clone() } else { in_block(after, alone()) };
        in_block(before, in_arm(value, pattern, &body))
    }
}

/// How one name is declared.
pub struct Declaration {
    pub pattern: TokenStream,
    /// The struct whose field the name is, and whether there are alternatives.
    field: Option<(Ident, Ident)>,
    has_sides: bool,
}

impl Declaration {
    pub fn fitted(&self, mut value: TokenStream) -> TokenStream {
        if let Some((name, field)) = &self.field {
            value = quote!((#name { #field: #value }));
        }
        if self.has_sides { quote!((#value, 0)) } else { value }
    }
}

/// One for each variable that the body gets. The structs that they need are added to `items`.
pub fn declarations(
    cx: Context<'_>,
    rule: &Rule,
    variables: &[Variable],
    items: &mut TokenStream,
) -> Vec<Declaration> {
    let mut combinations = 1;
    let declare = |variable: &Variable| {
        let binding = |&id: &PatternId| cx.patterns[id].binding();
        let mut bindings: Vec<&Binding> = variable.bindings.iter().filter_map(binding).collect();
        if variable.lasts == Lasts::Shadowed {
            return Declaration { pattern: quote!(_), field: None, has_sides: false };
        }
        let is_special = bindings.len() > 1 || bindings.iter().any(|it| it.is_shorthand);
        let is_mutable = matches!(bindings[0].capture, Capture::MutValue(_));
        if !is_special || !(is_mutable || rule.may_leave_unused(variable)) {
            return Declaration { pattern: plain(bindings[0]), field: None, has_sides: false };
        }
        combinations *= bindings.len();
        if combinations > MOST_COMBINATIONS {
            combinations /= bindings.len();
            bindings.truncate(1);
        }
        let field = bindings.iter().any(|it| it.is_shorthand).then(|| {
            let (name, mut field) =
                (cx.names.local("Field", variable.bindings[0]), variable.name.clone());
            field.set_span(Span::mixed_site());
            items.add(quote!(struct #name<T> { #field: T }));
            (name, field)
        });
        let is_unused = !rule.body_mentions(&name_of(&variable.name));
        let sides = bindings.iter().zip(&variable.bindings).map(|(binding, &id)| {
            match (&field, plain(binding)) {
                // The fix has to replace the `ref` too, which only an unused name can be given.
                (Some((name, _)), own)
                    if binding.is_shorthand && binding.capture.is_by_reference() =>
                {
                    let keyword = quote_spanned!(cx.patterns[id].extent.first=> ref);
                    if is_unused {
                        quote!(#name { #keyword #own })
                    } else {
                        quote!(#name { #[allow(unused_variables)] #own })
                    }
                }
                (Some((name, _)), own) if binding.is_shorthand => quote!(#name { #own }),
                (Some((name, field)), own) => quote!(#name { #field: #own }),
                (None, own) => own,
            }
        });
        let (count, has_sides) = (bindings.len(), bindings.len() > 1);
        let keys = (0..count).map(|index| key(index, count));
        let pattern = if has_sides { quote!((#((#sides, #keys))|*)) } else { quote!(#(#sides)*) };
        Declaration { pattern, field, has_sides }
    };
    variables.iter().filter(|it| it.lasts != Lasts::ThroughGuard).map(declare).collect()
}

fn plain(binding: &Binding) -> TokenStream {
    let name = &binding.name;
    match binding.capture {
        Capture::MutValue(keyword) => quote!(#keyword #name),
        _ => name.to_token_stream(),
    }
}

/// The statements that start the body of a rule with a guard.
pub fn after_guard(rule: &Rule, variables: &[Variable], may_move: bool) -> TokenStream {
    let mut code = TokenStream::new();
    let Some(guard) = &rule.guard else { return code };
    for Variable { name, is_in_guard, lasts, .. } in variables {
        let is_hidden = || guard.bound.iter().flatten().any(|it| name_of(it) == name_of(name));
        code.extend(match lasts {
            // A name that only the guard uses is not unused.
            Lasts::ThroughBody if *is_in_guard => quote!(let _ = #name;),
            // If the body does use it, that must be an error and not some outer variable.
            Lasts::ThroughGuard if !is_hidden() => {
                quote_spanned!(generated_at(name.span())=> #[allow(unused_variables)] let #name: ();)
            }
            _ => continue,
        });
    }
    // What an `if let` guard has bound is dropped before what the rule has moved.
    for binding in guard.owned.iter().filter(|_| may_move && !variables.is_empty()) {
        let name = &binding.ident;
        let uses_mut = binding.mutability.map(|_| quote!(let _ = &mut #name;));
        code.add(quote!(#uses_mut let #binding = #name;));
    }
    code
}
