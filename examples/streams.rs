//! Matching on infinite lazy streams, where following a pointer computes the next cell.

use std::cell::LazyCell;
use std::ops::Deref;
use std::rc::Rc;

use Cell::{Cons, Nil};
use deepmatch::deepmatch;

enum Cell {
    Nil,
    Cons(u64, Stream),
}

type Thunk = LazyCell<Cell, Box<dyn FnOnce() -> Cell>>;

#[derive(Clone)]
struct Stream(Rc<Thunk>);

impl Deref for Stream {
    type Target = Cell;

    fn deref(&self) -> &Cell {
        &self.0
    }
}

fn delay(cell: impl FnOnce() -> Cell + 'static) -> Stream {
    Stream(Rc::new(LazyCell::new(Box::new(cell))))
}

/// `first`, `next(first)`, and so on without end.
fn iterate(first: u64, next: fn(u64) -> u64) -> Stream {
    delay(move || Cons(first, iterate(next(first), next)))
}

#[deepmatch(lazy)]
fn take(count: usize, stream: Stream) -> Stream {
    delay(move || match (&stream, count) {
        // From left to right this would force the stream before it saw that the count is 0.
        (Nil, 1..) | (_, 0) => Nil,
        (Cons(head, tail), 1..) => Cons(*head, take(count - 1, tail.clone())),
    })
}

/// The gaps between neighbours. The first rule looks two cells into the stream.
#[deepmatch(lazy)]
fn gaps(stream: Stream) -> Stream {
    delay(move || match &stream {
        Cons(a, tail @ Cons(b, _)) => Cons(b.abs_diff(*a), gaps(tail.clone())),
        Cons(_, Nil) | Nil => Nil,
    })
}

#[deepmatch(lazy)]
fn without_multiples(factor: u64, stream: Stream) -> Stream {
    delay(move || {
        let mut rest = &stream;
        loop {
            match rest {
                Cons(head, tail) if head % factor == 0 => rest = tail,
                Cons(head, tail) => return Cons(*head, without_multiples(factor, tail.clone())),
                Nil => return Nil,
            }
        }
    })
}

#[deepmatch(lazy)]
fn sieve(stream: Stream) -> Stream {
    delay(move || match &stream {
        Cons(prime, tail) => Cons(*prime, sieve(without_multiples(*prime, tail.clone()))),
        Nil => Nil,
    })
}

fn primes() -> Stream {
    sieve(iterate(2, |number| number + 1))
}

#[deepmatch]
fn collect(mut stream: &Stream) -> Vec<u64> {
    let mut all = Vec::new();
    while let Cons(head, tail) = stream {
        all.push(*head);
        stream = tail;
    }
    all
}

fn main() {
    println!("primes: {:?}", collect(&take(12, primes())));
    println!("gaps:   {:?}", collect(&take(11, gaps(primes()))));
    // No even number is left, so the search for a first cell would never end.
    let barren = without_multiples(2, iterate(0, |number| number + 2));
    println!("none of the odd even numbers: {:?}", collect(&take(0, barren)));
}

#[test]
fn a_finite_part_of_an_infinite_stream() {
    assert_eq!(collect(&take(6, primes())), [2, 3, 5, 7, 11, 13]);
    assert_eq!(collect(&gaps(take(6, primes()))), [1, 2, 2, 4, 2]);
}

#[test]
fn take_forces_no_cell_beyond_its_count() {
    let one_cell = delay(|| Cons(7, delay(|| panic!("forced the second cell"))));
    assert_eq!(collect(&take(1, one_cell)), [7]);
}
