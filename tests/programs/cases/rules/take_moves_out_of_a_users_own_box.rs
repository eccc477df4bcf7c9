// prints: Leaf("a")
// warnings: none

#![allow(dead_code)]
#[derive(Debug)]
struct P<T>(Box<T>);
impl<T> std::ops::Deref for P<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0
    }
}
impl<T> std::ops::DerefMut for P<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
impl<T> P<T> {
    fn unbox(self) -> T {
        *self.0
    }
}
#[derive(Debug)]
struct Not {
    arg: E,
}
#[derive(Debug)]
enum E {
    Leaf(String),
    Not(P<Not>),
}
#[deepmatch::deepmatch]
fn f(e: E) -> E {
    match e {
        E::Not(take!(P::unbox => Not { arg: E::Not(take!(P::unbox => Not { arg })) })) => arg,
        e => e,
    }
}
fn main() {
    let not = |arg| E::Not(P(Box::new(Not { arg })));
    println!("{:?}", f(not(not(E::Leaf("a".into())))))
}
