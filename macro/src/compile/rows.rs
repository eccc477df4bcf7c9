//! The live rules of a subproblem, and how one switch divides them among its branches.

use std::collections::BTreeSet;

use super::and_or::{AndOrTree, PositionId};
use super::choice::{self, Choice, ChoiceId, Interval};
use super::formula::{FALSE, Formula, FormulaId, Formulas, Notes, TRUE, Test};
use super::graph::Graph;
use super::interner::Map;
use super::table::{Guard, Kind, Pattern, Table};

/// A live rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Row {
    pub rule: usize,
    pub formula: FormulaId,
}

/// A search has used up the steps it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget;

/// What every strategy works with.
pub struct Compiler<'a> {
    pub table: &'a Table,
    pub formulas: Formulas,
    pub graph: Graph,
    budget: usize,
}

/// The rows that stay live on each way out of a switch.
pub struct Split {
    pub branches: Vec<(ChoiceId, Vec<Row>)>,
    pub default: Option<Vec<Row>>,
}

/// Past this many rows for one guarded rule, its alternatives are enumerated at run time instead.
const MOST_ROWS_PER_RULE: usize = 32;

/// From this many rows on, a list of constants or overlapping ranges is tested as it is written.
const LONG_LIST: usize = 64;

impl<'a> Compiler<'a> {
    pub fn new(table: &'a Table, budget: usize) -> Self {
        Self { table, formulas: Formulas::default(), graph: Graph::default(), budget }
    }

