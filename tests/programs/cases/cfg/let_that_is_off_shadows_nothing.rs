// prints: Some(Some(2))
// warnings: none

#[deepmatch::deepmatch]
fn f(x: &mut Option<Option<u8>>) {
    #[cfg(windows)]
    let x = &None::<Option<u8>>;
    if let Some(Some(n)) = x {
        *n += 1
    }
}
fn main() {
    let mut v = Some(Some(1));
    f(&mut v);
    println!("{v:?}")
}
