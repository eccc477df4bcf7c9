// prints: 0
// warnings: none

#[deepmatch::deepmatch]
fn f(x: (Option<String>, String)) -> usize {
    #[cfg_attr(all(), deepmatch(skip))]
    match x {
        (Some(a), _) => {
            drop(a);
            x.1.len()
        }
        _ => 0,
    }
}
fn main() {
    println!("{}", f(Default::default()))
}
