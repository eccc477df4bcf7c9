//! Whole tables, put together from covers.

use super::bindings::Binder;
use super::cover::{Context, Coverer};
use super::generator::Generator;
use super::limits::{guard_sees_one_type, is_checked_exactly};
use super::place::Place;
use super::rewording::{add_names, add_takes, split_fields};
use super::types::{subject_type, vector_type};
use crate::model::pattern::{Form, Pattern, View};
use crate::model::table::{Rule, Subject, Table};

const RULES: std::ops::RangeInclusive<usize> = 2..=9;

/// Bounds the time that one table takes to compile.
const MOST_PATTERNS: usize = 70;

/// What a table is meant to exercise.
#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    /// Only patterns that rustc has too.
    Native,
    /// `not!`, `view!`, `all!` and `take!`.
    Extensions,
    /// Named patterns and `take!`, at times over the other forms.
    Names,
    /// Moving out of a vector, which is too rare by chance.
    Vectors,
}

impl Generator {
    /// A table that matches every value, with no guard and no binding.
    pub fn complete_table(&mut self, theme: Theme) -> Table {
        loop {
            let (ty, subject) = if theme == Theme::Vectors {
                (vector_type(&self.world, &mut self.dice), Subject::OWNED)
            } else {
                (subject_type(&self.world, &mut self.dice), self.dice.pick(&Subject::ALL))
            };
            let context = Context::root(3 + self.dice.below(7), subject.is_reference);
            let has_extensions =
                theme == Theme::Extensions || (theme == Theme::Names && self.dice.percent(40));
            let cover = self.coverer(has_extensions).cover(&ty, context);
            let rules = cover.into_iter().map(|pattern| Rule { pattern, has_guard: false });
            let table = Table { ty, subject, rules: rules.collect() };
            if RULES.contains(&table.rules.len()) && table.patterns().count() <= MOST_PATTERNS {
                return table;
            }
        }
    }

    /// Inserts a random rule at a random place.
    pub fn add_rule(&mut self, table: &mut Table, has_guard: bool) {
        let context = Context::root(2 + self.dice.below(10), table.subject.is_reference);
        let mut coverer = self.coverer(table.has_extensions());
        let mut pattern = coverer.pattern(&table.ty, context);
        if coverer.dice.percent(if has_guard { 50 } else { 20 }) {
            pattern = pattern.or(coverer.pattern(&table.ty, context));
        }
        // Early if it has a guard, so that the guard gets to run.
        let places = if has_guard { table.rules.len().min(2) } else { table.rules.len() };
        table.rules.insert(self.dice.below(places + 1), Rule { pattern, has_guard });
    }

    pub fn remove_rule(&mut self, table: &mut Table) {
        table.rules.remove(self.dice.below(table.rules.len()));
    }

    /// A table for running: it has guards, and rules that overlap.
    pub fn busy_table(&mut self, theme: Theme) -> Table {
        let mut table = self.complete_table(theme);
        if self.dice.percent(50) {
            table.rules.truncate(3);
            table.rules.iter_mut().for_each(|rule| rule.has_guard = self.dice.percent(30));
            table.rules.push(Rule { pattern: Pattern::wild(&table.ty), has_guard: false });
        }
        for _ in 0..self.dice.below(4) {
            let has_guard = self.dice.percent(65);
            self.add_rule(&mut table, has_guard);
        }
        if theme == Theme::Names {
            self.name_parts(&mut table);
        }
        let mut table = self.with_bindings(table);
        if table.has_extensions() {
            table.rules.iter_mut().for_each(|it| split_fields(&mut it.pattern, &mut self.dice));
        }
        if !is_checked_exactly(&table) {
            table.rules.push(Rule { pattern: Pattern::wild(&table.ty), has_guard: false });
        }
        table
    }

    pub fn name_parts(&mut self, table: &mut Table) {
        table.rules.iter_mut().for_each(|rule| add_names(&mut rule.pattern, 0, &mut self.dice));
    }

    /// A table that rustc could not read anyway gets `take!`s too.
    pub fn with_bindings(&mut self, mut table: Table) -> Table {
        let may_take = table.has_extensions();
        for rule in &mut table.rules {
            let bare = rule.pattern.clone();
            let has_view = bare.walk().iter().any(|it| matches!(it.form, Form::View(View::Same)));
            let place = Place::root(table.subject, has_view && self.dice.percent(50));
            if may_take {
                add_takes(&mut rule.pattern, place, &mut self.dice);
            }
            Binder { world: &self.world, dice: &mut self.dice }.bind(&mut rule.pattern, place);
            if !guard_sees_one_type(rule, table.subject) {
                rule.pattern = bare;
            }
        }
        table
    }

    fn coverer(&mut self, has_extensions: bool) -> Coverer<'_> {
        Coverer { world: &self.world, dice: &mut self.dice, has_extensions }
    }
}
