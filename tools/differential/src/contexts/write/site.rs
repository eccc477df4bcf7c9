//! The site itself, as an expression of type `u8`.

use super::arm::{guard, main_body, other_body};
use super::fragments::Fragments;
use super::pattern::{blank_pattern, complement, main_pattern, tests_number};
use super::scrutinee::scrutinee;
use crate::contexts::recipe::{Arms, Cfg, Fragment, Guard, Recipe, Site};

pub fn site(recipe: &Recipe, fragments: &mut Fragments) -> String {
    let scrutinee = fragments.pass(Fragment::Scrutinee, "expr", scrutinee(recipe));
    let pattern = fragments.pass(Fragment::Pattern, "pat", main_pattern(recipe));
    let body = fragments.pass(Fragment::Body, "expr", main_body(recipe));
    let guard = guard(recipe).map(|it| fragments.pass(Fragment::Guard, "expr", it));
    let if_guard = guard.as_ref().map(|it| format!(" if {it}")).unwrap_or_default();
    let and_guard = match guard {
        Some(it) if recipe.guard == Guard::Either && recipe.fragment != Fragment::Guard => {
            format!(" && ({it})")
        }
        Some(it) => format!(" && {it}"),
        None => String::new(),
    };
    let block = if recipe.fragment == Fragment::Body { format!("{{ {body} }}") } else { body };
    let test = format!("let {pattern} = {scrutinee}");
    let link = r#"let 0..=2 = Token::new("link").with($input)"#;
    let other = other_body(recipe, "else");
    match recipe.site {
        Site::Match => {
            let arms = arms(recipe, &pattern, &if_guard, &block);
            format!("match {scrutinee} {{\n{}\n}}", arms.join("\n"))
        }
        Site::IfLet => format!("if {test} {block} else {other}"),
        Site::ElseIfLet => format!(
            r#"if let 3 = Token::new("first").with($input) {{ 2 }} else if {test} {block} else {other}"#
        ),
        Site::WhileLet => format!(
            "{{\nlet mut rounds = 0u8;\nwhile {test} {{\nrounds += {block};\n\
             if rounds == 2 {{ break; }}\n}}\nrounds\n}}"
        ),
        Site::LetElse => {
            // A `let` takes alternatives only in parentheses.
            let pattern = if pattern.contains(" | ") { format!("({pattern})") } else { pattern };
            format!(
                "'site: {{\nlet {pattern} = {scrutinee} else {{ break 'site {other} }};\n{block}\n}}"
            )
        }
        Site::ChainStart => format!("if {test}{and_guard} && {link} {block} else {other}"),
        Site::ChainEnd => format!("if {link} && {test}{and_guard} {block} else {other}"),
        Site::Matches => format!("u8::from(matches!({scrutinee}, {pattern}{if_guard}))"),
    }
}

fn arms(recipe: &Recipe, pattern: &str, if_guard: &str, body: &str) -> Vec<String> {
    let arm = |head: &str, name: &str| format!("{head} => {}", other_body(recipe, name));
    let blank = blank_pattern(recipe);
    let mut arms = Vec::new();
    match recipe.cfg {
        Cfg::ArmOff => arms.push(arm(&format!("#[cfg(any())] {blank}"), "off")),
        Cfg::ArmOffByAttr => {
            arms.push(arm(&format!("#[cfg_attr(all(), cfg(any()))] {blank}"), "off"));
        }
        _ => {}
    }
    if recipe.arms == Arms::GuardedBefore {
        arms.push(arm(&format!("{blank} if passes()"), "earlier arm"));
    }
    let cfg = if recipe.cfg == Cfg::ArmOn { "#[cfg(all())] " } else { "" };
    arms.push(format!("{cfg}{pattern}{if_guard} => {body}"));
    match recipe.arms {
        Arms::Wildcard | Arms::GuardedBefore => arms.push(arm("_", "wildcard")),
        Arms::Binding => arms.push(arm("_other", "binding")),
        // Without a guard before it, this arm is redundant.
        Arms::SameAfter => arms.extend([arm(pattern, "later arm"), arm("_", "wildcard")]),
        Arms::Exhaustive => {
            if recipe.guard != Guard::None || tests_number(recipe) {
                arms.push(arm(&blank, "blank"));
            }
            arms.push(arm(&complement(recipe), "complement"));
        }
    }
    arms
}
