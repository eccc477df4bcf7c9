//! The mirror check: rustc judges a copy of the rules that has the real types and no pointers.
//!
//! Where a constructor has tests inside it, the mirror is an enum with a variant for it. `Is` holds
//! the real value for all other constructors, and a first arm takes away what both stand for:
//!
//! ```text
//! Neg(Zero) => …          Is(Neg(..)) => {}
//! Lit(_) => …             Neg(Zero) => {}
//!                         Is(Lit(..)) => {}
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens as _, format_ident, quote, quote_spanned};

use super::Emitter;
use super::constructor::around;
use super::typing::Tested;
use crate::compile::and_or::Label;
use crate::compile::choice::{Choice, Interval};
use crate::compile::findings::Coverage;
use crate::compile::table::PatternId;
use crate::syntax::lower::{Case, ROOT_SHAPE, ShapeId};
use crate::syntax::options::sets_lint_level;
use crate::syntax::pattern::{Form, Patterns};
use crate::syntax::tokens::{Extent, grouped};

/// rustc's checker multiplies out or-patterns. A rule with more ways to match is kept from it.
pub const MOST_WAYS: usize = 256;

/// How the mirror writes a case.
#[derive(Clone)]
pub enum Role {
    /// As the user did, against the real value.
    Real,
    /// As a tuple or slice of mirrors.
    Structure,
    Variant(Ident),
    /// Against the real value, which may have been taken away. So it also has a variant that keeps it
    /// reachable and that no rule has to cover.
    Constant(Ident),
    Inexpressible,
}

/// The mirror cannot say exactly what a pattern matches. It then covers nothing.
pub struct Inexact;

pub struct Plan {
    /// The name of the enum, if the shape needs one.
    pub name: Option<Ident>,
    /// One for each case of the shape.
    pub roles: Vec<Role>,
    /// The views whose results are tested, which are further columns.
    pub views: Vec<ShapeId>,
}

pub struct Mirror<'a> {
    pub emitter: &'a Emitter<'a>,
    pub plans: Vec<Plan>,
    /// What the macro has reported as redundant already.
    reported: BTreeSet<PatternId>,
}

impl Emitter<'_> {
    pub(super) fn mirror(&self) -> Option<TokenStream> {
        let has_alternatives =
            || self.patterns.nodes().any(|node| matches!(node.form, Form::Or(_)));
        (self.site.errors.is_empty() && (!self.site.is_refutable || has_alternatives()))
            .then(|| Mirror::new(self).check())
    }

    fn is_tested(&self, shape: ShapeId) -> bool {
        let own = &self.lowered[shape];
        !own.cases.is_empty() || own.views().any(|(_, result)| self.is_tested(result))
    }

    fn plan(&self, shape: ShapeId, serial: &mut usize) -> Plan {
        let (own, tree) = (&self.lowered[shape], &self.lowered.table.tree);
        let is_structure =
            |case: &Case| matches!(tree[case.choice], Choice::Tuple | Choice::Lengths(_));
        let has_structure = own.cases.iter().any(is_structure);
        let mut intervals: Vec<Interval> =
            own.cases.iter().filter_map(|it| tree[it.choice].interval()).collect();
        intervals.sort_unstable();
        // A negation is written as a list of the other variants.
        let lists_all =
            own.is_negated && !intervals.windows(2).any(|pair| pair[0].overlaps(pair[1]));
        let is_variant =
            |case: &Case| lists_all || case.fields.iter().any(|it| self.is_tested(it.1));
        let has_variants = !has_structure && own.cases.iter().any(is_variant);
        let mut taken = BTreeSet::from(["Is".to_owned(), "Self".to_owned()]);
        let mut variant = |case: &Case| {
            let mut name = match &tree[case.choice] {
                Choice::Constructor { name, .. } => name.clone(),
                _ => format!("Case{}", case.choice.0),
            };
            while !taken.insert(name.clone()) || syn::parse_str::<Ident>(&name).is_err() {
                name.push('_');
            }
            Ident::new(&name, Span::mixed_site())
        };
        let role = |case: &Case| match tree[case.choice] {
            _ if has_structure && is_structure(case) => Role::Structure,
            _ if has_structure => Role::Inexpressible,
            _ if is_variant(case) => Role::Variant(variant(case)),
            Choice::Opaque(_) if has_variants => Role::Constant(variant(case)),
            _ => Role::Real,
        };
        // rustc prints a type without its module only if no other type in the crate has its name.
        let name = has_variants.then(|| {
            *serial += 1;
            format_ident!("_{}{}", self.names.line, letters(*serial - 1), span = Span::mixed_site())
        });
        let views = own.views().map(|(_, result)| result).filter(|&result| self.is_tested(result));
        Plan { name, roles: own.cases.iter().map(role).collect(), views: views.collect() }
    }
}

