// prints: Some(Some(9))
// warnings: none

fn id<T>(x: T) -> T {
    x
}
#[deepmatch::deepmatch]
fn main() {
    let mut v = Some(Some(1));
    let Some(Some(ref mut x)): Option<Option<i32>> = *id(&mut v) else { return };
    *x = 9;
    println!("{v:?}");
}
