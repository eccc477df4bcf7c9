// prints: Filter { tests: ["a", "b"], input: Scan { rows: None } }
// warnings: none

#![allow(dead_code)]
use std::sync::Arc;
#[derive(Debug, Clone)]
enum Plan {
    Scan { rows: Option<u32> },
    Filter { tests: Vec<String>, input: Arc<Plan> },
    Limit(u32, Arc<Plan>),
}
use Plan::*;
#[deepmatch::deepmatch]
fn merge(plan: Plan) -> Plan {
    match plan {
        Filter {
            tests: outer,
            input: take!(Arc::unwrap_or_clone => Filter { mut tests, input }),
        } => {
            tests.extend(outer);
            Filter { tests, input }
        }
        plan => plan,
    }
}
fn main() {
    let filter = |test: &str, input| Filter { tests: vec![test.into()], input: Arc::new(input) };
    println!("{:?}", merge(filter("b", filter("a", Scan { rows: None }))));
}
