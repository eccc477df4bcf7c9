//! The and-or tree and the decision graph, for people to read. Rules count from 1 here.

use std::collections::BTreeSet;
use std::fmt::Write as _;

use super::and_or::{PositionId, ROOT, Step};
use super::choice::{Choice, ChoiceId};
use super::graph::{Graph, Node, NodeId};
use super::interner::Map;
use super::table::{Kind, Table};

type Rules = BTreeSet<usize>;

/// `$` is the matched value, and `$.Add.1` the second field of its `Add`.
fn path(table: &Table, position: PositionId) -> String {
    let Some((parent, step)) = &table.tree[position].parent else { return "$".to_owned() };
    let above = path(table, *parent);
    match step {
        Step::Field(choice, label) => match &table.tree[*choice] {
            Choice::Constructor { name, .. } => format!("{above}.{name}.{label}"),
            Choice::Call => above,
            _ => format!("{above}.{label}"),
        },
        Step::Front(index) => format!("{above}[{index}]"),
        Step::Back(index) => format!("{above}[-{}]", index + 1),
        Step::Rest { front, back: 0 } => format!("{above}[{front}..]"),
        Step::Rest { front, back } => format!("{above}[{front}..-{back}]"),
        Step::View(function) => format!("{}({above})", function.text),
    }
}

fn label(table: &Table, position: PositionId, choice: ChoiceId) -> String {
    match &table.tree[choice] {
        Choice::Tuple => "tuple".to_owned(),
        Choice::Call => "call".to_owned(),
        Choice::Lengths(lengths) => {
            let more = if lengths.is_open_ended() { " or more" } else { "" };
            format!("length {}{more}", lengths.least_length())
        }
        _ => table.spellings[&(position, choice)].head.clone(),
    }
}

/// At each position the *default* rules have a wildcard there or above. Under each choice the
/// *live* rules are those and the ones that name it.
pub fn and_or_tree(table: &Table) -> String {
    let mut direct: Map<(PositionId, ChoiceId), Rules> = Map::default();
    for (index, rule) in table.rules.iter().enumerate() {
        rule.pattern.for_each(&mut |pattern| {
            if let Kind::Choice(choice, _) = pattern.kind {
                direct.entry((pattern.position, choice)).or_default().insert(index + 1);
            }
        });
    }
    let mut text = String::new();
    write_position(table, &direct, ROOT, &(1..=table.rules.len()).collect(), 0, &mut text);
    text
}

fn write_position(
    table: &Table,
    direct: &Map<(PositionId, ChoiceId), Rules>,
    position: PositionId,
    live: &Rules,
    indent: usize,
    text: &mut String,
) {
    let tree = &table.tree;
    let choices = &tree[position].choices;
    let is_default =
        |rule: &usize| choices.iter().all(|&it| !direct[&(position, it)].contains(rule));
    let defaults: Rules = live.iter().copied().filter(is_default).collect();
    if !choices.is_empty() {
        let _ = writeln!(text, "{:indent$}{}  default {defaults:?}", "", path(table, position));
    }
    for &choice in choices {
        let live = &defaults | &direct[&(position, choice)];
        let _ = writeln!(text, "{:indent$}  {}  live {live:?}", "", label(table, position, choice));
        for &child in tree[position].children.iter().filter(|&&child| tree.opens(choice, child)) {
            write_position(table, direct, child, &live, indent + 4, text);
        }
    }
    for &view in tree[position].children.iter().filter(|&&child| tree.is_view(child)) {
        write_position(table, direct, view, live, indent, text);
    }
}

/// A node's own text, and its edges with their labels.
fn describe(table: &Table, node: &Node) -> (String, Vec<(String, NodeId)>) {
    match node {
        Node::Fail => ("fail".to_owned(), Vec::new()),
        Node::Accept(rule) => (format!("rule {}", rule + 1), Vec::new()),
        Node::Guard { rule, otherwise } => (
            format!("rule {} if its guard passes", rule + 1),
            vec![("else".to_owned(), *otherwise)],
        ),
        Node::Note { alternative, next } => {
            (format!("alternative {}", alternative.index + 1), vec![("then".to_owned(), *next)])
        }
        Node::Switch(switch) => {
            let position = switch.position;
            let branches =
                switch.branches.iter().map(|&(it, next)| (label(table, position, it), next));
            let default = switch.default.map(|next| ("_".to_owned(), next));
            (format!("switch {}", path(table, position)), branches.chain(default).collect())
        }
    }
}

/// A node with several parents is printed once, under a name such as `#1`.
pub fn text(table: &Table, graph: &Graph) -> String {
    let parents = graph.parent_counts(&graph.reachable());
    let mut names: Map<NodeId, usize> = Map::default();
    let mut text = String::new();
    let mut pending = vec![(String::new(), graph.root, 0)];
    while let Some((lead, id, indent)) = pending.pop() {
        let (mut own, edges) = describe(table, &graph[id]);
        if let Some(name) = names.get(&id) {
            let _ = writeln!(text, "{:indent$}{lead}#{name}", "");
            continue;
        }
        if parents[id.0] > 1 && !edges.is_empty() {
            names.insert(id, names.len() + 1);
            own = format!("#{}: {own}", names.len());
        }
        let _ = writeln!(text, "{:indent$}{lead}{own}", "");
        pending.extend(
            edges.into_iter().rev().map(|(it, next)| (format!("{it} => "), next, indent + 2)),
        );
    }
    text
}

/// A leaf is drawn once for each edge to it, which keeps the edges from crossing.
pub fn dot(table: &Table, graph: &Graph) -> String {
    let quoted = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let is_leaf = |id: NodeId| graph[id].successors().is_empty();
    let node = |name: &str, id: NodeId| {
        let shape = if is_leaf(id) { "box" } else { "ellipse" };
        let label = quoted(describe(table, &graph[id]).0.trim_start_matches("switch "));
        format!("  {name} [label={label}, shape={shape}];\n")
    };
    let mut dot = String::from("digraph decision {\n  ordering=out;\n");
    dot += "  node [fontname=\"monospace\"];\n  edge [fontname=\"monospace\"];\n";
    for id in graph.reachable().into_iter().filter(|&id| id == graph.root || !is_leaf(id)) {
        let name = format!("n{}", id.0);
        dot += &node(&name, id);
        for (index, (label, next)) in describe(table, &graph[id]).1.into_iter().enumerate() {
            let mut target = format!("n{}", next.0);
            if is_leaf(next) {
                target = format!("{name}_{index}");
                dot += &node(&target, next);
            }
            let _ = writeln!(dot, "  {name} -> {target} [label={}];", quoted(&format!(" {label}")));
        }
    }
    dot + "}\n"
}
