// prints: 1 2
// warnings: none

use std::convert::Infallible;

fn sure<T>(value: T) -> Result<T, Infallible> {
    Ok(value)
}

#[deepmatch::deepmatch]
fn main() {
    match sure(1) {
        Ok(n) => print!("{n} "),
        Err(never) => match never {},
    }
    match Some(sure(2)) {
        Some(Ok(n)) => print!("{n}"),
        Some(Err(never)) => match never {},
        None => {}
    }
}
