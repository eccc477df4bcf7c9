//! Prints Markdown: tables of ratios, and a verdict on each target.

use clap::ValueEnum as _;

use crate::cases::{Case, Limits, Peer, Suite, name};

/// What each peer measured on one case, the baseline first.
pub struct Row {
    pub case: Case,
    pub label: String,
    pub figures: Vec<(Peer, f64)>,
}

impl Row {
    fn figure(&self, peer: Peer) -> Option<f64> {
        self.figures.iter().find(|(it, _)| *it == peer).map(|&(_, figure)| figure)
    }

    fn ratio(&self, peer: Peer) -> Option<f64> {
        Some(self.figure(peer)? / self.figure(self.case.suite.baseline())?)
    }
}

#[derive(Default)]
pub struct Report {
    verdicts: Vec<Vec<String>>,
}

impl Report {
    /// Prints a table for each suite: the baseline in `unit`, the other peers as ratios to it.
    pub fn ratios(&mut self, title: &str, unit: &str, rows: &[Row], limits: fn(Suite) -> Limits) {
        for rows in rows.chunk_by(|a, b| a.case.suite == b.case.suite) {
            let suite = rows[0].case.suite;
            let title = format!("{title}, {}", name(&suite));
            let others: Vec<_> =
                peers(rows).into_iter().filter(|it| *it != suite.baseline()).collect();
            let ratios = |peer| rows.iter().filter_map(|row| row.ratio(peer)).collect::<Vec<_>>();

            let mut header =
                vec!["case".to_owned(), format!("{} ({unit})", name(&suite.baseline()))];
            header.extend(others.iter().map(name));
            let mut lines = Vec::new();
            for row in rows {
                let base = row.figure(suite.baseline());
                let decimals = usize::from(base < Some(100.0));
                let mut line = vec![row.label.clone(), number(base, decimals)];
                line.extend(others.iter().map(|&peer| number(row.ratio(peer), 2)));
                lines.push(line);
            }
            let mut means = vec!["**geometric mean**".to_owned(), String::new()];
            means.extend(others.iter().map(|&peer| number(geometric_mean(&ratios(peer)), 2)));
            lines.push(means);
            table(&title, &header, &lines);

            let (Limits { mean, worst }, ours) = (limits(suite), ratios(Peer::Deepmatch));
            if let Some((limit, figure)) = mean.zip(geometric_mean(&ours)) {
                self.at_most(&format!("{title}: geometric mean"), figure, limit);
            }
            if let Some((limit, figure)) = worst.zip(ours.into_iter().reduce(f64::max)) {
                self.at_most(&format!("{title}: worst case"), figure, limit);
            }
        }
    }

    /// Notes a target for [`Self::print_verdicts`].
    pub fn at_most(&mut self, target: &str, figure: f64, limit: f64) {
        let verdict = if figure <= limit { "pass" } else { "**miss**" };
        let figure = (figure * 1000.0).round() / 1000.0;
        self.verdicts.push(vec![
            target.into(),
            figure.to_string(),
            limit.to_string(),
            verdict.into(),
        ]);
    }

    pub fn print_verdicts(&self, is_filtered: bool) {
        let scope = if is_filtered { ", on the selected cases only" } else { "" };
        let title = format!("Targets for deepmatch with no option{scope}");
        table(&title, &["target", "measured", "at most", "verdict"], &self.verdicts);
    }
}

/// Prints the figures as they are, all suites in one table.
pub fn figures(title: &str, rows: &[Row], decimals: usize) {
    let peers = peers(rows);
    let mut header = vec!["suite".to_owned(), "case".to_owned()];
    header.extend(peers.iter().map(name));
    let lines = rows.iter().map(|row| {
        let mut line = vec![name(&row.case.suite), row.label.clone()];
        line.extend(peers.iter().map(|&peer| number(row.figure(peer), decimals)));
        line
    });
    table(title, &header, &lines.collect::<Vec<_>>());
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

fn peers(rows: &[Row]) -> Vec<Peer> {
    let is_measured = |peer: &Peer| rows.iter().any(|row| row.figure(*peer).is_some());
    Peer::value_variants().iter().copied().filter(is_measured).collect()
}

fn number(figure: Option<f64>, decimals: usize) -> String {
    figure.map_or_else(|| "–".to_owned(), |figure| format!("{figure:.decimals$}"))
}

fn geometric_mean(ratios: &[f64]) -> Option<f64> {
    (!ratios.is_empty()).then(|| ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64))
}
