// prints: hit

struct S {
    a: u8,
    b: Option<u8>,
}
#[deepmatch::deepmatch]
fn f(x: S) -> &'static str {
    match x {
        S {
            #[cfg_attr(not(doc), cfg(windows))]
                a: 1,
            b: Some(1),
            ..
        } => "hit",
        _ => "miss",
    }
}
fn main() {
    println!("{}", f(S { a: 0, b: Some(1) }))
}
