// prints: local tail 1 local tail 2 3 Some(4) 5 6
// edition: 2021
// warnings: none

use deepmatch::deepmatch;

deepmatch::patterns! {
    slots {
        Full(n) = Some(deref!(n));
        Held(n) = deref!(n);
    }
}

struct Noisy(&'static str);
impl Drop for Noisy {
    fn drop(&mut self) {
        println!("{}", self.0)
    }
}

#[deepmatch(using(slots))]
fn tail(slot: Option<Box<u8>>) -> u8 {
    let _local = Noisy("local");
    let Full(n) = slot else { return 0 };
    (Noisy("tail"), n).1
}

#[deepmatch(using(slots))]
fn tail_after_cfg(slot: Option<Box<u8>>) -> u8 {
    let _local = Noisy("local");
    let n = match slot {
        #[cfg(any())]
        Absent => 0,
        Full(n) => n,
        None => 0,
    };
    (Noisy("tail"), n).1
}

#[deepmatch(using(slots))]
fn parameter((Held(n), _): (Box<u8>, ())) -> u8 {
    n
}

#[deepmatch(using(slots))]
fn hidden(slot: Option<Box<u8>>) -> String {
    use std::format as slots;
    if let Full(n) = slot { slots!("{n}") } else { String::new() }
}

struct Holder(Option<Box<u8>>);

#[deepmatch(using(slots))]
impl Holder {
    const ZERO: u8 = 0;

    #[deepmatch(backtrack)]
    #[expect(unused_variables)]
    fn first(self, unused: ()) -> impl Iterator<Item = u8> {
        std::iter::once(if let Full(n) = self.0 { n } else { Self::ZERO })
    }

    #[cfg(any())]
    fn absent(&self) -> Absent {}

    fn show(&self) {
        if let Full(n) = &self.0 {
            println!("{n}");
        };
    }
}

#[deepmatch(using(slots))]
fn main() {
    let slot = |n| Some(Box::new(n));
    println!("{}", tail(slot(1)));
    println!("{}", tail_after_cfg(slot(2)));
    println!("{}", parameter((Box::new(3), ())));
    println!("{:?}", Holder(slot(4)).first(()).next());
    Holder(slot(5)).show();
    for Held(n) in [Box::new(6)] {
        println!("{}", hidden(slot(n)))
    }
}
