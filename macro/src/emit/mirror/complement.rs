//! `not!` for the mirror check. Rust has no negation, so the mirror lists all that is left.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::pattern::{generated, with_columns};
use super::plan::Role;
use super::{Inexact, MOST_WAYS, Mirror};
use crate::compile::choice::{Choice, Interval};
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Form, Vector};
use crate::syntax::shape::ShapeId;

/// A pattern, or `None` where no value is left.
type Left = Result<Option<TokenStream>, Inexact>;

/// One pattern for each column; `None` is `_`.
type Row = Vec<Option<PatternId>>;

impl Mirror<'_> {
    /// The values at `shape` that none of `patterns` matches.
    pub fn complement(&self, patterns: &[PatternId], shape: ShapeId) -> Left {
        let (emitter, plan) = (self.emitter, &self.plans[shape.0]);
        let (mut own, mut results, mut negated) = (Vec::new(), Vec::new(), Vec::new());
        let mut pending = patterns.to_vec();
        while let Some(id) = pending.pop() {
            match emitter.patterns[id].form {
                Form::Wild => return Ok(None),
                Form::Bind(..) | Form::Or(_) => pending.extend(emitter.patterns[id].parts()),
                Form::Not(inner) => negated.push(inner),
                Form::View(_, result) => results.push(result),
                Form::Leaf(_) | Form::Record(_) | Form::Vector(_) => own.push(id),
            }
        }
        match negated[..] {
            [] => {}
            [inner] if own.is_empty() && results.is_empty() => {
                return self.pattern(inner).map(Some);
            }
            _ => return Err(Inexact),
        }
        let shape_of = |&result: &PatternId| emitter.lowered.shape_of(result);
        if results.iter().any(|result| !plan.views.contains(&shape_of(result))) {
            return Ok(None);
        }
        let view = |&view: &ShapeId| {
            self.complement(
                &results.iter().copied().filter(|it| shape_of(it) == view).collect::<Vec<_>>(),
                view,
            )
        };
        let views: Option<Vec<TokenStream>> =
            plan.views.iter().map(view).collect::<Result<_, _>>()?;
        let own = if own.is_empty() { Some(quote!(_)) } else { self.other_cases(&own, shape)? };
        Ok(own.zip(views).map(|(own, views)| with_columns(own, views)))
    }

    fn other_cases(&self, tests: &[PatternId], shape: ShapeId) -> Left {
        let (emitter, plan) = (self.emitter, &self.plans[shape.0]);
        let vectors = tests.iter().map(|&test| match &emitter.patterns[test].form {
            Form::Vector(vector) => Some(vector),
            _ => None,
        });
        if let Some(vectors) = vectors.collect::<Option<Vec<&Vector>>>() {
            return self.other_vectors(&vectors);
        }
        let (mut left, mut intervals) = (Vec::new(), Vec::new());
        for (case, (role, columns)) in plan.roles.iter().zip(&plan.columns).enumerate() {
            let named = tests.iter().filter(|&&test| self.case_of(test) == Some(case));
            let row =
                |&test: &PatternId| columns.iter().map(|it| self.part_at(test, &it.0)).collect();
            let rows: Vec<Row> = named.map(row).collect();
            let others = self.other_rows(&rows, columns.len())?;
            let others =
                others.iter().map(|parts| self.fields(shape, case, parts, Span::mixed_site()));
            match (role, &emitter.lowered.table.tree[emitter.lowered[shape].cases[case].choice]) {
                (Role::Variant(it), _) => {
                    left.extend(others.map(|fields| self.variant(shape, it, &fields, generated())))
                }
                (Role::Structure, _) => left.extend(others),
                _ if rows.is_empty() => {}
                (_, Choice::Numbers(interval)) => intervals.push(*interval),
                _ => return Err(Inexact),
            }
        }
        if plan.name.is_some() {
            left.extend(self.bounds(shape, &intervals, false));
            left.extend(
                self.gaps(shape, intervals)
                    .into_iter()
                    .map(|gap| self.real(shape, gap, generated())),
            );
        }
        Ok((!left.is_empty()).then(|| quote!(#(#left)|*)))
    }

    /// The real values outside `intervals`. A gap takes in the bounds beside it, which are
    /// variants.
    fn gaps(&self, shape: ShapeId, intervals: Vec<Interval>) -> Vec<TokenStream> {
        let bounds = &self.plans[shape.0].bounds;
        let gap = |gap: Interval| {
            let below = bounds.iter().rfind(|it| it.number < gap.start).map(|it| &it.literal);
            match (below, bounds.iter().find(|it| it.number >= gap.end).map(|it| &it.literal)) {
                (None, None) => quote!(_),
                (below, None) => quote!(#below..),
                (below, above) => quote!(#below..=#above),
            }
        };
        Interval::ALL.without(intervals).into_iter().map(gap).collect()
    }

    /// Takes each length in turn, up to one from which on all behave alike.
    fn other_vectors(&self, vectors: &[&Vector]) -> Left {
        let most =
            |count: fn(&Vector) -> usize| vectors.iter().map(|it| count(it)).max().unwrap_or(0);
        let back = most(|it| it.back.len());
        let front = most(|it| it.front.len() + usize::from(it.rest.is_none()));
        let mut left = Vec::new();
        for length in 0..=front + back {
            let row = |vector: &&Vector| {
                let gap = length.checked_sub(vector.front.len() + vector.back.len())?;
                let (front, back) =
                    (vector.front.iter().copied().map(Some), vector.back.iter().copied().map(Some));
                (gap == 0 || vector.rest.is_some())
                    .then(|| front.chain(vec![None; gap]).chain(back).collect())
            };
            for mut parts in
                self.other_rows(&vectors.iter().filter_map(row).collect::<Vec<Row>>(), length)?
            {
                if length == front + back {
                    parts.insert(front, quote!(..));
                }
                left.push(quote!([#(#parts),*]));
            }
        }
        Ok((!left.is_empty()).then(|| quote!(#(#left)|*)))
    }

    /// A value escapes all rows if each row is refuted by some column. Tries every choice of those.
    fn other_rows(&self, rows: &[Row], width: usize) -> Result<Vec<Vec<TokenStream>>, Inexact> {
        let (patterns, lowered) = (self.emitter.patterns, self.emitter.lowered);
        let mut choices: Vec<Vec<Vec<PatternId>>> = vec![vec![Vec::new(); width]];
        for row in rows {
            let tests =
                row.iter().enumerate().filter_map(|(column, part)| Some((column, (*part)?)));
            let tests: Vec<_> =
                tests.filter(|it| !matches!(patterns[it.1].form, Form::Wild)).collect();
            let refute = |choice: &Vec<Vec<PatternId>>, &(column, part): &(usize, PatternId)| {
                let mut choice = choice.clone();
                choice[column].push(part);
                choice
            };
            choices = choices
                .iter()
                .flat_map(|it| tests.iter().map(move |test| refute(it, test)))
                .collect();
            if choices.len() > MOST_WAYS {
                return Err(Inexact);
            }
        }
        let column = |refuted: &Vec<PatternId>| match refuted.first() {
            Some(&first) => self.complement(refuted, lowered.shape_of(first)),
            None => Ok(Some(quote!(_))),
        };
        let left = choices
            .iter()
            .map(|choice| choice.iter().map(column).collect::<Result<Option<Vec<_>>, _>>());
        left.filter_map(Result::transpose).collect()
    }
}
