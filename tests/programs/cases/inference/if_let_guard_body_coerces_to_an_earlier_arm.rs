// prints: a
// rust: 1.95
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let v = Some(Some(1));
    let s = String::from("a");
    let r = match v {
        None => "x",
        Some(a) if let Some(_) = a => &s,
        _ => "",
    };
    println!("{r}")
}
