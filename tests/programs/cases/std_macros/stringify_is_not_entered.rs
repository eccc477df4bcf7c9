// prints: matches!(x, Some(Some(1)))
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    println!("{}", concat!(stringify!(matches!(x, Some(Some(1))))))
}
