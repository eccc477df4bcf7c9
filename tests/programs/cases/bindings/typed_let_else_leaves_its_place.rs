// prints: ""
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let v = vec![Some(Some(String::new()))];
    let Some(Some(ref x)): Option<Option<String>> = v[0] else { return };
    println!("{x:?}");
}
