// prints: a
// warnings: none

enum Kind {
    #[cfg(windows)]
    Win,
    A,
}
struct Error {
    kind: Kind,
}
#[deepmatch::deepmatch]
impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            f,
            "{}",
            match self.kind {
                #[cfg(windows)]
                Kind::Win => "win",
                Kind::A => "a",
            }
        )
    }
}
fn main() {
    println!("{}", Error { kind: Kind::A })
}
