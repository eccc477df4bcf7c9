// prints: 1 a
// warnings: none

struct Parser {
    token: Option<(u8, String)>,
}
macro_rules! token {
    ($parser:ident) => {
        $parser.token
    };
}
#[deepmatch::deepmatch]
fn show(parser: &Parser) {
    if let Some((kind @ 1.., ref text)) = token!(parser) {
        println!("{kind} {text}")
    }
}
fn main() {
    show(&Parser { token: Some((1, "a".into())) })
}
