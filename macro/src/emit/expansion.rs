//! Puts the four steps together.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote};
use syn::Attribute;

use super::access::Access;
use super::bind::Binder;
use super::bind::declare::Bindings;
use super::check::{Checks, report};
use super::choose::Chooser;
use super::choose::guard::GuardCode;
use super::level::Context;
use super::memos::Memos;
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
use crate::syntax::site::Site;
use crate::syntax::tokens::raise;

/// Unoptimised, each temporary has a stack slot of its own. From this many switches the choice goes
/// into a closure, whose frame is gone before a body recurses.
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
    let memos = Memos::new(cx, site, &variables);
    let mut binder = Binder::new(cx, site, &modes, &access);
    let (arms, guards) = arms(cx, site, &variables, &memos, &mut binder);
    let slots: BTreeSet<PositionId> =
        binder.slots.iter().chain(&compiled.layout.hoisted).copied().collect();
    let typing = Typing::new(cx, &slots).all_shapes();
    let checks = findings.map(|findings| Checks::of(cx, site, findings)).unwrap_or_default();

    let mut block = Chooser::new(cx, compiled, &slots, &guards).block();
    let is_large = compiled.graph.measures(&lowered.table.tree).switches >= SWITCHES_FOR_A_FRAME;
    // A closure borrows the slots, and a future would hold them for that.
    if is_large && site.options.is_synchronous && guards.is_empty() && memos.is_empty() {
        let inlined = Names::inlined();
        block = quote!(#runtime::apart((), #inlined |()| #block));
    }

    let [rule, number] = ["rule", "number"].map(|it| names.word(it));
    let number = Vec::from_iter(
        arms.iter().enumerate().any(|(rule, it)| rule != it.leader).then_some(number),
    );
    let ors = lowered.table.rules.iter().flat_map(|rule| rule.pattern.or_patterns());
    let which: Vec<Ident> =
        ors.filter(|(or, _)| or.binds()).map(|(or, _)| names.local("which", or.id)).collect();
    let slots: Vec<Ident> = slots.iter().map(|&position| names.local("slot", position)).collect();
    let (sample, root) = (names.local("sample", ROOT_SHAPE), names.local("at", ROOT));
    let typed = [&typing.code, &modes.code, &binder.gates.questions];
    let typed = names.never_run(
        &quote!(#[allow(unreachable_patterns)] let () = { let #sample = #root; #(#typed)* };),
    );
    let judged = (!checks.code.is_empty()).then(|| names.never_run(&checks.code));
    let (allow, passing) = (site.allowance_for_patterns(), memos.passing());
    let warning = compiled.lacks_direction.then(|| report::lack_of_direction(names.at));
    // The slots are set only now, so that they do not live through an `.await` in the matched
    // expression.
    let choice = quote! {
        #(#slots = #runtime::None;)* #(#which = 0;)* #passing #warning
        #allow
        let #rule = {
            #typed #judged
            #[allow(unreachable_code, unreachable_patterns)]
            #[allow(clippy::unnested_or_patterns, clippy::manual_range_patterns)]
            #block
        };
        #(#number = #rule;)*
        #rule
    };

    let peels =
        site.patterns.nodes().any(|it| it.is_under_deref() || matches!(it.form, Form::Take(..)));
    let declarations = [
        import,
        raise(checks.errors),
        peels.then(|| quote!(use #runtime::NoReference as _;)).into_token_stream(),
        names.inferred(&[typing.variables, modes.variables.clone()].concat()),
        quote!(let (#(mut #slots,)* #(mut #which,)* #(#number,)*);),
        access.declarations(),
        binder.declarations(),
        memos.declarations(),
    ];
    let (declarations, choice) =
        (declarations.into_iter().collect(), access.around(&choice, &memos.temporaries()));
    Expansion { declarations, choice, arms, on_failure: memos.release(None, &[]) }
}

/// The arm of each rule, and the code of each guard.
fn arms(
    cx: Context<'_>,
    site: &Site,
    variables: &[Vec<Variable>],
    memos: &Memos<'_>,
    binder: &mut Binder<'_>,
) -> (Vec<Arm>, Map<usize, TokenStream>) {
    let (mut arms, mut guards) = (Vec::<Arm>::new(), Map::default());
    let leaders = binder.leaders(variables);
    // The last key is `_`, unless the arms are going to be regrouped.
    let is_in_order = leaders.iter().enumerate().all(|(rule, &leader)| rule == leader);
    let last = site.rules.iter().rposition(|rule| is_in_order && !rule.has_if_let_guard());
    for (index, (rule, variables)) in site.rules.iter().zip(variables).enumerate() {
        let (attributes, leader) = (attributes(rule), leaders[index]);
        let bindings = match arms.get(leader) {
            Some(leader) => binder.bind_like(&leader.bindings, rule, variables),
            None => binder.bind(rule, variables, &memos.release(Some(rule), variables)),
        };
        if let Some(guard) = &rule.guard {
            let lending = binder.lend(rule.pattern, variables);
            let code = GuardCode { guard, attributes: &attributes, variables, lending };
            let code = match rule.body.as_ref().filter(|_| rule.has_if_let_guard()) {
                Some(body) => code.running(cx.names, &bindings.around(body)),
                None => code.accepting(cx.names, index),
            };
            guards.insert(index, code);
        }
        let key = (!rule.has_if_let_guard()).then(|| key(index, last.map_or(0, |it| it + 1)));
        arms.push(Arm { attributes: quote!(#(#attributes)*), key, leader, bindings });
    }
    (arms, guards)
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
