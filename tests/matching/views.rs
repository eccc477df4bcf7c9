use std::cell::RefCell;

use deepmatch::deepmatch;

enum Node {
    Const(i64),
    Add(usize, usize),
}
use Node::*;

#[test]
#[deepmatch]
fn a_view_follows_an_index_once_and_only_when_needed() {
    let arena = [Const(0), Const(5), Add(0, 1), Add(1, 0), Add(1, 1), Add(2, 2)];
    let calls = RefCell::new(Vec::new());
    let node = |id: &usize| {
        calls.borrow_mut().push(*id);
        &arena[*id]
    };
    let arm = |id: usize| {
        let arm = match &arena[id] {
            Add(view!(node => Const(0)), x) => (0, *x as i64),
            Add(view!(node => Const(n)), view!(node => Const(0))) => (1, *n),
            Add(view!(node => Const(_)), _) => (2, 0),
            Add(view!(node => Add(..)), _) => (3, 0),
            Const(n) => (4, *n),
        };
        (arm, calls.take())
    };
    assert_eq!(arm(1), ((4, 5), vec![]));
    assert_eq!(arm(2), ((0, 1), vec![0]));
    assert_eq!(arm(3), ((1, 5), vec![1, 0]));
    assert_eq!(arm(4), ((2, 0), vec![1, 1]));
    assert_eq!(arm(5), ((3, 0), vec![2]));
}

#[test]
#[deepmatch]
fn the_result_of_a_view_can_be_moved() {
    let words = |text: &str| text.split(' ').map(String::from).collect::<Vec<_>>();
    let last: String = match Some(String::from("a b c")) {
        Some(view!(words => [.., last])) if last != "z" => last,
        _ => String::new(),
    };
    assert_eq!(last, "c");
}

#[test]
#[deepmatch]
fn views_of_one_position_are_independent() {
    let arm = |n: u32| match n {
        0 => "zero",
        view!(|n| n % 15 => 0) => "both",
        view!(|n| n % 3 => 0) => "three",
        view!(|n| n % 5 == 0 => true) => "five",
        view!(|n| n % 5 == 0 => false) => "neither",
    };
    assert_eq!([0, 30, 9, 10, 7].map(arm), ["zero", "both", "three", "five", "neither"]);
}

#[test]
#[deepmatch]
fn a_name_beside_a_view_borrows_from_what_a_let_leaves_of_a_macros_place() {
    macro_rules! itself {
        ($place:expr) => {
            $place
        };
    }
    let length = |text: &str| text.len();
    let triple = Some((String::from("borrowed"), String::from("moved"), String::from("abc")));
    let Some((ref borrowed, moved, view!(length => count @ 1..))) = itself!(triple) else {
        panic!("the view gives 3")
    };
    assert_eq!((borrowed.as_str(), moved.as_str(), count), ("borrowed", "moved", 3));
}
