//! Small whole programs, compiled by rustc and judged by what they print. Each file in `cases/` is
//! one, and starts with a [`header::Header`].
//!
//! `PROGRAMS` picks those whose `kind/name` contains one of its words:
//!
//! ```text
//! PROGRAMS='cfg/ guards/shadow' cargo test --test programs
//! ```

mod exported_macro;
mod exported_sets;
mod header;
mod own_macros;
mod program;
mod rustc;
mod sizes;

use std::sync::Mutex;
use std::{env, thread};

use program::Program;

/// Each worker keeps one rustc busy.
const WORKERS: usize = 2;

#[test]
fn every_program_prints_what_its_header_says() {
    let mut programs = Program::all();
    programs.retain(|program| is_picked(&program.name));
    assert!(!programs.is_empty(), "no program has a name like those in PROGRAMS");
    programs.retain(|program| program.header.least_minor_version <= rustc::minor_version());

    let (queue, faults) = (Mutex::new(programs.iter()), Mutex::new(Vec::new()));
    let next = || queue.lock().unwrap().next();
    let work = || {
        while let Some(program) = next() {
            if let Err(fault) = program.check() {
                faults.lock().unwrap().push((program.name.as_str(), fault));
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..WORKERS {
            scope.spawn(work);
        }
    });

    let mut faults = faults.into_inner().unwrap();
    faults.sort();
    for (name, fault) in &faults {
        println!("==> {name}: {fault}\n");
    }
    let names: Vec<_> = faults.iter().map(|&(name, _)| name).collect();
    assert!(names.is_empty(), "{} of {} fail:\n{}", names.len(), programs.len(), names.join("\n"));
}

fn is_picked(name: &str) -> bool {
    let words = env::var("PROGRAMS").unwrap_or_default();
    words.is_empty() || words.split_whitespace().any(|word| name.contains(word))
}
