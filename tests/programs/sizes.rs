//! Sites that are large enough to exhaust rustc, if they are expanded carelessly.

use std::fs;
use std::process::Command;

use crate::rustc::{self, run};

/// What `main` prints, given its statements.
fn output(name: &str, statements: &str) -> String {
    let folder = rustc::empty_folder(&format!("sizes/{name}"));
    fs::write(
        folder.join("main.rs"),
        format!("#[deepmatch::deepmatch] fn main() {{ {statements} }}"),
    )
    .unwrap();
    let mut rustc = rustc::with_deepmatch();
    run(rustc.current_dir(&folder).args(["--edition=2024", "main.rs"]))
        .unwrap_or_else(|it| panic!("{it}"));
    run(&mut Command::new(folder.join("main"))).unwrap().stdout
}

#[test]
fn many_guarded_rules_over_many_columns_compile() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut rule = |number: usize| {
        let cells =
            (0..40).map(|_| ["true", "false"].get(random.usize(..20)).unwrap_or(&"_").to_owned());
        format!("({}) if wanted == {number} => {number},", cells.collect::<Vec<_>>().join(","))
    };
    let rules: String = (0..120).map(&mut rule).collect();
    let value = "Box::new(true),".repeat(40);
    let statements =
        format!("let wanted = 120; print!(\"{{}}\", match &({value}) {{ {rules} _ => 500 }})");
    assert_eq!(output("guarded", &statements), "500");
}

#[test]
fn a_long_chain_of_else_if_let_compiles() {
    let links: String = (0..420)
        .map(|n| format!("if let Some({n}) = &value {{ print!(\"{n}\") }} else "))
        .collect();
    assert_eq!(output("chain", &format!("let value = Some(Box::new(400)); {links} {{}}")), "400");
}

#[test]
fn each_arm_may_have_a_condition_of_its_own() {
    let arms: String =
        (0..130).map(|n| format!("#[cfg(not(flag{n}))] Some({n}) => {n},")).collect();
    let statements = format!("print!(\"{{}}\", match Some(Box::new(129)) {{ {arms} _ => 500 }})");
    assert_eq!(output("conditions", &statements), "129");
}

#[test]
fn each_of_many_variants_binds_by_value_and_by_mutable_reference() {
    let each = |text: &str| (0..40).map(|n| text.replace('#', &n.to_string())).collect::<String>();
    let variants = each("Kind#(Box<Option<String>>, Rc<Option<u8>>),");
    let (changes, takes) = (
        each("Kind#(Some(text), _) => text.push_str(\"#\"),"),
        each("Kind#(Some(text), Some(n)) => print!(\"{text} {n}\"),"),
    );
    let statements = format!(
        "use std::rc::Rc; use Wide::*; enum Wide {{ {variants} }}
         let mut value = Kind37(Box::new(Some(String::from(\"kind\"))), Rc::new(Some(5)));
         match &mut value {{ {changes} _ => {{}} }}
         match value {{ {takes} _ => {{}} }}"
    );
    assert_eq!(output("wide", &statements), "kind37 5");
}
