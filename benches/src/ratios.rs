//! A table in which each peer is divided by the baseline.

use crate::report::{self, cell};
use crate::rustc::Outcome;
use crate::variation::{Peer, name};

pub struct Ratios {
    /// The baseline comes first.
    peers: Vec<Peer>,
    unit: &'static str,
    decimals: usize,
    lines: Vec<Vec<String>>,
}

impl Ratios {
    pub fn new(peers: &[Peer], unit: &'static str, decimals: usize) -> Self {
        Self { peers: peers.to_vec(), unit, decimals, lines: Vec::new() }
    }

    /// Adds a line, with a figure for each peer. Gives the ratio of deepmatch with no option, if
    /// that was to be measured.
    pub fn add(&mut self, label: &str, figures: &[Outcome<f64>]) -> Option<Outcome<f64>> {
        let ratios: Vec<_> = figures.iter().map(|&figure| Ok(figure? / figures[0]?)).collect();
        let mut line = vec![label.to_owned(), cell(figures[0], self.decimals)];
        for (&figure, &ratio) in figures.iter().zip(&ratios).skip(1) {
            line.extend([cell(figure, self.decimals), cell(ratio, 2)]);
        }
        self.lines.push(line);
        self.peers.iter().position(|&peer| peer == Peer::Deepmatch).map(|index| ratios[index])
    }

    /// Adds the geometric mean of each column of `rows`, unless there is no row. The ratio of two
    /// such means is the geometric mean of the ratios.
    pub fn add_mean(&mut self, label: &str, rows: &[&[f64]]) -> Option<f64> {
        let mean = |column: usize| {
            Ok((rows.iter().map(|row| row[column].ln()).sum::<f64>() / rows.len() as f64).exp())
        };
        let means: Vec<_> = (0..rows.first()?.len()).map(mean).collect();
        self.add(&format!("**{label}**"), &means)?.ok()
    }

    /// Adds a quantile of each peer's ratios in `rows`, which shows when one row carries a mean.
    pub fn add_quantile(&mut self, label: &str, rows: &[&[f64]], fraction: f64) {
        let mut line = vec![label.to_owned(), String::new()];
        for column in 1..self.peers.len() {
            let ratio = quantile(rows.iter().map(|row| row[column] / row[0]), fraction);
            line.extend([String::new(), format!("{ratio:.2}")]);
        }
        self.lines.push(line);
    }

    pub fn print(&self, title: &str) {
        let heading = |peer| format!("{} ({})", name(peer), self.unit);
        let mut header = vec!["case".to_owned(), heading(&self.peers[0])];
        header.extend(self.peers[1..].iter().flat_map(|peer| [heading(peer), "ratio".to_owned()]));
        report::table(title, &header, &self.lines);
    }
}

/// The value that this fraction of the others lie below.
pub fn quantile(values: impl Iterator<Item = f64>, fraction: f64) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * fraction).round() as usize]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gain_and_an_equal_loss_cancel_whatever_their_size() {
        let mut ratios = Ratios::new(&[Peer::DerefPatterns, Peer::Deepmatch], "ns", 1);
        let mean = ratios.add_mean("mean", &[&[1.0, 2.0], &[100.0, 50.0]]).unwrap();
        assert!((mean - 1.0).abs() < 1e-9);
        assert_eq!(ratios.add_mean("mean", &[]), None);
    }
}
