//! Puts the four steps together.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};
use syn::Attribute;

use super::access::{Access, Evaluation};
use super::bind::Binder;
use super::bind::declare::Bindings;
use super::check::{Checks, report};
use super::choose::guard::GuardCode;
use super::choose::{self, Chooser};
use super::level::Context;
use super::memos::Memos;
use super::names::{Names, key};
use super::store::Store;
use super::typing::Typing;
use super::typing::modes::Modes;
use crate::compile::findings::Findings;
use crate::compile::interner::Map;
use crate::compile::strategy::Compiled;
use crate::syntax::lower::Lowered;
use crate::syntax::options::{allows_deprecated, for_one_copy, sets_lint_level};
use crate::syntax::pattern::Form;
use crate::syntax::rule::{Rule, Variable};
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::{Append as _, raise};

/// A site as `declarations; match choice { key => body }`.
#[derive(Default)]
pub struct Expansion {
    pub declarations: TokenStream,
    /// Where that `match` can stand inside the evaluation: that, and the statements before it. The
    /// types are then declared as they are found, which rustc checks much faster.
    pub inside: Option<(Evaluation, TokenStream)>,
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
    let evaluation = access.evaluation(&memos.temporaries());
    // Inside, a future would hold the `&` to the value through each body.
    let is_inside = matches!(site.kind, Kind::Match { .. })
        && site.options.is_synchronous
        && evaluation.is_arm()
        && memos.is_empty();
    let store = Store::new(names, choose::needs_frame(site, compiled), is_inside);
    let mut binder = Binder::new(cx, site, &modes, &access, &store, is_inside);
    let (arms, guards) = arms(cx, site, &variables, &memos, &mut binder);
    let choice = Chooser::new(cx, compiled, &store, &guards).statement_for_rule();

    // The typing comes last, since the other steps say which fields and slots there are.
    let Typing { code: typing, variables: types, .. } = Typing::new(cx).all_shapes();
    let Checks { errors, code: checks } =
        findings.map(|findings| Checks::of(cx, site, findings)).unwrap_or_default();
    let (sample, root, slots) =
        (names.local("sample", ROOT_SHAPE), access.sample(), store.typing(cx));
    let moding = &modes.code;
    let code = quote!(let #sample = #root; #typing #moding #slots #checks);
    let (found, values) = names.found_by(&code, &types, modes.fields(names));

    let peels =
        site.patterns.nodes().any(|it| it.is_under_deref() || matches!(it.form, Form::Take(..)));
    let mut declarations = TokenStream::from_iter([
        import,
        raise(errors),
        peels.then(|| quote!(use #runtime::NoReference as _;)).into_token_stream(),
        store.declarations(),
        access.declarations(),
    ]);
    let ((for_bindings, borrow_ways), emptying) = (binder.declarations(), store.emptying());
    let warning = compiled.lacks_direction.then(|| report::lack_of_direction(names.at));
    let (allow, rule) = (site.allowance_for_patterns(), names.word("rule"));
    let questions = binder.gates.questions();
    // These are set only now, so that they do not live through an `.await` in the matched
    // expression.
    let choice = quote!(#questions #emptying #borrow_ways #warning #allow #choice);
    let (inside, choice) = if is_inside {
        // The ways have open types, which would slow the choice. Only an `if let` guard binds there.
        let statements = match site.rules.iter().any(Rule::has_if_let_guard) {
            true => quote!(#allow let #found = #values; #for_bindings #choice),
            false => quote!(#allow let #found = #values; #choice #for_bindings),
        };
        (Some((evaluation, statements)), rule.into_token_stream())
    } else {
        let (for_views, passing) = (memos.declarations(), memos.passing());
        declarations.add(quote!(let #found; #for_bindings #for_views));
        (None, evaluation.around(&quote!(#passing #allow { #found = #values; } #choice #rule)))
    };
    Expansion { declarations, inside, choice, arms, on_failure: memos.release(None, &[]) }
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
    let leaders = binder.leaders(variables).unwrap_or_else(|| (0..variables.len()).collect());
    let followed: BTreeSet<usize> = (0..leaders.len())
        .filter(|&rule| leaders[rule] != rule)
        .map(|rule| leaders[rule])
        .collect();
    // The last key is `_`, unless the arms are going to be regrouped.
    let last = site.rules.iter().rposition(|rule| followed.is_empty() && !rule.has_if_let_guard());
    for (index, (rule, variables)) in site.rules.iter().zip(variables).enumerate() {
        let (attributes, leader) = (attributes(rule), leaders[index]);
        let bindings = match arms.get(leader) {
            Some(leader) => Binder::bind_like(&leader.bindings, rule, variables),
            None => {
                let first = memos.release(Some(rule), variables);
                binder.bind(rule, variables, &first, followed.contains(&index))
            }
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
