//! The guard and the bodies of a site. Every body is a block of type `u8`.

use super::pattern::bindings;
use super::scrutinee::{initialiser, shows_its_lock};
use crate::contexts::recipe::{Exit, Guard, Recipe};

pub fn guard(recipe: &Recipe) -> Option<String> {
    let on_bindings = |function: &str| {
        let call = |name: &str| format!("{function}(&{name}); ");
        let calls: String = bindings(recipe).iter().map(|it| call(it.name)).collect();
        format!("{{ {calls}passes() }}")
    };
    Some(match recipe.guard {
        Guard::None => return None,
        Guard::Logs => "passes()".into(),
        Guard::Either => "passes() || $input == 3".into(),
        Guard::ReadsBindings => on_bindings("see"),
        Guard::ShowsTypes => on_bindings("see_type_in_guard"),
        Guard::Temporary => r#"Token::new("guard").with(passes())"#.into(),
        Guard::Static => "first_time!()".into(),
        Guard::InnerSite => "matches!(pair($input), (Some(1 | 3), _) if passes())".into(),
        Guard::Awaits => "{ Pause(true).await; passes() }".into(),
        Guard::ReadsScrutinee => "{ see(&$value); passes() }".into(),
        Guard::ShadowsScrutinee => "{ let $value = passes(); $value }".into(),
        Guard::AssignsScrutinee => format!("{{ $value = {}; passes() }}", initialiser(recipe)),
        Guard::IfLet => "let Some(_held) = token(passes().into())".into(),
        Guard::IfLetChain => "let Some(_held) = token($input) && passes()".into(),
        Guard::IfLetTemporary => r#"let true = Token::new("guard").with(passes())"#.into(),
        Guard::IfLetShadowsScrutinee => {
            format!("let Some($value) = passes().then_some({})", other_value(recipe))
        }
    })
}

/// Of the scrutinee's type, so that a mix-up compiles, but with other contents.
fn other_value(recipe: &Recipe) -> String {
    initialiser(recipe).replace("$input", "$input + 4")
}

/// The body of the arm that has the recipe's bindings.
pub fn main_body(recipe: &Recipe) -> String {
    let mut lines = vec![r#"log("main arm");"#.to_owned()];
    lines.extend(observations(recipe, recipe.body_sees_variable()));
    for binding in bindings(recipe) {
        let name = binding.name;
        lines.push(format!("see_typed(&{name});"));
        if binding.is_unique_reference {
            let number = if name == "$t" { "$t.1".to_owned() } else { format!("*{name}") };
            lines.push(format!("{number} += 10;"));
        }
    }
    lines.extend(match recipe.exit {
        Exit::Value => None,
        Exit::Return => Some("if $input < 3 { return; }".into()),
        Exit::Panic => Some("assert!($input == 3);".into()),
        Exit::DropsToken => Some(r#"drop($t); log("given away");"#.into()),
        Exit::AssignsScrutinee => Some(format!("$value = {};", other_value(recipe))),
    });
    format!("{{\n{}\n1u8\n}}", lines.join("\n"))
}

pub fn other_body(recipe: &Recipe, name: &str) -> String {
    let observations: String = observations(recipe, true).map(|it| it + " ").collect();
    format!(r#"{{ log("{name}"); {observations}0u8 }}"#)
}

/// Statements that show what is still held while a body runs.
fn observations(recipe: &Recipe, sees_variable: bool) -> impl Iterator<Item = String> {
    let reads_lock = sees_variable && shows_its_lock(recipe);
    let lock = reads_lock.then(|| "see(&$value);".to_owned());
    lock.into_iter().chain(recipe.host.is_async().then(|| "Pause(true).await;".to_owned()))
}
