//! Prints what went wrong in each trial, and the counts of all of them as a Markdown table.

use crate::trial::Trial;

pub fn print_details(trial: &Trial) {
    let name = &trial.entry;
    for gap in &trial.gaps {
        println!("{name}: not tried: {gap}");
    }
    for skip in &trial.skips {
        println!("{name}: skipped {}\n{}", skip.place, skip.error);
    }
    for warning in &trial.new_warnings {
        println!("{name}: new {warning}");
    }
    for test in trial.tests.iter().flat_map(|tests| &tests.broken) {
        println!("{name}: broke the test {test}");
    }
}

pub fn print_table(trials: &[Trial]) {
    let rows: Vec<_> = trials.iter().map(cells).collect();
    let Some(first) = rows.first() else { return };
    let headings: Vec<_> = first.iter().map(|(heading, _)| (*heading).to_owned()).collect();
    let width = |column: usize| {
        let widths = rows.iter().map(|row| row[column].1.len());
        widths.fold(headings[column].len(), usize::max)
    };
    let print_row = |cells: Vec<String>| {
        let padded = |(column, cell)| format!(" {cell:<0$} |", width(column));
        println!("|{}", cells.into_iter().enumerate().map(padded).collect::<String>());
    };
    print_row(headings.clone());
    print_row((0..headings.len()).map(|column| "-".repeat(width(column))).collect());
    for row in &rows {
        print_row(row.iter().map(|(_, cell)| cell.clone()).collect());
    }
    let total = |count: fn(&Trial) -> usize| trials.iter().map(count).sum::<usize>();
    println!("\n{} sites tried, {} skipped", total(|it| it.sites), total(|it| it.skipped_sites));
}

/// The cells of a row, each with its heading.
fn cells(trial: &Trial) -> Vec<(&'static str, String)> {
    let mut cells = vec![
        ("crate", trial.entry.to_string()),
        ("edition", trial.edition.to_owned()),
        ("sites", trial.sites.to_string()),
        ("skipped", trial.skipped_sites.to_string()),
        ("new warnings", trial.new_warnings.len().to_string()),
    ];
    if let Some(tests) = &trial.tests {
        cells.extend([
            ("tests passed", tests.passed.to_string()),
            ("broken", tests.broken.len().to_string()),
            ("fail anyway", tests.fail_anyway.to_string()),
        ]);
    }
    if let Some(times) = trial.times {
        cells.extend([
            ("plain check", format!("{:.2} s", times.plain.as_secs_f64())),
            ("annotated", format!("{:.2} s", times.annotated.as_secs_f64())),
            ("ratio", format!("{:.2}", times.annotated.div_duration_f64(times.plain))),
        ]);
    }
    cells
}
