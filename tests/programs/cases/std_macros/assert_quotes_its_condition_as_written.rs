// prints: true
// stderr: assertion failed: matches!(value, Some(Some(1)))
// warnings: none

#[deepmatch::deepmatch]
fn check(value: Option<Option<u8>>) {
    assert!(matches!(value, Some(Some(1))))
}
fn main() {
    println!("{}", std::panic::catch_unwind(|| check(None)).is_err())
}
