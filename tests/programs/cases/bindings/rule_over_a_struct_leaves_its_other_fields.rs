// prints: 2 a arm b end
// warnings: none

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) {
        print!("{} ", self.0)
    }
}

struct Counter {
    slot: Option<Box<Option<u8>>>,
    step: u8,
}

#[deepmatch::deepmatch]
fn count(counter: &mut Counter) {
    if let Counter { slot: Some(Some(n)), .. } = counter {
        counter.step += 1;
        *n += counter.step;
        print!("{n} ")
    }
}

#[deepmatch::deepmatch]
fn first(pair: (Option<Box<Option<Loud>>>, Loud)) {
    if let (Some(Some(loud)), _) = pair {
        drop(loud)
    }
    print!("arm ");
    drop(pair.1)
}

fn main() {
    count(&mut Counter { slot: Some(Box::new(Some(1))), step: 0 });
    first((Some(Box::new(Some(Loud("a")))), Loud("b")));
    print!("end")
}
