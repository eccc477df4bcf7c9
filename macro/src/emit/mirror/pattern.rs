//! The user's patterns as patterns over the mirror, with the user's spans for rustc to point at.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Member;

use super::plan::Role;
use super::{Inexact, Mirror};
use crate::compile::and_or::Label;
use crate::compile::choice::{Choice, Interval};
use crate::compile::table::PatternId;
use crate::emit::constructor::around;
use crate::syntax::pattern::Form;
use crate::syntax::shape::ShapeId;
use crate::syntax::tokens::{Extent, grouped};

/// For a pattern of ours, about which no lint speaks.
pub fn generated() -> Extent {
    Extent::at(Span::mixed_site())
}

pub fn with_columns(own: TokenStream, others: Vec<TokenStream>) -> TokenStream {
    if others.is_empty() { own } else { quote!((#own, #(#others),*)) }
}

/// An or-pattern of generated alternatives that is reported at `extent`, and only as a whole.
fn spanning(alternatives: &[TokenStream], extent: Extent) -> TokenStream {
    let (bar, again) = (quote_spanned!(extent.first=> |), &alternatives[0]);
    let last = grouped(Delimiter::Parenthesis, again.clone(), extent.last);
    quote!((#bar #(#alternatives)|* | #last))
}

impl Mirror<'_> {
    pub fn pattern(&self, id: PatternId) -> Result<TokenStream, Inexact> {
        let (node, lowered) = (&self.emitter.patterns[id], self.emitter.lowered);
        let (shape, span) = (lowered.shape_of(id), node.extent.first);
        let views = &self.plans[shape.0].views;
        let columns = |index: usize, part: &TokenStream| {
            let parts = only(views.len() + 1, index, part);
            if views.is_empty() { part.clone() } else { quote_spanned!(span=> (#(#parts),*)) }
        };
        match &node.form {
            Form::Wild => Ok(quote_spanned!(span=> _)),
            Form::Bind(_, inner) => self.pattern(*inner),
            Form::Or(sides) => {
                let sides = sides.iter().filter(|side| !self.reported.contains(side));
                let sides: Vec<_> = sides.filter_map(|&side| self.pattern(side).ok()).collect();
                if sides.is_empty() { Err(Inexact) } else { Ok(quote!((#(#sides)|*))) }
            }
            Form::Not(inner) => match self.emitter.patterns[*inner].form {
                Form::Not(twice) => self.pattern(twice),
                _ => {
                    Ok(spanning(&[self.complement(&[*inner], shape)?.ok_or(Inexact)?], node.extent))
                }
            },
            Form::View(_, result) => {
                match views.iter().position(|&it| it == lowered.shape_of(*result)) {
                    Some(view) => Ok(columns(view + 1, &self.pattern(*result)?)),
                    None => Ok(quote_spanned!(span=> _)),
                }
            }
            Form::Leaf(_) | Form::Record(_) | Form::Vector(_) => {
                Ok(columns(0, &self.test(id, shape)?))
            }
        }
    }

    fn test(&self, id: PatternId, shape: ShapeId) -> Result<TokenStream, Inexact> {
        let (emitter, node, plan) =
            (self.emitter, &self.emitter.patterns[id], &self.plans[shape.0]);
        let case = self.case_of(id).ok_or(Inexact)?;
        let fields = || {
            let column = |(label, _): &(Label, _)| {
                self.part_at(id, label).map_or_else(|| Ok(quote!(_)), |it| self.pattern(it))
            };
            let parts = plan.columns[case].iter().map(column).collect::<Result<Vec<_>, _>>()?;
            Ok(self.fields(shape, case, &parts, node.extent.last))
        };
        match (&plan.roles[case], &node.form) {
            (Role::Structure, Form::Vector(vector)) => {
                let part = |&part: &PatternId| self.pattern(part);
                let parts =
                    vector.front.iter().map(part).chain(vector.rest.map(|_| Ok(quote!(..))));
                let parts =
                    parts.chain(vector.back.iter().map(part)).collect::<Result<Vec<_>, _>>()?;
                Ok(quote_spanned!(vector.brackets=> [#(#parts),*]))
            }
            (Role::Structure, _) => fields(),
            (Role::Real, Form::Leaf(leaf)) => match leaf.choice {
                Choice::Numbers(interval) if plan.name.is_some() => {
                    let real = self.real(shape, leaf.tokens.clone(), generated());
                    Ok(spanning(
                        &[vec![real], self.bounds(shape, &[interval], true)].concat(),
                        node.extent,
                    ))
                }
                _ if leaf.is_open_range() => {
                    Ok(grouped(Delimiter::Parenthesis, leaf.tokens.clone(), Span::mixed_site())
                        .into())
                }
                _ => Ok(self.real(shape, leaf.tokens.clone(), node.extent)),
            },
            (Role::Real, _) => Ok(self.real(shape, emitter.head(id), node.extent)),
            (Role::Variant(variant), _) => {
                Ok(self.variant(shape, variant, &fields()?, node.extent))
            }
            (Role::Beside(column), _) => {
                let mut columns = only(plan.width(), *column, &fields()?);
                columns[0] = emitter.head(id);
                Ok(quote_spanned!(node.extent.first=> (#(#columns),*)))
            }
            (Role::Inexpressible | Role::Same(_), _) => Err(Inexact),
        }
    }

    pub fn case_of(&self, test: PatternId) -> Option<usize> {
        let case = self.emitter.lowered.case_index(test)?;
        match self.plans[self.emitter.lowered.shape_of(test).0].roles[case] {
            Role::Same(first) => Some(first),
            _ => Some(case),
        }
    }

    /// The variants of the bounds that are inside one of `intervals`, or else outside all.
    pub fn bounds(&self, shape: ShapeId, intervals: &[Interval], inside: bool) -> Vec<TokenStream> {
        let is_inside =
            |number| intervals.iter().any(|it| it.contains(Interval::inclusive(number, number)));
        let bounds = self.plans[shape.0].bounds.iter().filter(|it| is_inside(it.number) == inside);
        bounds.map(|it| self.unit(shape, &it.variant)).collect()
    }

    pub fn part_at(&self, record: PatternId, label: &Label) -> Option<PatternId> {
        let emitter = self.emitter;
        let mut parts = emitter.patterns[record].parts().into_iter();
        parts.find(|&part| emitter.label_of(emitter.lowered[part].position) == Some(label))
    }

    /// The brackets of a case's mirror, around one part for each of its columns.
    pub fn fields(
        &self,
        shape: ShapeId,
        index: usize,
        parts: &[TokenStream],
        span: Span,
    ) -> TokenStream {
        let (emitter, case) = (self.emitter, &self.emitter.lowered[shape].cases[index]);
        let member = |(label, _): &(Label, _)| match emitter.member(case, label)? {
            Member::Named(name) => syn::parse_str::<Ident>(&name.to_string()).ok(),
            Member::Unnamed(_) => None,
        };
        let is_tuple =
            matches!(self.plans[shape.0].roles[index], Role::Structure | Role::Beside(_));
        match self.plans[shape.0].columns[index].iter().map(member).collect::<Option<Vec<Ident>>>()
        {
            _ if parts.is_empty() && !is_tuple => TokenStream::new(),
            Some(members) if !is_tuple => quote_spanned!(span=> { #(#members: #parts),* }),
            _ => quote_spanned!(span=> (#(#parts,)*)),
        }
    }

    /// `variant` of the shape's enum, spanning `extent`.
    pub fn variant(
        &self,
        shape: ShapeId,
        variant: &Ident,
        fields: &TokenStream,
        extent: Extent,
    ) -> TokenStream {
        let placed = |name: &Ident, span: Span| {
            let mut name = name.clone();
            name.set_span(span);
            name
        };
        let name = self.plans[shape.0].name.as_ref().map(|name| placed(name, extent.first));
        let variant =
            if fields.is_empty() { placed(variant, extent.last) } else { variant.clone() };
        quote!(#name::#variant #fields)
    }

    fn unit(&self, shape: ShapeId, variant: &Ident) -> TokenStream {
        self.variant(shape, variant, &TokenStream::new(), generated())
    }

    /// A pattern for the real value, as one for the mirror.
    pub fn real(&self, shape: ShapeId, pattern: TokenStream, extent: Extent) -> TokenStream {
        let plan = &self.plans[shape.0];
        if plan.name.is_none() {
            let columns = only(plan.width(), 0, &pattern);
            return if columns.len() == 1 {
                pattern
            } else {
                quote_spanned!(extent.first=> (#(#columns),*))
            };
        }
        let fields = grouped(Delimiter::Parenthesis, pattern, extent.last).into();
        self.variant(shape, &Ident::new("Is", Span::mixed_site()), &fields, extent)
    }

    /// The real values at `shape` that a variant stands for too.
    pub fn doubled(&self, shape: ShapeId) -> Vec<TokenStream> {
        let plan = &self.plans[shape.0];
        let cases = self.emitter.lowered[shape].cases.iter().zip(&plan.roles);
        let heads = cases
            .filter(|it| matches!(it.1, Role::Variant(_)))
            .map(|it| self.emitter.head(it.0.nodes[0]));
        let bounds = plan.bounds.iter().map(|bound| bound.literal.clone());
        heads.chain(bounds).map(|head| self.real(shape, head, generated())).collect()
    }

    /// Patterns for the mirrors in which some shape at or below `shape` matches one of its `local`
    /// patterns.
    pub fn everywhere(
        &self,
        shape: ShapeId,
        local: &dyn Fn(ShapeId) -> Vec<TokenStream>,
    ) -> Vec<TokenStream> {
        let (lowered, plan) = (self.emitter.lowered, &self.plans[shape.0]);
        let mut own = local(shape);
        for (case, (role, columns)) in plan.roles.iter().zip(&plan.columns).enumerate() {
            for (index, (_, field)) in columns.iter().enumerate() {
                for inner in field.iter().flat_map(|&field| self.everywhere(field, local)) {
                    let fields = self.fields(
                        shape,
                        case,
                        &only(columns.len(), index, &inner),
                        Span::mixed_site(),
                    );
                    own.push(match role {
                        Role::Variant(variant) => {
                            self.variant(shape, variant, &fields, generated())
                        }
                        Role::Beside(column) => {
                            let columns = only(plan.width(), *column, &fields);
                            quote!((#(#columns),*))
                        }
                        _ => fields,
                    });
                }
            }
        }
        if let Some(element) = lowered[shape].element() {
            let inner = self.everywhere(element, local);
            for step in
                lowered[element].positions.iter().filter_map(|&position| lowered.step(position))
            {
                own.extend(inner.iter().map(|inner| around(step, inner)));
            }
        }
        let count = plan.views.len();
        let mut all: Vec<_> =
            own.into_iter().map(|own| with_columns(own, vec![quote!(_); count])).collect();
        for (index, &result) in plan.views.iter().enumerate() {
            let inner = self.everywhere(result, local);
            all.extend(
                inner.iter().map(|inner| with_columns(quote!(_), only(count, index, inner))),
            );
        }
        all
    }
}

/// `count` patterns, all `_` but `part` at `index`.
fn only(count: usize, index: usize, part: &TokenStream) -> Vec<TokenStream> {
    (0..count).map(|column| if column == index { part.clone() } else { quote!(_) }).collect()
}
