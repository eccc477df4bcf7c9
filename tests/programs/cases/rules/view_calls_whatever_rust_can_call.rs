// prints: true true true true true true true true true true true 1
// warnings: none

use std::fmt::Debug;
use std::rc::Rc;
use std::sync::LazyLock;

type Text<'a> = &'a str;
type Borrowed<'a, T> = &'a T;

static LENGTH: LazyLock<Box<dyn Fn(&str) -> usize + Send + Sync>> =
    LazyLock::new(|| Box::new(str::len));

fn generic(text: impl AsRef<str>) -> usize {
    text.as_ref().len()
}
fn object(value: &dyn Debug) -> usize {
    format!("{value:?}").len()
}
unsafe fn raw(text: *const String) -> usize {
    unsafe { &*text }.len()
}
fn is_null(text: *const String) -> bool {
    text.is_null()
}

#[deepmatch::deepmatch]
fn main() {
    let text = Some(String::from("12"));
    let shared: Rc<dyn Fn(&str) -> usize> = Rc::new(str::len);
    let (mut calls, owned) = (0, String::new());
    let mut counting = |text: &str| {
        calls += 1;
        text.len()
    };
    let consuming = move |text: &str| owned + text;
    let answers = [
        matches!(&text, Some(view!(str::parse => Ok(12_u8)))),
        matches!(&text, Some(view!(generic => 2))),
        matches!(&text, Some(view!(object => 4))),
        unsafe { matches!(&text, Some(view!(raw => 2))) },
        matches!(&text, Some(view!(is_null => false))),
        matches!(&text, Some(view!(LENGTH => 2))),
        matches!(&text, Some(view!(shared => 2))),
        matches!(&text, Some(view!(counting => 2))),
        matches!(&text, Some(view!(consuming => "12"))),
        matches!(&text, Some(view!(|text: Text<'_>| &text[1..] => "2"))),
        matches!(&text, Some(view!(|text: Borrowed<'_, _>| text.len() => 2))),
    ];
    answers.iter().for_each(|it| println!("{it}"));
    println!("{calls}");
}
