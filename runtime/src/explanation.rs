//! What `explain!` yields.

use core::fmt;

/// How one match compiles, as [`explain!`](crate::explain) reports it.
///
/// `Display` prints everything but [`dot`](Self::dot).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The strategy that built the graph: `"tree"`, `"backtrack"` or `"lazy"`.
    pub strategy: &'static str,
    /// The number of switches in the decision graph.
    pub switches: usize,
    /// The most switches that one value can pass.
    pub longest_path: usize,
    /// Every position and choice that the rules name, with their live and default rules.
    pub and_or_tree: &'static str,
    /// The decision graph as indented text.
    pub graph: &'static str,
    /// The decision graph in the DOT language of Graphviz.
    pub dot: &'static str,
    /// The Rust code that replaces the match.
    pub expansion: &'static str,
}

/// Lets an expansion build the `non_exhaustive` struct.
#[must_use]
pub const fn explanation(
    strategy: &'static str,
    [switches, longest_path]: [usize; 2],
    [and_or_tree, graph, dot, expansion]: [&'static str; 4],
) -> Explanation {
    Explanation { strategy, switches, longest_path, and_or_tree, graph, dot, expansion }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "strategy: {}", self.strategy)?;
        writeln!(f, "switches: {}", self.switches)?;
        writeln!(f, "longest path: {}", self.longest_path)?;
        write!(f, "\nand-or tree:\n{}", self.and_or_tree)?;
        write!(f, "\ndecision graph:\n{}", self.graph)?;
        write!(f, "\nexpansion:\n{}", self.expansion)
    }
}
