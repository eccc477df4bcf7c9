//! Lazy matching (Maranget 1992): test only a position without which no rule can be chosen.
//!
//! A rule *needs* a position unless it can be chosen while that position stays unknown: it must
//! match, and every earlier rule must be refuted, by the other positions alone. A *direction* is a
//! position that every rule needs. Following directions forces no thunk that the answer can do
//! without.

use super::and_or::PositionId;
use super::choice::{Choice, ChoiceId};
use super::formula::{FALSE, FormulaId, Test};
use super::heuristic::Heuristic;
use super::interner::Map;
use super::rows::{Compiler, OverBudget, Row};
use super::tree::Chooser;

/// What to assume of an enum, whose declaration a macro cannot see.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Signature {
    /// It has variants that no rule names. A direction then is a direction in any case.
    Open,
    /// The rules name all its variants.
    Closed,
}

#[derive(Default)]
pub struct Directions {
    /// Whether some subproblem had no direction, so that no order of tests is lazy enough.
    pub was_partial: bool,
    satisfiable: Map<(FormulaId, Signature), bool>,
}

impl Chooser for Directions {
    fn choose(
        &mut self,
        compiler: &mut Compiler<'_>,
        rows: &[Row],
        after: Option<PositionId>,
    ) -> Result<(PositionId, Vec<ChoiceId>), OverBudget> {
        let mut relevant = Vec::new();
        compiler.formulas.relevant(rows[0].formula, &mut relevant);
        let candidates = self.candidates(compiler, rows, relevant)?;
        let test = Heuristic::RowCount.best(compiler, rows, &candidates, after);
        Ok((test.position, compiler.choices_beside(test, rows)))
    }
}

impl Directions {
    /// The directions among `relevant`, or else those that the most rules from the top need.
    fn candidates(
        &mut self,
        compiler: &mut Compiler<'_>,
        rows: &[Row],
        relevant: Vec<Test>,
    ) -> Result<Vec<Test>, OverBudget> {
        if relevant.len() == 1 {
            return Ok(relevant);
        }
        let mut best = Vec::new();
        for signature in [Signature::Open, Signature::Closed] {
            let mut needs = Vec::new();
            for test in &relevant {
                needs.push(self.rows_needing(compiler, rows, test.position, signature)?);
            }
            let most = needs.iter().copied().max().unwrap_or(0);
            best = relevant.iter().zip(needs).filter(|it| it.1 == most).map(|it| *it.0).collect();
            if most == rows.len() {
                return Ok(best);
            }
        }
        self.was_partial = true;
        Ok(best)
    }

    /// How many rows from the top need `position`.
    fn rows_needing(
        &mut self,
        compiler: &mut Compiler<'_>,
        rows: &[Row],
        position: PositionId,
        signature: Signature,
    ) -> Result<usize, OverBudget> {
        let mut earlier_are_passed = Vec::new();
        for (index, &row) in rows.iter().enumerate() {
            let formulas = &mut compiler.formulas;
            let matches = formulas.assume(row.formula, position, false);
            let may_match = formulas.assume(row.formula, position, true);
            let is_refuted = formulas.not(may_match);
            if matches != FALSE {
                let is_chosen = formulas.all([&[matches], &earlier_are_passed[..]].concat());
                if self.is_satisfiable(compiler, is_chosen, signature, 0)? {
                    return Ok(index);
                }
            }
            // A guarded rule that matches is passed too, if its guard fails.
            let guard_fails = if compiler.is_guarded(row) { matches } else { FALSE };
            earlier_are_passed.push(compiler.formulas.any(vec![is_refuted, guard_fails]));
        }
        Ok(rows.len())
    }

    fn is_satisfiable(
        &mut self,
        compiler: &mut Compiler<'_>,
        formula: FormulaId,
        signature: Signature,
        depth: usize,
    ) -> Result<bool, OverBudget> {
        const DEEPEST_SEARCH: usize = 500;
        let mut relevant = Vec::new();
        compiler.formulas.relevant(formula, &mut relevant);
        let Some(&test) = relevant.first() else { return Ok(formula != FALSE) };
        if let Some(&known) = self.satisfiable.get(&(formula, signature)) {
            return Ok(known);
        }
        compiler.check_budget()?;
        if depth > DEEPEST_SEARCH {
            return Err(OverBudget);
        }
        let mut found = false;
        for outcome in outcomes(compiler, formula, test, signature)? {
            found = found || self.is_satisfiable(compiler, outcome, signature, depth + 1)?;
        }
        self.satisfiable.insert((formula, signature), found);
        Ok(found)
    }
}

/// What is left of `formula` for each value that the position of `test` can hold.
fn outcomes(
    compiler: &mut Compiler<'_>,
    formula: FormulaId,
    test: Test,
    signature: Signature,
) -> Result<Vec<FormulaId>, OverBudget> {
    let (tree, position) = (compiler.tree(), test.position);
    let named = &tree[position].choices;
    let is_name =
        |&it: &ChoiceId| matches!(tree[it], Choice::Constructor { .. } | Choice::Opaque(_));
    if !named.iter().all(is_name) {
        let rows = [Row { rule: 0, formula }];
        let split = compiler.split(&rows, position, &compiler.choices_beside(test, &rows))?;
        let live = split.branches.into_iter().map(|(_, rows)| rows).chain(split.default);
        return Ok(live.flatten().map(|row| row.formula).collect());
    }
    // Even `A` and `B` count as different here: a wrong guess can only change the order of tests.
    let unnamed = (signature == Signature::Open).then_some(None);
    let values = named.iter().copied().map(Some).chain(unnamed);
    let outcome =
        |value| compiler.formulas.specialise(formula, position, &|it| Some(Some(it) == value));
    Ok(values.map(outcome).collect())
}
