//! Asks rustc whether the gaps that a path leaves are empty. It is shown one level of the real type
//! for each, so its errors name only the user's types.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::interner::Map;
use crate::compile::paths::{Condition, Gap};
use crate::compile::table::PatternId;
use crate::emit::editor;
use crate::emit::level::{Context, operand};
use crate::emit::names::{spanning, tuple};
use crate::host::compiler::is_editor;
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::{Extent, grouped};

pub struct Questions<'a> {
    pub cx: Context<'a>,
    pub site: &'a Site,
}

impl Questions<'_> {
    /// An error if a value can meet one of the conditions.
    pub fn exhaustive(&self, conditions: &[Condition]) -> TokenStream {
        let mut conditions: Vec<&Condition> = conditions.iter().collect();
        conditions.sort_by_key(|it| (it.len(), it.first().map(|gap| gap.0)));
        let (mut asked, mut code): (Vec<&Condition>, _) = (Vec::new(), TokenStream::new());
        // rustc shows equal errors once, so a variant that is missing everywhere is one error.
        let mut places: Map<Vec<BTreeSet<String>>, Option<Extent>> = Map::default();
        for condition in conditions {
            if asked.iter().any(|it| it.iter().all(|gap| condition.contains(gap))) {
                continue;
            }
            asked.push(condition);
            let place =
                *places.entry(self.spelling(condition)).or_insert_with(|| self.place(condition));
            code.extend(self.complete_match(condition, place));
        }
        code
    }

    /// The patterns at a lone position beneath the root.
    fn place(&self, condition: &Condition) -> Option<Extent> {
        let (lowered, &[(position, _)]) = (self.cx.lowered, &condition[..]) else { return None };
        let nodes = lowered[lowered.shape_at(position)].nodes.iter();
        let mut tests =
            nodes.filter(|&&it| lowered[it].position == position && lowered[it].choice.is_some());
        tests.next().filter(|_| position != ROOT).map(|&node| self.cx.patterns[node].extent)
    }

    /// Behind a reference an empty variant still needs its arm.
    fn is_borrowed(&self, position: PositionId) -> bool {
        let (scrutinee, lowered) = (&self.site.scrutinee, self.cx.lowered);
        scrutinee.is_behind_reference()
            || scrutinee.is_dereference()
            || lowered[lowered.shape_at(position)].has_vector
    }

    fn value(&self, position: PositionId) -> TokenStream {
        let ty = self.cx.tested_type(self.cx.lowered.shape_at(position));
        if self.is_borrowed(position) { quote!(#ty.any()) } else { quote!((#ty.value(),).0) }
    }

    /// A value for each gap, in an expression that spans `extent`.
    fn scrutinee(&self, condition: &Condition, Extent { first, last }: Extent) -> TokenStream {
        let value = tuple(condition.iter().map(|gap| self.value(gap.0)).collect());
        if matches!(condition[..], [(only, _)] if self.is_borrowed(only)) {
            return spanning(first, &value, last);
        }
        let (wrapped, field) = (quote_spanned!(first=> (#value,)), quote_spanned!(last=> .0));
        quote!(#wrapped #field)
    }

    fn complete_match(&self, condition: &Condition, place: Option<Extent>) -> TokenStream {
        let extent = place.unwrap_or(self.site.scrutinee.extent);
        let (scrutinee, covered) =
            (self.scrutinee(condition, extent), self.covered(condition, false));
        let is_at_root = condition.len() == 1 && place.is_none();
        let idle = |it: &Extent| {
            let (head, body) =
                (quote_spanned!(it.first=> _ if false =>), quote_spanned!(it.last=> ()));
            quote!(#head #body,)
        };
        // rustc offers the missing arm after the last, unless the last two come from different places.
        match &self.site.kind {
            _ if is_editor() => editor::faults::unless_covered(scrutinee, &covered, extent),
            Kind::Match { keyword, braces, last_arms, .. } if is_at_root => {
                let (keyword, idle) =
                    (quote_spanned!(*keyword=> match), last_arms.iter().map(idle));
                let arms = grouped(Delimiter::Brace, quote!(#(#covered => {})* #(#idle)*), *braces);
                quote!(#[allow(unreachable_patterns)] #keyword #scrutinee #arms)
            }
            _ => {
                let idle = [extent.first, Span::mixed_site()].map(|span| idle(&Extent::at(span)));
                quote!(#[allow(unreachable_patterns)] match #scrutinee { #(#covered => {})* #(#idle)* })
            }
        }
    }

    /// The patterns that are outside the gap at `position`.
    fn outside(&self, position: PositionId, gap: &Gap) -> Vec<TokenStream> {
        let (cx, shape) = (self.cx, self.cx.lowered.shape_at(position));
        match gap {
            Gap::Besides(passed) => {
                let cases = passed.iter().filter_map(|&choice| cx.lowered.case(position, choice));
                cases
                    .filter(|case| !cx.is_apart(shape, case))
                    .map(|case| cx.head(case.nodes[0]))
                    .collect()
            }
            Gap::Beyond(numbers) => Vec::from_iter(numbers.spelt(false).parse()),
        }
    }

    /// Patterns over one value for each gap, which together match where the condition fails.
    fn covered(&self, condition: &Condition, are_references: bool) -> Vec<TokenStream> {
        let mut rows = Vec::new();
        for (column, (position, gap)) in condition.iter().enumerate() {
            let is_reference =
                are_references || (condition.len() > 1 && self.is_borrowed(*position));
            for pattern in self.outside(*position, gap) {
                let pattern = if is_reference {
                    let pattern = operand(pattern);
                    quote!(&#pattern)
                } else {
                    pattern
                };
                let cells = (0..condition.len())
                    .map(|it| if it == column { pattern.clone() } else { quote!(_) });
                rows.push(tuple(cells.collect()));
            }
        }
        rows
    }

    fn spelling(&self, condition: &Condition) -> Vec<BTreeSet<String>> {
        let spell = |(position, gap): &(PositionId, Gap)| match gap {
            Gap::Besides(passed) => {
                let spellings = &self.cx.lowered.table.spellings;
                let head = |&choice| spellings.get(&(*position, choice)).map(|it| it.head.clone());
                // Only a name tells the type.
                let is_name = |head: &String| head.starts_with(char::is_uppercase);
                passed
                    .iter()
                    .map(|it| {
                        head(it).filter(is_name).unwrap_or_else(|| format!("{position:?} {it:?}"))
                    })
                    .collect()
            }
            Gap::Beyond(numbers) => BTreeSet::from([format!("{position:?} {numbers:?}")]),
        };
        condition.iter().map(spell).collect()
    }

    /// A value with a side for each condition, and patterns that cover it unless one can be met.
    fn any_of(&self, conditions: &[Condition]) -> (TokenStream, Vec<TokenStream>) {
        let (names, mut seen) = (self.cx.names, BTreeSet::new());
        let conditions: Vec<&Condition> =
            conditions.iter().filter(|it| seen.insert(self.spelling(it))).collect();
        let value = |condition: &&Condition| {
            let types =
                condition.iter().map(|gap| self.cx.tested_type(self.cx.lowered.shape_at(gap.0)));
            quote!((#(#types.any()),*))
        };
        let values: Vec<TokenStream> = conditions.iter().map(value).collect();
        let side = |(index, condition): (usize, &&Condition)| {
            let rows = self.covered(condition, true);
            (!rows.is_empty()).then(|| names.tagged(index, conditions.len(), quote!(#(#rows)|*)))
        };
        if values.is_empty() {
            return (quote!(()), vec![quote!(())]);
        }
        (self.either(&values), conditions.iter().enumerate().filter_map(side).collect())
    }

    fn either(&self, values: &[TokenStream]) -> TokenStream {
        if let [only] = values {
            return only.clone();
        }
        let (left, right) = values.split_at(values.len() / 2);
        let (runtime, left, right) = (self.cx.names.runtime, self.either(left), self.either(right));
        quote!(#runtime::either(#left, #right))
    }

    /// rustc's lint at `pattern`, if no value can meet any of the conditions.
    pub fn reachable(
        &self,
        rule: usize,
        pattern: PatternId,
        conditions: &[Condition],
    ) -> TokenStream {
        let ((value, covered), level) = (self.any_of(conditions), self.site.lint_level(rule));
        let Extent { first, last } = self.cx.patterns[pattern].extent;
        let (keyword, name) = (quote_spanned!(first=> mut), quote_spanned!(last=> _rest));
        quote!(match #value {
            #(#[allow(unreachable_patterns)] #covered => {})*
            #level #keyword #name => {}
        })
    }

    /// rustc's warning that a `let` cannot fail, in that same case.
    pub fn irrefutable(&self, conditions: &[Condition]) -> Option<TokenStream> {
        let (value, covered) = self.any_of(conditions);
        let last = self.site.scrutinee.extent.last;
        let test = |keyword| {
            let value = quote_spanned!(last=> (#value,).0);
            quote!(#keyword (#(#covered)|*) = #value)
        };
        match &self.site.kind {
            _ if covered.is_empty() => None,
            Kind::Condition(opener, keyword) => {
                Some([opener.clone(), test(keyword), quote!({})].into_iter().collect())
            }
            Kind::LetElse(keyword, braces) => {
                let (test, end) = (test(keyword), quote_spanned!(last=> ;));
                let otherwise = grouped(Delimiter::Brace, quote!(loop {}), *braces);
                Some(quote!(#test else #otherwise #end))
            }
            _ => None,
        }
    }
}
