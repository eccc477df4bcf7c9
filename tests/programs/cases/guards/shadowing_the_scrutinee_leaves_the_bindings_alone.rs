// prints: 1 matched Some(2) Some(50)
// rust: 1.95

#[deepmatch::deepmatch]
fn main() {
    let level = Some(1u8);
    match level {
        Some(ref n) if let Some(level) = Some(Some(99u8)) => println!("{n}"),
        _ => {}
    }

    let job = Some(String::from("matched"));
    match job {
        Some(name)
            if let Some(job) = Some(Some(String::from("guard")))
                && true =>
        {
            println!("{name}")
        }
        _ => {}
    }

    let (mut mine, mut theirs) = (Some(1), Some(50));
    let slot = &mut mine;
    match slot {
        Some(n)
            if let Some(slot) = Some(&mut theirs)
                && true =>
        {
            *n += 1
        }
        _ => {}
    }
    println!("{mine:?} {theirs:?}");
}