/// "", "a", … "z", "aa", …
fn letters(serial: usize) -> String {
    let Some(rest) = serial.checked_sub(1) else { return String::new() };
    letters(rest / 26) + &char::from(b'a' + (rest % 26) as u8).to_string()
}

/// In how many ways the pattern can match.
pub fn ways(patterns: &Patterns, id: PatternId) -> usize {
    let parts = patterns[id].parts().into_iter().map(|part| ways(patterns, part));
    match patterns[id].form {
        Form::Or(_) => parts.fold(0, usize::saturating_add),
        _ => parts.fold(1, usize::saturating_mul),
    }
}

/// Whether the ways to match far outnumber the nodes. A long list of alternatives does no harm.
pub fn is_too_heavy(patterns: &Patterns, id: PatternId) -> bool {
    let ways = ways(patterns, id);
    ways > MOST_WAYS && ways > 4 * patterns.within(id).len()
}

impl<'a> Mirror<'a> {
    fn new(emitter: &'a Emitter<'a>) -> Self {
        let mut serial = 0;
        let plans =
            emitter.lowered.shapes().map(|shape| emitter.plan(shape, &mut serial)).collect();
        let redundant =
            emitter.findings.redundant.iter().filter(|it| !emitter.site.has_lint_level(it.rule));
        Self { emitter, plans, reported: redundant.map(|it| it.pattern).collect() }
    }

