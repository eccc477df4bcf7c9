//! Every error that a user can meet, as rustc prints it. `TRYBUILD=overwrite` renews the texts.

#[test]
fn each_fault_gives_one_readable_error() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
