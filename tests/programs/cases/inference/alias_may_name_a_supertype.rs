// prints: 3
// warnings: none

type Narrow = Option<fn(&'static str) -> usize>;
#[deepmatch::deepmatch]
fn call(handler: Option<for<'a> fn(&'a str) -> usize>) -> usize {
    match handler {
        Narrow::Some(run) => run("abc"),
        Narrow::None => 0,
    }
}
fn main() {
    println!("{}", call(Some(str::len)))
}
