// prints: Ok(7) 7
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    match "7".parse::<u8>() {
        ref whole @ Ok(ref number) => println!("{whole:?} {number}"),
        Err(_) => println!("bad"),
    }
}
