// prints: 1
// rust: 1.95
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let b = Some(Box::new(1));
    cfg_select! { _ => { println!("{}", match b { Some(1) => 1, _ => 2 }); } }
}
