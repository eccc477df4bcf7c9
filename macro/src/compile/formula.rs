//! What a rule still has to learn about the value.
//!
//! The papers keep a matrix of patterns and expand or-patterns into rows. A formula keeps them in
//! place, so they never multiply, and negation is just one more connective. Formulas are
//! hash-consed: two subproblems are equal when their ids are.

use std::ops::Index;
use std::rc::Rc;

use super::and_or::{AndOrTree, PositionId};
use super::choice::ChoiceId;
use super::interner::{Interner, id};
use super::table::{Alternative, Kind, Pattern};

id! {
    /// A [`Formula`].
    FormulaId
}

pub const TRUE: FormulaId = FormulaId(0);
pub const FALSE: FormulaId = FormulaId(1);

/// Does the value at `position` take `choice`?
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    pub position: PositionId,
    pub choice: ChoiceId,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Formula {
    /// `TRUE` when empty.
    All(Rc<[FormulaId]>),
    /// The leftmost that holds counts. `FALSE` when empty.
    Any(Rc<[FormulaId]>),
    Not(FormulaId),
    /// The test holds, and then the formula about the fields that it opens.
    Test(Test, FormulaId),
    /// Holds, and says which alternative was taken by the or-pattern at this position.
    Note(Alternative, PositionId),
}

/// Which or-patterns must say which alternative they took.
#[derive(Clone, Copy)]
pub enum Notes {
    None,
    WhereBinding,
    All,
}

impl Notes {
    pub fn covers(self, or: &Pattern) -> bool {
        match self {
            Self::None => false,
            // A `take!` binds, and need not stand in every alternative.
            Self::WhereBinding => or.binds(),
            Self::All => true,
        }
    }
}

/// From this many tests on, work that is quadratic in one formula shows in the build time.
pub const WIDE: usize = 64;

#[derive(Clone, Copy, Default)]
struct Summary {
    /// A bit for each position that can be tested now, modulo 64. Zero means no test is left.
    positions: u64,
    has_notes: bool,
    /// How many tests it holds, at any depth.
    tests: usize,
}

pub struct Formulas {
    formulas: Interner<FormulaId, Formula>,
    summaries: Vec<Summary>,
    /// Steps taken so far. Every search counts its budget in these.
    pub work: usize,
}

impl Default for Formulas {
    fn default() -> Self {
        let mut new = Self { formulas: Interner::default(), summaries: Vec::new(), work: 0 };
        new.add(Formula::All(Rc::new([])));
        new.add(Formula::Any(Rc::new([])));
        new
    }
}

fn bit(position: PositionId) -> u64 {
    1 << (position.0 % 64)
}

impl Formulas {
    pub fn of(&mut self, pattern: &Pattern, notes: Notes) -> FormulaId {
        match &pattern.kind {
            Kind::Any => TRUE,
            Kind::Bind(inner) => self.of(inner, notes),
            Kind::Not(inner) => {
                let inner = self.of(inner, Notes::None);
                self.not(inner)
            }
            Kind::Choice(choice, fields) => {
                let fields = fields.iter().map(|field| self.of(field, notes)).collect();
                let fields = self.all(fields);
                self.test(Test { position: pattern.position, choice: *choice }, fields)
            }
            Kind::All(parts) => {
                let parts = parts.iter().map(|part| self.of(part, notes)).collect();
                self.all(parts)
            }
            Kind::Or(alternatives) => {
                let is_noted = notes.covers(pattern);
                let noted = |(index, it): (usize, &Pattern)| {
                    let formula = self.of(it, notes);
                    if is_noted { self.noted(formula, pattern, index) } else { formula }
                };
                let alternatives = alternatives.iter().enumerate().map(noted).collect();
                self.any(alternatives)
            }
        }
    }

    /// The values that match `pattern` by way of one alternative in it.
    pub fn through(&mut self, pattern: &Pattern, way: Option<Alternative>) -> FormulaId {
        let holds_way = |part: &Pattern| part.any(&|it| way.is_some_and(|way| way.or == it.id));
        match (&pattern.kind, way) {
            (Kind::Or(sides), Some(way)) if way.or == pattern.id => {
                self.through(&sides[way.index], None)
            }
            (Kind::Choice(choice, fields), Some(_)) => {
                let fields = fields.iter().map(|field| self.through(field, way)).collect();
                let fields = self.all(fields);
                self.test(Test { position: pattern.position, choice: *choice }, fields)
            }
            (Kind::All(parts), Some(_)) => {
                let parts = parts.iter().map(|part| self.through(part, way)).collect();
                self.all(parts)
            }
            _ => match pattern.parts().iter().find(|part| holds_way(part)) {
                Some(part) => self.through(part, way),
                None => self.of(pattern, Notes::None),
            },
        }
    }

