// prints: 5 true
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    static IS_SMALL: bool = matches!(Some(Some(1)), Some(Some(0..=9)));
    println!(
        "{} {IS_SMALL}",
        const {
            match Some((5, 'a')) {
                Some((n, 'a'..='z')) => n,
                _ => 0,
            }
        }
    );
}
