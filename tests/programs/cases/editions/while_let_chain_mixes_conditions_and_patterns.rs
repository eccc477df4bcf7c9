// prints: 3 2
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let mut stack = vec![Some(1), Some(2), Some(3)];
    while !stack.is_empty()
        && let Some(Some(n)) = stack.pop()
        && n > 1
        && let (1.., true) = (n, true)
    {
        print!("{n} ")
    }
}
