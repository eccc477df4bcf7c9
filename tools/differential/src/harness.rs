//! The part of every generated program that is not random. It is copied into the crate of types.

use std::any::type_name;
use std::cell::Cell;
use std::fmt::Debug;
use std::rc::Rc;
use std::sync::Arc;

pub const STRINGS: [&str; 4] = ["", "a", "ab", "other"];

thread_local! {
    static LIVE_TOKENS: Cell<i64> = const { Cell::new(0) };
    static COINS: Cell<u64> = const { Cell::new(0) };
    static GUARDS_RUN: Cell<usize> = const { Cell::new(0) };
}

/// A value that cannot be cloned, and must be dropped exactly once.
#[derive(Debug, PartialEq)]
pub struct Token(i64);

impl Drop for Token {
    fn drop(&mut self) {
        LIVE_TOKENS.set(LIVE_TOKENS.get() - 1);
    }
}

/// Counts the `char`s without the surrogates, so that they form one interval.
pub fn char_of(head: i64) -> char {
    let code = if head < 0xD800 { head } else { head + 0x800 };
    char::from_u32(code as u32).expect("the head is that of a char")
}

/// The guard that runs after `earlier` others passes one time in four.
pub fn guard_passes(coins: u64, earlier: usize) -> bool {
    coins.rotate_right(2 * earlier as u32).is_multiple_of(4)
}

/// The heads of a value from the top down. Once they run out, they are zero.
pub struct Heads(std::vec::IntoIter<i64>);

impl Heads {
    pub fn read<T: Decode>(&mut self) -> T {
        T::decode(self.0.next().unwrap_or(0), self)
    }
}

pub trait Decode {
    fn decode(head: i64, parts: &mut Heads) -> Self;
}

macro_rules! decode {
    ($(<$($generic:ident),*> $ty:ty = |$head:pat_param, $parts:pat_param| $value:expr;)*) => {$(
        impl<$($generic: Decode),*> Decode for $ty {
            fn decode($head: i64, $parts: &mut Heads) -> Self {
                $value
            }
        }
    )*};
}

decode! {
    <> bool = |head, _| head == 1;
    <> u8 = |head, _| head as u8;
    <> i8 = |head, _| head as i8;
    <> char = |head, _| char_of(head);
    <> String = |head, _| STRINGS[head as usize].to_owned();
    <> Token = |head, _| {
        LIVE_TOKENS.set(LIVE_TOKENS.get() + 1);
        Token(head)
    };
    <T> Box<T> = |_, parts| Box::new(parts.read());
    <T> Rc<T> = |_, parts| Rc::new(parts.read());
    <T> Arc<T> = |_, parts| Arc::new(parts.read());
    <T> &'static T = |_, parts| {
        // Tokens that are leaked on purpose do not count.
        let live = LIVE_TOKENS.get();
        let target = Box::new(parts.read::<T>());
        LIVE_TOKENS.set(live);
        Box::leak(target)
    };
    <T> Vec<T> = |head, parts| (0..head).map(|_| parts.read()).collect();
    <T> Box<[T]> = |head, parts| Vec::decode(head, parts).into();
    <T> Option<T> = |head, parts| (head == 1).then(|| parts.read());
    <T, E> Result<T, E> = |head, parts| if head == 0 { Ok(parts.read()) } else { Err(parts.read()) };
    <> () = |_, _| ();
    <A> (A,) = |_, parts| (parts.read(),);
    <A, B> (A, B) = |_, parts| (parts.read(), parts.read());
    <A, B, C> (A, B, C) = |_, parts| (parts.read(), parts.read(), parts.read());
    <A, B, C, D> (A, B, C, D) = |_, it| (it.read(), it.read(), it.read(), it.read());
}

impl<T: Decode, const N: usize> Decode for [T; N] {
    fn decode(_: i64, parts: &mut Heads) -> Self {
        std::array::from_fn(|_| parts.read())
    }
}

/// Overwrites a binding, to show which part of the matched value it borrows, if any.
pub trait Reset {
    fn reset(&mut self);
}

impl<T: Decode> Reset for T {
    fn reset(&mut self) {
        *self = Heads(Vec::new().into_iter()).read();
    }
}

impl<T: Decode> Reset for [T] {
    fn reset(&mut self) {
        self.iter_mut().for_each(T::reset);
    }
}

/// A binding of any type.
pub trait Bound: Debug {
    fn type_name(&self) -> &'static str {
        type_name::<Self>()
    }
}

impl<T: Debug> Bound for T {}

fn show(bindings: &[&dyn Bound]) -> String {
    bindings.iter().fold(String::new(), |text, &binding| {
        let mut segments: Vec<&str> = binding.type_name().split("::").collect();
        let last = segments.pop().unwrap_or_default();
        let unqualified = segments.iter().map(|it| it.trim_end_matches(char::is_alphabetic));
        format!("{text} <{binding:?}: {}{last}>", unqualified.collect::<String>())
    })
}

/// deepmatch shows a guard `&T` where the body has `&mut T`, so that difference is not printed.
pub fn guard(rule: usize, bindings: &[&dyn Bound]) -> bool {
    print!("guard {rule}{}; ", show(bindings).replace("&mut ", "&"));
    guard_passes(COINS.get(), GUARDS_RUN.replace(GUARDS_RUN.get() + 1))
}

pub fn arm(rule: usize, bindings: &[&dyn Bound]) {
    print!("arm {rule}{}; ", show(bindings));
}

pub fn after(value: &dyn Debug) {
    print!("after {value:?}; ");
}

pub fn same<T>(value: &T) -> &T {
    value
}

pub fn is_even(number: &u8) -> bool {
    number.is_multiple_of(2)
}

pub fn length<T>(elements: &[T]) -> u8 {
    elements.len() as u8
}

/// The functions of `take!`. No pointer here is shared, so none of them has to clone.
pub trait Owner: std::ops::Deref<Target: Sized> + Sized {
    fn into_target(self) -> Self::Target;
    fn target_mut(&mut self) -> &mut Self::Target;

    fn target(&self) -> &Self::Target {
        self
    }
}

impl<T> Owner for Box<T> {
    fn into_target(self) -> T {
        *self
    }

    fn target_mut(&mut self) -> &mut T {
        self
    }
}

macro_rules! counted_owner {
    ($($pointer:ident),*) => {$(
        impl<T> Owner for $pointer<T> {
            fn into_target(self) -> T {
                Self::into_inner(self).expect("the pointer is not shared")
            }

            fn target_mut(&mut self) -> &mut T {
                Self::get_mut(self).expect("the pointer is not shared")
            }
        }
    )*};
}

counted_owner!(Rc, Arc);

/// Reads lines of a case's number, the coins and the heads of a value. Prints a line for each.
pub fn serve(run: fn(i64, &mut Heads)) {
    for line in std::io::stdin().lines() {
        let line = line.expect("the input is text");
        let numbers = line.split(' ').map(|it| it.parse().expect("the input is numbers"));
        let mut numbers = numbers.collect::<Vec<i64>>().into_iter();
        let case = numbers.next().expect("a line names its case");
        COINS.set(numbers.next().expect("a line has coins") as u64);
        GUARDS_RUN.set(0);
        LIVE_TOKENS.set(0);
        run(case, &mut Heads(numbers));
        println!("{} tokens left", LIVE_TOKENS.get());
    }
}