    /// `formula`, as alternative `index` of `or`.
    pub fn noted(&mut self, formula: FormulaId, or: &Pattern, index: usize) -> FormulaId {
        let note = self.add(Formula::Note(Alternative { or: or.id, index }, or.position));
        self.all(vec![formula, note])
    }

    pub fn test(&mut self, test: Test, fields: FormulaId) -> FormulaId {
        if fields == FALSE { FALSE } else { self.add(Formula::Test(test, fields)) }
    }

    pub fn not(&mut self, inner: FormulaId) -> FormulaId {
        match inner {
            TRUE => FALSE,
            FALSE => TRUE,
            _ => self.add(Formula::Not(inner)),
        }
    }

    pub fn all(&mut self, parts: Vec<FormulaId>) -> FormulaId {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match &self[part] {
                _ if part == FALSE => return FALSE,
                Formula::All(inner) => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        match flat[..] {
            [] => TRUE,
            [only] => only,
            _ => self.add(Formula::All(flat.into())),
        }
    }

    pub fn any(&mut self, mut parts: Vec<FormulaId>) -> FormulaId {
        parts.retain(|&part| part != FALSE);
        if let Some(held) = parts.iter().position(|&part| self.holds(part)) {
            parts.truncate(held + 1);
            // With no notes it does not matter which alternative holds.
            if !parts.iter().any(|part| self.summaries[part.0].has_notes) {
                return TRUE;
            }
        }
        match parts[..] {
            [] => FALSE,
            [only] => only,
            _ => self.add(Formula::Any(parts.into())),
        }
    }

    fn add(&mut self, formula: Formula) -> FormulaId {
        let id = self.formulas.intern(formula);
        if id.0 == self.summaries.len() {
            let summary = self.summarise(&self[id]);
            self.summaries.push(summary);
        }
        id
    }

    fn summarise(&self, formula: &Formula) -> Summary {
        match formula {
            Formula::Note(..) => Summary { has_notes: true, ..Summary::default() },
            Formula::Not(inner) => self.summaries[inner.0],
            Formula::Test(test, fields) => {
                let fields = self.summaries[fields.0];
                Summary { positions: bit(test.position), tests: fields.tests + 1, ..fields }
            }
            Formula::All(parts) | Formula::Any(parts) => {
                let mut sum = Summary::default();
                for part in parts.iter() {
                    sum.positions |= self.summaries[part.0].positions;
                    sum.has_notes |= self.summaries[part.0].has_notes;
                    sum.tests += self.summaries[part.0].tests;
                }
                sum
            }
        }
    }

    /// Whether the formula holds with no further test. It may still carry notes.
    pub fn holds(&self, id: FormulaId) -> bool {
        id != FALSE && self.summaries[id.0].positions == 0
    }

    pub fn count_tests(&self, id: FormulaId) -> usize {
        self.summaries[id.0].tests
    }

    /// The parts that must all hold.
    pub fn conjuncts<'a>(&'a self, id: &'a FormulaId) -> &'a [FormulaId] {
        match &self[*id] {
            Formula::All(parts) => parts,
            _ => std::slice::from_ref(id),
        }
    }

    /// Splits off the notes of the alternatives that have passed all their tests.
    pub fn take_notes(&mut self, tree: &AndOrTree, id: FormulaId) -> (Vec<Alternative>, FormulaId) {
        if !self.summaries[id.0].has_notes {
            return (Vec::new(), id);
        }
        let (mut notes, mut rest, mut tested) = (Vec::new(), Vec::new(), Vec::new());
        self.for_each_test(id, &mut |test| tested.push(test.position));
        for &part in self.conjuncts(&id) {
            match self[part] {
                Formula::Note(note, at) if !tested.iter().any(|&it| tree.is_within(it, at)) => {
                    notes.push(note)
                }
                _ => rest.push(part),
            }
        }
        (notes, self.all(rest))
    }

    /// Visits the tests that can be made now: those that are not beneath another.
    pub fn for_each_test(&self, id: FormulaId, visit: &mut impl FnMut(Test)) {
        match &self[id] {
            Formula::Note(..) => {}
            Formula::Test(test, _) => visit(*test),
            Formula::Not(inner) => self.for_each_test(*inner, visit),
            Formula::All(parts) | Formula::Any(parts) => {
                for &part in parts.iter() {
                    self.for_each_test(part, visit);
                }
            }
        }
    }

    /// Collects the tests that are *relevant* (MacQueen §22): the leftmost alternative needs them.
    pub fn relevant(&self, id: FormulaId, tests: &mut Vec<Test>) {
        match &self[id] {
            Formula::Note(..) => {}
            Formula::Test(test, _) => tests.push(*test),
            Formula::Not(inner) => self.relevant(*inner, tests),
            Formula::All(parts) => parts.iter().for_each(|&part| self.relevant(part, tests)),
            Formula::Any(parts) => parts.iter().take(1).for_each(|&it| self.relevant(it, tests)),
        }
    }

    /// What is left of a formula once `answer` tells about some choices at `position`.
    pub fn specialise(
        &mut self,
        id: FormulaId,
        position: PositionId,
        answer: &impl Fn(ChoiceId) -> Option<bool>,
    ) -> FormulaId {
        self.work += 1;
        if self.summaries[id.0].positions & bit(position) == 0 {
            return id;
        }
        match self[id] {
            Formula::Test(test, fields) if test.position == position => match answer(test.choice) {
                Some(true) => fields,
                Some(false) => FALSE,
                None => id,
            },
            _ => self.map_parts(id, |this, part| this.specialise(part, position, answer)),
        }
    }

    /// The formula if each test of `position`, and all beneath it, came out as `outcome` for it.
    pub fn assume(&mut self, id: FormulaId, position: PositionId, outcome: bool) -> FormulaId {
        self.work += 1;
        match self[id] {
            Formula::Test(test, _) if test.position == position => {
                [FALSE, TRUE][usize::from(outcome)]
            }
            Formula::Not(_) => self.map_parts(id, |this, it| this.assume(it, position, !outcome)),
            _ => self.map_parts(id, |this, part| this.assume(part, position, outcome)),
        }
    }

    /// Rebuilds a connective around changed parts.
    fn map_parts(
        &mut self,
        id: FormulaId,
        mut change: impl FnMut(&mut Self, FormulaId) -> FormulaId,
    ) -> FormulaId {
        match self[id].clone() {
            Formula::Test(..) | Formula::Note(..) => id,
            Formula::Not(inner) => {
                let inner = change(self, inner);
                self.not(inner)
            }
            Formula::All(parts) => {
                let mut changed = Vec::with_capacity(parts.len());
                for &part in parts.iter() {
                    match change(self, part) {
                        FALSE => return FALSE,
                        part => changed.push(part),
                    }
                }
                self.all(changed)
            }
            Formula::Any(parts) => {
                let parts = parts.iter().map(|&part| change(self, part)).collect();
                self.any(parts)
            }
        }
    }

    /// Whether it is plain to see that no value satisfies both.
    pub fn exclude(&self, tree: &AndOrTree, left: FormulaId, right: FormulaId) -> bool {
        match (&self[left], &self[right]) {
            (Formula::Any(parts), _) => parts.iter().all(|&it| self.exclude(tree, it, right)),
            (_, Formula::Any(parts)) => parts.iter().all(|&it| self.exclude(tree, left, it)),
            // Trying every pair is quadratic, and a missed exclusion only loses a shortcut.
            (Formula::All(a), Formula::All(b)) if a.len().min(b.len()) >= WIDE => {
                a.iter().zip(b.iter()).any(|(&a, &b)| self.exclude(tree, a, b))
            }
            (Formula::All(parts), _) => parts.iter().any(|&it| self.exclude(tree, it, right)),
            (_, Formula::All(parts)) => parts.iter().any(|&it| self.exclude(tree, left, it)),
            (Formula::Test(a, a_fields), Formula::Test(b, b_fields))
                if a.position == b.position =>
            {
                tree.follows(a.position, a.choice, b.choice) == Some(false)
                    || self.exclude(tree, *a_fields, *b_fields)
            }
            _ => false,
        }
    }
}

impl Index<FormulaId> for Formulas {
    type Output = Formula;

    fn index(&self, id: FormulaId) -> &Formula {
        &self.formulas[id]
    }
}
