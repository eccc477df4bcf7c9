//! Puts the four steps together.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote};
use syn::Attribute;

use super::access::Access;
use super::bind::declare::Bindings;
use super::bind::{Binder, release, shared, views_beneath};
use super::check::{Checks, report};
use super::choose::Chooser;
use super::choose::guard::GuardCode;
use super::level::Context;
use super::names::{Names, key};
use super::typing::Typing;
use super::typing::modes::Modes;
use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::findings::Findings;
use crate::compile::interner::Map;
use crate::compile::strategy::Compiled;
use crate::syntax::lower::Lowered;
use crate::syntax::options::{allows_deprecated, for_one_copy, sets_lint_level};
use crate::syntax::pattern::Form;
use crate::syntax::rule::{Rule, Variable};
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::raise;

/// Unoptimised, each temporary has a stack slot of its own. From this many rules that bind, and
/// this many switches, the code goes into closures, whose frames are gone before a body recurses.
const RULES_FOR_A_FRAME: usize = 3;
const SWITCHES_FOR_A_FRAME: usize = 3;

/// A site as `declarations; match choice { key => body }`.
#[derive(Default)]
pub struct Expansion {
    pub declarations: TokenStream,
    pub choice: TokenStream,
    /// One for each rule.
    pub arms: Vec<Arm>,
    /// Statements for where a site that need not match has failed.
    pub on_failure: TokenStream,
}

pub struct Arm {
    pub attributes: TokenStream,
    /// `None` if the body is part of the choice.
    pub key: Option<TokenStream>,
    /// The rule whose walk gives this one its values.
    pub leader: usize,
    pub bindings: Bindings,
}

