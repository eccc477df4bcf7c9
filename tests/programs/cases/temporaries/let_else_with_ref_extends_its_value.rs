// prints: one ADA
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let words = vec![String::from("one")];
    let Some(ref first) = words.first().cloned() else { return };
    println!("{first}");
    let mut name = Some(String::from("ada"));
    let Some(ref mut part): Option<&mut str> = name.as_deref_mut() else { return };
    part.make_ascii_uppercase();
    println!("{part}");
}
