//! Backtracking automata (Le Fessant and Maranget): no pattern is ever copied, so the graph is
//! linear in the rules. The price is that a position may be tested more than once.
//!
//! The paper's `catch A with B` is here `A`, built with `B` as the node to go to on failure, and
//! its `exit` is an edge to that node. The *variable rule* needs no code: formulas hold no
//! wildcards.

use std::collections::BTreeMap;

use super::choice::ChoiceId;
use super::formula::{FALSE, Formula, FormulaId, Notes, Test};
use super::graph::{Node, NodeId, Switch};
use super::rows::{Compiler, Row};
use super::table::{Alternative, Guard, Kind, Pattern};

/// How far an exit or a row may jump. Longer jumps cost quadratic time and deeply nested blocks.
const REACH: usize = 16;

/// A clause with more tests shares no switch, since each shared switch is a level of recursion.
const MOST_TESTS_SHARED: usize = 256;

#[derive(Clone, Copy)]
struct Clause {
    formula: FormulaId,
    action: Action,
}

#[derive(Clone, Copy)]
enum Action {
    Continue(NodeId),
    /// Runs the guard of this rule, and fails if it does.
    Guard(usize),
}

/// Clauses to which one rule of the scheme applies.
struct Block {
    /// The test of the constructor rule. Without one, the block is a single clause.
    test: Option<Test>,
    clauses: Vec<Clause>,
}

/// Builds the automaton for `rows`, which goes on to `fail` where none matches.
pub fn build(compiler: &mut Compiler<'_>, rows: &[Row], fail: NodeId) -> NodeId {
    let clause = |row: &Row| {
        let action = match compiler.table.rules[row.rule].guard {
            Guard::None => Action::Continue(compiler.graph.add(Node::Accept(row.rule))),
            Guard::Plain | Guard::Single => Action::Guard(row.rule),
        };
        Clause { formula: row.formula, action }
    };
    let clauses = rows.iter().map(clause).collect();
    mixture(compiler, clauses, fail)
}

/// Builds a rule that notes every alternative that matches, and then lets its guard try them all.
pub fn enumerate(compiler: &mut Compiler<'_>, rule: usize, fail: NodeId) -> NodeId {
    compiler.graph.enumerated.push(rule);
    let guard = compiler.graph.add(Node::Guard { rule, otherwise: fail });
    note_all(compiler, &compiler.table.rules[rule].pattern, guard, fail)
}

fn note_all(compiler: &mut Compiler<'_>, pattern: &Pattern, next: NodeId, fail: NodeId) -> NodeId {
    let parts = pattern.parts().iter().enumerate().rev();
    match pattern.kind {
        Kind::Not(_) => {
            let formula = compiler.formulas.of(pattern, Notes::None);
            single(compiler, Clause { formula, action: Action::Continue(next) }, fail)
        }
        Kind::Or(_) => parts.fold(next, |next, (index, alternative)| {
            let noted = compiler.graph.add_notes(&[Alternative { or: pattern.id, index }], next);
            note_all(compiler, alternative, noted, next)
        }),
        Kind::Any | Kind::Bind(_) | Kind::All(_) => {
            parts.fold(next, |next, it| note_all(compiler, it.1, next, fail))
        }
        Kind::Choice(choice, _) => {
            let fields = parts.fold(next, |next, (_, field)| note_all(compiler, field, next, fail));
            two_way(compiler, Test { position: pattern.position, choice }, fields, fail)
        }
    }
}

/// The mixture rule: cuts the clauses into blocks, each the handler of the one before.
fn mixture(compiler: &mut Compiler<'_>, clauses: Vec<Clause>, fail: NodeId) -> NodeId {
    let blocks = cut(compiler, clauses);
    let mut entries = vec![fail; blocks.len() + 1];
    for (index, block) in blocks.iter().enumerate().rev() {
        let end = blocks.len().min((index / REACH + 1) * REACH);
        let handlers = Handlers { blocks: &blocks[index + 1..end], entries: &entries[index + 1..] };
        entries[index] = match block.test {
            // With no handler to skip, a lone clause takes a loop and not the recursion below.
            Some(test) if block.clauses.len() > 1 || !handlers.blocks.is_empty() => {
                constructor(compiler, test, &block.clauses, &handlers)
            }
            _ => single(compiler, block.clauses[0], entries[index + 1]),
        };
    }
    entries[0]
}

/// Puts each clause in the earliest block that can take it. It may pass clauses that cannot match
/// the same value.
fn cut(compiler: &Compiler<'_>, clauses: Vec<Clause>) -> Vec<Block> {
    let (tree, formulas) = (compiler.tree(), &compiler.formulas);
    let mut blocks: Vec<Block> = Vec::new();
    let mut pending: Vec<Clause> = clauses.into_iter().rev().collect();
    while let Some(clause) = pending.pop() {
        // An or-pattern with nothing after it becomes rows at no cost, unless that copies a guard.
        if let (Formula::Any(parts), Action::Continue(_)) =
            (&formulas[clause.formula], clause.action)
        {
            pending.extend(parts.iter().rev().map(|&formula| Clause { formula, ..clause }));
            continue;
        }
        if formulas.count_tests(clause.formula) > MOST_TESTS_SHARED
            && formulas.conjuncts(&clause.formula).len() > 1
        {
            blocks.push(Block { test: None, clauses: vec![clause] });
            continue;
        }
        let tests = || {
            formulas.conjuncts(&clause.formula).iter().filter_map(|&part| match formulas[part] {
                Formula::Test(test, _) => Some(test),
                _ => None,
            })
        };
        let mut home = None;
        let mut may_pass = REACH;
        for (index, block) in blocks.iter().enumerate().rev() {
            if block.test.is_some_and(|first| tests().any(|it| joins(compiler, first, it))) {
                home = Some(index);
            }
            let excludes = |other: &Clause| formulas.exclude(tree, other.formula, clause.formula);
            if index == 0 || block.clauses.len() > may_pass || !block.clauses.iter().all(excludes) {
                break;
            }
            may_pass -= block.clauses.len();
        }
        match home {
            Some(index) => blocks[index].clauses.push(clause),
            None => {
                let test = tests().min_by_key(|test| tree.is_view(test.position));
                blocks.push(Block { test, clauses: vec![clause] });
            }
        }
        if formulas.holds(clause.formula) && matches!(clause.action, Action::Continue(_)) {
            break;
        }
    }
    blocks
}

