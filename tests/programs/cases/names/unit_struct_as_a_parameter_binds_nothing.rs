// prints: 1
// warnings: none

struct Token;
#[deepmatch::deepmatch]
fn f(Token: Token, x: Option<(Token, u8)>) -> u8 {
    match x {
        Some((Token, 1)) => 1,
        _ => 0,
    }
}
fn main() {
    println!("{}", f(Token, Some((Token, 1))))
}