    pub fn tree(&self) -> &'a AndOrTree {
        &self.table.tree
    }

    pub fn check_budget(&self) -> Result<(), OverBudget> {
        if self.formulas.work > self.budget { Err(OverBudget) } else { Ok(()) }
    }

    pub fn is_guarded(&self, row: Row) -> bool {
        self.table.rules[row.rule].guard != Guard::None
    }

    /// The rows of a rule, or `None` if they are too many.
    ///
    /// A guard runs once for each alternative that matches. So a guarded rule gets a row for each
    /// way to take its overlapping alternatives (MacQueen §37.15). Any other rule is one row.
    pub fn rows_of(&mut self, rule: usize, notes: Notes) -> Option<Vec<Row>> {
        let pattern = &self.table.rules[rule].pattern;
        let formulas = match self.table.rules[rule].guard {
            Guard::None => vec![self.formulas.of(pattern, notes)],
            Guard::Plain | Guard::Single => self.expand(pattern, notes)?,
        };
        let live = formulas.into_iter().filter(|&formula| formula != FALSE);
        Some(live.map(|formula| Row { rule, formula }).collect())
    }

    fn expand(&mut self, pattern: &Pattern, notes: Notes) -> Option<Vec<FormulaId>> {
        let ways = match &pattern.kind {
            Kind::Any | Kind::Not(_) => vec![self.formulas.of(pattern, notes)],
            Kind::Bind(inner) => self.expand(inner, notes)?,
            Kind::All(parts) => self.expand_all(parts, notes)?,
            Kind::Choice(choice, fields) => {
                let ways = self.expand_all(fields, notes)?;
                let test = Test { position: pattern.position, choice: *choice };
                ways.into_iter().map(|fields| self.formulas.test(test, fields)).collect()
            }
            Kind::Or(alternatives) => {
                let (mut ways, is_noted) = (Vec::new(), notes.covers(pattern));
                for (index, alternative) in alternatives.iter().enumerate() {
                    for way in self.expand(alternative, notes)? {
                        ways.push(if is_noted {
                            self.formulas.noted(way, pattern, index)
                        } else {
                            way
                        });
                    }
                }
                let is_one_row = self.exclude_each_other(&ways);
                if is_one_row { vec![self.formulas.any(ways)] } else { ways }
            }
        };
        (ways.len() <= MOST_ROWS_PER_RULE).then_some(ways)
    }

    fn expand_all(&mut self, parts: &[Pattern], notes: Notes) -> Option<Vec<FormulaId>> {
        let mut ways = vec![TRUE];
        for part in parts {
            let part_ways = self.expand(part, notes)?;
            let pairs = ways.iter().flat_map(|&a| part_ways.iter().map(move |&b| vec![a, b]));
            ways = pairs.map(|pair| self.formulas.all(pair)).collect();
            if ways.len() > MOST_ROWS_PER_RULE {
                return None;
            }
        }
        Some(ways)
    }

    fn exclude_each_other(&self, ways: &[FormulaId]) -> bool {
        ways.iter().enumerate().all(|(index, &way)| {
            ways[..index].iter().all(|&earlier| self.formulas.exclude(self.tree(), earlier, way))
        })
    }

    /// The choices for one switch that decides `test` and every test of `rows` that can join it.
    pub fn choices_beside(&self, test: Test, rows: &[Row]) -> Vec<ChoiceId> {
        let tree = self.tree();
        if tree.is_loner(test.position, test.choice) {
            return vec![test.choice];
        }
        let mut choices = Vec::new();
        for row in rows {
            self.formulas.for_each_test(row.formula, &mut |Test { position, choice }| {
                if position == test.position && !tree.is_loner(position, choice) {
                    choices.push(choice);
                }
            });
        }
        choices.sort_unstable();
        choices.dedup();
        if !tree.is_exclusive(test.position) {
            // Of two nested intervals the inner comes first, so neither is tested again.
            let key = |it: Interval| (it.end, std::cmp::Reverse(it.start));
            choices.sort_by_key(|&choice| tree[choice].interval().map(key));
        }
        choices
    }

    /// Divides `rows` among the branches of a switch on `choices`.
    pub fn split(
        &mut self,
        rows: &[Row],
        position: PositionId,
        choices: &[ChoiceId],
    ) -> Result<Split, OverBudget> {
        let tree = self.tree();
        if choices.len() > 1 && tree.is_exclusive(position) {
            return self.split_exclusive(rows, position, choices);
        }
        let mut branches = Vec::new();
        for (index, &taken) in choices.iter().enumerate() {
            self.check_budget()?;
            let passed = choices[..index].iter().filter_map(|&choice| tree[choice].interval());
            let left = tree[taken].interval().map(|interval| interval.without(passed));
            self.formulas.work += index;
            if left.as_ref().is_some_and(Vec::is_empty) && index > 0 {
                continue;
            }
            let answer = |asked: ChoiceId| {
                tree.follows(position, taken, asked).or_else(|| {
                    let (left, asked) = (left.as_ref()?, tree[asked].interval()?);
                    let is_inside = left.iter().all(|&part| asked.contains(part));
                    let is_outside = !left.iter().any(|&part| asked.overlaps(part));
                    (index > 0 && (is_inside || is_outside)).then_some(is_inside)
                })
            };
            branches.push((taken, self.specialise(rows, position, &answer)));
        }
        let is_passed = |asked: ChoiceId| {
            choices.iter().any(|&passed| tree.follows(position, asked, passed) == Some(true))
        };
        let default = self
            .has_default(choices)
            .then(|| self.specialise(rows, position, &|asked| is_passed(asked).then_some(false)));
        Ok(Split { branches, default })
    }

    /// The same in time linear in the result: a row visits only the branches where it can be live.
    fn split_exclusive(
        &mut self,
        rows: &[Row],
        position: PositionId,
        choices: &[ChoiceId],
    ) -> Result<Split, OverBudget> {
        let branch_of: Map<ChoiceId, usize> = choices.iter().copied().zip(0..).collect();
        let mut branches: Vec<_> = choices.iter().map(|&choice| (choice, Vec::new())).collect();
        let mut default = Vec::new();
        let mut named = Vec::new();
        for &row in rows {
            self.check_budget()?;
            named.clear();
            self.formulas.for_each_test(row.formula, &mut |test| {
                if test.position == position {
                    named.extend(branch_of.get(&test.choice).copied());
                }
            });
            named.sort_unstable();
            named.dedup();
            for &branch in &named {
                let (taken, live) = &mut branches[branch];
                let answer = |asked| branch_of.contains_key(&asked).then_some(asked == *taken);
                let formula = self.formulas.specialise(row.formula, position, &answer);
                self.push(live, Row { formula, ..row });
            }
            let answer = |asked| branch_of.contains_key(&asked).then_some(false);
            let formula = self.formulas.specialise(row.formula, position, &answer);
            if formula == FALSE {
                continue;
            }
            self.formulas.work += branches.len();
            self.push(&mut default, Row { formula, ..row });
            for (branch, (_, live)) in branches.iter_mut().enumerate() {
                if named.binary_search(&branch).is_err() {
                    self.push(live, Row { formula, ..row });
                }
            }
        }
        Ok(Split { branches, default: self.has_default(choices).then_some(default) })
    }

    /// One switch for a long run of rows that each wait for a last test of the same position.
    /// Working out what each of those tests tells about the others would take quadratic time.
    pub fn split_list(&mut self, rows: &[Row]) -> Option<(PositionId, Split)> {
        let tree = self.tree();
        let last_test = |row: &Row| match self.formulas[row.formula] {
            Formula::Test(test, TRUE) if !self.is_guarded(*row) => {
                Some(test).filter(|_| !matches!(tree[test.choice], Choice::Lengths(_)))
            }
            _ => None,
        };
        let position = last_test(&rows[0])?.position;
        let list: Vec<Test> =
            rows.iter().map_while(last_test).take_while(|it| it.position == position).collect();
        let is_plain = |test: &Test| !tree.is_loner(position, test.choice);
        if list.len() < LONG_LIST || (tree.is_exclusive(position) && list.iter().all(is_plain)) {
            return None;
        }
        let mut passed = BTreeSet::new();
        let firsts = list.iter().zip(rows).filter(|(test, _)| passed.insert(test.choice));
        let branches =
            firsts.map(|(test, &row)| (test.choice, vec![Row { formula: TRUE, ..row }])).collect();
        let answer = |asked| passed.contains(&asked).then_some(false);
        let default = self
            .has_default(&Vec::from_iter(passed.iter().copied()))
            .then(|| self.specialise(&rows[list.len()..], position, &answer));
        Some((position, Split { branches, default }))
    }

    pub fn has_default(&self, choices: &[ChoiceId]) -> bool {
        !choice::exhaust(choices.iter().map(|&choice| &self.tree()[choice]))
    }

    fn specialise(
        &mut self,
        rows: &[Row],
        position: PositionId,
        answer: &impl Fn(ChoiceId) -> Option<bool>,
    ) -> Vec<Row> {
        let mut live = Vec::new();
        for &row in rows {
            if self.is_settled(&live) {
                break;
            }
            let formula = self.formulas.specialise(row.formula, position, answer);
            self.push(&mut live, Row { formula, ..row });
        }
        live
    }

    /// Adds a row if it is live. An or-pattern with nothing beside it becomes a row for each
    /// alternative, which copies nothing and lets each go straight to its own branch.
    pub fn push(&self, live: &mut Vec<Row>, row: Row) {
        match &self.formulas[row.formula] {
            _ if row.formula == FALSE || self.is_settled(live) => {}
            Formula::Any(parts) if !self.is_guarded(row) => {
                parts.iter().for_each(|&formula| self.push(live, Row { formula, ..row }));
            }
            _ => live.push(row),
        }
    }

    /// Whether the last row is sure to match, so that no later one is live.
    fn is_settled(&self, live: &[Row]) -> bool {
        live.last().is_some_and(|&last| self.formulas.holds(last.formula) && !self.is_guarded(last))
    }
}
