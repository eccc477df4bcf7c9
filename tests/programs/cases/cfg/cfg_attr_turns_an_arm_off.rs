// prints: some
// warnings: none

#[deepmatch::deepmatch]
fn f(x: Option<u8>) -> &'static str {
    match x {
        #[cfg_attr(not(doc), cfg(windows))]
        Some(1) => "windows only",
        Some(_) => "some",
        None => "none",
    }
}
fn main() {
    println!("{}", f(Some(1)))
}
