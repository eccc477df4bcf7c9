// prints: Ok(1) Ok(9) Err("bad")
// warnings: none

fn check(n: u8) -> Result<bool, &'static str> {
    if n == 2 { Err("bad") } else { Ok(true) }
}
#[deepmatch::deepmatch]
fn f(x: Option<(u8, String)>) -> Result<usize, &'static str> {
    match x {
        Some((n, text)) if (n != 0 || return Ok(9)) && check(n)? => Ok(text.len()),
        _ => Ok(0),
    }
}
fn main() {
    for n in [1, 0, 2] {
        print!("{:?} ", f(Some((n, "a".into()))))
    }
}
