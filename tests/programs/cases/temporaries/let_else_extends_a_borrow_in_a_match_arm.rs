// prints: a
// warnings: none

fn get() -> Option<Option<String>> {
    Some(Some("a".into()))
}
#[deepmatch::deepmatch]
fn f(cached: Option<&Option<Option<String>>>) {
    let Some(Some(s)) = (match cached {
        Some(c) => c,
        None => &get(),
    }) else {
        return;
    };
    println!("{s}");
}
fn main() {
    f(None)
}
