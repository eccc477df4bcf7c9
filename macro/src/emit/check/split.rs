//! Splits the question whether rules with constants are exhaustive, so that rustc names a missing
//! case in the user's terms. Variants exclude each other, so each is asked about alone:
//!
//! ```text
//! Binary(ADD, Lit(_), _) => …        Binary(..) | Nil, by a question
//! Binary(SUB, _, _) | Nil => …       (ADD, Lit(..), _) | (SUB, _, _), by a mirror
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::mirror::{Mirror, is_too_heavy, row};
use super::questions::Questions;
use crate::compile::and_or::{AndOrTree, Label};
use crate::compile::choice::Choice;
use crate::compile::paths::{Condition, Gap};
use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::syntax::pattern::{Form, Node};
use crate::syntax::shape::{Case, ShapeId};
use crate::syntax::site::Site;

pub fn exhaustive(cx: Context<'_>, site: &Site) -> TokenStream {
    // The graph may doubt more names than the checks do.
    let mut tree = cx.lowered.table.tree.clone();
    tree.finish();
    let (mirror, levels, code) = (Mirror::new(cx, site), Vec::new(), TokenStream::new());
    let mut split = Split { cx, site, tree, mirror, levels, code };
    let rules = site.rules.iter().filter(|rule| rule.guard.is_none()).map(|rule| rule.pattern);
    split.cover(rules.filter(|&it| !is_too_heavy(cx.patterns, it)).collect(), true);
    Questions { cx, site }.exhaustive(&split.levels).into_iter().chain(split.code).collect()
}

struct Split<'a> {
    cx: Context<'a>,
    site: &'a Site,
    tree: AndOrTree,
    mirror: Mirror<'a>,
    /// The positions at which one level tells.
    levels: Vec<Condition>,
    code: TokenStream,
}

impl Split<'_> {
    /// Asks whether `rows`, which stand at one position, cover it.
    fn cover(&mut self, rows: Vec<PatternId>, is_root: bool) {
        let Context { patterns, lowered, .. } = self.cx;
        let rows: Vec<PatternId> = rows.into_iter().flat_map(|it| sides(self.cx, it)).collect();
        if rows.iter().any(|&it| matches!(patterns[it].form, Form::Wild)) {
            return;
        }
        let lead = rows.first().copied().unwrap_or(self.site.rules[0].pattern);
        let (position, shape) = (lowered[lead].position, lowered.shape_of(lead));
        let is_level = |&row: &PatternId| {
            matches!(patterns[row].form, Form::Leaf(_) | Form::Record(_))
                && !lowered[shape].has_vector
        };
        // A constant or a macro may cover a variant whose fields other rows test.
        let may_overlap = |&row: &PatternId| {
            lowered[row].choice.is_some_and(|it| self.tree.is_loner(position, it))
        };
        let tests_inside = |&row: &PatternId| {
            patterns[row].parts().iter().any(|&it| patterns.any(it, &Node::is_test))
        };
        if rows.is_empty()
            || !rows.iter().all(is_level)
            || (rows.iter().any(may_overlap) && rows.iter().any(tests_inside))
        {
            let arms = rows.iter().filter_map(|&it| self.mirror.pattern(it)).collect();
            return self.ask(self.mirror.value(shape), arms, (!is_root).then_some(lead));
        }
        let choices = BTreeSet::from_iter(rows.iter().filter_map(|&it| lowered[it].choice));
        if choices.iter().all(|&it| self.tree[it] != Choice::Tuple) {
            self.levels.push(vec![(position, Gap::Besides(Vec::from_iter(choices)))]);
        }
        for case in &lowered[shape].cases {
            let own = rows.iter().filter(|&&it| lowered[it].choice == Some(case.choice));
            self.cover_fields(case, &Vec::from_iter(own.copied()), is_root);
        }
    }

    fn cover_fields(&mut self, case: &Case, rows: &[PatternId], is_root: bool) {
        let Context { patterns, lowered, .. } = self.cx;
        let test_at = |row: PatternId, field: ShapeId| {
            let mut parts = patterns[row].parts().iter().copied();
            parts.find(|&it| lowered.shape_of(it) == field && patterns.any(it, &Node::is_test))
        };
        let fields = case.fields.iter().map(|field| field.1);
        let tested: Vec<ShapeId> =
            fields.filter(|&it| rows.iter().any(|&row| test_at(row, it).is_some())).collect();
        if tested.is_empty()
            || rows.iter().any(|&row| tested.iter().all(|&it| test_at(row, it).is_none()))
        {
            return;
        }
        if let [only] = tested[..] {
            return self.cover(rows.iter().filter_map(|&it| test_at(it, only)).collect(), false);
        }
        // Numbered fields keep their places, so that the tuple reads as what the brackets hold.
        let mut fields: Vec<&(Label, ShapeId)> = case.fields.iter().collect();
        fields.retain(|it| matches!(it.0, Label::Index(_)) || tested.contains(&it.1));
        fields.sort_by_key(|it| if let Label::Index(index) = it.0 { index } else { usize::MAX });
        let arm = |&it: &PatternId| {
            let cell = |field: &&(Label, ShapeId)| match test_at(it, field.1) {
                Some(part) => self.mirror.pattern(part).map(Some),
                None => Some(None),
            };
            let cells: Vec<_> = fields.iter().map(cell).collect::<Option<_>>()?;
            Some(row(&cells, patterns[it].extent.first))
        };
        let value = |field: &&(Label, ShapeId)| {
            Some(if tested.contains(&field.1) {
                self.mirror.value(field.1)
            } else {
                row(&[], Span::mixed_site())
            })
        };
        let value = row(&Vec::from_iter(fields.iter().map(value)), Span::mixed_site());
        let is_whole = is_root && self.tree[case.choice] == Choice::Tuple;
        self.ask(value, rows.iter().filter_map(arm).collect(), (!is_whole).then_some(rows[0]));
    }

    fn ask(&mut self, value: TokenStream, arms: Vec<TokenStream>, at: Option<PatternId>) {
        let extent = at.map_or(self.site.scrutinee.extent, |it| self.cx.patterns[it].extent);
        let arms = quote!(#(#[allow(unreachable_patterns)] #arms => {})*);
        self.code.extend(self.mirror.judged(&value, &arms, extent));
    }
}

/// The alternatives of `id`, without the names around them.
fn sides(cx: Context<'_>, id: PatternId) -> Vec<PatternId> {
    match cx.patterns[id].form {
        Form::Or(_) | Form::Bind(..) | Form::Take(..) => {
            cx.patterns[id].parts().iter().flat_map(|&it| sides(cx, it)).collect()
        }
        _ => vec![id],
    }
}
