// prints: true
// stderr: assertion `left matches right` failed: round 1
// stderr: left: Some(Some(3))
// stderr: right: Some(None)
// rust: 1.96

#[deepmatch::deepmatch]
fn check(value: Option<Box<Option<u8>>>) {
    std::assert_matches!(value, Some(None), "round {}", 1)
}
fn main() {
    println!("{}", std::panic::catch_unwind(|| check(Some(Box::new(Some(3))))).is_err())
}