/// Whether the two tests are the same or exclude each other, and so fit one switch.
fn joins(compiler: &Compiler<'_>, first: Test, other: Test) -> bool {
    let (tree, at) = (compiler.tree(), first.position);
    let is_plain = |test: Test| tree.is_exclusive(at) && !tree.is_loner(at, test.choice);
    first == other || (other.position == at && is_plain(first) && is_plain(other))
}

/// The blocks that follow, and their nodes. There is one more node than blocks.
struct Handlers<'a> {
    blocks: &'a [Block],
    entries: &'a [NodeId],
}

impl Handlers<'_> {
    /// The first handler that can still match, given the `answer` of the switch on `test`.
    fn exit(
        &self,
        compiler: &mut Compiler<'_>,
        test: Test,
        answer: &impl Fn(ChoiceId) -> Option<bool>,
    ) -> NodeId {
        let mut is_refuted =
            |it: &Clause| compiler.formulas.specialise(it.formula, test.position, answer) == FALSE;
        let is_skipped = |block: &&Block| {
            block.clauses.len() <= REACH && block.clauses.iter().all(&mut is_refuted)
        };
        self.entries[self.blocks.iter().take_while(is_skipped).count()]
    }
}

/// The constructor rule: one switch, and in each branch the clauses that name its choice.
fn constructor(
    compiler: &mut Compiler<'_>,
    first: Test,
    clauses: &[Clause],
    handlers: &Handlers<'_>,
) -> NodeId {
    let (tree, position) = (compiler.tree(), first.position);
    let mut groups = BTreeMap::<_, Vec<Clause>>::new();
    for clause in clauses {
        let mut parts = compiler.formulas.conjuncts(&clause.formula).to_vec();
        let choice = parts.iter_mut().find_map(|part| match compiler.formulas[*part] {
            Formula::Test(test, fields) if joins(compiler, first, test) => {
                *part = fields;
                Some(test.choice)
            }
            _ => None,
        });
        let formula = compiler.formulas.all(parts);
        groups
            .entry(choice.unwrap_or(first.choice))
            .or_default()
            .push(Clause { formula, ..*clause });
    }
    let choices: Vec<_> = groups.keys().copied().collect();
    let mut branches = Vec::new();
    for (choice, clauses) in groups {
        let fail = handlers.exit(compiler, first, &|asked| tree.follows(position, choice, asked));
        branches.push((choice, mixture(compiler, clauses, fail)));
    }
    let is_passed = |asked| choices.binary_search(&asked).is_ok().then_some(false);
    let default =
        compiler.has_default(&choices).then(|| handlers.exit(compiler, first, &is_passed));
    compiler.graph.add_switch(tree, Switch { position, branches, default })
}

/// One clause: its conjuncts in turn, each with what follows it built once.
fn single(compiler: &mut Compiler<'_>, clause: Clause, fail: NodeId) -> NodeId {
    let mut next = match clause.action {
        Action::Continue(next) => next,
        Action::Guard(rule) => compiler.graph.add(Node::Guard { rule, otherwise: fail }),
    };
    let mut parts = compiler.formulas.conjuncts(&clause.formula).to_vec();
    // Views wait for the other tests. Notes come last, when the positions that their bindings stand
    // at have been opened.
    parts.sort_by_key(|&part| match compiler.formulas[part] {
        Formula::Note(..) => 2,
        Formula::Test(test, _) if compiler.tree().is_view(test.position) => 1,
        _ => 0,
    });
    for formula in parts.into_iter().rev() {
        let then = |formula, next| Clause { formula, action: Action::Continue(next) };
        next = match compiler.formulas[formula] {
            Formula::Note(alternative, _) => compiler.graph.add_notes(&[alternative], next),
            Formula::Not(inner) => mixture(compiler, vec![then(inner, fail)], next),
            // The orpat rule: every alternative leads to the same `next`.
            Formula::Any(_) | Formula::All(_) => mixture(compiler, vec![then(formula, next)], fail),
            Formula::Test(test, fields) => {
                let fields = single(compiler, then(fields, next), fail);
                two_way(compiler, test, fields, fail)
            }
        };
    }
    next
}

fn two_way(compiler: &mut Compiler<'_>, test: Test, yes: NodeId, no: NodeId) -> NodeId {
    let default = compiler.has_default(&[test.choice]).then_some(no);
    let switch = Switch { position: test.position, branches: vec![(test.choice, yes)], default };
    compiler.graph.add_switch(compiler.tree(), switch)
}
