//! Where constants may overlap other patterns, rustc judges a copy of all the rules that has the
//! real types and no pointers. Each tested field becomes a column beside its constructor:
//!
//! ```text
//! Neg(Lit(ZERO)) => …        (Neg(..), (Lit(..), ZERO)) => {}
//! Lit(_) => …                (Lit(..), _) => {}
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::compile::choice::Choice;
use crate::compile::findings::Findings;
use crate::compile::table::PatternId;
use crate::emit::level::{Context, operand};
use crate::emit::names::spanning;
use crate::syntax::pattern::{Form, Node, Patterns};
use crate::syntax::shape::{Case, ROOT_SHAPE, ShapeId};
use crate::syntax::site::Site;
use crate::syntax::tokens::{Extent, spanned_like};

/// rustc's checker multiplies out or-patterns. A rule with more ways to match is kept from it.
pub const MOST_WAYS: usize = 256;
/// Wider tuples are split in halves, so that a rule need not spell out all the columns.
const WIDEST_TUPLE: usize = 8;

/// Whether the ways to match far outnumber the nodes. A long list of alternatives does no harm.
pub fn is_too_heavy(patterns: &Patterns, id: PatternId) -> bool {
    let ways = ways(patterns, id);
    ways > MOST_WAYS && ways > 4 * patterns.within(id).len()
}

fn ways(patterns: &Patterns, id: PatternId) -> usize {
    let parts = patterns[id].parts().iter().map(|&part| ways(patterns, part));
    match patterns[id].form {
        Form::Or(_) => parts.fold(0, usize::saturating_add),
        _ => parts.fold(1, usize::saturating_mul),
    }
}

/// Whether the mirror can say what each rule matches.
pub fn is_faithful(cx: Context<'_>, site: &Site) -> bool {
    let mut nodes = site.rules.iter().flat_map(|rule| cx.patterns.within(rule.pattern));
    site.rules.iter().all(|rule| !is_too_heavy(cx.patterns, rule.pattern))
        && !nodes.any(|id| has_no_image(cx, id))
}

fn has_no_image(cx: Context<'_>, id: PatternId) -> bool {
    match &cx.patterns[id].form {
        Form::Not(_) | Form::All(_) => true,
        Form::Vector(it) => it.rest.is_some_and(|rest| cx.patterns.any(rest, &Node::is_test)),
        Form::Leaf(_) => cx.lowered[cx.lowered.shape_of(id)].has_vector,
        _ => false,
    }
}

