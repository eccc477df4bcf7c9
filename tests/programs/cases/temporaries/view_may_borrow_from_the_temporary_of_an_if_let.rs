// prints: a a
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let mut e = Some(String::from(" a "));
    if let Some(view!(str::trim => s)) = &mut e {
        print!("{s} ")
    }
    if let Some(view!(str::trim => s)) = e.clone() { println!("{s}") } else { println!("none") }
}
