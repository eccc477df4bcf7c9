//! Simplifies the `WHERE` and `HAVING` clauses of SQL statements: SQL in, SQL out.
//!
//! ```text
//! cargo run -p deepmatch-sql-example
//! cargo run -p deepmatch-sql-example -- 'SELECT * FROM t WHERE NOT (a < 1 OR a > 9)'
//! ```
//!
//! The rules are in `rules.rs`, and the named patterns that they use in `patterns.rs`.

mod comparison;
mod nodes;
mod patterns;
mod rules;
#[cfg(test)]
mod tests;
mod walk;

use std::convert::Infallible;
use std::io::{self, Write as _};
use std::ops::ControlFlow;
use std::process::ExitCode;

use sqlparser::ast::{Delete, Select, Statement, Update, VisitMut as _, VisitorMut};
use sqlparser::dialect::GenericDialect;
use sqlparser::parser::{Parser, ParserError};

const SAMPLES: [&str; 5] = [
    "SELECT * FROM orders WHERE 1 = 1 AND (NOT (status = 'open'))",
    "SELECT * FROM orders WHERE NOT (total < 10 OR total > 99)",
    "SELECT name FROM users WHERE (role = 'admin' OR role = 'owner' OR 'root' = role) AND TRUE",
    "UPDATE users SET active = FALSE WHERE NOT (email IS NOT NULL AND id NOT IN (7))",
    "DELETE FROM logs WHERE level = NULL OR NOT NOT (age > 30 OR 2 < 1)",
];

fn main() -> ExitCode {
    let mut sources: Vec<String> =
        std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()).collect();
    if sources.is_empty() {
        sources = SAMPLES.map(String::from).into();
    }
    let mut status = ExitCode::SUCCESS;
    for source in &sources {
        if let Err(error) = print_before_and_after(source) {
            eprintln!("error: {error}\n  {source}\n");
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn print_before_and_after(source: &str) -> Result<(), Box<dyn std::error::Error>> {
    Ok(writeln!(io::stdout(), "before: {source}\nafter:  {}\n", simplify_sql(source)?)?)
}

fn simplify_sql(sql: &str) -> Result<String, ParserError> {
    let mut statements = Parser::parse_sql(&GenericDialect, sql)?;
    let ControlFlow::Continue(()) = statements.visit(&mut Clauses);
    Ok(statements.iter().map(Statement::to_string).collect::<Vec<_>>().join("; "))
}

/// Finds the clauses, in subqueries too.
struct Clauses;

impl VisitorMut for Clauses {
    type Break = Infallible;

    fn post_visit_select(&mut self, select: &mut Select) -> ControlFlow<Infallible> {
        select.selection = select.selection.take().and_then(walk::simplify_where_clause);
        // Even `HAVING TRUE` has to stay, since it makes the query an aggregate.
        select.having = select.having.take().map(walk::simplify_predicate);
        ControlFlow::Continue(())
    }

    fn post_visit_statement(&mut self, statement: &mut Statement) -> ControlFlow<Infallible> {
        if let Statement::Update(Update { selection, .. })
        | Statement::Delete(Delete { selection, .. }) = statement
        {
            *selection = selection.take().and_then(walk::simplify_where_clause);
        }
        ControlFlow::Continue(())
    }
}
