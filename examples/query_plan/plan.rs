//! Query plans: how they are built and printed.

use std::fmt::{self, Display, Formatter};
use std::sync::Arc;

pub type Column = &'static str;

/// `column > above`
#[derive(Clone, Debug)]
pub struct Condition {
    pub column: Column,
    pub above: i64,
}

/// Inputs hang on `Arc`, so that several plans can share one.
#[derive(Debug)]
// The tests bring a `Clone` that counts its calls.
#[cfg_attr(not(test), derive(Clone))]
pub enum Plan {
    /// Reads a table, or only its `first` rows.
    Scan { table: &'static str, first: Option<usize> },
    /// A stable sort. One that yields only its `first` rows need not hold the others.
    Sort { key: Column, first: Option<usize>, input: Arc<Plan> },
    /// Keeps the rows that meet all the conditions.
    Filter(Vec<Condition>, Arc<Plan>),
    /// Keeps these columns.
    Project(Vec<Column>, Arc<Plan>),
    /// Keeps at most so many rows.
    Limit(usize, Arc<Plan>),
}

use Plan::{Filter, Limit, Project, Scan, Sort};

impl Plan {
    pub fn scan(table: &'static str) -> Self {
        Scan { table, first: None }
    }

    pub fn sort(self, key: Column) -> Self {
        Sort { key, first: None, input: Arc::new(self) }
    }

    pub fn filter(self, conditions: Vec<Condition>) -> Self {
        Filter(conditions, Arc::new(self))
    }

    pub fn project(self, columns: Vec<Column>) -> Self {
        Project(columns, Arc::new(self))
    }

    pub fn limit(self, count: usize) -> Self {
        Limit(count, Arc::new(self))
    }

    /// Replaces the input by what `rewrite` makes of it. A shared input is copied first.
    pub fn map_input(self, rewrite: impl FnOnce(Self) -> Self) -> Self {
        let rewrite = |input| Arc::new(rewrite(Arc::unwrap_or_clone(input)));
        match self {
            Scan { .. } => self,
            Sort { key, first, input } => Sort { key, first, input: rewrite(input) },
            Filter(conditions, input) => Filter(conditions, rewrite(input)),
            Project(columns, input) => Project(columns, rewrite(input)),
            Limit(count, input) => Limit(count, rewrite(input)),
        }
    }
}

/// Prints a pipeline, in the order in which rows flow.
impl Display for Plan {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Scan { table, first: None } => write!(f, "scan {table}"),
            Scan { table, first: Some(n) } => write!(f, "scan {table} (first {n})"),
            Sort { key, first: None, input } => write!(f, "{input} | sort {key}"),
            Sort { key, first: Some(n), input } => write!(f, "{input} | sort {key} (first {n})"),
            Filter(conditions, input) => {
                let conditions: Vec<_> = conditions.iter().map(Condition::to_string).collect();
                write!(f, "{input} | filter {}", conditions.join(" and "))
            }
            Project(columns, input) => write!(f, "{input} | project {}", columns.join(", ")),
            Limit(count, input) => write!(f, "{input} | limit {count}"),
        }
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} > {}", self.column, self.above)
    }
}