/// rustc's lint at each rule or alternative that is redundant.
pub fn reachable(cx: Context<'_>, site: &Site, findings: &Findings) -> TokenStream {
    let mirror = Mirror::new(cx, site);
    let arms = site.rules.iter().enumerate().filter_map(|(index, rule)| {
        // Past the macro's budget, guarded rules could exhaust rustc too.
        let is_heavy = is_too_heavy(cx.patterns, rule.pattern)
            || (findings.doubtful.is_none() && rule.guard.is_some());
        let pattern = (!is_heavy).then(|| mirror.pattern(rule.pattern))??;
        let is_fixed = cx
            .patterns
            .within(rule.pattern)
            .iter()
            .any(|it| cx.patterns.fixed.contains(it) && cx.patterns[*it].is_alternatives());
        let is_judged = !is_fixed
            && !site.is_fallback(index)
            && findings.redundant.iter().all(|it| it.rule != index);
        let level =
            if is_judged { site.lint_level(index) } else { quote!(#[allow(unreachable_patterns)]) };
        let guard = rule.guard.as_ref().map(|_| quote!(if false));
        Some(quote!(#level #pattern #guard => {}))
    });
    let (value, extent) = (mirror.value(ROOT_SHAPE), site.scrutinee.extent);
    mirror.judged(&value, &quote!(#(#arms)* #[allow(unreachable_patterns)] _ => {}), extent)
}

pub struct Mirror<'a> {
    cx: Context<'a>,
    site: &'a Site,
    /// For each shape. `None` is the column of the value itself.
    columns: Vec<Vec<Option<ShapeId>>>,
}

fn columns(cx: Context<'_>, shape: ShapeId) -> Vec<Option<ShapeId>> {
    let own = &cx.lowered[shape];
    let is_tested = |&part: &ShapeId| {
        cx.lowered[part]
            .nodes
            .iter()
            .any(|&it| cx.patterns[it].is_test() || cx.patterns[it].is_alternatives())
    };
    let fields = own.cases.iter().flat_map(|case| &case.fields).map(|field| field.1);
    let parts = fields.chain(own.views().map(|view| view.1)).filter(is_tested);
    let has_own = own.cases.iter().any(|case| cx.lowered.table.tree[case.choice] != Choice::Tuple);
    has_own.then_some(None).into_iter().chain(parts.map(Some)).collect()
}

impl<'a> Mirror<'a> {
    pub fn new(cx: Context<'a>, site: &'a Site) -> Self {
        Self { cx, site, columns: cx.lowered.shapes().map(|shape| columns(cx, shape)).collect() }
    }

    /// A `match` whose missing cases are reported at `place`.
    pub fn judged(&self, value: &TokenStream, arms: &TokenStream, place: Extent) -> TokenStream {
        let Extent { first, last } = place;
        // Behind a reference an empty variant still needs its arm.
        let value = if self.site.scrutinee.is_behind_reference() {
            spanning(first, &quote!(&#value), last)
        } else {
            spanned_like(quote!((#value,).0), place)
        };
        // rustc would offer to paste an arm of tuples, but not if the last two come from different places.
        let idle = [first, Span::mixed_site()]
            .map(|span| quote_spanned!(span=> #[allow(unreachable_patterns)] _ if false => {}));
        quote!(match #value { #arms #(#idle)* })
    }

    pub fn value(&self, shape: ShapeId) -> TokenStream {
        let (own, ty) = (&self.cx.lowered[shape], self.cx.tested_type(shape));
        let column = |column: &Option<ShapeId>| match column {
            Some(part) => Some(self.value(*part)),
            None if own.has_vector => {
                let element = own.element().map_or_else(|| quote!(()), |it| self.value(it));
                Some(quote!(#ty.of(#element)))
            }
            None if self.is_borrowed(shape) => Some(quote!(#ty.any())),
            None => Some(quote!(#ty.value())),
        };
        row(&self.columns[shape.0].iter().map(column).collect::<Vec<_>>(), Span::mixed_site())
    }

    /// Behind a reference a struct may be unsized. An enum is not, and reads better without a `&`.
    fn is_borrowed(&self, shape: ShapeId) -> bool {
        let Context { patterns, lowered, .. } = self.cx;
        let is_record = |case: &&Case| matches!(patterns[case.nodes[0]].form, Form::Record(_));
        let is_variant = |case: &Case| {
            let (tree, choice) = (&lowered.table.tree, case.choice);
            let mut homes = tree.positions().filter(|&it| tree[it].choices.contains(&choice));
            homes.any(|it| tree[it].choices.len() > 1 && !tree.is_loner(it, choice))
        };
        self.site.scrutinee.is_behind_reference()
            && lowered[shape].cases.iter().find(is_record).is_some_and(|it| !is_variant(it))
    }

    /// `None` where the mirror cannot say what the pattern matches. It then covers nothing.
    pub fn pattern(&self, id: PatternId) -> Option<TokenStream> {
        let (cx, node) = (self.cx, &self.cx.patterns[id]);
        let (shape, span) = (cx.lowered.shape_of(id), node.extent.first);
        let own = match &node.form {
            _ if has_no_image(cx, id) => return None,
            Form::Wild => return Some(quote_spanned!(span=> _)),
            Form::Bind(_, inner) | Form::Take(_, inner) => return self.pattern(*inner),
            Form::Or(sides) => {
                let sides: Vec<TokenStream> =
                    sides.iter().filter_map(|&side| self.pattern(side)).collect();
                return (!sides.is_empty()).then(|| quote!((#(#sides)|*)));
            }
            Form::Not(_) | Form::All(_) | Form::View(..) => None,
            Form::Vector(vector) => {
                let part = |&part: &PatternId| self.pattern(part).map(operand);
                let parts =
                    vector.front.iter().map(part).chain(vector.rest.map(|_| Some(quote!(..))));
                let parts: Vec<TokenStream> =
                    parts.chain(vector.back.iter().map(part)).collect::<Option<_>>()?;
                Some(quote_spanned!(vector.brackets=> &[#(#parts),*]))
            }
            Form::Leaf(_) | Form::Record(_) => {
                let (head, borrow) =
                    (cx.head(id), self.is_borrowed(shape).then(|| quote_spanned!(span=> &)));
                Some(if borrow.is_some() {
                    borrow.into_iter().chain([operand(head)]).collect()
                } else {
                    head
                })
            }
        };
        let mut cells = Vec::new();
        for column in &self.columns[shape.0] {
            let part = node
                .parts()
                .iter()
                .copied()
                .find(|&part| Some(cx.lowered.shape_of(part)) == *column);
            cells.push(match (column, part) {
                (None, _) => own.clone(),
                (_, Some(part)) => Some(self.pattern(part)?),
                (_, None) => None,
            });
        }
        Some(row(&cells, span))
    }
}

/// A tuple of the cells, with `_` for each that is missing.
pub fn row(cells: &[Option<TokenStream>], span: Span) -> TokenStream {
    match cells {
        [Some(only)] => only.clone(),
        [_, ..] if cells.iter().all(Option::is_none) => quote_spanned!(span=> _),
        _ if cells.len() > WIDEST_TUPLE => {
            let (left, right) = cells.split_at(cells.len() / 2);
            let (left, right) = (row(left, span), row(right, span));
            quote_spanned!(span=> (#left, #right))
        }
        _ => {
            let cells = cells.iter().map(|cell| cell.clone().unwrap_or_else(|| quote!(_)));
            quote_spanned!(span=> (#(#cells),*))
        }
    }
}
