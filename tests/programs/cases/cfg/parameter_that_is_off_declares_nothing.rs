// prints: Some(Some(2))
// warnings: none

#[deepmatch::deepmatch]
fn bump(#[cfg(all())] slot: &mut Option<Option<u8>>, #[cfg(any())] slot: &Option<Option<u8>>) {
    if let Some(Some(n)) = slot {
        *n += 1
    }
}
fn main() {
    let mut slot = Some(Some(1));
    bump(&mut slot);
    println!("{slot:?}")
}
