//! Runs random tables, and compares what they print with the naive matcher.

use std::collections::BTreeMap;

use anyhow::{Context as _, Result};

use crate::generate::{Generator, Theme};
use crate::hunt::{Batch, Report, Settings, hunt};
use crate::model::pattern::{Effect, Form, Naming, Pattern};
use crate::model::table::{Access, Table};
use crate::model::types::{Pointer, Type};
use crate::oracle::naive::{self, Input};
use crate::program::source::{Matcher, Purpose, Source};

/// Inputs are drawn in plenty, and a few are kept for each route through the table.
const DRAWS: usize = 300;
const KEPT_PER_ROUTE: usize = 5;

const THEMES: [Theme; 5] =
    [Theme::Native, Theme::Native, Theme::Extensions, Theme::Names, Theme::Vectors];

struct Case {
    table: Table,
    /// Each input with the line that it must print.
    runs: Vec<(Input, String)>,
}

/// Compares what matches do, under every strategy and under rustc's `deref_patterns`.
pub fn behaviour(settings: &Settings) -> Result<Report> {
    hunt(settings, |batch| {
        let themes = THEMES.into_iter().cycle().take(batch.size);
        let cases: Vec<Case> = themes.map(|it| case(&mut batch.generator, it)).collect();
        cases.iter().for_each(|case| count(batch, case));
        let mut matchers = std::iter::once(Matcher::Rustc).chain(Matcher::STRATEGIES);
        matchers.try_for_each(|matcher| compare(batch, matcher, &cases))
    })
}

fn case(generator: &mut Generator, theme: Theme) -> Case {
    let table = generator.busy_table(theme);
    let (mut runs, mut routes) = (Vec::new(), BTreeMap::new());
    for _ in 0..DRAWS {
        let input = Input { value: generator.value(&table.ty), coins: generator.dice.bits() };
        let run = naive::run(&table, &input);
        let seen = routes.entry(run.route()).or_insert(0);
        *seen += 1;
        if *seen <= KEPT_PER_ROUTE {
            let trace = run.trace(&generator.world, &table, &input);
            runs.push((input, trace));
        }
    }
    Case { table, runs }
}

fn count(batch: &mut Batch<'_>, Case { table, runs }: &Case) {
    let mode = match table.subject.access {
        Access::Shared => "tables by &",
        Access::Unique => "tables by &mut",
        Access::Owned => "tables by value",
    };
    batch.count(mode, true);
    table.patterns().flat_map(labels).for_each(|label| batch.count(label, true));
    batch.count(
        "rules that move out of a vector",
        table.rules.iter().filter(|it| it.moves_out_of_a_vector()).count(),
    );
    batch.count("inputs", runs.len());
    for (_, trace) in runs {
        batch.count("inputs that run several guards", trace.matches("guard").count() > 1);
        batch.count(
            "inputs that move a token",
            !trace.contains("after") && trace.contains("Token("),
        );
    }
}

/// What `pattern` is, of the things that rustc lacks.
fn labels(pattern: &Pattern) -> impl Iterator<Item = &'static str> {
    let is_use = pattern.naming == Naming::Use;
    let holds = |test: fn(&Pattern) -> bool| pattern.walk().into_iter().skip(1).any(test);
    let takes = |pointer| {
        pattern.take().is_some() && matches!(pattern.ty, Type::Pointer(it, _) if it == pointer)
    };
    let is_all = matches!(pattern.form, Form::All { .. });
    let labels = [
        ("not! or view!", matches!(pattern.form, Form::Not | Form::View(_))),
        ("all!", is_all),
        (
            "all! whose parts each move or mutate",
            is_all && pattern.parts.iter().all(Pattern::claims),
        ),
        ("take! by &", pattern.take() == Some(Effect::Share)),
        ("take! by &mut", pattern.take() == Some(Effect::Mutate)),
        ("take! by value", pattern.take() == Some(Effect::Move)),
        ("take! through Box", takes(Pointer::Box)),
        ("take! through Rc", takes(Pointer::Rc)),
        ("take! through Arc", takes(Pointer::Arc)),
        ("uses that nest", is_use && holds(|it| it.naming == Naming::Use)),
        (
            "uses with a pattern for an argument",
            is_use && holds(|it| it.naming == Naming::Argument),
        ),
        ("uses with alternatives", is_use && holds(|it| matches!(it.form, Form::Or))),
    ];
    labels.into_iter().filter_map(|(label, applies)| applies.then_some(label))
}

fn compare(batch: &mut Batch<'_>, matcher: Matcher, cases: &[Case]) -> Result<()> {
    let source = build(batch, matcher, cases)?;
    let numbers: Vec<usize> = source.functions.iter().map(|it| it.case).collect();
    if matcher == Matcher::Rustc {
        batch.count("tables that deref_patterns also ran", numbers.len());
    }
    let runs = numbers.iter().flat_map(|&case| cases[case].runs.iter().map(move |it| (case, it)));
    let lines = runs.clone().map(|(case, (input, _))| {
        format!("{case} {} {}\n", input.coins as i64, input.value.encode())
    });
    let output = batch.workshop.run(matcher, &lines.collect::<String>())?;

    let mut differences = BTreeMap::new();
    for ((case, (input, expected)), actual) in runs.zip(output.lines()) {
        if expected != actual {
            let value = input.value.show(&batch.generator.world, &cases[case].table.ty);
            let difference = format!("   value: {value}\nexpected: {expected}\n  actual: {actual}");
            differences.entry(case).or_insert(difference);
        }
    }
    differences.into_iter().for_each(|(case, difference)| batch.fail(&source, case, difference));
    Ok(())
}

/// Builds the tables that `matcher` accepts. rustc may refuse some; deepmatch may not.
fn build(batch: &mut Batch<'_>, matcher: Matcher, cases: &[Case]) -> Result<Source> {
    let mut tables: Vec<(usize, &Table)> = cases.iter().map(|it| &it.table).enumerate().collect();
    tables.retain(|(_, table)| matcher != Matcher::Rustc || !table.has_extensions());
    loop {
        let source = Source::new(&batch.generator.world, matcher, Purpose::Run, &tables);
        let mut refused = BTreeMap::new();
        for error in batch.workshop.compile(&source)? {
            let (case, fault) = source.fault(&error).context(error.message)?;
            refused.entry(case).or_insert(fault);
        }
        if refused.is_empty() {
            return Ok(source);
        }
        tables.retain(|(case, _)| !refused.contains_key(case));
        for (case, fault) in refused.into_iter().filter(|_| matcher != Matcher::Rustc) {
            batch.fail(&source, case, format!("does not compile: {fault:?}"));
        }
    }
}
