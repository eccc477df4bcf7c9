//! Optimises query plans that hang on `Arc`: merges filters, and pushes filters and limits down.
//!
//! ```text
//! cargo run --example query_plan
//! ```
//!
//! The rules are in `rules.rs`.

#[cfg(test)]
mod evaluate;
mod plan;
mod rules;
#[cfg(test)]
mod tests;

use plan::{Condition, Plan};

fn sample_plans() -> [Plan; 3] {
    let orders = || Plan::scan("orders");
    let above = |column, bound| vec![Condition { column, above: bound }];
    [
        orders().filter(above("total", 10)).sort("total").filter(above("id", 2)),
        orders().limit(5).project(vec!["id"]).limit(3),
        orders().sort("total").project(vec!["id"]).filter(above("id", 2)).limit(2),
    ]
}

fn main() {
    for plan in sample_plans() {
        println!("before: {plan}");
        println!("after:  {}\n", rules::optimise(plan));
    }
}
