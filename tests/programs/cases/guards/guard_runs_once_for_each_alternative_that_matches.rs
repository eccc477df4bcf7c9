// prints: 1 2 3 end
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let log = |n: u8| {
        print!("{n} ");
        false
    };
    match (Some(1), Some(2), 3) {
        (Some(n), _, _) | (_, Some(n), _) if log(n) => {}
        (None, _, n) | (_, _, n) if log(n) => {}
        _ => println!("end"),
    }
}
