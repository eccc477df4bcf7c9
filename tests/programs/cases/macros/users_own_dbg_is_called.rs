// prints: own 1
// warnings: none

macro_rules! dbg {
    ($e:expr) => {{
        print!("own ");
        $e
    }};
}
#[deepmatch::deepmatch]
fn main() {
    let b = Some(Some(1));
    println!(
        "{}",
        dbg!(match b {
            Some(Some(1)) => 1,
            _ => 2,
        })
    );
}