/// `findings` is `None` where the rules are not to be judged.
pub fn expand(
    names: Names<'_>,
    site: &Site,
    lowered: &Lowered,
    compiled: &Compiled,
    findings: Option<&Findings>,
) -> Expansion {
    let (runtime, import) = names.runtime.abbreviated(names.site);
    let (names, runtime) =
        (Names { runtime: &runtime, at: site.scrutinee.extent.first, ..names }, &runtime);
    let cx = Context { names, patterns: &site.patterns, lowered };
    let modes = Modes::of(cx, &site.scrutinee.sharing);
    let access = Access::of(names, site, &modes);
    let variables: Vec<Vec<Variable>> = site
        .rules
        .iter()
        .map(|rule| rule.variables(&site.patterns, access.is_plainly_unique()))
        .collect();
    let checks = findings.map(|findings| Checks::of(cx, site, findings)).unwrap_or_default();

    // The result of a view is dropped with the choice, unless a body may get a part of it.
    let views = lowered.shapes().flat_map(|shape| lowered[shape].views());
    let memos: BTreeSet<PositionId> =
        views.flat_map(|(_, result)| lowered[result].positions.clone()).collect();
    let lasting: BTreeSet<PositionId> =
        variables.iter().flat_map(|it| views_beneath(cx, it)).collect();

    let is_large = variables.iter().filter(|it| !it.is_empty()).count() >= RULES_FOR_A_FRAME;
    let walks_apart = is_large || !site.options.is_synchronous || matches!(site.kind, Kind::Test);
    let mut binder = Binder::new(cx, &modes, &access, walks_apart);
    binder.is_in_arm = matches!(site.kind, Kind::Match { .. } | Kind::Condition(..));
    let (mut arms, mut guards) = (Vec::<Arm>::new(), Map::default());
    let leaders = if modes.root.is_some() {
        shared::leaders(cx, site, &variables)
    } else {
        Vec::from_iter(0..site.rules.len())
    };
    let is_shared = leaders.iter().enumerate().any(|(rule, &leader)| rule != leader);
    let chosen = Vec::from_iter(is_shared.then(|| names.word("number")));
    let last = site.rules.iter().rposition(|rule| !rule.has_if_let_guard()).map_or(0, |it| it + 1);
    for (index, (rule, variables)) in site.rules.iter().zip(&variables).enumerate() {
        let attributes = attributes(rule);
        let bindings = match arms.get(leaders[index]) {
            Some(leader) => binder.bind_like(&leader.bindings, rule, variables),
            None => binder.bind(
                rule,
                variables,
                if rule.has_if_let_guard() { &memos } else { &lasting },
            ),
        };
        if let Some(guard) = &rule.guard {
            let code = GuardCode {
                guard,
                attributes: &attributes,
                variables,
                lending: binder.lend(rule.pattern, variables),
            };
            guards.insert(
                index,
                match rule.body.as_ref().filter(|_| rule.has_if_let_guard()) {
                    Some(body) => code.running(names, &bindings.around(body)),
                    None => code.accepting(names, index),
                },
            );
        }
        let key = (!rule.has_if_let_guard()).then(|| key(index, if is_shared { 0 } else { last }));
        arms.push(Arm {
            attributes: quote!(#(#attributes)*),
            key,
            leader: leaders[index],
            bindings,
        });
    }

    let slots: BTreeSet<PositionId> =
        binder.slots.iter().chain(&compiled.layout.hoisted).copied().collect();
    let typing = Typing::new(cx, &slots).all_shapes();
    let mut block = Chooser::new(cx, compiled, &slots, &guards).block();
    let runs_users_code = !guards.is_empty() || !memos.is_empty();
    // A closure borrows the slots, and a future would hold them for that.
    if site.options.is_synchronous
        && !runs_users_code
        && compiled.graph.measures(&lowered.table.tree).switches >= SWITCHES_FOR_A_FRAME
    {
        block = quote!((|| #block)());
    }
    let (sample, root, rule) =
        (names.local("sample", ROOT_SHAPE), names.local("at", ROOT), names.word("rule"));
    let typed =
        [quote!(let #sample = #root;), typing.code, modes.code.clone(), binder.questions.clone()];
    let (typed, judged) = (
        names.never_run(&quote!(#[allow(unreachable_patterns)] let () = { #(#typed)* };)),
        checks.code,
    );
    let judged = (!judged.is_empty()).then(|| names.never_run(&judged));
    let (allow, passing) =
        (site.allowance_for_patterns(), declare_memos(names, memos.difference(&lasting)));
    let warning =
        compiled.lacks_direction.then(|| report::lack_of_direction(site.scrutinee.extent.first));
    let ors = lowered.table.rules.iter().flat_map(|rule| rule.pattern.or_patterns());
    let which: Vec<Ident> =
        ors.filter(|(or, _)| or.binds()).map(|(or, _)| names.local("which", or.id)).collect();
    let slots: Vec<Ident> = slots.iter().map(|&position| names.local("slot", position)).collect();
    // They are set only now, so that they do not live through an `.await` in the matched expression.
    let choice = access.around(&quote! {
        #(#slots = #runtime::None;)*
        #(#which = 0;)*
        #passing
        #warning
        #allow
        let #rule = {
            #typed
            #judged
            #[allow(unreachable_code, unreachable_patterns, clippy::unnested_or_patterns, clippy::manual_range_patterns)]
            #block
        };
        #(#chosen = #rule;)*
        #rule
    });

    let declarations = [
        import,
        raise(checks.errors),
        site.patterns
            .nodes()
            .any(|it| it.is_under_deref() || matches!(it.form, Form::Take(..)))
            .then(|| quote!(use #runtime::NoReference as _;))
            .into_token_stream(),
        names.inferred(&[typing.variables, modes.variables.clone()].concat()),
        quote!(let (#(mut #slots,)* #(mut #which,)*); #(let #chosen;)*),
        access.declarations(),
        binder.declarations(),
        declare_memos(names, lasting.iter()),
    ];
    Expansion {
        declarations: declarations.into_iter().collect(),
        choice,
        arms,
        on_failure: release(cx, lasting.iter()),
    }
}

pub fn declare_memos<'a>(
    names: Names<'_>,
    memos: impl Iterator<Item = &'a PositionId>,
) -> TokenStream {
    let (runtime, memos) = (names.runtime, memos.map(|&position| names.local("memo", position)));
    quote!(#(let mut #memos = #runtime::Memo::EMPTY;)*)
}

/// The attributes of an arm, for one place in the expansion. A guard and the checks have copies.
fn attributes(rule: &Rule) -> Vec<Attribute> {
    let is_copied =
        |it: &Attribute| rule.guard.is_some() || sets_lint_level(it) || allows_deprecated(it);
    rule.attributes
        .iter()
        .map(|it| if is_copied(it) { for_one_copy(it) } else { it.clone() })
        .collect()
}
