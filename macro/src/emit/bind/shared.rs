//! Rules that bind the same fields share one walk. In a large table that halves the code for the
//! bindings, and their stack:
//!
//! ```text
//! 3 | 5 => { let values = /* the walk */; match rule { 3 => match values { x => body }, … } }
//! ```
//!
//! This reorders the bodies and gives them one borrow, so it is done only where the match is all
//! that its function yields. No type and no lifetime can then pass from one body to another.

use crate::compile::interner::Map;
use crate::emit::level::Context;
use crate::syntax::pattern::{Capture, Form, Node};
use crate::syntax::rule::{Lasts, Rule, Variable};
use crate::syntax::site::Site;
use crate::syntax::tokens::name_of;

/// Below this the second dispatch costs more than it saves.
const FEWEST_SPARED: usize = 4;

/// For each rule, the first that has the same walk. `None` if each has its own.
pub fn leaders(cx: Context<'_>, site: &Site, variables: &[Vec<Variable>]) -> Option<Vec<usize>> {
    let scrutinee = name_of(site.result_of_parameter.as_ref()?);
    let is_special = |node: &Node| {
        !node.peels.is_empty()
            // A walk through a vector depends on its length too.
            || !matches!(
                node.form,
                Form::Wild | Form::Bind(..) | Form::Leaf(_) | Form::Record(_)
            )
            || node
                .binding()
                .is_some_and(|it| it.fault.is_some() || !matches!(it.capture, Capture::Plain))
    };
    let can_share = |rule: &Rule, variables: &[Variable]| {
        let is_plain = |it: &Variable| it.lasts == Lasts::ThroughBody && !rule.may_leave_unused(it);
        !variables.is_empty()
            && variables.iter().all(is_plain)
            && !rule.has_if_let_guard()
            && !rule.body_mentions(&scrutinee)
            && !cx.patterns.any(rule.pattern, &is_special)
    };
    let mut first = Map::default();
    let leader = |(index, (rule, variables)): (usize, (&Rule, &Vec<Variable>))| {
        let positions: Vec<_> =
            variables.iter().map(|it| cx.lowered[it.bindings[0]].position).collect();
        if can_share(rule, variables) { *first.entry(positions).or_insert(index) } else { index }
    };
    let leaders: Vec<usize> = site.rules.iter().zip(variables).enumerate().map(leader).collect();
    let spared = leaders.iter().enumerate().filter(|&(own, &leader)| leader != own).count();
    if spared < FEWEST_SPARED { None } else { Some(leaders) }
}
