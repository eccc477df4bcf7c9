//! Which relevant test to make next. Any is correct; the choice decides the size of the tree.

use super::and_or::PositionId;
use super::choice::{Choice, ChoiceId};
use super::formula::{Test, WIDE};
use super::interner::Map;
use super::rows::{Compiler, OverBudget, Row};
use super::tree::Chooser;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heuristic {
    /// MacQueen §24: fewest default rules, then fewest branches.
    MacQueen,
    /// Jacobs §4: the position that most rules test, with a two-way test of the first rule's
    /// choice.
    Jacobs,
    /// Maranget 1992 §5: fewest rows in all the subproblems together, then fewest choices.
    RowCount,
    /// Maranget 2008: longest run of rules from the top that test it, then fewest branches, then
    /// fewest fields.
    Qba,
}

/// How the live rows use one position.
#[derive(Default)]
struct Column {
    /// The rows that test it. The others are its default rules.
    direct: usize,
    /// How many of those stand unbroken at the top.
    leading: usize,
    last_row: Option<usize>,
    choices: Vec<ChoiceId>,
}

impl Heuristic {
    pub const ALL: [Self; 4] = [Self::Qba, Self::MacQueen, Self::RowCount, Self::Jacobs];

    /// The best of `candidates`; the leftmost among equals.
    pub fn best(
        self,
        compiler: &Compiler<'_>,
        rows: &[Row],
        candidates: &[Test],
        after: Option<PositionId>,
    ) -> Test {
        let tree = compiler.tree();
        // With no other rule to tell apart, the order gains too little to rank many tests for it.
        let is_alone = || rows[1..].iter().all(|row| compiler.formulas.holds(row.formula));
        if candidates.len() == 1 || (candidates.len() >= WIDE && is_alone()) {
            return *candidates
                .iter()
                .find(|it| !tree.is_view(it.position))
                .unwrap_or(&candidates[0]);
        }
        // A loner decides nothing for the rows that name another choice, so it is a column by
        // itself.
        let key = |Test { position, choice }| {
            (position, tree.is_loner(position, choice).then_some(choice))
        };
        let mut columns: Map<_, Column> =
            candidates.iter().map(|&test| (key(test), Column::default())).collect();
        for (index, row) in rows.iter().enumerate() {
            compiler.formulas.for_each_test(row.formula, &mut |test| {
                let Some(column) = columns.get_mut(&key(test)) else { return };
                column.choices.push(test.choice);
                if column.last_row.replace(index) != Some(index) {
                    column.direct += 1;
                    column.leading += usize::from(column.leading == index);
                }
            });
        }
        for column in columns.values_mut() {
            column.choices.sort_unstable();
            column.choices.dedup();
        }
        let cost = |&&test: &&Test| {
            let cost = self.cost(compiler, rows.len(), test.position, &columns[&key(test)]);
            // A view runs the user's code, so it waits until no other test can rule the rule out.
            // Among equals, a test that can merge with the switch before it goes first.
            (tree.is_view(test.position), cost, after != Some(test.position))
        };
        *candidates.iter().min_by_key(cost).unwrap_or(&candidates[0])
    }

    fn cost(
        self,
        compiler: &Compiler<'_>,
        rows: usize,
        at: PositionId,
        column: &Column,
    ) -> [usize; 3] {
        let defaults = rows - column.direct;
        let choices = column.choices.len();
        let branches = choices + usize::from(compiler.has_default(&column.choices));
        match self {
            Self::MacQueen => [defaults, branches, 0],
            Self::Jacobs => [defaults, 0, 0],
            Self::RowCount => [column.direct + branches * defaults, choices, 0],
            Self::Qba => {
                let tree = compiler.tree();
                let is_opened = |&&child: &&PositionId| {
                    column.choices.iter().any(|&choice| tree.opens(choice, child))
                };
                [
                    rows - column.leading,
                    branches,
                    tree[at].children.iter().filter(is_opened).count(),
                ]
            }
        }
    }
}

impl Chooser for Heuristic {
    fn choose(
        &mut self,
        compiler: &mut Compiler<'_>,
        rows: &[Row],
        after: Option<PositionId>,
    ) -> Result<(PositionId, Vec<ChoiceId>), OverBudget> {
        let mut relevant = Vec::new();
        compiler.formulas.relevant(rows[0].formula, &mut relevant);
        let test = self.best(compiler, rows, &relevant, after);
        // Intervals that overlap, and the two truth values, tell more when tested together.
        let is_two_way = *self == Self::Jacobs
            && compiler.tree().is_exclusive(test.position)
            && !matches!(compiler.tree()[test.choice], Choice::Bool(_) | Choice::Lengths(_));
        let choices =
            if is_two_way { vec![test.choice] } else { compiler.choices_beside(test, rows) };
        Ok((test.position, choices))
    }
}
