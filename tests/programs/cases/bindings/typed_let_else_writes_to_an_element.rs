// prints: [Some(Some(9))]
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let mut v = vec![Some(Some(1))];
    let Some(Some(ref mut x)): Option<Option<i32>> = v[0] else { return };
    *x = 9;
    println!("{v:?}");
}
