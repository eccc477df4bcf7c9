// prints: some
// warnings: none

#[deepmatch::deepmatch]
fn f(x: Option<u8>) {
    println!(
        "{}",
        match x {
            #[cfg(windows)]
            Some(1) => "windows only",
            Some(_) => "some",
            None => "none",
        }
    );
}
fn main() {
    f(Some(1))
}
