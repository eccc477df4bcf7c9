// prints: Some(Some(2))
// warnings: none

macro_rules! rebind {
    ($name:ident = $value:expr) => {
        let $name = $value;
    };
}
#[deepmatch::deepmatch]
fn bump(slot: &Option<Option<u8>>, other: &mut Option<Option<u8>>) {
    assert!(slot.is_none());
    rebind!(slot = other);
    if let Some(Some(n)) = slot {
        *n += 1
    }
}
fn main() {
    let mut other = Some(Some(1));
    bump(&None, &mut other);
    println!("{other:?}")
}
