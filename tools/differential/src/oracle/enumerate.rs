//! Finds the faults of a table by going through all values.
//!
//! Values go in classes that no pattern tells apart. A class starts as every value, and is cut in
//! two whenever a pattern matches only some of it. The result of a view is one more part of a
//! value, independent of the others. Empty types count as inhabited: those tables are for rustc to
//! judge.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::pattern::{Form, Pattern, View};
use crate::model::table::{Address, Fault, Table};
use crate::model::types::{Heads, World};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Part(usize),
    View(View),
}

type Position = Vec<Step>;

struct Class<'a> {
    world: &'a World,
    /// A position that is not listed may have any head.
    heads: BTreeMap<Position, Heads>,
}

/// The class has to be cut in two at this position.
struct Cut {
    position: Position,
    halves: [Heads; 2],
}

pub fn faults(world: &World, table: &Table) -> Vec<Fault> {
    let (mut is_exhaustive, mut reached) = (true, BTreeSet::new());
    let mut pending = vec![Class { world, heads: BTreeMap::new() }];
    while let Some(class) = pending.pop() {
        match class.run(table) {
            Ok((is_matched, taken)) => {
                is_exhaustive &= is_matched;
                reached.extend(taken);
            }
            Err(Cut { position, halves }) => pending.extend(halves.map(|half| {
                let mut heads = class.heads.clone();
                heads.insert(position.clone(), half);
                Class { world, heads }
            })),
        }
    }
    let mut faults = if is_exhaustive { Vec::new() } else { vec![Fault::NonExhaustive] };
    for (index, rule) in table.rules.iter().enumerate() {
        note_unreached(&rule.pattern, vec![index], &reached, &mut faults);
    }
    faults
}

/// Notes the outermost patterns that no value reaches. Those inside a `not!` are never at fault.
fn note_unreached(
    pattern: &Pattern,
    at: Address,
    reached: &BTreeSet<Address>,
    to: &mut Vec<Fault>,
) {
    if !reached.contains(&at) {
        to.push(Fault::Unreachable(at));
    } else if !matches!(pattern.form, Form::Not) {
        for (index, part) in pattern.parts.iter().enumerate() {
            note_unreached(part, [&at[..], &[index]].concat(), reached, to);
        }
    }
}

impl Class<'_> {
    /// Whether a rule without a guard matches, and the patterns that take part up to there.
    fn run(&self, table: &Table) -> Result<(bool, Vec<Address>), Cut> {
        let mut taken = Vec::new();
        for (index, rule) in table.rules.iter().enumerate() {
            if let Some(more) = self.matches(&rule.pattern, &[], vec![index], rule.has_guard)? {
                taken.extend(more);
                if !rule.has_guard {
                    return Ok((true, taken));
                }
            }
        }
        Ok((false, taken))
    }

    /// The patterns that take part if `pattern` matches. Under a guard, which may fail, that is
    /// every alternative that matches, and otherwise the first.
    fn matches(
        &self,
        pattern: &Pattern,
        position: &[Step],
        address: Address,
        has_guard: bool,
    ) -> Result<Option<Vec<Address>>, Cut> {
        let part = |index: usize, step: Option<Step>| {
            let position: Position = position.iter().copied().chain(step).collect();
            let address = [&address[..], &[index]].concat();
            self.matches(&pattern.parts[index], &position, address, has_guard)
        };
        let below = match &pattern.form {
            Form::Wild => Some(Vec::new()),
            Form::Not => part(0, None)?.is_none().then(Vec::new),
            Form::View(view) => part(0, Some(Step::View(*view)))?,
            Form::All { .. } => {
                let parts = (0..pattern.parts.len()).map(|index| part(index, None));
                parts.collect::<Result<Option<Vec<_>>, Cut>>()?.map(|it| it.concat())
            }
            Form::Or => {
                let mut taken = Vec::new();
                for index in 0..pattern.parts.len() {
                    if has_guard || taken.is_empty() {
                        taken.extend(part(index, None)?.into_iter().flatten());
                    }
                }
                (!taken.is_empty()).then_some(taken)
            }
            Form::Constructor(heads, _) => {
                let Some(head) = self.head_among(heads, pattern, position)? else {
                    return Ok(None);
                };
                let mut taken = Vec::new();
                for index in 0..pattern.parts.len() {
                    let step = Step::Part(pattern.extent_of_part(index, head).start);
                    let Some(more) = part(index, Some(step))? else { return Ok(None) };
                    taken.extend(more);
                }
                Some(taken)
            }
        };
        Ok(below.map(|below| [below, vec![address]].concat()))
    }

    /// A head of the class, if all of them are among `wanted`.
    fn head_among(
        &self,
        wanted: &Heads,
        pattern: &Pattern,
        at: &[Step],
    ) -> Result<Option<i64>, Cut> {
        let known = self.heads.get(at).cloned().unwrap_or_else(|| self.world.heads(&pattern.ty));
        let (first, last) = known.into_inner();
        if last < *wanted.start() || *wanted.end() < first {
            return Ok(None);
        }
        // The elements after a `..` have a position only once the length is known.
        let exact = pattern.rest().map(|_| first + 1);
        let mut cuts = [*wanted.start(), wanted.end() + 1].into_iter().chain(exact);
        match cuts.find(|&it| first < it && it <= last) {
            Some(cut) => Err(Cut { position: at.to_vec(), halves: [first..=cut - 1, cut..=last] }),
            None => Ok(Some(first)),
        }
    }
}
