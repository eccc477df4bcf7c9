// prints: 1

#[deepmatch::deepmatch]
fn f(x: Option<Option<u8>>) -> u8 {
    #[cfg_attr(all(), cfg(windows))]
    let Some(Some(_n)) = x else { return 0 };
    1
}
fn main() {
    println!("{}", f(None))
}
