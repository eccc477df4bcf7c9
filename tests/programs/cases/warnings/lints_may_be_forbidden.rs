// prints: 1
// warnings: none

#![forbid(unused_variables, unused_mut, unused_assignments, unused_braces, dead_code, unsafe_code)]
#[deepmatch::deepmatch]
fn f(x: Option<(String, u8)>) -> usize {
    match x {
        Some((text, 1)) | Some((text, 2)) if !text.is_empty() => text.len(),
        _ => 0,
    }
}
fn main() {
    println!("{}", f(Some(("a".into(), 2))))
}
