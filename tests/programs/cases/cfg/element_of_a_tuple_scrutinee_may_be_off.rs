// prints: Some(2)
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let mut a = Some(1);
    match (
        #[cfg(windows)]
        &0,
        &mut a,
        1,
    ) {
        (Some(n), 1) => *n += 1,
        _ => {}
    }
    println!("{a:?}")
}
