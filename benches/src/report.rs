//! Prints Markdown: tables, and a verdict on each target.

use std::fmt::Display;

/// The targets that the sections have measured, for deepmatch with no option.
#[derive(Default)]
pub struct Targets {
    lines: Vec<Vec<String>>,
}

impl Targets {
    /// A figure that could not be measured is a miss.
    pub fn at_most(&mut self, target: &str, figure: Option<f64>, limit: f64) {
        self.add(target, figure, format!("≤ {limit}"), figure.is_some_and(|it| it <= limit));
    }

    pub fn at_least(&mut self, target: &str, figure: Option<f64>, limit: f64) {
        self.add(target, figure, format!("≥ {limit}"), figure.is_some_and(|it| it >= limit));
    }

    fn add(&mut self, target: &str, figure: Option<f64>, limit: String, is_met: bool) {
        let verdict = if is_met { "pass" } else { "**miss**" };
        self.lines.push(vec![target.into(), cell(figure.ok_or("–"), 3), limit, verdict.into()]);
    }

    pub fn print(&self) {
        table("Targets", &["target", "measured", "limit", "verdict"], &self.lines);
    }
}

/// The figure, or why there is none.
pub fn cell(figure: Result<f64, impl Display>, decimals: usize) -> String {
    figure.map_or_else(|reason| reason.to_string(), |figure| format!("{figure:.decimals$}"))
}

/// Prints a table with aligned columns, unless it has no lines.
pub fn table(title: &str, header: &[impl ToString], lines: &[Vec<String>]) {
    if lines.is_empty() {
        return;
    }
    let header: Vec<_> = header.iter().map(ToString::to_string).collect();
    let width = |column: usize| {
        lines.iter().chain([&header]).map(|line| line[column].chars().count()).fold(3, usize::max)
    };
    let widths: Vec<_> = (0..header.len()).map(width).collect();
    let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
    println!("\n### {title}\n");
    for line in [&header, &rule].into_iter().chain(lines) {
        let cells = line.iter().zip(&widths).map(|(cell, &width)| format!("| {cell:width$} "));
        println!("{}|", cells.collect::<String>());
    }
}
