// prints: 2 a
// warnings: none

struct Lexer {
    token: Option<(u8, String)>,
    tries: u8,
}
#[deepmatch::deepmatch]
fn step(lexer: &mut Lexer) {
    match lexer.token {
        Some((1, _))
            if {
                lexer.tries += 1;
                false
            } => {}
        Some((_, ref text))
            if {
                lexer.tries += 1;
                true
            } =>
        {
            println!("{} {text}", lexer.tries)
        }
        _ => {}
    }
}
fn main() {
    step(&mut Lexer { token: Some((1, "a".into())), tries: 0 })
}
