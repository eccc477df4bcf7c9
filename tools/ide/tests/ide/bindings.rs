//! Hover, type hints, go-to-definition and rename, at every binding of the fixture.

use deepmatch_ide_check::{Editor, VALID};

use crate::assert_no_faults;

struct Binding {
    name: &'static str,
    ty: &'static str,
    /// Where patterns bind it.
    bound: &'static [&'static str],
    /// Where guards and bodies use it.
    used: &'static [&'static str],
}

#[rustfmt::skip]
const BINDINGS: &[Binding] = &[
    Binding { name: "shared", ty: "&i64", bound: &["(‸shared)"], used: &["‸shared.abs"] },
    Binding { name: "guarded", ty: "&i64", bound: &["(‸guarded)"], used: &["if ‸guarded", "‸guarded.pow"] },
    Binding { name: "either", ty: "&i64", bound: &["(‸either),", "(‸either))"], used: &["=> ‸either"] },
    Binding { name: "others", ty: "&[Expr]", bound: &["‸others @"], used: &["‸others.len"] },
    Binding { name: "unique", ty: "&mut i64", bound: &["(‸unique)"], used: &["*‸unique"] },
    Binding { name: "small", ty: "&mut i64", bound: &["(‸small),", "(‸small))"], used: &["‸small <", "‸small ="] },
    Binding { name: "moved", ty: "Box<Expr>", bound: &[", ‸moved)", "(‸moved)"], used: &["*‸moved"] },
    Binding { name: "copied", ty: "i64", bound: &["(‸copied)"], used: &["if ‸copied", "-‸copied"] },
    Binding { name: "name", ty: "String", bound: &["Neg(Call(‸name"], used: &["if ‸name", "=> Call(‸name"] },
    Binding { name: "remaining", ty: "Vec<Expr>", bound: &["‸remaining @"], used: &["‸remaining)"] },
    Binding { name: "tested", ty: "&i64", bound: &["(‸tested)"], used: &["return ‸tested"] },
    Binding { name: "required", ty: "&i64", bound: &["(‸required)"], used: &["> ‸required"] },
    Binding { name: "compared", ty: "&i64", bound: &["(‸compared)"], used: &["if ‸compared"] },
    Binding { name: "second", ty: "&u8", bound: &[": ‸second"], used: &["=> ‸second"] },
    Binding { name: "length", ty: "usize", bound: &["‸length @"], used: &["‸length.isqrt"] },
    Binding { name: "pointee", ty: "&Expr", bound: &["‸pointee @"], used: &["(‸pointee)"] },
    Binding { name: "inner", ty: "&i64", bound: &["(‸inner)"], used: &["=> ‸inner"] },
];

fn mentions() -> impl Iterator<Item = (&'static Binding, &'static str)> {
    BINDINGS.iter().flat_map(|it| it.bound.iter().chain(it.used).map(move |&place| (it, place)))
}

#[test]
#[ignore = "needs rust-analyzer"]
fn hover_shows_the_type_that_the_body_sees_and_no_other() {
    let mut editor = Editor::open();
    assert_no_faults(mentions().filter_map(|(Binding { name, ty, .. }, place)| {
        let (hover, expected) = (editor.hover(place), format!("{name}: {ty}"));
        let is_right = !hover.is_empty() && hover.iter().all(|line| line.ends_with(&expected));
        (!is_right).then(|| format!("{place}: expected `{expected}`, found {hover:?}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_hint_shows_the_type_that_the_body_sees_in_every_mode() {
    // rust-analyzer shows no hint between the brackets of a macro.
    const INSIDE_MACROS: [&str; 4] = ["compared", "length", "pointee", "inner"];
    let mut editor = Editor::open();
    let patterns = mentions()
        .filter(|(it, place)| it.bound.contains(place) && !INSIDE_MACROS.contains(&it.name));
    assert_no_faults(patterns.filter_map(|(Binding { name, ty, .. }, place)| {
        let hints = editor.hints(&place.replace(&format!("‸{name}"), &format!("{name}‸")));
        (hints != [format!(": {ty}")]).then(|| format!("{place}: expected `{ty}`, found {hints:?}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_use_leads_to_the_pattern_that_binds_it() {
    let mut editor = Editor::open();
    let uses = mentions().filter(|(binding, place)| binding.used.contains(place));
    assert_no_faults(uses.filter_map(|(binding, place)| {
        let expected: Vec<_> = binding.bound.iter().map(|it| editor.offset(it)).collect();
        let found = editor.definitions(place);
        let is_right = !found.is_empty() && found.iter().all(|it| expected.contains(it));
        (!is_right).then(|| format!("{place}: expected offsets {expected:?}, found {found:?}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_constructor_beneath_a_pointer_leads_to_its_declaration() {
    let mut editor = Editor::open();
    for (place, declaration) in [
        ("Neg(‸Lit(shared", "‸Lit(i64)"),
        ("Lit(0), moved) | Neg(‸Neg", "‸Neg(Box"),
        ("Some(‸Link {", "struct ‸Link"),
        ("‸weight: second", "pub ‸weight"),
    ] {
        assert_eq!(editor.definitions(place), [editor.offset(declaration)], "{place}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn rename_changes_every_mention_and_nothing_else() {
    let mut editor = Editor::open();
    assert_no_faults(mentions().filter_map(|(binding, place)| {
        let expected = VALID.replace(binding.name, "fresh");
        match editor.renamed(place, "fresh") {
            Ok(text) => {
                let wrong = text.lines().zip(expected.lines()).find(|(a, b)| a != b);
                wrong.map(|(line, _)| format!("{place}: rename gave `{}`", line.trim()))
            }
            Err(refusal) => Some(format!("{place}: {refusal}")),
        }
    }));
}
