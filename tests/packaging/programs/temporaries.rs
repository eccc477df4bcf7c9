//! Prints when the temporaries of each kind of site drop: a line for rustc's own lowering, one for
//! the same code annotated, and one for annotated code that could not compile without the macro.

extern crate deepmatch;

struct Noisy(&'static str);

impl Drop for Noisy {
    fn drop(&mut self) {
        print!("drop-{} ", self.0);
    }
}

macro_rules! sites {
    ($name:ident, $inner:ty $(, $attribute:meta)?) => {
        $(#[$attribute])?
        fn $name() {
            fn find(_: &Noisy, n: u8) -> Option<$inner> {
                Some(Some(n).into())
            }
            fn last(_: &Noisy) {}

            for n in 0..2 {
                if let Some(Some(1)) = find(&Noisy("if"), n) {
                    print!("then ");
                } else {
                    print!("else ");
                }
                if let Some(Some(m @ 1)) = find(&Noisy("outer"), n) {
                    print!("then-{} ", m);
                    last(&Noisy("then-tail"))
                } else if let Some(Some(0)) = find(&Noisy("inner"), n) {
                    print!("else-if ");
                }
                match find(&Noisy("match"), n) {
                    Some(Some(0)) if find(&Noisy("guard"), n).is_some() => last(&Noisy("arm")),
                    Some(Some(_m)) => {
                        let _local = Noisy("local");
                        last(&Noisy("tail"))
                    }
                    _ => {}
                }
                let Some(Some(1)) = find(&Noisy("let"), n) else {
                    print!("let-else ");
                    continue;
                };
                print!("let ");
            }
            let mut turn = 0;
            while let Some(Some(0)) = find(&Noisy("while"), turn) {
                print!("turn ");
                turn += 1;
            }
            {
                let _local = Noisy("local");
                if let Some(Some(1)) = find(&Noisy("last-if"), 0) {
                    print!("never ");
                }
            }
            {
                let _local = Noisy("local");
                match find(&Noisy("last-match"), 0) {
                    Some(Some(0)) => print!("arm "),
                    _ => {}
                }
            }
            println!();
        }
    };
}

sites!(plain, Option<u8>);
sites!(annotated, Option<u8>, deepmatch::deepmatch);
sites!(boxed, Box<Option<u8>>, deepmatch::deepmatch);

fn main() {
    plain();
    annotated();
    boxed();
}
