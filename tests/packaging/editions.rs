//! The user's edition decides how paths resolve and when temporaries drop.

use crate::dependencies::{TOUR, TOUR_OUTPUT};
use crate::scratch::{Scratch, by_path};

/// `first_events` is how an `if let` that fails begins in this edition.
fn check(edition: &str, first_events: &str) {
    let (tour, temporaries) = (format!("tour-{edition}"), format!("temporaries-{edition}"));
    let user = Scratch::new(&format!("edition-{edition}"))
        .package(edition, &format!("[dependencies]\ndeepmatch = {{ {} }}", by_path()))
        .file(&format!("src/bin/{tour}.rs"), TOUR)
        .file(&format!("src/bin/{temporaries}.rs"), include_str!("programs/temporaries.rs"));
    assert_eq!(user.cargo(&["run", "--bin", &tour]), TOUR_OUTPUT);

    let output = user.cargo(&["run", "--bin", &temporaries]);
    let [plain, annotated, boxed] = output.lines().collect::<Vec<_>>()[..] else {
        panic!("expected three lines:\n{output}")
    };
    assert!(plain.starts_with(first_events), "{plain}");
    assert_eq!(annotated, plain);
    assert_eq!(boxed, plain);
}

#[test]
fn edition_2015() {
    check("2015", "else drop-if");
}

#[test]
fn edition_2018() {
    check("2018", "else drop-if");
}

#[test]
fn edition_2021() {
    check("2021", "else drop-if");
}

#[test]
fn edition_2024() {
    check("2024", "drop-if else");
}
