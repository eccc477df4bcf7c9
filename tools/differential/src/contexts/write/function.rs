//! All the items of one recipe: the annotated `site`, what it needs, and `run`, which calls it.

use super::fragments::Fragments;
use super::scrutinee::initialiser;
use super::shape::shape;
use super::site::site;
use super::statement::statements;
use crate::contexts::recipe::{Afterwards, Fragment, Host, Recipe, Scrutinee};

/// Each is declared if its name, on the left, is used.
const HELPERS: [(&str, &str); 5] = [
    ("TWO", "const TWO: u8 = 2;"),
    ("same!", "macro_rules! same { ($e:expr) => { $e } }"),
    ("same_pattern!", "macro_rules! same_pattern { ($p:pat) => { $p } }"),
    ("trace!", "macro_rules! trace { ($e:expr) => { if false { see(&$e) } } }"),
    (
        "first_time!",
        "macro_rules! first_time { () => {{\n\
         static DONE: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);\n\
         !DONE.swap(true, std::sync::atomic::Ordering::Relaxed)\n}} }",
    ),
];

/// The attribute has a line to itself, so the lines are the same with an empty one.
pub fn items(recipe: &Recipe, attribute: &str) -> String {
    let mut fragments = Fragments::new(recipe.fragment);
    let body = body(recipe, &mut fragments);
    let keyword = if recipe.host.is_async() { "async fn" } else { "fn" };
    let function = format!("{attribute}\n{keyword} site($input: u8) {{\n{body}\n}}");
    let function = fragments.enclose(&function);

    let helpers = HELPERS.iter().filter(|(name, _)| function.contains(name));
    let mut items: Vec<String> = helpers.map(|(_, item)| (*item).to_owned()).collect();
    if recipe.scrutinee == Scrutinee::Constant {
        let shape = shape(recipe.shape);
        items.push(format!("const CONSTANT: {} = {}(2);", shape.ty, shape.maker));
    }
    items.extend([function, runner(recipe).to_owned()]);
    items.join("\n")
}

fn body(recipe: &Recipe, fragments: &mut Fragments) -> String {
    let mut lines = Vec::new();
    if recipe.scrutinee.has_variable() {
        lines.push(declaration(recipe, fragments));
    }
    let mut inside: Vec<String> = fragments.neighbour().map(str::to_owned).into_iter().collect();
    if recipe.host == Host::ClosureAfterMacro && recipe.scrutinee.has_variable() {
        inside.push("trace!($value);".to_owned());
    }
    inside.push(statements(recipe, &site(recipe, fragments)));
    let reading = match (recipe.afterwards, recipe.sibling()) {
        (Afterwards::Nothing, _) => None,
        (Afterwards::Sibling, Some(field)) => Some(format!("see(&$value.{field});")),
        _ => Some("see(&$value);".to_owned()),
    };
    let (reading_inside, reading_outside) =
        if recipe.host.is_move() { (reading, None) } else { (None, reading) };
    inside.extend(reading_inside);
    if recipe.host.is_async() {
        inside.push("Pause(true).await;".to_owned());
    }
    lines.push(host(recipe.host, &inside.join("\n")));
    lines.extend(reading_outside);
    lines.push(r#"log("end");"#.to_owned());
    lines.join("\n")
}

fn declaration(recipe: &Recipe, fragments: &mut Fragments) -> String {
    let (initialiser, shape) = (initialiser(recipe), shape(recipe.shape));
    if recipe.fragment == Fragment::Type && initialiser.starts_with(shape.maker) {
        let ty = fragments.pass(Fragment::Type, "ty", shape.ty.to_owned());
        return format!("let mut $value: {ty} = {initialiser};");
    }
    format!("let mut $value = {initialiser};")
}

/// A closure or a future ends before the function does, which shows what it has captured.
fn host(host: Host, statements: &str) -> String {
    let (head, usage) = match host {
        Host::Function | Host::AsyncFunction => return statements.to_owned(),
        Host::Closure | Host::ClosureAfterMacro => ("||", "host();"),
        Host::ClosureCalledTwice => ("||", "host();\nhost();"),
        Host::MoveClosure => ("move ||", "host();"),
        Host::AsyncBlock => ("async", "host.await;"),
        Host::AsyncMoveBlock => ("async move", "host.await;"),
    };
    format!("{{\nlet mut host = {head} {{\n{statements}\n}};\n{usage}\nlog(\"returned\");\n}}")
}

fn runner(recipe: &Recipe) -> &'static str {
    if recipe.host.is_async() {
        "pub fn run(input: u8) {\nlet future = site(input);\nlog(Probe(&future).verdict());\n\
         drive(Box::pin(future), input == 3);\n}"
    } else {
        "pub fn run(input: u8) { site(input) }"
    }
}
