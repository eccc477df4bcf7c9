//! From a decision graph to Rust.
//!
//! Every expansion has the same three parts:
//!
//! ```text
//! match &subject {
//!     p0 => {
//!         if false { … }                // never run: rustc finds the types and checks the mirror
//!         let rule = 'select: { … };    // tests and guards, through shared borrows only
//!         match rule {
//!             0 => match (…) { (x,) => body }    // bindings, taken for the one chosen rule
//!         }
//!     }
//! }
//! ```
//!
//! | name | holds |
//! |---|---|
//! | `t3` | the type that patterns test at shape 3 |
//! | `p5` | a `&` to the field at position 5 |
//! | `s5` | the same in an `Option`, for use outside the block that found it |
//! | `v5` | that field past its pointers; `cache5`, the same for use outside its block |
//! | `f2` | a field's type and binding mode |
//! | `w7` | which alternative or-pattern 7 took |
//! | `offers2` | all the alternatives that match, for the guard of rule 2 |
//! | `memo4` | the result of a view |

mod access;
mod bindings;
mod body;
mod choose;
mod constructor;
mod editor;
mod extended;
mod flat;
mod forms;
mod guard;
mod mirror;
mod modes;
mod offers;
mod reach;
pub mod report;
mod select;
mod sight;
mod skeleton;
mod spellings;
mod typing;
mod walk;

use std::collections::BTreeSet;
use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

use crate::compile::and_or::PositionId;
use crate::compile::findings::Findings;
use crate::compile::strategy::Compiled;
use crate::compile::table::PatternId;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::Patterns;
use crate::syntax::site::Site;
use crate::syntax::tokens::located;
use access::Access;
pub use extended::temporaries;
pub use flat::flat_subject;
pub use forms::Condition;
use modes::Modes;
use sight::Sight;
pub use skeleton::allow_sure_bindings;

/// The path of the runtime's support module. Splicing single tokens costs far less than a stream.
pub struct Runtime(Vec<TokenTree>);

impl Runtime {
    pub fn under(root: &TokenStream) -> Self {
        Self(quote!(#root::__private).into_iter().collect())
    }
}

impl ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}

/// Names the things that an expansion refers to.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub runtime: &'a Runtime,
    /// Tells apart the sites of one invocation, whose variables may share a scope.
    pub site: usize,
    /// Where the site stands, which makes the names of its mirror types unique in most crates.
    pub line: usize,
}

impl Names<'_> {
    fn local(self, stem: &str, index: impl Into<usize>) -> Ident {
        self.word(format_args!("{stem}{}", index.into()))
    }

    fn word(self, word: impl Display) -> Ident {
        let name =
            if self.site == 0 { format!("__{word}") } else { format!("__{word}_{}", self.site) };
        Ident::new(&name, Span::mixed_site())
    }

    fn label(self, word: &str) -> Lifetime {
        Lifetime { apostrophe: Span::mixed_site(), ident: self.word(word) }
    }

    fn impossible(self) -> TokenStream {
        let runtime = self.runtime;
        quote!(#runtime::impossible())
    }

    /// What an `Option` of ours is known to hold.
    fn filled(self, slot: &Ident) -> TokenStream {
        let runtime = self.runtime;
        quote!(#runtime::filled(#slot))
    }
}

pub struct Emitter<'a> {
    names: Names<'a>,
    site: &'a Site,
    patterns: &'a Patterns,
    lowered: &'a Lowered,
    compiled: &'a Compiled,
    findings: &'a Findings,
    modes: Modes,
    access: Access,
    /// The positions that have an `s` variable.
    slots: BTreeSet<PositionId>,
    /// Those of them that are read. The others only carry a type.
    kept: BTreeSet<PositionId>,
    /// The positions that have a `cache` variable.
    cached: BTreeSet<PositionId>,
}

impl<'a> Emitter<'a> {
    pub fn new(
        names: Names<'a>,
        site: &'a Site,
        lowered: &'a Lowered,
        compiled: &'a Compiled,
        findings: &'a Findings,
    ) -> Self {
        let patterns = &site.patterns;
        let modes = Modes::of(names, site, lowered);
        let access = Access::of(site, &modes);
        let bindings = site.rules.iter().flat_map(|rule| patterns.bindings(rule.pattern));
        let bound = bindings.map(|(id, _)| lowered[id].position);
        let kept: BTreeSet<PositionId> =
            bound.chain(compiled.layout.hoisted.iter().copied()).collect();
        let slots = &kept | &modes.positions;
        let mut cached = BTreeSet::new();
        Sight::default().find_uncertain(&compiled.layout.statements, &mut cached);
        cached.retain(|&position| !lowered.table.tree.is_view(position));
        Self {
            names,
            site,
            patterns,
            lowered,
            compiled,
            findings,
            modes,
            access,
            slots,
            kept,
            cached,
        }
    }

    /// A statement that has rustc check `code`, and neither run it nor lint it.
    fn never_run(&self, code: &TokenStream) -> TokenStream {
        let impossible = self.names.impossible();
        quote! {
            #[allow(unreachable_code, unused_parens)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            let () = if false { #impossible; #code };
        }
    }

    /// Has rustc point at `node` for an error in `code`.
    fn at(&self, node: PatternId, code: TokenStream) -> TokenStream {
        located(code, self.patterns[node].extent.first)
    }
}
