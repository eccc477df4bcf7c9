//! Rules that bind the same fields share one walk, or one reading of the slots. In a large table
//! that halves the code for the bindings, and their stack:
//!
//! ```text
//! 3 | 5 => { let values = /* the walk */; match rule { 3 => match values { x => body }, … } }
//! ```
//!
//! This reorders the bodies and gives them one borrow, so it is done only where the match is all
//! that its function yields. No type and no lifetime can then pass from one body to another.

use crate::compile::and_or::PositionId;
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
    let mut alike: Map<Vec<PositionId>, Vec<usize>> = Map::default();
    for (rule, variables) in variables.iter().enumerate() {
        let positions = variables.iter().map(|it| cx.lowered[it.bindings[0]].position);
        alike.entry(positions.collect()).or_default().push(rule);
    }
    let mut leaders: Vec<usize> = (0..variables.len()).collect();
    for mut rules in alike.into_values().filter(|rules| rules.len() > 1) {
        rules.retain(|&rule| can_share(&site.rules[rule], &variables[rule]));
        rules.iter().for_each(|&rule| leaders[rule] = rules[0]);
    }
    let spared = leaders.iter().enumerate().filter(|&(own, &leader)| leader != own).count();
    if spared < FEWEST_SPARED { None } else { Some(leaders) }
}
