//! `not!` for the mirror check. Rust has no negation, so the mirror lists all that is left.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::mirror::{Inexact, MOST_WAYS, Mirror, Role};
use crate::compile::table::PatternId;
use crate::syntax::lower::ShapeId;
use crate::syntax::pattern::{Form, Vector};
use crate::syntax::tokens::Extent;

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
                return self.pattern(inner, shape).map(Some);
            }
            _ => return Err(Inexact),
        }
        let shape_of =
            |result: &PatternId| emitter.lowered.shape_at(emitter.lowered[*result].position);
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
        Ok(own.zip(views).map(|(own, views)| self.with_views(own, views, Span::mixed_site())))
    }

    fn other_cases(&self, tests: &[PatternId], shape: ShapeId) -> Left {
        let (emitter, extent) = (self.emitter, Extent::at(Span::mixed_site()));
        let vectors = tests.iter().map(|&test| match &emitter.patterns[test].form {
            Form::Vector(vector) => Some(vector),
            _ => None,
        });
        if let Some(vectors) = vectors.collect::<Option<Vec<&Vector>>>() {
            return self.other_vectors(&vectors);
        }
        let mut left = Vec::new();
        for (case, role) in emitter.lowered[shape].cases.iter().zip(&self.plans[shape.0].roles) {
            let columns = self.columns(case);
            let named =
                tests.iter().filter(|&&test| emitter.lowered[test].choice == Some(case.choice));
            let rows: Vec<Row> = named
                .map(|&it| columns.iter().map(|column| self.part_at(it, &column.0)).collect())
                .collect();
            for parts in self.other_rows(&rows, columns.len())? {
                let fields = self.fields(case, &parts, None);
                left.push(match role {
                    Role::Variant(variant) => self.variant(shape, variant, &fields, extent),
                    Role::Structure => fields,
                    Role::Real | Role::Constant(_) | Role::Inexpressible => return Err(Inexact),
                });
            }
        }
        match self.plans[shape.0].name {
            Some(_) => left.push(self.real(shape, quote!(_), extent)),
            None if self.plans[shape.0]
                .roles
                .iter()
                .all(|role| matches!(role, Role::Structure)) => {}
            None => return Err(Inexact),
        }
        Ok((!left.is_empty()).then(|| quote!(#(#left)|*)))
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
            Some(&first) => self.complement(refuted, lowered.shape_at(lowered[first].position)),
            None => Ok(Some(quote!(_))),
        };
        let left = choices
            .iter()
            .map(|choice| choice.iter().map(column).collect::<Result<Option<Vec<_>>, _>>());
        left.filter_map(Result::transpose).collect()
    }
}