    fn check(&self) -> TokenStream {
        let (emitter, site) = (self.emitter, self.emitter.site);
        let mut items = TokenStream::new();
        let value = self.value(ROOT_SHAPE, &mut items);
        let generated = |pattern: TokenStream| self.at_root(pattern, Span::mixed_site());
        let doubled =
            self.everywhere(ROOT_SHAPE, &|shape| self.doubled(shape)).into_iter().map(generated);
        let optional =
            self.everywhere(ROOT_SHAPE, &|shape| self.optional(shape)).into_iter().map(generated);
        let arms = (0..site.rules.len()).filter_map(|rule| self.arm(rule));
        let is_decided = emitter.findings.coverage != Coverage::Unknown
            || site
                .rules
                .iter()
                .any(|it| it.guard.is_none() && is_too_heavy(emitter.patterns, it.pattern));
        let catch_all = is_decided.then(|| quote!(_ => {}));
        let deny = (!site.options.has_lint_level).then(|| quote!(#[deny(unreachable_patterns)]));
        // rustc offers no arm of mirror types if the last two come from different places.
        let no_suggestion = [Span::call_site(), Span::mixed_site()]
            .map(|span| quote_spanned!(span=> _ if false => {}));
        let no_suggestion = TokenStream::from_iter(no_suggestion);
        let (scrutinee, impossible) = (self.scrutinee(value), emitter.names.impossible());
        quote! {
            #deny
            #[allow(unreachable_code, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            let () = if false {
                #impossible;
                #items
                match #scrutinee { #(#doubled => {})* #(#arms)* #(#optional => {})* #catch_all #no_suggestion }
            };
        }
    }

    /// Has the span of the matched expression. Behind a reference an empty type still needs its arm.
    fn scrutinee(&self, value: TokenStream) -> TokenStream {
        let (emitter, subject) = (self.emitter, &self.emitter.site.subject);
        let Extent { first, last } = subject.extent;
        let value = self.at_root(value, Span::mixed_site());
        if !subject.is_behind_reference() {
            let (tuple, field) = (quote_spanned!(first=> (#value,)), quote_spanned!(last=> .0));
            return quote!(#tuple #field);
        }
        let plan = &self.plans[ROOT_SHAPE.0];
        let is_real = plan.views.is_empty()
            && !emitter.lowered[ROOT_SHAPE].is_negated
            && !plan.roles.is_empty()
            && plan.roles.iter().all(|role| matches!(role, Role::Real));
        // The real type may be unsized.
        let ty = emitter.names.local("t", ROOT_SHAPE);
        let reference = if is_real && emitter.tested(ROOT_SHAPE) != Tested::Text {
            quote!(#ty.any())
        } else {
            quote!(&#value)
        };
        let (star, reference) = (quote_spanned!(first=> *), quote_spanned!(last=> { #reference }));
        quote!(#star #reference)
    }

    /// A negation expands to many alternatives. A tuple around them gives rustc one thing to point at.
    fn at_root(&self, mirror: TokenStream, span: Span) -> TokenStream {
        if self.emitter.lowered[ROOT_SHAPE].is_negated {
            quote_spanned!(span=> (#mirror,))
        } else {
            mirror
        }
    }

    fn arm(&self, index: usize) -> Option<TokenStream> {
        let (emitter, rule) = (self.emitter, &self.emitter.site.rules[index]);
        if self.reported.contains(&rule.pattern) || is_too_heavy(emitter.patterns, rule.pattern) {
            return None;
        }
        let pattern = self.pattern(rule.pattern, ROOT_SHAPE).ok()?;
        let pattern = self.at_root(pattern, emitter.patterns[rule.pattern].extent.first);
        let attributes = rule.attributes.iter().filter(|attribute| sets_lint_level(attribute));
        let guard = rule.guard.as_ref().map(|_| quote!(if false));
        Some(quote!(#(#attributes)* #pattern #guard => {}))
    }

    /// An expression of the mirror type. The enums that it needs are added to `items`.
    fn value(&self, shape: ShapeId, items: &mut TokenStream) -> TokenStream {
        let (emitter, plan) = (self.emitter, &self.plans[shape.0]);
        let (own, ty) = (&emitter.lowered[shape], emitter.names.local("t", shape));
        let (runtime, tree) = (emitter.names.runtime, &emitter.lowered.table.tree);
        let fields = |case: &Case, items: &mut TokenStream| -> Vec<TokenStream> {
            let column = |it: (Label, Option<ShapeId>)| {
                it.1.map_or_else(|| quote!(()), |it| self.value(it, items))
            };
            self.columns(case).into_iter().map(column).collect()
        };
        let mut real =
            match own.cases.iter().zip(&plan.roles).find(|it| matches!(it.1, Role::Structure)) {
                Some((case, _)) if tree[case.choice] == Choice::Tuple => {
                    let fields = fields(case, items);
                    quote!((#(#fields,)*))
                }
                Some(_) => {
                    let element = own
                        .element()
                        .map_or_else(|| quote!(()), |element| self.value(element, items));
                    // The other lengths that a negation lists would not fit an array.
                    if own.is_negated {
                        quote!(&[#element][..])
                    } else {
                        quote!(#ty.any().__deepmatch_mirror(#element))
                    }
                }
                None if own.cases.is_empty() => quote!(()),
                None if emitter.tested(shape) == Tested::Text => quote!(#ty.any()),
                None if self.may_be_unsized(shape) => quote!(#ty.any()),
                None => quote!(#ty.value()),
            };
        if let Some(name) = &plan.name {
            let (mut parameters, mut variants, mut samples) = (Vec::new(), Vec::new(), Vec::new());
            for (case, role) in own.cases.iter().zip(&plan.roles) {
                let (Role::Variant(variant) | Role::Constant(variant)) = role else { continue };
                let values = fields(case, items);
                let own_parameters =
                    (0..values.len()).map(|index| format_ident!("T{}", parameters.len() + index));
                let own_parameters: Vec<TokenStream> =
                    own_parameters.map(Ident::into_token_stream).collect();
                let (declared, sample) =
                    (self.fields(case, &own_parameters, None), self.fields(case, &values, None));
                variants.push(quote!(#variant #declared));
                samples.push(quote!(#name::#variant #sample));
                parameters.extend(own_parameters);
            }
            items.extend(quote!(enum #name<Real, #(#parameters),*> { Is(Real), #(#variants),* }));
            real = quote!(#runtime::one_of([#name::Is(#real), #(#samples),*]));
        }
        let views = plan.views.iter().map(|&result| self.value(result, items)).collect();
        self.with_views(real, views, Span::mixed_site())
    }

    /// Only a struct can be, and a struct is the one case of its shape.
    fn may_be_unsized(&self, shape: ShapeId) -> bool {
        let emitter = self.emitter;
        let is_record =
            |case: &Case| matches!(emitter.patterns[case.nodes[0]].form, Form::Record(_));
        shape == ROOT_SHAPE
            && emitter.site.subject.is_behind_reference()
            && matches!(&emitter.lowered[shape].cases[..], [only] if is_record(only))
    }

    pub fn with_views(&self, own: TokenStream, views: Vec<TokenStream>, span: Span) -> TokenStream {
        if views.is_empty() { own } else { quote_spanned!(span=> (#own, #(#views),*)) }
    }

    /// The fields of a case's mirror, each with its shape if some rule looks at it.
    pub fn columns(&self, case: &Case) -> Vec<(Label, Option<ShapeId>)> {
        let arity = match &self.emitter.patterns[case.nodes[0]].form {
            Form::Record(record) => record.arity().unwrap_or(0),
            _ => 0,
        };
        let mut columns: Vec<_> =
            case.fields.iter().map(|(label, shape)| (label.clone(), Some(*shape))).collect();
        columns.retain(|(label, shape)| {
            !matches!(label, Label::Name(_))
                || shape.is_some_and(|shape| self.emitter.is_tested(shape))
        });
        columns.extend((0..arity).map(|index| (Label::Index(index), None)));
        columns.sort_by(|a, b| a.0.cmp(&b.0));
        columns.dedup_by(|later, first| later.0 == first.0);
        columns
    }

    /// The brackets of a case's mirror, around one part for each of its columns.
    pub fn fields(&self, case: &Case, parts: &[TokenStream], span: Option<Span>) -> TokenStream {
        let (span, columns) = (span.unwrap_or_else(Span::mixed_site), self.columns(case));
        let member =
            |(label, _): &(Label, Option<ShapeId>)| match self.emitter.member(case, label)? {
                syn::Member::Named(name) => Some(syn::parse_str::<Ident>(&name.to_string()).ok()?),
                syn::Member::Unnamed(_) => None,
            };
        let is_tuple = self.emitter.lowered.table.tree[case.choice] == Choice::Tuple;
        match columns.iter().map(member).collect::<Option<Vec<Ident>>>() {
            Some(members) if !is_tuple && !members.is_empty() => {
                quote_spanned!(span=> { #(#members: #parts),* })
            }
            _ if parts.is_empty() && !is_tuple => TokenStream::new(),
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
        let placed = |name: &Ident, span: Span| Ident::new(&name.to_string(), span);
        let name = self.plans[shape.0].name.as_ref().map(|name| placed(name, extent.first));
        let variant =
            placed(variant, if fields.is_empty() { extent.last } else { Span::mixed_site() });
        quote!(#name::#variant #fields)
    }

    /// A pattern for the real value, as one for the mirror.
    pub fn real(&self, shape: ShapeId, pattern: TokenStream, extent: Extent) -> TokenStream {
        if self.plans[shape.0].name.is_none() {
            return pattern;
        }
        let fields = grouped(Delimiter::Parenthesis, pattern, extent.last).into();
        self.variant(shape, &Ident::new("Is", Span::mixed_site()), &fields, extent)
    }

    pub fn pattern(&self, id: PatternId, shape: ShapeId) -> Result<TokenStream, Inexact> {
        let (emitter, plan) = (self.emitter, &self.plans[shape.0]);
        let (node, span) = (&emitter.patterns[id], emitter.patterns[id].extent.first);
        let columns = |own: TokenStream, view: Option<(ShapeId, TokenStream)>| {
            let column = |it: &ShapeId| {
                view.clone().filter(|view| view.0 == *it).map_or_else(|| quote!(_), |it| it.1)
            };
            self.with_views(own, plan.views.iter().map(column).collect(), span)
        };
        Ok(match &node.form {
            Form::Wild => quote_spanned!(span=> _),
            Form::Bind(_, inner) => self.pattern(*inner, shape)?,
            Form::Or(sides) => {
                let sides = sides.iter().filter(|side| !self.reported.contains(side));
                let sides: Vec<_> =
                    sides.filter_map(|&side| self.pattern(side, shape).ok()).collect();
                if sides.is_empty() {
                    return Err(Inexact);
                }
                quote!(#(#sides)|*)
            }
            Form::Not(inner) => self.complement(&[*inner], shape)?.ok_or(Inexact)?,
            Form::View(_, result) => {
                let result_shape = emitter.lowered.shape_at(emitter.lowered[*result].position);
                columns(
                    quote_spanned!(span=> _),
                    Some((result_shape, self.pattern(*result, result_shape)?)),
                )
            }
            Form::Leaf(_) | Form::Record(_) | Form::Vector(_) => {
                columns(self.own_pattern(id, shape)?, None)
            }
        })
    }

    fn own_pattern(&self, id: PatternId, shape: ShapeId) -> Result<TokenStream, Inexact> {
        let (emitter, node) = (self.emitter, &self.emitter.patterns[id]);
        let cases = emitter.lowered[shape].cases.iter().zip(&self.plans[shape.0].roles);
        let (case, role) = cases
            .into_iter()
            .find(|it| Some(it.0.choice) == emitter.lowered[id].choice)
            .ok_or(Inexact)?;
        let part = |part: PatternId| {
            self.pattern(part, emitter.lowered.shape_at(emitter.lowered[part].position))
        };
        let fields = || {
            let column = |(label, _): &(Label, _)| {
                self.part_at(id, label).map_or_else(|| Ok(quote!(_)), part)
            };
            let parts = self.columns(case).iter().map(column).collect::<Result<Vec<_>, _>>()?;
            Ok(self.fields(case, &parts, Some(node.extent.last)))
        };
        match (role, &node.form) {
            (Role::Structure, Form::Vector(vector)) => {
                let (front, back) =
                    (vector.front.iter().copied().map(part), vector.back.iter().copied().map(part));
                let parts = front
                    .chain(vector.rest.map(|_| Ok(quote!(..))))
                    .chain(back)
                    .collect::<Result<Vec<_>, _>>()?;
                Ok(quote_spanned!(vector.brackets=> [#(#parts),*]))
            }
            (Role::Structure, _) => fields(),
            (Role::Real, Form::Leaf(leaf)) if leaf.is_open_range() => {
                let range =
                    grouped(Delimiter::Parenthesis, leaf.tokens.clone(), Span::mixed_site());
                Ok(self.real(shape, range.into(), node.extent))
            }
            (Role::Real, _) => Ok(self.real(shape, emitter.head(id), node.extent)),
            (Role::Variant(variant), _) => {
                Ok(self.variant(shape, variant, &fields()?, node.extent))
            }
            (Role::Constant(variant), _) => {
                let real = self.real(shape, emitter.head(id), Extent::at(Span::mixed_site()));
                let own = self.variant(shape, variant, &TokenStream::new(), node.extent);
                Ok(quote!(#own | #real))
            }
            (Role::Inexpressible, _) => Err(Inexact),
        }
    }

    pub fn part_at(&self, record: PatternId, label: &Label) -> Option<PatternId> {
        let emitter = self.emitter;
        let mut parts = emitter.patterns[record].parts().into_iter();
        parts.find(|&part| emitter.label_of(emitter.lowered[part].position) == Some(label))
    }

    /// The real values at `shape` that a variant stands for too.
    fn doubled(&self, shape: ShapeId) -> Vec<TokenStream> {
        let cases = self.emitter.lowered[shape].cases.iter().zip(&self.plans[shape.0].roles);
        let heads = cases
            .filter(|it| matches!(it.1, Role::Variant(_)))
            .map(|it| self.emitter.head(it.0.nodes[0]));
        heads.map(|head| self.real(shape, head, Extent::at(Span::mixed_site()))).collect()
    }

    fn optional(&self, shape: ShapeId) -> Vec<TokenStream> {
        let variants = self.plans[shape.0].roles.iter().filter_map(|role| match role {
            Role::Constant(variant) => Some(variant),
            _ => None,
        });
        variants
            .map(|it| self.variant(shape, it, &TokenStream::new(), Extent::at(Span::mixed_site())))
            .collect()
    }

    /// Patterns for the mirrors in which some shape at or below `shape` matches one of its `local` patterns.
    fn everywhere(
        &self,
        shape: ShapeId,
        local: &dyn Fn(ShapeId) -> Vec<TokenStream>,
    ) -> Vec<TokenStream> {
        let (lowered, plan, span) =
            (self.emitter.lowered, &self.plans[shape.0], Span::mixed_site());
        let only = |count: usize, index: usize, part: &TokenStream| -> Vec<TokenStream> {
            (0..count)
                .map(|column| if column == index { part.clone() } else { quote!(_) })
                .collect()
        };
        let mut own = local(shape);
        for (case, role) in lowered[shape].cases.iter().zip(&plan.roles) {
            let columns = self.columns(case);
            for (index, child) in
                columns.iter().enumerate().filter_map(|(index, it)| Some((index, it.1?)))
            {
                for inner in self.everywhere(child, local) {
                    let fields = self.fields(case, &only(columns.len(), index, &inner), None);
                    match role {
                        Role::Variant(variant) => {
                            own.push(self.variant(shape, variant, &fields, Extent::at(span)))
                        }
                        Role::Structure => own.push(fields),
                        _ => {}
                    }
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
            own.into_iter().map(|it| self.with_views(it, vec![quote!(_); count], span)).collect();
        for (index, &result) in plan.views.iter().enumerate() {
            let inner = self.everywhere(result, local);
            all.extend(
                inner
                    .iter()
                    .map(|inner| self.with_views(quote!(_), only(count, index, inner), span)),
            );
        }
        all
    }
}
